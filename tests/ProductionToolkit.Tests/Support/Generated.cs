namespace ProductionToolkit.Tests.Support;

/// <summary>
/// Keeps generated files in step with the code. With FISHPROD_UPDATE=1 a test rewrites its file in place of failing.
/// </summary>
internal static class Generated
{
    private static readonly Lock Writing = new();

    public static void File(string path, string text) => Check(path, _ => text);

    /// <summary>The part of a page between two comments that name it.</summary>
    public static void Section(string path, string name, string text) => Check(path, page =>
        {
            string[] parts = page.Split($"<!-- {name} -->\n");
            Assert.Equal(3, parts.Length);
            return string.Join($"<!-- {name} -->\n", parts[0], $"\n{text}\n", parts[2]);
        });

    private static void Check(string path, Func<string, string> wanted)
    {
        lock (Writing)
        {
            string full = Repository.At(path),
                current = System.IO.File.Exists(full) ? System.IO.File.ReadAllText(full).ReplaceLineEndings("\n") : "";
            if (Environment.GetEnvironmentVariable("FISHPROD_UPDATE") == "1")
                System.IO.File.WriteAllText(full, current = wanted(current));
            Assert.True(
                current == wanted(current),
                $"{path} is out of step with the code. Run the tests with FISHPROD_UPDATE=1 to rewrite it."
            );
        }
    }
}
