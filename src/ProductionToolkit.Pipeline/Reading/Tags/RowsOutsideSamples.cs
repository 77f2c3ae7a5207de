using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Pipeline.Reading.Roles;

namespace ProductionToolkit.Pipeline.Reading.Tags;

/// <summary>Sets aside the rows that are not one more fish caught, once each fish has one name.</summary>
internal static class RowsOutsideSamples
{
    /// <summary>Detections, returns and stockings. They still tell a tagged fish's age and sex.</summary>
    public static IEnumerable<Warning> MarkNonSamples(CaptureData data, IReadOnlyDictionary<string, bool>? stated)
    {
        foreach (var (kinds, areGears) in KindsOfRow(data))
        {
            string[] names = [.. kinds.SelectMany(column => column.Values ?? []).OfType<string>().Distinct()];
            bool HasBlanks() =>
                data
                    .Files.Zip(kinds)
                    .Any(one => Enumerable.Range(0, one.First.Rows).Any(row => one.Second[row] is null));
            bool canDiffer =
                names.Length > 1 || (names is [var only] && (Vocabulary.Mentions(only, "detected") || HasBlanks()));
            bool? Stated(string name) =>
                stated
                    ?.Where(code => CaptureData.Matches([code.Key], name))
                    .Select(bool? (code) => code.Value)
                    .FirstOrDefault();
            NonSample[] found = canDiffer ? NonSamples.Among([.. Encounters(data, kinds)], areGears) : [];
            found = Array.FindAll(found, kind => CaptureData.Matches(names, kind.Kind) && Stated(kind.Kind) is null);

            string[] outside = [.. found.Select(kind => kind.Kind), .. names.Where(name => Stated(name) == false)];
            foreach (var (file, column) in outside.Length == 0 ? [] : data.Files.Zip(kinds))
                Mark(file, column.Select(name => CaptureData.Matches(outside, name) ? name : null));
            foreach (var alike in found.GroupBy(kind => (kind.Why, kind.MayBeASample), kind => kind.Kind))
                yield return Note([.. alike], alike.Key.Why) with
                {
                    Severity = alike.Key.MayBeASample ? Severity.Warning : Severity.Note,
                };
        }
    }

    /// <summary>Takes each fish's later rows of a day out of their groups, and returns them.</summary>
    public static HashSet<RowAt> RemoveRepeats(CaptureData data)
    {
        Column<string?>[] numbers = Array.ConvertAll(data.Files, file => file.Reader.Text(Field.FishNumber));
        var repeats = new HashSet<RowAt>();
        foreach (CaptureGroup group in numbers.Any(column => column.Exists) ? data.Groups : [])
        {
            var seen = new HashSet<(string, PartialDate, double?)>();
            bool IsARepeat(RowAt at) =>
                numbers[at.File][at.Row] is { } number
                && !seen.Add((number, data.Files[at.File].Calendar[at.Row], data.Files[at.File].LengthsMm[at.Row]));
            repeats.UnionWith(group.Rows.Where(IsARepeat));
            group.Rows.RemoveAll(repeats.Contains);
        }

        return repeats;
    }

    /// <summary>
    /// A column for each file. The days are looked at last, without the rows that have been set aside.
    /// </summary>
    private static IEnumerable<(Column<string?>[] Kinds, bool AreGears)> KindsOfRow(CaptureData data)
    {
        Column<string?>[] In(Field field) => Array.ConvertAll(data.Files, file => file.Reader.Text(field));
        yield return (In(Field.EventType), false);
        yield return (In(Field.Gear), true);
        yield return (In(Field.Event), false);
        yield return (Array.ConvertAll(data.Files, StockingByName), false);
        yield return (DaysOfTagsAlone.In(data), false);
    }

    /// <summary>A database keeps its stockings in a table of their own, with no column that says so.</summary>
    private static Column<string?> StockingByName(CaptureFile file)
    {
        string name = file.Reader.Table.Sheet ?? Path.GetFileNameWithoutExtension(file.Reader.Table.File);
        return Vocabulary.Mentions(name, "stocked") ? new([name], new(new int[file.Rows])) : default;
    }

    private static Warning Note(string[] kinds, string why)
    {
        const int MostNamed = 8;
        string named = Prose.List(kinds.Take(MostNamed).Select(kind => $"'{UsersText.Shorten(kind)}'"));
        string codes = "{sample: {" + SettingsWriter.Quote(kinds[0]) + ": true}}";
        return Warning.Note(
            WarningKind.NotASample,
            $"The {named} rows{(kinds.Length > MostNamed ? ", and their like," : "")} {why}, so they are no sample. "
                + "They are left out of abundance and of the ages' shares.",
            $"If they are one, set data.captures.codes: {codes}. False confirms it."
        );
    }

    private static void Mark(CaptureFile file, Column<string?> outside)
    {
        var rows = Enumerable.Range(0, file.Rows).Where(row => outside[row] is not null);
        file.NoSampleAs = file.NoSampleAs.Exists
            ? file.NoSampleAs.With(rows.ToDictionary(row => row, row => outside[row]))
            : outside;
    }

    private static IEnumerable<Encounter> Encounters(CaptureData data, Column<string?>[] kinds)
    {
        foreach (var (population, group) in data.Groups.Index())
        {
            foreach (RowAt at in group.Rows)
            {
                CaptureFile file = data.Files[at.File];
                if (file.CountOf(at.Row) == 0)
                    continue;
                bool isMeasured = (file.LengthsMm[at.Row] ?? file.WeightsG[at.Row]) is not null;
                string kind = file.NoSampleAs[at.Row] ?? kinds[at.File][at.Row] ?? "";
                yield return new(kind, data.TagNumbers[at], file.Calendar[at.Row].Ordinal, population, isMeasured)
                {
                    Length = file.LengthsMm[at.Row],
                };
            }
        }
    }
}
