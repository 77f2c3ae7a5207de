using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Pipeline.Reading.Issues;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Reading.Layouts;

/// <summary>A row of a Schnabel table. </summary>
internal sealed record CountRow(CountsTable Table, int Row, RowScope Scope, Capture When, double? OccasionNumber)
    : TableRow(Scope, When)
{
    public double Caught { get; init; }

    public double Recaptured { get; init; }

    public string? Event { get; init; }

    public string? Reach { get; init; }

    /// <summary>In whichever way the table gives them.</summary>
    public double? Marks { get; init; }

    public void ReportError(TextColumn? column, string problem, string remedy) =>
        Table.Reader.ReportError(Row, column, problem, remedy);
}

/// <summary>A Schnabel table: the fish caught, recaptured and marked on each occasion.</summary>
internal sealed class CountsTable
{
    private static readonly Field[] SeasonFields =
    [
        Field.Date,
        Field.Year,
        Field.Site,
        Field.Species,
        Field.Population,
    ];

    public CountsTable(FieldReader reader)
    {
        Reader = reader;
        Columns = CountColumns.Of(reader);
        if (Columns.Given == MarksGiven.NotAtAll)
            reader.ReportFile(
                "there is no released column",
                "every fish caught was taken as marked and released; "
                    + "if a column says otherwise, map it to released, new_marks or marks_at_large"
            );
        Rows = WithoutTotals(ReadRows());
        ReportPartlyFilledColumns();
        if (Columns.Given == MarksGiven.Released && !reader.HoldsMapped(Field.Released) && ReleasesLeaveOutRecaptures())
        {
            Columns = Columns with { Given = MarksGiven.NewMarks };
            reader.Claim(FieldReader.Key(Field.NewMarks), Columns.Marks!);
            reader.ReportColumn(
                Columns.Marks,
                "the fish released are always the unmarked ones, less a few at most",
                "read as new_marks, with the recaptures put back; if those were killed, map this column to released"
            );
        }
    }

    public FieldReader Reader { get; }

    public CountColumns Columns { get; }

    public CountRow[] Rows { get; }

    private CountRow[] ReadRows()
    {
        Column<double?> caught = Reader.Whole(Columns.Caught, 0, Limits.FishInATable, required: true);
        Column<double?> recaptured = Reader.Whole(Columns.Recaptured, 0, Limits.FishInATable);
        Column<double?> marks = Reader.Whole(Columns.Marks, 0, Limits.FishInATable);
        Column<double?> numbers = Reader.Read<double?>(Reader.Find(Field.Occasion), text =>
            Numbers.Parse(text, DecimalMark.Point)
        );
        var calendar = new Calendar(Reader, required: false);
        Func<int, RowScope> scopeOf = RowScope.Of(Reader);
        Column<string?> events = Reader.Text(Field.Event);
        Column<string?> reaches = Reader.Text(Field.Reach);

        CountRow RowAt(int row) =>
            new(this, row, scopeOf(row), calendar.When(row), numbers[row])
            {
                Caught = caught[row] ?? 0,
                Recaptured = recaptured[row] ?? 0,
                Marks = marks[row],
                Event = events[row],
                Reach = reaches[row],
            };
        return [.. SideTables.Rows(Reader).Select(RowAt)];
    }

    /// <summary>A row with no date or number, which sums the season above it or the whole table.</summary>
    private CountRow[] WithoutTotals(CountRow[] rows)
    {
        static bool Sums(CountRow row, List<CountRow> above) =>
            above.Count > 1
            && row.Recaptured > 0
            && row.Caught == above.Sum(one => one.Caught)
            && row.Recaptured == above.Sum(one => one.Recaptured);

        List<CountRow> kept = [];
        List<CountRow> sinceLastTotal = [];
        foreach (CountRow row in rows)
        {
            bool hasOwnDay = row.When.Date is not null && (Reader.Has(Field.Date) || Reader.Has(Field.Day));
            bool isAnOccasion =
                hasOwnDay
                || row.OccasionNumber is not null
                || (row.Event is { } name && !name.StartsWith("total", StringComparison.OrdinalIgnoreCase));
            if (isAnOccasion || !(Sums(row, sinceLastTotal) || Sums(row, kept)))
            {
                kept.Add(row);
                sinceLastTotal.Add(row);
                continue;
            }

            Reader.RowsLeftOut[row.Row] = LeftOut.Totals;
            Reader.Report(
                row.Row,
                Columns.Caught,
                "a row is the sum of those above it",
                "left out as totals; if it is an occasion, number the rows in a column named occasion"
            );
            sinceLastTotal.Clear();
        }

        return [.. kept];
    }

    private bool ReleasesLeaveOutRecaptures()
    {
        CountRow[] telling = [.. Rows.Where(row => row is { Recaptured: > 0, Marks: > 0 })];
        double recaptures = telling.Sum(row => row.Recaptured);
        double?[] deaths = Array.ConvertAll(telling, row => row.Caught - row.Recaptured - row.Marks);
        bool areExact = deaths.All(fish => fish == 0);
        bool areFew =
            deaths.All(fish => fish >= 0) && recaptures >= Thresholds.FewestToConfirm && 2 * deaths.Sum() < recaptures;
        return telling.Length > 1 && (areExact || areFew);
    }

    /// <summary>A year or site is often typed only on its first row.</summary>
    private void ReportPartlyFilledColumns()
    {
        foreach (Field field in SeasonFields)
        {
            if (Reader.Find(field) is not { } column)
                continue;
            CountRow[] blanks = [.. Rows.Where(row => Reader.IsMissing(column[row.Row]))];
            if (blanks.Length > 0 && blanks.Length < Rows.Length)
                blanks[0].ReportError(column, $"a row has no {field.Word()}", "fill it in on every row");
        }
    }
}
