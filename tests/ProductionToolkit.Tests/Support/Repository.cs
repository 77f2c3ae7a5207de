using System.Globalization;
using System.Runtime.CompilerServices;

namespace ProductionToolkit.Tests.Support;

internal static class Repository
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string At(string path) => Path.Combine(Root, path);

    /// <summary>
    /// A reference file from the folder beside the repository, read in place. The test is skipped where that is absent.
    /// </summary>
    public static string Shared(string path)
    {
        string full = Path.GetFullPath(At(Path.Combine("..", "shared", path)));
        Assert.SkipUnless(File.Exists(full), $"The reference file ../shared/{path} is not here.");
        return full;
    }

    public static string Data(string name) => Shared($"data/{name}");

    [ModuleInitializer]
    internal static void UseInvariantCulture() =>
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "ProductionToolkit.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);
}
