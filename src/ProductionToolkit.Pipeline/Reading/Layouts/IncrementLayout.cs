using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Pipeline.Reading.Issues;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Reading.Layouts;

internal sealed record IncrementRow(RowScope Scope, TagIncrement Increment, FieldReader Reader, int Row)
    : TableRow(Scope, new(0));

/// <summary>A row for each recaptured fish, with its two lengths and the time between them.</summary>
internal sealed class IncrementLayout() : TableLayout(TableRole.Increments, "tag increments")
{
    /// <summary>Few fish are at large for so many years, so a usual time above this is in days.</summary>
    private const double MostYearsAtLarge = 30;
    private const double MostUsualYears = 6;

    public override bool Is(FieldReader reader) =>
        reader.Has(Field.ReleaseLength)
        && reader.Has(Field.RecaptureLength)
        && (reader.Has(Field.TimeAtLarge) || (reader.Has(Field.ReleaseDate) && reader.Has(Field.RecaptureDate)));

    public static IncrementRow[] Read(FieldReader reader, Units units)
    {
        SizeUnits stated = AssumedUnits.Stated(units, reader.Table);
        var (atRelease, atRecapture) = (reader.Find(Field.ReleaseLength), reader.Find(Field.RecaptureLength));
        reader.Measures(atRelease, atRecapture);
        AssumedUnits.Report(reader, atRelease, weights: null, stated);
        Column<double?> fromMm = Measures.LengthsMm(reader, atRelease, stated.Length);
        Column<double?> toMm = Measures.LengthsMm(reader, atRecapture, stated.Length);
        Func<int, double?> yearsAt =
            reader.Has(Field.ReleaseDate) && reader.Has(Field.RecaptureDate) ? BetweenDates(reader) : AsGiven(reader);
        Func<int, RowScope> scopeOf = RowScope.Of(reader);
        _ = reader.TagColumns;

        var rows = new List<IncrementRow>();
        foreach (int row in SideTables.Rows(reader))
        {
            if (yearsAt(row) < 0)
                reader.ReportBadRow(
                    row,
                    reader.Find(Field.RecaptureDate) ?? reader.Find(Field.TimeAtLarge),
                    "a fish was recaptured before its release",
                    "correct it"
                );
            if ((fromMm[row], toMm[row], yearsAt(row)) is (double from, double to, > 0 and double years))
                rows.Add(new(scopeOf(row), new(from, to, years), reader, row));
            else
                reader.RowsLeftOut[row] = LeftOut.NoIncrement;
        }

        return [.. rows];
    }

    private static Func<int, double?> BetweenDates(FieldReader reader)
    {
        TextColumn[] columns = [reader.Find(Field.ReleaseDate)!, reader.Find(Field.RecaptureDate)!];
        DateOrder? order = DateColumn.PossibleOrders([.. columns.SelectMany(column => column.Texts)]) is [var only]
            ? only
            : null;
        Column<PartialDate>[] dates = Array.ConvertAll(columns, column => DateColumn.Read(reader, column, order));
        return row => (dates[1][row].Date?.DayNumber - dates[0][row].Date?.DayNumber) / SurveyInterval.DaysInAYear;
    }

    private static Func<int, double?> AsGiven(FieldReader reader)
    {
        TextColumn column = reader.Find(Field.TimeAtLarge)!;
        Column<double?> times = reader.Number(column);
        string header = ColumnNames.Squeeze(column.Header);
        bool Says(string unit) => header.Contains(unit, StringComparison.Ordinal);
        bool areLong =
            reader.Table.AllRows.Select(row => times[row]).OfType<double>().Share(time => time > MostYearsAtLarge)
            > 0.5;
        var (unit, inAYear) =
            Says("month") ? ("months", 12)
            : Says("day") || (areLong && !Says("year")) ? ("days", SurveyInterval.DaysInAYear)
            : ("years", 1);
        bool couldBeMonths = reader.Table.AllRows.Share(row => times[row] >= MostUsualYears) > 0.5;
        if (unit == "years" && !Says("year") && couldBeMonths)
            reader.Report(
                reader.Issue(
                    null,
                    column,
                    "the times at large are long for years, and could be months",
                    "read as years; head it years_at_large or months_at_large"
                ) with
                {
                    Kind = WarningKind.UnitsDiffer,
                }
            );
        else if (!Says(unit[..^1]))
            reader.Note(
                $"'{column.Header}' was read as {unit} at large",
                "if it is not, head it days_at_large, months_at_large or years_at_large"
            );
        return row => times[row] / inAYear;
    }
}
