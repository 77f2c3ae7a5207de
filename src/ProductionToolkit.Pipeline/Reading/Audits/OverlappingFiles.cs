using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;

namespace ProductionToolkit.Pipeline.Reading.Audits;

/// <summary>
/// Finds the rows that are in two files, such as a year's file and one of all years. Two crews may catch fish alike on
/// one day, so it takes whole days that agree, in rows that tell fish apart.
/// </summary>
internal static class OverlappingFiles
{
    /// <summary>Takes the copies out of their groups, and returns each with the file that keeps its row.</summary>
    public static Dictionary<RowAt, int> RemoveCopies(CaptureData data)
    {
        var keptIn = new Dictionary<RowAt, int>();
        if (data.Files.Length < 2)
            return keptIn;
        var daysByFiles = data.Groups.SelectMany(group => SharedDays(data, group)).GroupBy(day => day.Files);
        foreach (var days in daysByFiles.OrderBy(days => days.Key))
            Settle(data, [.. days], keptIn);
        foreach (CaptureGroup group in keptIn.Count == 0 ? [] : data.Groups)
            group.Rows.RemoveAll(keptIn.ContainsKey);
        return keptIn;
    }

    private static void Settle(CaptureData data, SharedDay[] days, Dictionary<RowAt, int> keptIn)
    {
        // Among many days that differ, a few fish may agree by chance.
        bool mostAreCopied = 2 * days.Count(day => day.IsCopied) >= days.Length;
        bool IsTelling(SharedDay day) =>
            mostAreCopied
            || day.Twins.Length >= Thresholds.FewestTellingRows
            || day.Twins.Any(pair => pair.Record.Tag is not null);
        Twins[] twins = [.. days.Where(day => day.IsCopied && IsTelling(day)).SelectMany(day => day.Twins)];
        if (twins.Length == 0)
            return;
        int telling = twins.Select(pair => pair.Record).Where(record => record.IsMeasured).Distinct().Count();
        bool isAllOfIt = days.All(day => day.IsCopied);
        if (telling < Thresholds.FewestTellingRows)
        {
            if (isAllOfIt && twins.Length >= Thresholds.FewestTellingRows)
                Report(
                    data,
                    [.. twins.Select(pair => (pair.Second, pair.First))],
                    "rows may be in two files",
                    "untagged ones count twice, since too little is recorded to tell; "
                        + "if they are the same fish, give only one file"
                );
            return;
        }

        // A later copy often has the ages.
        int Aged(Func<Twins, RowAt> side) =>
            twins.Select(side).Count(at => data[at] is not { Age: null, Cohort: null });
        bool keepsSecond = Aged(pair => pair.Second) > Aged(pair => pair.First);
        var dropped = twins.Select(pair =>
            keepsSecond ? (Copy: pair.First, Kept: pair.Second) : (Copy: pair.Second, Kept: pair.First)
        );
        foreach (var (copy, kept) in dropped.Where(pair => !keptIn.ContainsKey(pair.Kept)))
            keptIn.TryAdd(copy, kept.File);

        int differing = days.Sum(day => day.UnmatchedRows);
        string action = $"{twins.Length:N0} rows were counted once";
        if (differing > 0)
            action += $", but {differing:N0} more of the same days differ and count twice; give only one of the files";
        Report(data, [.. dropped], "rows are in two files", action);
    }

    private static void Report(CaptureData data, (RowAt Copy, RowAt Kept)[] pairs, string problem, string action)
    {
        var (copy, original) = pairs[0];
        TextTable other = data.Files[original.File].Reader.Table;
        FieldReader reader = data.Files[copy.File].Reader;
        string place = $"this one is row {other.Lines[original.Row]} of {other.Name}";
        reader.Report(
            reader.Issue(copy.Row, null, problem, $"{action}; {place}") with
            {
                Kind = WarningKind.FilesOverlap,
                AlsoConcerns = [.. pairs.Select(pair => data.PlaceOf(pair.Kept))],
            }
        );
    }

    private static IEnumerable<SharedDay> SharedDays(CaptureData data, CaptureGroup group)
    {
        PartialDate DayOf(RowAt at) => data.Files[at.File].Calendar[at.Row];

        var firstFileByDay = new Dictionary<PartialDate, int>();
        var shared = new HashSet<PartialDate>();
        foreach (RowAt at in group.Rows)
        {
            PartialDate day = DayOf(at);
            if (!firstFileByDay.TryAdd(day, at.File) && firstFileByDay[day] != at.File)
                shared.Add(day);
        }

        foreach (var day in shared.Count == 0 ? [] : group.Rows.Where(at => shared.Contains(DayOf(at))).GroupBy(DayOf))
        {
            RowAt[][] byFile =
            [
                .. day.Where(at => !data.Files[at.File].Reader.Table.IsTally)
                    .GroupBy(at => at.File, (_, rows) => rows.ToArray()),
            ];
            foreach (var (i, first) in byFile.Index())
            {
                foreach (RowAt[] second in byFile[(i + 1)..])
                    yield return SharedDay.Of(data, first, second);
            }
        }
    }
}
