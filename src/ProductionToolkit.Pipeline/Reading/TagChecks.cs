using System.Runtime.InteropServices;
using ProductionToolkit.Pipeline.Settings;

namespace ProductionToolkit.Pipeline.Reading;

/// <summary>Follows each tag through all the files, and reports what one fish cannot have done.</summary>
internal static class TagChecks
{
    /// <summary>Field lengths scatter, so a fish has shrunk only where it loses more than both of these.</summary>
    private const double ShrinkMm = 10,
        ShrinkShare = 0.1;

    /// <summary>Sites that one population pools are the same place, and a season across New Year is one year.</summary>
    public static void Run(
        CaptureData data,
        Func<CaptureGroup, CaptureGroup, bool> pooled,
        Func<CaptureGroup, Surveys.Season?> seasonOf,
        Execution execution
    )
    {
        var tagNumbers = new Dictionary<string, int>(
            data.Files.Select(file => file.Tags.Values?.Length ?? 0).DefaultIfEmpty().Max(),
            StringComparer.Ordinal
        );
        int NumberOf(string? tag)
        {
            if (tag is null)
                return 0;
            ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(tagNumbers, tag, out bool known);
            return known ? number : number = tagNumbers.Count;
        }

        Column<int>[] tags =
        [
            .. data.Files.Select(file => new Column<int>(
                file.Tags.Values is { } values ? Array.ConvertAll(values, NumberOf) : null,
                file.Tags.Codes
            )),
        ];

        // A counting sort lays each tag's sightings side by side.
        int[] ends = new int[tagNumbers.Count + 2];
        foreach (var (f, file) in data.Files.Index())
        {
            for (int row = 0; row < file.Rows; row++)
                ends[tags[f][row] + 1] += tags[f][row] > 0 ? 1 : 0;
        }

        for (int tag = 1; tag < ends.Length; tag++)
            ends[tag] += ends[tag - 1];
        var sightings = new Sighting[ends[^1]];
        foreach (var (g, group) in data.Groups.Index())
        {
            foreach (RowAt at in group.Rows)
            {
                if (tags[at.File][at.Row] is > 0 and var tag && data.Files[at.File].Calendar[at.Row] is var date)
                    sightings[ends[tag]++] = new((date.Year * 10_000) + (date.Month * 100) + date.Day, g, at);
            }
        }

        Surveys.Season?[] seasons = [.. data.Groups.Select(seasonOf)];
        const int TagsInATask = 50_000;
        execution.Map("checking tags", (tagNumbers.Count / TagsInATask) + 1, task =>
        {
            for (int tag = (task * TagsInATask) + 1; tag <= Math.Min(tagNumbers.Count, (task + 1) * TagsInATask); tag++)
            {
                if (ends[tag] - ends[tag - 1] > 1)
                    CheckFish(data, sightings.AsSpan(ends[tag - 1]..ends[tag]), pooled, seasons);
            }

            return task;
        });

        foreach (var (tag, number) in tagNumbers)
        {
            if (
                tag[0] == '0'
                && !tag.AsSpan().ContainsAnyExceptInRange('0', '9')
                && tagNumbers.ContainsKey(tag.TrimStart('0'))
                && sightings[ends[number] - 1].At is var at
            )
                data.Files[at.File]
                    .Reader.Report(
                        at.Row,
                        data.Files[at.File].Reader.Find(Field.Tag),
                        "a tag also occurs without its leading zeros",
                        "kept as two fish; if they are one, link them under retags"
                    );
        }
    }

    private static void CheckFish(
        CaptureData data,
        Span<Sighting> sightings,
        Func<CaptureGroup, CaptureGroup, bool> pooled,
        Surveys.Season?[] seasons
    )
    {
        sightings.Sort();
        Sighting? death = null,
            measured = null,
            aged = null;
        int? firstCohort = null;
        for (int i = 0; i < sightings.Length; i++)
        {
            var (when, g, (f, row)) = sightings[i];
            CaptureFile file = data.Files[f];
            if (i > 0 && sightings[i - 1] is var before)
            {
                var (here, there) = (data.Groups[g], data.Groups[before.Group]);
                if (g != before.Group && !pooled(here, there))
                    Report(
                        data,
                        sightings[i],
                        Field.Tag,
                        here.Species != there.Species ? "a tag is on two species" : "a tag is at two sites",
                        $"kept; it was {there.Species} at {there.Site}",
                        before
                    );
                else if (when == before.When && when % 100 > 0 && f != before.At.File)
                    Report(
                        data,
                        sightings[i],
                        Field.Tag,
                        "a capture is in two files",
                        "counted once, but untagged rows of overlapping files count twice; it is also",
                        before
                    );
                else if (
                    when == before.When
                    && when % 100 > 0
                    && file.LengthsMm[row] - file.LengthsMm[before.At.Row] is { } change
                    && Math.Abs(change) > Math.Max(ShrinkMm, ShrinkShare * file.LengthsMm[row]!.Value)
                )
                    Report(
                        data,
                        sightings[i],
                        Field.Tag,
                        "a tag is on fish of different lengths on one day",
                        "counted as one fish; if it stands for no tag, list it under missing_in. It is also",
                        before
                    );
            }

            if (when > death?.When)
                Report(
                    data,
                    sightings[i],
                    Field.Tag,
                    "a fish was caught after its death",
                    "kept, as alive until its last capture; it was recorded dead",
                    death.Value
                );
            death ??= file.Dead[row] ? sightings[i] : null;

            if (file.LengthsMm[row] is { } length)
            {
                if (
                    measured is { At: var at }
                    && data.Files[at.File].LengthsMm[at.Row] is { } earlier
                    && earlier - length > Math.Max(ShrinkMm, ShrinkShare * earlier)
                )
                    Report(
                        data,
                        sightings[i],
                        file.LengthField,
                        "a fish shrank",
                        $"kept; it was {earlier:0.#} mm",
                        measured.Value
                    );
                measured = sightings[i];
            }

            if (file.CohortOf(row, seasons[g]?.YearOf(file[row]) ?? when / 10_000) is not { } cohort)
                continue;
            if (cohort != (firstCohort ??= cohort))
                Report(
                    data,
                    sightings[i],
                    file.Reader.Has(Field.Age) ? Field.Age : Field.Cohort,
                    "a fish's ages disagree",
                    $"kept; its unaged captures follow the cohort of {firstCohort}, given",
                    aged!.Value
                );
            aged ??= sightings[i];
        }
    }

    private static void Report(
        CaptureData data,
        Sighting sighting,
        Field field,
        string problem,
        string action,
        Sighting other
    )
    {
        FieldReader reader = data.Files[sighting.At.File].Reader;
        TextTable table = data.Files[other.At.File].Reader.Table;
        reader.Report(
            sighting.At.Row,
            reader.Find(field),
            problem,
            $"{action} in row {table.Lines[other.At.Row]}{(table == reader.Table ? "" : $" of {table.Name}")}"
        );
    }

    private readonly record struct Sighting(int When, int Group, RowAt At) : IComparable<Sighting>
    {
        public int CompareTo(Sighting other) =>
            When != other.When ? When - other.When
            : At.File != other.At.File ? At.File - other.At.File
            : At.Row - other.At.Row;
    }
}
