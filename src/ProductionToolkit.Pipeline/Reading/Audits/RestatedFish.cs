using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Issues;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Reading.Audits;

/// <summary>
/// Finds a file without tags that restates other files' fish, as an aged subsample does. Read as
/// captures, they would pass for unmarked fish. Nothing proves them the same fish, so they are kept, with a warning.
/// </summary>
internal static class RestatedFish
{
    public static void Report(CaptureData data)
    {
        bool anyHasTags = data.Files.Any(file => file.Tags.Exists);
        foreach (var (index, file) in data.Files.Index())
        {
            bool couldRestate = anyHasTags && !file.Tags.Exists && file.LengthsMm.Exists && !file.Reader.Table.IsTally;
            if (!couldRestate || data.Files.Length < 2 || !data.Groups.Any(group => Restates(data, group, index)))
                continue;
            var issue = DataIssue.OfFile(
                file.Reader.Table.Name,
                "a file seems to repeat the fish of other files",
                "its fish were counted again, which raises abundance; if they are the same fish, leave it out"
            );
            file.Reader.Report(issue with { Kind = WarningKind.FilesOverlap });
        }
    }

    private static bool Restates(CaptureData data, CaptureGroup group, int file)
    {
        Capture[] own = [.. group.Rows.Where(at => at.File == file).Select(at => data[at])];
        long fish = own.Sum(capture => (long)capture.Count);
        if (fish < Thresholds.FewestRestatedFish)
            return false;
        HashSet<int> years = [.. own.Select(capture => capture.Year)];
        var others = group
            .Rows.Where(at => at.File != file && years.Contains(data.Files[at.File].Calendar[at.Row].Year))
            .Select(at => data[at]);
        return WithATwin(own, others) >= Thresholds.LeastShareMatched * fish;
    }

    /// <summary>The fish that have one of their day and size in another file. Each there serves once.</summary>
    private static long WithATwin(Capture[] own, IEnumerable<Capture> others)
    {
        bool hasDates = own.Any(capture => capture.Date is not null);
        bool hasWeights = own.Any(capture => capture.WeightG is not null);
        (int, DateOnly?, double?, double?) Likeness(Capture fish) =>
            (fish.Year, hasDates ? fish.Date : null, fish.LengthMm, hasWeights ? fish.WeightG : null);
        var elsewhere = others.Where(fish => fish.Tag is not null).CountBy(Likeness).ToDictionary();
        return own.CountBy(Likeness).Sum(alike => Math.Min(alike.Value, elsewhere.GetValueOrDefault(alike.Key)));
    }
}
