using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;

namespace ProductionToolkit.Pipeline.Reading.Roles;

/// <summary>Tests for the columns that say when.</summary>
internal static class TimeRoles
{
    public static Clue? Date(Cells column, ExaminedRows rows)
    {
        if (!column.IsNearlyFull || (column.AreNumbers && !column.ComesInRuns) || !AreDates(column))
            return null;
        DateOrder order = DateColumn.PossibleOrders(column.Values).FirstOrDefault();
        PartialDate?[] dates = column.Parsed(text => Dates.Parse(text, order));
        // The year in a file's name may be that of a winter's end, or of the export.
        bool IsOfItsYear(int row) =>
            rows[Field.Year] is null || rows.Dates[row].Year == 0 || rows.Dates[row].Year == dates[row]?.Year;

        // A number of five digits is a spreadsheet's day only if something else says so.
        bool couldBeNumbers = column.AreWhole(0, 99_999) && !Vocabulary.Words(column.Header).Contains("date");
        bool IsOfOtherDays(Cells other) =>
            other is { IsNearlyFull: true, IsOfOtherThings: false, AreNumbers: false, Values.Length: > 1 }
            && AreDates(other)
            && other.Parsed(text => Dates.Parse(text, order)) is var others
            && column.ShareOfRows(row => others[row] == dates[row]) < Thresholds.NearlyAll;
        // A row may also say when its fish was tagged, or when it was typed in.
        bool hasARival =
            !column.IsNamedLike(Field.Date) && rows.Unclaimed.Where(other => other != column).Any(IsOfOtherDays);
        return column.ShareOfRows(IsOfItsYear) < Thresholds.NearlyAll
            ? null
            : new(!couldBeNumbers && !hasARival, "it holds dates");
    }

    public static Clue? Year(Cells column, ExaminedRows rows) =>
        AreYears(column) && column.IsNearlyFull && !column.IsNamedLike(Field.Cohort) && !FallWithSize(column, rows)
            ? Clue.Proof("it holds years")
            : null;

    public static Clue? Month(Cells column, ExaminedRows rows)
    {
        if (column.IsNearlyFull && column.Values.All(text => Dates.MonthNamed(ColumnNames.Squeeze(text)) is not null))
            return Clue.Proof("it holds the names of months");
        return rows[Field.Day] is not null && IsPartOfADate(column, 12)
            ? Clue.Suggestion("there are days and no month")
            : null;
    }

    public static Clue? Day(Cells column, ExaminedRows rows) =>
        rows[Field.Month] is not null && IsPartOfADate(column, 31)
            ? Clue.Suggestion("there are months and no day")
            : null;

    /// <summary>The first few values rule most columns out before the rest are parsed.</summary>
    public static bool AreDates(Cells column)
    {
        static bool IsDate(string text) => Dates.InEitherOrder(text) is { Year: > 0, Month: > 0 };
        return column.Values.Take(10).Any(IsDate) && column.Values.Share(IsDate) >= Thresholds.NearlyAll;
    }

    /// <summary>Years, or dates that are no mere numbers.</summary>
    public static bool AreTimes(Cells column) => column.AreNumbers ? AreYears(column) : AreDates(column);

    public static bool AreYears(Cells column) =>
        column.AreWhole(Thresholds.EarliestLikelyYear, DateTime.UtcNow.Year + 1);

    /// <summary>As the years in which fish hatched do.</summary>
    public static bool FallWithSize(Cells column, ExaminedRows rows) =>
        rows.Correlation(column, rows[Field.Age] ?? rows.Lengths) < -Thresholds.Related;

    private static bool IsPartOfADate(Cells column, int last) =>
        column.IsNearlyFull && column.AreWhole(1, last) && !column.IsSerial;
}
