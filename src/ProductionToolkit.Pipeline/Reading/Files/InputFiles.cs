using System.Collections.Concurrent;
using System.IO.Enumeration;
using System.Security.Cryptography;
using System.Text;
using ProductionToolkit.Pipeline.Reading.Issues;

namespace ProductionToolkit.Pipeline.Reading.Files;

/// <summary>An input's bytes, under the name by which the user gave it.</summary>
internal sealed record InputFile(string Name, byte[] Bytes, string Sha256);

internal sealed record InputRecord(string Name, string FullPath, string Sha256);

/// <summary>Finds and opens a run's inputs, only ever to read, and remembers what it opened.</summary>
internal sealed class InputFiles(string folder)
{
    private readonly ConcurrentDictionary<string, InputRecord> opened = new();

    public IReadOnlyList<InputRecord> Opened => [.. opened.Values.OrderBy(input => input.Name, StringComparer.Ordinal)];

    /// <summary>The same folder, with nothing opened.</summary>
    public InputFiles Anew() => new(folder);

    public RowLedger Rows { get; } = new();

    /// <summary>How the files that were opened as text were decoded.</summary>
    public DataIssues TextIssues { get; } = new();

    public Warning[] TextNotes => ReadingWarnings.Notes([], [], TextIssues);

    public static string Sha256(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    public static bool IsLockOrHidden(string name) =>
        name.StartsWith("~$", StringComparison.Ordinal) || name.StartsWith('.');

    /// <summary>Wildcards match in any case, in folder names too, and pass over a spreadsheet's lock files.</summary>
    public IEnumerable<string> Find(string pattern)
    {
        pattern = pattern.Replace('\\', '/');
        int wildcard = pattern.IndexOfAny(['*', '?']);
        if (wildcard < 0)
            return [pattern];

        int wildPartStart = pattern.LastIndexOf('/', wildcard) + 1;
        string[] parts = pattern[wildPartStart..].Split('/');
        string[] folders = [pattern[..wildPartStart]];
        foreach (string part in parts[..^1])
            folders = [.. Matching(folders, part, Directory.GetDirectories).Select(path => path + "/")];

        string[] found = [.. Matching(folders, parts[^1], Directory.GetFiles)];
        if (found.Length == 0)
            throw DataIssues.Stop(pattern, "no file matches", $"check the path, which is taken from {FullPath("")}");
        return found.Order(StringComparer.Ordinal);
    }

    /// <summary>For an input that is one file. Windows leaves wildcards for the program to expand.</summary>
    public string FindOne(string pattern)
    {
        string[] found = [.. Find(pattern)];
        if (found.Length > 1)
            throw DataIssues.Stop(
                pattern,
                $"{found.Length} files match, such as {found[0]} and {found[1]}",
                "name one"
            );
        return found[0];
    }

    public string OpenText(string name, long mostBytes = Limits.FileBytes) =>
        Encoding.UTF8.GetString(TextEncoding.ToUtf8(Open(name, mostBytes), TextIssues).Span);

    public InputFile Open(string name, long mostBytes = Limits.FileBytes)
    {
        string path = FullPath(name.Replace('\\', '/'));
        try
        {
            byte[] bytes = ReadBytes(name, path, mostBytes);
            string sha256 = Sha256(bytes);
            opened[name] = new(name, path, sha256);
            return new(name, bytes, sha256);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw DataIssues.Stop(name, "the file does not exist", $"it was looked for at {path}");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string remedy = Directory.Exists(path)
                ? $"it is a folder; name its files, as {name.TrimEnd('/')}/*.csv"
                : error.Message.TrimEnd('.');
            throw DataIssues.Stop(name, "the file cannot be opened", remedy);
        }
    }

    private static byte[] ReadBytes(string name, string path, long mostBytes)
    {
        // A file that is open in a spreadsheet can still be read.
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        if (!stream.CanSeek || stream.Length > mostBytes)
            throw DataIssues.Stop(
                name,
                $"not a plain file within the limit of {mostBytes:N0} bytes",
                "check that it is the right file, or split it"
            );
        byte[] bytes = GC.AllocateUninitializedArray<byte>((int)stream.Length);
        stream.ReadExactly(bytes);
        return bytes;
    }

    /// <summary>The entries of these folders whose names match one part of a pattern.</summary>
    private IEnumerable<string> Matching(string[] parents, string part, Func<string, string[]> entriesOf)
    {
        foreach (string parent in parents.Where(parent => Directory.Exists(FullPath(parent))))
        {
            foreach (string entry in entriesOf(FullPath(parent)))
            {
                string name = Path.GetFileName(entry);
                if (!IsLockOrHidden(name) && FileSystemName.MatchesSimpleExpression(part, name))
                    yield return parent + name;
            }
        }
    }

    public string FullPath(string name)
    {
        if (name.Contains('\0', StringComparison.Ordinal))
            throw new InputException("A file name holds a NUL character.");
        return Path.GetFullPath(Path.Combine(folder.Length == 0 ? "." : folder, name));
    }
}
