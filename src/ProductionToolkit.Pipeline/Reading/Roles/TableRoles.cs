namespace ProductionToolkit.Pipeline.Reading.Roles;

/// <summary>Tests for the columns beside a table of counts, passes or histories.</summary>
internal static class TableRoles
{
    public static Role Of(Field field) =>
        field switch
        {
            Field.Date => Suggested(field, "it holds dates", (column, _) =>
                !column.AreNumbers && TimeRoles.AreDates(column)
            ) with
            {
                Unless = [Field.Date, Field.Day],
            },
            Field.Year => Suggested(field, "it holds years", (column, _) => TimeRoles.AreYears(column)) with
            {
                Unless = [Field.Date, Field.Year],
            },
            Field.Released => Suggested(field, "it is never more than the catch", IsMostOfTheCatch) with
            {
                Unless = [Field.Released, Field.NewMarks, Field.MarksAtLarge],
            },
            Field.Effort => Suggested(field, "it has a value for each pass", (column, _) =>
                column is { AreNumbers: true, IsSerial: false }
                && column.Numbers.Min() > 0
                && !TimeRoles.AreYears(column)
            ),
            Field.Frequency => Suggested(field, "it holds whole numbers", (column, _) =>
                column is { IsSerial: false, ComesInRuns: false }
                && column.AreWhole(-Limits.FishInATable, Limits.FishInATable)
                && (CountRoles.IsNamed(column) || column.Numbers.Contains(1))
            ),
            _ => Suggested(field, "it parts the rows into groups", (column, rows) =>
                column is { AreCategories: true, AreNumbers: false, AreYesOrNo: false }
                && (column.IsNamedLike(field) || column.MostMention("site") || SharesDays(column, rows))
            ),
        };

    private static Role Suggested(Field field, string why, Func<Cells, ExaminedRows, bool> fits) =>
        new(field, (column, rows) => fits(column, rows) ? Clue.Suggestion(why) : null);

    private static bool IsMostOfTheCatch(Cells column, ExaminedRows rows) =>
        column.AreWhole(0, Limits.FishInATable)
        && rows[Field.Caught] is { } caught
        && column.Rows.All(row => column.Numbers[row] <= caught.Numbers[row])
        && 2 * column.Numbers.Sum() > caught.Numbers.Sum();

    /// <summary>Two series side by side each have a row for the same day or occasion.</summary>
    private static bool SharesDays(Cells column, ExaminedRows rows) =>
        (rows.HaveDays || rows[Field.Occasion] is not null)
        && column
            .Rows.GroupBy(row => (rows.Days[row], rows[Field.Occasion]?[row]))
            .Share(day => day.DistinctBy(row => column[row]).Count() > 1) > 0.5;
}
