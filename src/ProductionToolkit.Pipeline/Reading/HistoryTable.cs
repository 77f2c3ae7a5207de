using System.Text.RegularExpressions;
using ProductionToolkit.Pipeline.Settings;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Reading;

/// <summary>Capture histories as 0/1 columns, or as RMark's <c>ch</c> and <c>freq</c>. A negative frequency means lost on the last capture.</summary>
internal static partial class HistoryTable
{
    public static bool Is(FieldReader reader) =>
        reader.Has(Field.History)
        || (OccasionColumns(reader).Length >= 2 && !reader.Has(Field.Date) && !reader.Has(Field.Year));

    /// <summary>Occasions that do not name their years are numbered from <paramref name="firstYear"/>, or from 1.</summary>
    public static (RowScope Scope, CaptureHistories Histories)[] Read(
        FieldReader reader,
        IReadOnlyList<int>? years,
        int? firstYear
    )
    {
        TextColumn[] columns = reader.Has(Field.History) ? [] : OccasionColumns(reader);
        if (!reader.Has(Field.History) && columns.Length < 2)
            reader.Require(Field.History, " column, and no 0/1");
        int[] named = [.. columns.Select(column => Dates.YearIn(column.Header)).OfType<int>()];
        if (named.Length == columns.Length)
            Array.Sort(named, columns);

        Column<double?> frequencies = reader.Whole(reader.Find(Field.Frequency), -1e9, 1e9, required: true);
        Column<char>[] marks =
        [
            .. columns.Select(column =>
                reader.Read<char>(
                    column,
                    text =>
                        text is "0" or "1"
                            ? text[0]
                            : FieldReader.Error<char>(
                                "not 0 or 1",
                                "give 1 where the fish was caught, and 0 where it was not"
                            ),
                    '0'
                )
            ),
        ];
        var (scope, dead) = (RowScope.Of(reader), FieldCodes.Deaths(reader, new()));
        foreach (
            TextColumn unused in reader
                .Unclaimed.Except(columns)
                .Where(column => column.Texts.Length < reader.Table.Rows)
        )
            reader.Report(
                null,
                unused,
                "a column beside the capture histories is not used",
                "if it is an occasion, name it like the others; if a count, name it freq"
            );
        (int, string, double) History(int row) =>
            (
                reader.Table.Lines[row],
                reader.Find(Field.History)?[row].Trim('\'')
                    ?? string.Concat(marks.Select(column => column[row] == '1' ? '1' : '0')),
                dead[row] ? -Math.Abs(frequencies[row] ?? 1) : frequencies[row] ?? 1
            );
        return
        [
            .. SideTables
                .Rows(reader)
                .GroupBy(scope)
                .Select(rows =>
                    (
                        rows.Key,
                        Assemble(
                            reader.Table.Name,
                            [.. rows.Select(History)],
                            named.Length == columns.Length && named.Length > 0 ? named : years,
                            firstYear
                        )
                    )
                ),
        ];
    }

    public static CaptureHistories Pool(IEnumerable<CaptureHistories> groups)
    {
        CaptureHistories[] all = [.. groups];
        return all.Length > 0 && all.All(group => group.Years.Length == all[0].Years.Length)
            ? all[0] with
            {
                Histories = [.. all.SelectMany(group => group.Histories)],
            }
            : throw new InputException(
                all.Length == 0
                    ? "No capture history matches its site and species."
                    : "The capture histories of its sites differ in length."
            );
    }

    public static CaptureHistories Assemble(
        string file,
        IReadOnlyList<(int Line, string History, double Count)> rows,
        IReadOnlyList<int>? years,
        int? firstYear
    )
    {
        int occasions = rows.Max(row => row.History.Length);
        foreach (var (line, history, _) in rows)
        {
            if (history.Length == 0 || history.AsSpan().ContainsAnyExcept('0', '1'))
                throw DataIssues.Stop(
                    file,
                    line,
                    null,
                    history,
                    "a capture history is not all 0s and 1s",
                    "correct it; a loss on capture is a negative frequency"
                );
            if (history.Length != occasions)
                throw DataIssues.Stop(
                    file,
                    line,
                    null,
                    history,
                    "capture histories differ in length",
                    $"each needs {occasions} digits; a spreadsheet drops leading zeros unless the column is Text"
                );
        }

        if (occasions > Limits.YearsInASeries)
            throw DataIssues.Stop(
                file,
                rows[0].Line,
                null,
                null,
                $"more than {Limits.YearsInASeries} occasions",
                "give one for each year"
            );
        if (
            years is not null
            && (years.Count != occasions || years.Zip(years.Skip(1)).Any(pair => pair.Second <= pair.First))
        )
            throw DataIssues.Stop(
                file,
                null,
                null,
                string.Join(' ', years),
                "the years do not fit the histories",
                $"give {occasions} different years, in order"
            );
        return new(
            [.. years ?? Enumerable.Range(firstYear ?? 1, occasions)],
            [
                .. rows.Where(row => row.Count != 0 && row.History.Contains('1', StringComparison.Ordinal))
                    .Select(row => new CaptureHistory(
                        [.. Enumerable.Range(0, occasions).Where(i => row.History[i] == '1')],
                        Math.Abs(row.Count),
                        row.Count < 0
                    )),
            ]
        );
    }

    /// <summary>Columns mostly of 0s and 1s: those named by years, or failing them the largest set numbered after one word.</summary>
    private static TextColumn[] OccasionColumns(FieldReader reader) =>
        [
            .. reader
                .Table.Columns.Where(column =>
                    2 * column.Texts.Count(text => text is "0" or "1" or "") >= column.Texts.Length
                )
                .GroupBy(column =>
                    Dates.YearIn(column.Header) is not null ? "a year"
                    : OccasionName().Match(ColumnNames.Squeeze(column.Header)) is { Success: true } name
                        ? name.Groups[1].Value
                    : null
                )
                .Where(alike => alike.Key is not null)
                .MaxBy(alike => alike.Count())
                ?.AsEnumerable()
                ?? [],
        ];

    [GeneratedRegex("^([a-z]{0,8})[0-9]{1,4}$")]
    private static partial Regex OccasionName();
}
