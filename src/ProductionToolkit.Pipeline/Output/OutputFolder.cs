using System.Security.Cryptography;
using System.Text.Json.Nodes;
using ProductionToolkit.Pipeline.Reading;
using ProductionToolkit.Pipeline.Settings;

namespace ProductionToolkit.Pipeline.Output;

/// <summary>
/// Replaces a folder's results whole or not at all. New files are written aside; then the old are moved out and the new moved in,
/// under a journal from which a failure, or the next run after a kill, puts the old ones back. Only files that the folder's
/// <c>run.json</c> lists are ever replaced or removed.
/// </summary>
internal sealed class OutputFolder(string folder)
{
    private const string WorkName = ".fishprod-working";

    private readonly string root = Path.GetFullPath(folder);

    /// <summary>Called before each file is moved; tests interrupt the swap here.</summary>
    public Action<string>? BeforeMove { get; init; }

    private string Work => Path.Combine(root, WorkName);

    private string Journal => Path.Combine(Work, "journal");

    /// <summary>Whether a killed run left its swap half done.</summary>
    public static bool IsInterrupted(string folder) => File.Exists(new OutputFolder(folder).Journal);

    /// <summary>Returns the earlier results that someone had edited, which are set aside under <c>edited/</c> and not lost.</summary>
    public IReadOnlyList<string> Replace(
        IEnumerable<OutputFile> files,
        JsonObject record,
        IEnumerable<InputRecord> inputs,
        Execution execution
    )
    {
        try
        {
            Directory.CreateDirectory(root);
            using var onlyWriter = new FileStream(
                Path.Combine(root, ".fishprod-lock"),
                FileMode.OpenOrCreate,
                FileAccess.ReadWrite,
                FileShare.None,
                1,
                FileOptions.DeleteOnClose
            );
            RollBack();
            try
            {
                OutputFile[] all = [.. files];
                string[] hashes = execution.Map("writing", all.Length, i => Stage(all[i]));
                record["outputs"] = new JsonArray([
                    .. all.Zip(hashes, (file, hash) => new JsonObject { ["file"] = file.Path, ["sha256"] = hash }),
                ]);
                Stage(OutputFile.Text(RunRecord.FileName, record.ToJsonString(SettingsWriter.Indented) + "\n"));
                execution.Cancellation.ThrowIfCancellationRequested();
                return Swap([.. all.Select(file => file.Path), RunRecord.FileName], inputs);
            }
            finally
            {
                RollBack();
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"The results could not be written to {folder}: {error.Message.TrimEnd('.')}. Earlier results there are intact. Close any of its files that are open in another program, check for free space, and run again.",
                error
            );
        }
    }

    private static string HashOf(Stream stream) => Convert.ToHexStringLower(SHA256.HashData(stream));

    private static void Move(string from, string to)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(to)!);
        File.Move(from, to);
    }

    private string At(string path, string? side = null) =>
        Path.GetFullPath(side is null ? Path.Combine(root, path) : Path.Combine(Work, side, path));

    /// <summary>A record or journal is only a file, so what it lists must be shown to lie inside the folder, and not behind a link.</summary>
    private bool IsInside(string path) =>
        path.Length > 0
        && !path.Contains('\0', StringComparison.Ordinal)
        && At(path)
            .StartsWith(Path.TrimEndingDirectorySeparator(root) + Path.DirectorySeparatorChar, StringComparison.Ordinal)
        && !Parents(path).Any(parent => new DirectoryInfo(parent).LinkTarget is not null);

    private IEnumerable<string> Parents(string path)
    {
        for (
            string? parent = Path.GetDirectoryName(At(path));
            parent is not null && parent.Length > Path.TrimEndingDirectorySeparator(root).Length;
            parent = Path.GetDirectoryName(parent)
        )
            yield return parent;
    }

    private string Stage(OutputFile file)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(At(file.Path, "new"))!);
        using var stream = new FileStream(At(file.Path, "new"), FileMode.CreateNew, FileAccess.ReadWrite);
        file.Write(stream);
        stream.Position = 0;
        return HashOf(stream);
    }

    private List<string> Swap(string[] incoming, IEnumerable<InputRecord> inputs)
    {
        JsonObject? previous = RunRecord.Read(root);
        Dictionary<string, string> ours = RunRecord.Files(previous, "outputs");
        string[] outgoing =
        [
            .. ours
                .Keys.Prepend(RunRecord.FileName)
                .Distinct()
                .Where(path => previous is not null && IsInside(path) && File.Exists(At(path))),
        ];
        var leaving = outgoing.Select(path => At(path)).ToHashSet(StringComparer.OrdinalIgnoreCase);
        if (inputs.FirstOrDefault(input => leaving.Contains(input.FullPath)) is { } input)
            throw new InputException(
                $"{input.Name} is an input, and is among the results in {folder} that would be replaced. Choose another folder with --out."
            );
        if (
            incoming.FirstOrDefault(path =>
                !IsInside(path) || (Path.Exists(At(path)) && !leaving.Contains(At(path)))
            ) is
            { } foreign
        )
            throw new InputException(
                $"{Path.Combine(folder, foreign)} is in the way, and fishprod did not write it. Move it, or choose another folder with --out."
            );

        // Opening each old file for itself finds one that a spreadsheet holds, before anything has moved.
        List<string> edited =
        [
            .. outgoing.Where(path =>
            {
                using var held = new FileStream(At(path), FileMode.Open, FileAccess.Read, FileShare.None);
                return ours.TryGetValue(path, out string? hash) && HashOf(held) != hash;
            }),
        ];

        File.WriteAllLines(Journal + ".part", incoming);
        File.Move(Journal + ".part", Journal);
        foreach (
            var (from, to) in outgoing
                .Select(path => (At(path), At(path, "old")))
                .Concat(incoming.Select(path => (At(path, "new"), At(path))))
        )
        {
            BeforeMove?.Invoke(to);
            Move(from, to);
        }

        List<string> kept =
        [
            .. edited.Select(path =>
            {
                string copy = Enumerable
                    .Range(1, int.MaxValue)
                    .Select(n => Path.Combine("edited", $"{n}", path))
                    .First(candidate => !Path.Exists(At(candidate)));
                Directory.CreateDirectory(Path.GetDirectoryName(At(copy))!);
                File.Copy(At(path, "old"), At(copy));
                return copy;
            }),
        ];
        File.Delete(Journal);
        RemoveEmptyFolders(outgoing);
        return kept;
    }

    /// <summary>Undoes a swap that did not finish, and clears the working folder. It can itself be interrupted and run again.</summary>
    private void RollBack()
    {
        if (File.Exists(Journal))
        {
            string[] incoming = [.. File.ReadAllLines(Journal).Where(IsInside)];
            foreach (
                string path in incoming.Reverse().Where(path => !File.Exists(At(path, "new")) && File.Exists(At(path)))
            )
                Move(At(path), At(path, "new"));
            string old = At("", "old");
            foreach (
                string file in Directory.Exists(old) ? Directory.GetFiles(old, "*", SearchOption.AllDirectories) : []
            )
                Move(file, At(Path.GetRelativePath(old, file)));
            File.Delete(Journal);
            RemoveEmptyFolders(incoming);
        }

        if (Directory.Exists(Work))
            Directory.Delete(Work, recursive: true);
    }

    private void RemoveEmptyFolders(IEnumerable<string> paths)
    {
        foreach (
            string parent in paths
                .SelectMany(Parents)
                .Distinct()
                .Where(parent => Directory.Exists(parent) && !Directory.EnumerateFileSystemEntries(parent).Any())
        )
            Directory.Delete(parent);
    }
}
