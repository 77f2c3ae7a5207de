using System.Text.RegularExpressions;
using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Pipeline.Reading.Issues;

namespace ProductionToolkit.Pipeline.Reading.Relations;

/// <summary>Gives a row to each cell of a table that has a column for each year, date, age, length or pass.</summary>
internal static partial class WideTables
{
    private const int FewestClasses = 3;

    public static TextTable AsLong(TableFields fields, DataIssues issues) =>
        AsLong(fields, OverTime(fields) ?? OverClasses(fields) ?? OverSpecies(fields) ?? OverPasses(fields), issues);

    /// <summary>For a table of catches by pass that stands beside its measured fish, and so is their tally.</summary>
    public static TextTable AsATally(TableFields fields) =>
        Layouts.PassColumns.OfCatches(fields.Reader) is [_, _, ..] passes && !fields.Has(Field.Pass)
            ? AsLong(fields, new(passes, Field.Pass, [.. passes.Select((_, i) => $"{i + 1}")]), issues: new())
            : fields.Table;

    private static TextTable AsLong(TableFields fields, Spread? spread, DataIssues issues)
    {
        if (spread is null)
            return fields.Table;

        TextTable table = fields.Table;
        var (columns, what) = (spread.Columns, spread.Field.Word());
        bool IsKept(string text) =>
            !fields.Reader.IsMissing(text) && (spread.Holds == Field.Count || Numbers.ParseAlone(text) != 0);
        (int Row, int Column)[] cells =
        [
            .. table
                .AllRows.SelectMany(row => columns.Select((_, column) => (Row: row, Column: column)))
                .Where(cell => IsKept(columns[cell.Column][cell.Row])),
        ];
        bool IsWhole((int Row, int Column) cell) =>
            Numbers.ParseAlone(columns[cell.Column][cell.Row]) is not { } fish || double.IsInteger(fish);
        if (spread.Holds == Field.Count && (spread.AreSizes || cells.Share(IsWhole) < 0.5))
        {
            var (problem, remedy) = spread.AreSizes
                ? ("the numbers rise with age, as sizes do", "give mean sizes a row each, with year, age and length")
                : (
                    "the numbers are not whole fish",
                    "they may be thousands, rates or shares; give the fish that were sampled"
                );
            issues.Add(DataIssue.OfFile(table.Name, problem, remedy) with { IsError = true });
            return table;
        }

        string why = $"the table has a column for each {what}";
        var totals = table.Columns.Where(column => Margins.IsTotalsLabel(column.Header));
        if (spread.Holds == Field.Count && totals.ToArray() is [var total])
            ReportWrongTotals(fields.Reader.Over(table, issues), total, columns);
        TextTable rest = table with { Columns = [.. table.Columns.Except([.. columns, .. totals, spread.Classes!])] };
        if (spread.Classes is { } classes)
            rest = rest.With(
                classes with
                {
                    Meaning = fields.FieldOf(classes) is null ? new(Field.Length, why) : null,
                }
            );

        if (spread.Holds == Field.Count)
            issues.Note(table.Name, $"each cell was read as a row, with the number of fish of its column's {what}");
        TextColumn Added(Field field, string unit, Func<int, string> textAt) =>
            TextColumn.Of(field.Word(), cells.Length, textAt).In(unit) with
            {
                Meaning = new(field, why),
            };
        return rest.At(Array.ConvertAll(cells, cell => cell.Row))
            .With(Added(spread.Field, spread.Unit, i => spread.Values[cells[i].Column]))
            .With(Added(spread.Holds, "", i => columns[cells[i].Column][cells[i].Row]));
    }

    private static void ReportWrongTotals(FieldReader reader, TextColumn totals, TextColumn[] columns)
    {
        double Sum(int row) => columns.Sum(column => Numbers.ParseAlone(column[row]) ?? 0);
        foreach (
            int row in reader.Table.AllRows.Where(row => Math.Abs(Numbers.ParseAlone(totals[row]) - Sum(row) ?? 0) > 0)
        )
            reader.Report(
                row,
                totals,
                "a total is not the sum of the counts that were read",
                $"they sum to {Sum(row)}, and were used"
            );
    }

    /// <summary>Rows of ages or lengths, and a column for each year or date.</summary>
    private static Spread? OverTime(TableFields fields)
    {
        // R puts an X before a header that starts with a digit.
        static string Bare(TextColumn column) =>
            column.Header is ['X', >= '0' and <= '9', ..] ? column.Header[1..] : column.Header;

        TextColumn[] columns = Array.FindAll(fields.Table.Columns, column =>
            Dates.InEitherOrder(Bare(column)) is { Year: > 0 }
        );
        if (columns.Length == 0 || fields.IsDated || fields.Has(Field.Tag, Field.Weight))
            return null;

        bool NamesLengths(TextColumn column) =>
            Vocabulary.Mentions(column.Header, "length")
            || ColumnNames.Squeeze(column.Header).Contains("length", StringComparison.Ordinal);
        TextColumn? classes = fields[Field.Age] ?? fields.Length ?? Array.Find(fields.Table.Columns, NamesLengths);
        if (classes is null || !AreOneToARow(fields, columns))
            return null;
        string[] times = Array.ConvertAll(columns, Bare);
        return new(columns, times.All(time => Dates.InEitherOrder(time)?.Month == 0) ? Field.Year : Field.Date, times)
        {
            Classes = classes,
            AreSizes =
                fields.Has(Field.Age)
                && RiseWithAge(columns.Select(column => fields.Table.AllRows.Select(row => column[row]))),
        };
    }

    /// <summary>Rows of years or dates, and a column for each age or length.</summary>
    private static Spread? OverClasses(TableFields fields)
    {
        var headers = fields.Table.Columns.Select(column =>
            (Column: column, Parts: ClassHeader().Match(column.Header))
        );
        var alike = headers
            .Where(one => one.Parts.Success)
            .GroupBy(one => ColumnNames.Squeeze(one.Parts.Groups["stem"].Value))
            .MaxBy(set => set.Count());
        if (
            alike is null
            || alike.Count() < FewestClasses
            || !fields.IsDated
            || fields.Has([.. TableFields.Sizes, .. Family.Lifelong, Field.Age])
        )
            return null;

        TextColumn[] columns = [.. alike.Select(one => one.Column)];
        string[] values = [.. alike.Select(one => one.Parts.Groups["class"].Value)];
        bool countByOnes =
            values.Select((value, i) => Numbers.ParseAlone(value.TrimEnd('+')) - i).Distinct().ToArray()
            is [<= Thresholds.MostStates];
        bool isBare = alike.Key is "" or "x";

        // Three or four bare numbers beside a reach are its passes.
        Field? field =
            Vocabulary.IsOf("age", alike.Key) || alike.Key == "a" || (isBare && countByOnes && !fields.Has(Field.Reach))
                ? Field.Age
            : Vocabulary.IsOf("length", alike.Key) || alike.Key == "l" || (isBare && !countByOnes) ? Field.Length
            : null;
        var rows = fields.Table.AllRows.Select(row => columns.Select(column => column[row]));
        if (field is null || (field == Field.Length && countByOnes) || !AreOneToARow(fields, columns))
            return null;
        TextColumn[] unmeasured = Array.FindAll(fields.Table.Columns, column =>
            Headers.CountTheUnmeasured(column.Header)
        );
        return new([.. columns, .. unmeasured], field.Value, [.. values, .. unmeasured.Select(_ => "")])
        {
            Unit = alike.First().Parts.Groups["unit"].Value,
            AreSizes = field == Field.Age && RiseWithAge(rows),
        };
    }

    /// <summary>Rows of sets or dates, and counts in the columns from the first name of a fish to the last.</summary>
    private static Spread? OverSpecies(TableFields fields)
    {
        static bool NamesAFish(TextColumn column) =>
            Vocabulary.Words(column.Header) is [.., var last] && Vocabulary.IsOf("fish", last);
        bool HoldsCounts(TextColumn column) =>
            fields.FieldOf(column) is null
            && column.Texts.All(text => fields.Reader.IsMissing(text) || Numbers.AreDigits(text));
        TextColumn[] all = fields.Table.Columns;
        var (first, last) = (Array.FindIndex(all, NamesAFish), Array.FindLastIndex(all, NamesAFish));
        return
            first < last
            && Array.FindAll(all[first..(last + 1)], column =>
                NamesAFish(column) || !Vocabulary.Mentions(column.Header, "other")
            )
                is var columns
            && columns.All(HoldsCounts)
            && !fields.Has(Field.Species, Field.Count, Field.Tag)
            ? new(columns, Field.Species, Array.ConvertAll(columns, column => column.Header))
            : null;
    }

    /// <summary>Visits, with a column of effort for each pass. A pass that has none was not made.</summary>
    private static Spread? OverPasses(TableFields fields)
    {
        TextColumn[] columns = Layouts.PassColumns.OfEffort(fields.Reader);
        bool isOfVisits =
            !fields.Has([.. TableFields.Sizes, Field.Pass, Field.Count])
            && Layouts.PassColumns.OfCatches(fields.Reader).Length < 2;
        return columns.Length > 1 && isOfVisits
            ? new(columns, Field.Pass, [.. columns.Select((_, i) => $"{i + 1}")]) { Holds = Field.Effort }
            : null;
    }

    /// <summary>Otherwise the rows are fish, with their histories or the readings of their ages.</summary>
    private static bool AreOneToARow(TableFields fields, TextColumn[] spread)
    {
        TextColumn[] naming =
        [
            .. fields
                .Table.Columns.Except(spread)
                .Where(column =>
                    !Headers.NameAKey(column.Header)
                    || fields.FieldOf(column) is not null
                    || column.Header.Contains("set", StringComparison.OrdinalIgnoreCase)
                ),
        ];
        return spread.Any(column => column.Texts.Any(text => Numbers.ParseAlone(text) > 1))
            && fields.Table.AllRows.DistinctBy(row => string.Join('\n', naming.Select(column => column[row]))).Count()
                >= Thresholds.NearlyAll * fields.Table.Rows;
    }

    /// <summary>Mean lengths and weights rise with age, and numbers do not.</summary>
    private static bool RiseWithAge(IEnumerable<IEnumerable<string>> byAge) =>
        byAge
            .Select(texts => texts.Select(Numbers.ParseAlone).OfType<double>().ToArray())
            .SelectMany(values => values.Zip(values.Skip(1), (younger, older) => older > younger))
            .Share(rises => rises) >= Thresholds.CloselyRelated;

    [GeneratedRegex(@"^(?<stem>\p{L}*)[ _.-]?(?<class>[<>]?[0-9]+(\.[0-9]+)?(\+| ?[-–] ?[0-9.]+)?) ?(?<unit>mm|cm)?$")]
    private static partial Regex ClassHeader();

    /// <summary>The columns that are to become rows, and the value of the field that each stands for.</summary>
    private sealed record Spread(TextColumn[] Columns, Field Field, string[] Values)
    {
        public Field Holds { get; init; } = Field.Count;

        public string Unit { get; init; } = "";

        public bool AreSizes { get; init; }

        /// <summary>The column of ages or lengths, where the rows are those.</summary>
        public TextColumn? Classes { get; init; }
    }
}
