using System.Collections.Concurrent;
using System.IO.Enumeration;
using System.Security.Cryptography;

namespace ProductionToolkit.Pipeline.Reading;

/// <summary>An input's bytes, under the name by which the user gave it.</summary>
internal sealed record InputFile(string Name, byte[] Bytes, string Sha256);

internal sealed record InputRecord(string Name, string FullPath, string Sha256);

/// <summary>Finds and opens a run's inputs, only ever to read, and remembers what it opened.</summary>
internal sealed class InputFiles(string folder)
{
    private readonly ConcurrentDictionary<string, InputRecord> opened = new();

    public IReadOnlyList<InputRecord> Opened => [.. opened.Values.OrderBy(input => input.Name, StringComparer.Ordinal)];

    public static string Sha256(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    /// <summary>Wildcards match in any case, in folder names too, and pass over a spreadsheet's lock files.</summary>
    public IEnumerable<string> Find(string pattern)
    {
        pattern = pattern.Replace('\\', '/');
        int wildcard = pattern.IndexOfAny(['*', '?']);
        if (wildcard < 0)
            return [pattern];

        int cut = pattern.LastIndexOf('/', wildcard) + 1;
        string[] found = [pattern[..cut]],
            parts = pattern[cut..].Split('/');
        foreach (var (i, part) in parts.Index())
        {
            bool isFile = i == parts.Length - 1;
            found =
            [
                .. found
                    .Where(parent => Directory.Exists(FullPath(parent)))
                    .SelectMany(parent =>
                        (isFile ? Directory.GetFiles(FullPath(parent)) : Directory.GetDirectories(FullPath(parent)))
                            .Select(path => Path.GetFileName(path))
                            .Where(name =>
                                FileSystemName.MatchesSimpleExpression(part, name)
                                && !name.StartsWith("~$", StringComparison.Ordinal)
                                && !name.StartsWith('.')
                            )
                            .Select(name => parent + name + (isFile ? "" : "/"))
                    ),
            ];
        }

        return found.Length > 0
            ? found.Order(StringComparer.Ordinal)
            : throw DataIssues.Stop(
                pattern,
                null,
                null,
                null,
                "no file matches",
                $"check the path, which is taken from {FullPath("")}"
            );
    }

    public InputFile Open(string name, long mostBytes = Limits.FileBytes)
    {
        string path = FullPath(name.Replace('\\', '/'));
        try
        {
            // A file that is open in a spreadsheet can still be read.
            using var stream = new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete
            );
            if (!stream.CanSeek || stream.Length > mostBytes)
                throw DataIssues.Stop(
                    name,
                    null,
                    null,
                    null,
                    $"not a plain file within the limit of {mostBytes:N0} bytes",
                    "check that it is the right file, or split it"
                );
            byte[] bytes = GC.AllocateUninitializedArray<byte>((int)stream.Length);
            stream.ReadExactly(bytes);
            return new(name, bytes, (opened[name] = new(name, path, Sha256(bytes))).Sha256);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw DataIssues.Stop(name, null, null, null, "the file does not exist", $"it was looked for at {path}");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw DataIssues.Stop(
                name,
                null,
                null,
                null,
                "the file cannot be opened",
                Directory.Exists(path)
                    ? $"it is a folder; name its files, as {name.TrimEnd('/')}/*.csv"
                    : error.Message.TrimEnd('.')
            );
        }
    }

    private string FullPath(string name) =>
        name.Contains('\0', StringComparison.Ordinal)
            ? throw new InputException("A file name holds a NUL character.")
            : Path.GetFullPath(Path.Combine(folder.Length == 0 ? "." : folder, name));
}
