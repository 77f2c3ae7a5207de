using System.IO.Enumeration;
using System.Text.Json.Nodes;
using ProductionToolkit.Pipeline.Output;
using ProductionToolkit.Pipeline.Reading.Files;

namespace ProductionToolkit.Pipeline.Commands.OneStep;

/// <summary>
/// Whose results a folder holds, by the captures in its <c>run.json</c>. A file is the same if its contents are,
/// wherever it now lies, or if it lies where it did. Effort and other side tables may be shared, and say nothing.
/// </summary>
internal sealed class EarlierResults(string folder)
{
    /// <summary>Returns whether it holds results or a draft of these files.</summary>
    /// <param name="files">The captures, or else the life histories.</param>
    /// <param name="sites">Those that they are known to hold.</param>
    /// <param name="settingsFolder">
    /// Where the settings that name them lie, unless those are the folder's own draft.
    /// </param>
    public bool RefuseUnlessOf(IEnumerable<string> files, IEnumerable<string> sites, string? settingsFolder = null)
    {
        JsonObject? record = RunRecord.Read(folder);
        var kept = new KeptPipeline(folder);
        Known[] earlier =
            record is not null
                ? InRecord(
                    record,
                    RunRecord.InputsFolder(record, folder) ?? (kept.OwnsFolder ? folder : settingsFolder)
                )
            : kept.OwnsFolder ? [.. kept.Captures().Where(File.Exists).Select(Known.At)]
            : [];
        if (earlier.Length == 0)
            return false;
        Known[] given = [.. files.Where(File.Exists).Select(Known.At)];
        int shared = earlier.Count(file => given.Any(file.IsTheSameAs));
        bool areOneSeries =
            shared > 0 && (shared >= Math.Min(earlier.Length, given.Length) || 2 * shared > earlier.Length);
        bool isUnchanged = earlier.Any(file => given.Any(other => other.Sha256 == file.Sha256));
        if (areOneSeries && (isUnchanged || !AreOtherSites(record, [.. sites.Where(site => site.Length > 0)])))
            return true;
        throw ForOtherFiles(folder);
    }

    /// <summary>One workbook may hold a lake on each sheet.</summary>
    public void RefuseIfOfOtherSheets(IReadOnlyList<string>? sheets)
    {
        string[] earlier = Texts((RunRecord.Read(folder)?["settings"]?["data"]?["captures"] as JsonObject)?["sheet"]);
        bool Match(string one, string other) =>
            FileSystemName.MatchesSimpleExpression(one, other) || FileSystemName.MatchesSimpleExpression(other, one);
        if (earlier.Length > 0 && sheets is [_, ..] && !sheets.Any(sheet => earlier.Any(one => Match(one, sheet))))
            throw ForOtherFiles(folder);
    }

    public static InputException ForOtherFiles(string what) =>
        new(
            $"{what} is for other files, and is left as it is with its results. Rename that folder, "
                + "or choose another with --out."
        );

    private static Known[] InRecord(JsonObject record, string? usualFolder)
    {
        var inputs = RunRecord.Files(record, "inputs");
        string[] patterns = Texts((record["settings"]?["data"]?["captures"] as JsonObject)?["files"]);
        bool IsOfCaptures(string name) =>
            patterns.Any(pattern => FileSystemName.MatchesSimpleExpression(pattern.Replace('\\', '/'), name));
        return
        [
            .. inputs
                .Where(input => patterns.Length == 0 || IsOfCaptures(input.Key))
                .Select(input => new Known(
                    usualFolder is null ? null : new InputFiles(usualFolder).FullPath(input.Key),
                    input.Value
                )),
        ];
    }

    /// <summary>One lake's file may have been put in the place of another's.</summary>
    private static bool AreOtherSites(JsonObject? record, string[] sites)
    {
        string[] earlier =
        [
            .. (record?["populations"] as JsonArray ?? []).SelectMany(population =>
                Texts(population?["settings"]?["site"])
            ),
        ];
        return sites.Length > 0
            && earlier.Any(site => site.Length > 0)
            && !earlier.Intersect(sites, StringComparer.OrdinalIgnoreCase).Any();
    }

    private static string[] Texts(JsonNode? list) => [.. (list as JsonArray ?? []).Select(item => $"{item}")];

    private sealed record Known(string? FullPath, string Sha256)
    {
        public static Known At(string path) => new(Path.GetFullPath(path), new InputFiles("").Open(path).Sha256);

        public bool IsTheSameAs(Known other) =>
            Sha256 == other.Sha256 || string.Equals(FullPath, other.FullPath, StringComparison.OrdinalIgnoreCase);
    }
}
