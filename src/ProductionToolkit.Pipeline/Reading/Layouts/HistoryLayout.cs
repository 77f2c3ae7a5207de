using System.Text.RegularExpressions;
using ProductionToolkit.Abundance;
using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Pipeline.Reading.Issues;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Reading.Layouts;

internal record HistoryRows(RowScope Scope, CaptureHistories Histories)
    : TableRow(Scope, new(Histories.Years.FirstOrDefault(1)));

/// <summary>
/// Capture histories as 0/1 columns, or as RMark's <c>ch</c> and <c>freq</c>. A negative frequency means lost on the
/// last capture.
/// </summary>
internal partial class HistoryLayout() : AbundanceLayout(Evidence.TagsBetweenSurveys, "capture histories")
{
    public override string[] Tolerates => ["abundance.size_classes_mm", "abundance.tag_loss"];

    protected override bool KeepsRowsByMonth => false;

    protected override Field[] Optional => [Field.Frequency];

    public override bool CouldBe(TableSet set, Evidence? asked) => set.Tables is [var only] && Is(only);

    protected override TableRow[] RowsOf(TableSet set, AbundanceSettings settings) =>
        set.Tables.Length > 1
            ? throw DataIssues.Stop(set.Patterns[0], "capture histories come from several tables", "put them in one")
            : [.. set.Tables.SelectMany(table => Read(table, settings.Years, settings.FirstYear))];

    public override IEnumerable<string> Options(TableRow[] rows, AbundanceSettings settings) =>
        settings.Years is [var first, ..] && first != settings.FirstYear
            ? ["abundance.tag_loss", "abundance.years"]
            : ["abundance.tag_loss", "abundance.years", "abundance.first_year"];

    public override GivenTable Gather(IEnumerable<TableRow> rows, Population population)
    {
        CaptureHistories[] all = [.. rows.Cast<HistoryRows>().Select(group => group.Histories)];
        if (all.Length == 0)
            throw new InputException("No capture history matches its site and species.");
        if (all.Any(group => group.Years.Length != all[0].Years.Length))
            throw new InputException("The capture histories of its sites differ in length.");
        return new GivenHistories(new(all[0].Years, [.. all.SelectMany(group => group.Histories)]));
    }

    public override bool Is(FieldReader reader) =>
        Written(reader) is not null
        || (OccasionColumns(reader).Length >= 2 && !reader.Has(Field.Date) && !reader.Has(Field.Year));

    /// <summary>The column of whole histories, by its name or by its strings of 0s and 1s, all of one length.</summary>
    private static TextColumn? Written(FieldReader reader)
    {
        static bool HoldsHistories(TextColumn column) =>
            column.Texts.Where(text => text.Length > 0).ToArray() is [{ Length: > 1 and var occasions }, _, _, ..] texts
            && texts.All(text => text.Length == occasions && !text.AsSpan().ContainsAnyExcept('0', '1'));
        bool IsUnnamed(TextColumn column) => !ColumnNames.IsKnown(column.Header);
        return reader.Find(Field.History)
            ?? (reader.Has(Field.Date) ? null : reader.Table.Columns.Where(IsUnnamed).FirstOrDefault(HoldsHistories));
    }

    /// <summary>
    /// Occasions that do not name their years are numbered from <paramref name="firstYear"/>, or from 1.
    /// </summary>
    private static HistoryRows[] Read(FieldReader reader, IReadOnlyList<int>? years, int? firstYear)
    {
        TextColumn? written = Written(reader);
        if (written is not null && !reader.Has(Field.History))
            reader.NoteProof(
                reader.Claim(FieldReader.Key(Field.History), written),
                "was read as the capture history",
                "it holds rows of 0s and 1s"
            );
        TextColumn[] columns = written is null ? OccasionColumns(reader) : [];
        if (written is null && columns.Length < 2)
            reader.Require(Field.History, " column, and no 0/1");
        int[] namedYears = [.. columns.Select(column => Dates.YearIn(column.Header)).OfType<int>()];
        if (columns.Length > 0 && namedYears.Length == columns.Length)
        {
            Array.Sort(keys: namedYears, items: columns);
            RefuseOtherYears(reader, namedYears, years, firstYear);
            years = namedYears;
        }
        else if (columns.Length > 0)
        {
            columns = InOrderOfNumber(reader, columns, yearsAreGiven: years is not null);
        }

        Column<double?> frequencies = reader.Whole(
            reader.Find(Field.Frequency),
            -Limits.FishInATable,
            Limits.FishInATable,
            required: true
        );
        Column<char>[] marks = [.. columns.Select(column => reader.Read(column, ParseMark, missing: '0'))];
        Func<int, RowScope> scopeOf = RowScope.Of(reader);
        Column<bool> dead = FieldCodes.Deaths(reader, new Codes());
        reader.Claim(FieldReader.Key(Field.Occasion), columns);
        ReportStrayOccasions(reader);

        WrittenHistory HistoryAt(int row)
        {
            string digits = written is not null
                ? written[row].Trim('\'')
                : string.Concat(marks.Select(column => column[row] == '1' ? '1' : '0'));
            double fish = frequencies[row] ?? 1;
            if (fish == 0 || !digits.Contains('1', StringComparison.Ordinal))
                reader.RowsLeftOut[row] = LeftOut.NoFish;
            return new(reader.Table.Lines[row], digits, dead[row] ? -Math.Abs(fish) : fish);
        }

        CaptureHistories Assemble(IEnumerable<int> rows) =>
            WrittenHistories.Assemble(reader.Table.Name, [.. rows.Select(HistoryAt)], years, firstYear);
        return [.. SideTables.Rows(reader).GroupBy(scopeOf).Select(rows => new HistoryRows(rows.Key, Assemble(rows)))];
    }

    private static void RefuseOtherYears(FieldReader reader, int[] named, IReadOnlyList<int>? years, int? firstYear)
    {
        if (years?.SequenceEqual(named) == false || (firstYear ?? named[0]) != named[0])
            throw DataIssues.Stop(
                reader.Table.Name,
                $"the headers give other years, from {named[0]} to {named[^1]}",
                "leave out first_year and years (--first-year, --years), or correct the headers"
            );
    }

    /// <summary>Sorting by name puts occ10 before occ2. Two-digit years may rightly run 98, 99, 00.</summary>
    private static TextColumn[] InOrderOfNumber(FieldReader reader, TextColumn[] columns, bool yearsAreGiven)
    {
        static int NumberOf(TextColumn column) =>
            int.TryParse(OccasionName().Match(ColumnNames.Squeeze(column.Header)).Groups[2].ValueSpan, out int number)
                ? number
                : 0;

        bool spansACentury =
            columns.Any(column => NumberOf(column) >= 90)
            && columns.Any(column => NumberOf(column) < 10)
            && columns.Length < 80;
        int Place(TextColumn column) => NumberOf(column) + (spansACentury && NumberOf(column) < 50 ? 100 : 0);
        TextColumn[] ordered = [.. columns.OrderBy(Place)];
        if (!ordered.SequenceEqual(columns))
            reader.Note("the occasions were put in the order of their numbers");
        var steps = ordered.Zip(ordered.Skip(1)).Where(pair => Place(pair.Second) - Place(pair.First) != 1);
        if (!yearsAreGiven && steps.FirstOrDefault().Second is { } afterGap)
            reader.ReportColumn(
                afterGap,
                "the occasions' numbers have a gap",
                "read as a year apart; if they are not, give each one's year under years (--years)"
            );
        return ordered;
    }

    private static Cell<char> ParseMark(string text) =>
        text is "0" or "1"
            ? text[0]
            : FieldReader.Error<char>("not 0 or 1", "give 1 where the fish was caught, and 0 where it was not");

    private static void ReportStrayOccasions(FieldReader reader)
    {
        bool IsOfMarks(TextColumn column) =>
            column.Texts.Contains("1") && column.Texts.All(text => text is "0" or "1" or "");
        foreach (TextColumn unused in Written(reader) is not null ? [] : reader.Unclaimed.Where(IsOfMarks))
            reader.ReportColumn(
                unused,
                "a column of 0s and 1s beside the capture histories is not used",
                "if it is an occasion, name it like the others; if not, list it under ignore"
            );
    }

    /// <summary>
    /// Columns mostly of 0s and 1s: those named by years, or failing them the largest set numbered after one word.
    /// </summary>
    private static TextColumn[] OccasionColumns(FieldReader reader)
    {
        var sets = reader.Table.Columns.Where(IsMostlyMarks).GroupBy(column => SetName(column.Header));
        var largest = sets.Where(set => set.Key is not null).MaxBy(set => set.Count());
        return largest is null ? [] : [.. largest];
    }

    private static bool IsMostlyMarks(TextColumn column) =>
        2 * column.Texts.Count(text => text is "0" or "1" or "") >= column.Texts.Length;

    /// <summary>What the header shares with those of the other occasions; none where it is not an occasion's.</summary>
    private static string? SetName(string header)
    {
        if (Dates.YearIn(header) is not null)
            return "a year";
        Match numbered = OccasionName().Match(ColumnNames.Squeeze(header));
        return numbered.Success ? numbered.Groups[1].Value : null;
    }

    [GeneratedRegex("^([a-z]{0,8})([0-9]{1,4})$")]
    private static partial Regex OccasionName();
}
