using ProductionToolkit.Pipeline.Settings;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Reading;

/// <summary>One season's counts. <c>Year</c> is 0 where the table gives none.</summary>
internal sealed record SeasonCounts(RowScope Scope, int Year, Occasion[] Occasions);

/// <summary>A Schnabel table: one row for each occasion.</summary>
internal static class CountsTable
{
    public static bool Is(FieldReader reader) => HasLetters(reader) || reader.Has(Field.Caught);

    public static SeasonCounts[] Read(FieldReader reader, IReadOnlyList<int>? months)
    {
        var (caughtColumn, recapturedColumn, releasedColumn) =
            HasLetters(reader) && !reader.Has(Field.Caught)
                ? (reader.Named("n")!, reader.Named("m")!, reader.Named("R"))
                : (reader.Require(Field.Caught), reader.Require(Field.Recaptured), reader.Find(Field.Released));
        if (releasedColumn is null)
            reader.Report(
                null,
                null,
                "there is no released column",
                "every fish caught was taken as marked and released"
            );
        Column<double?> Counts(TextColumn? column, bool required = false) => reader.Whole(column, 0, 1e9, required);
        var (caught, recaptured, released) = (
            Counts(caughtColumn, required: true),
            Counts(recapturedColumn),
            Counts(releasedColumn)
        );
        var (calendar, scope) = (new Calendar(reader, required: false), RowScope.Of(reader));
        Column<double?> order = reader.Read<double?>(reader.Find(Field.Occasion), text =>
            Numbers.Parse(text, DecimalMark.Point)
        );

        // A year or site is often typed only on its first row.
        int[] rows = [.. SideTables.Rows(reader)];
        foreach (
            Field field in new[] { Field.Date, Field.Year, Field.Site, Field.Species, Field.Population }.Where(
                reader.Has
            )
        )
        {
            if (
                rows.Where(row => reader.IsMissing(reader.Find(field)![row])).ToArray() is [var first, ..] blanks
                && blanks.Length < rows.Length
            )
                reader.Report(
                    first,
                    reader.Find(field),
                    $"a row has no {field.Word()}",
                    "fill it in on every row",
                    isError: true
                );
        }

        var survey = new Season(months);
        Capture When(int row) => new(calendar[row].Year) { Date = calendar[row].IsValid ? calendar[row].Date : null };
        return
        [
            .. rows.Where(row => survey.Holds(When(row)))
                .GroupBy(row =>
                    (
                        scope(row).Population?.ToUpperInvariant(),
                        scope(row).Site?.ToUpperInvariant(),
                        scope(row).Species?.ToUpperInvariant(),
                        Year: survey.YearOf(When(row))
                    )
                )
                .Select(season =>
                {
                    if (
                        season
                            .Where(row => order[row] is not null && calendar[row].Month == 0)
                            .GroupBy(row => order[row])
                            .FirstOrDefault(same => same.Count() > 1) is
                        { } repeated
                    )
                        reader.Report(
                            repeated.Last(),
                            reader.Find(Field.Occasion),
                            "an occasion is listed twice",
                            "if these are two seasons, add a year or site column",
                            isError: true
                        );
                    int[] days =
                        season.All(row => When(row).Date is not null)
                            ? [.. season.OrderBy(row => (When(row).Date, order[row]))]
                        : season.All(row => order[row] is not null) ? [.. season.OrderBy(row => order[row])]
                        : [.. season];
                    double marks = 0;
                    Occasion Of(int row, int t)
                    {
                        // No fish can be a recapture on the first occasion, and those released on the last are never seen again.
                        if (reader.IsMissing(recapturedColumn[row]) && t > 0)
                            reader.Report(
                                row,
                                recapturedColumn,
                                "a count is missing",
                                "only the first occasion's recaptures may be blank; enter 0 if there were none",
                                isError: true
                            );
                        if (releasedColumn is not null && reader.IsMissing(releasedColumn[row]) && t < days.Length - 1)
                            reader.Report(
                                row,
                                releasedColumn,
                                "a count is missing",
                                "only the last occasion's releases may be blank; enter the marked fish put back alive",
                                isError: true
                            );
                        var day = new Occasion(
                            caught[row] ?? 0,
                            recaptured[row] ?? 0,
                            released[row] ?? caught[row] ?? 0
                        );
                        if (caught[row] < day.Recaptured || day.Recaptured > marks)
                            reader.Report(
                                row,
                                recapturedColumn,
                                "more recaptures than fish caught or marks at large",
                                "check the counts; released includes the recaptures put back",
                                isError: true
                            );
                        if (caught[row] < day.Released)
                            reader.Report(
                                row,
                                releasedColumn,
                                "more fish released than caught",
                                "give each occasion's own releases, not a running total",
                                isError: true
                            );
                        marks += day.Released - day.Recaptured;
                        return day;
                    }

                    return new SeasonCounts(scope(days[0]), season.Key.Year, [.. days.Select(Of)]);
                }),
        ];
    }

    /// <summary>FSA's n, m and R. They count only together, since other books use M and R for other things.</summary>
    private static bool HasLetters(FieldReader reader) =>
        reader.Named("n") is not null && reader.Named("m") is not null && reader.Named("R") is not null;
}
