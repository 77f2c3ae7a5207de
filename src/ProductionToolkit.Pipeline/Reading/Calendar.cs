using ProductionToolkit.Pipeline.Settings;

namespace ProductionToolkit.Pipeline.Reading;

/// <summary>When each row was: from a date, from year, month and day columns, or from the name of its sheet or file.</summary>
internal sealed class Calendar
{
    private readonly Column<PartialDate> dates;
    private readonly Column<double?> years,
        days;
    private readonly Column<int> months;
    private readonly int namedYear;

    /// <summary><paramref name="usual"/> is the order that the source's other files prove, for a file that proves none.</summary>
    public Calendar(FieldReader reader, DateOrder? usual = null, bool required = true)
    {
        TextColumn? dateColumn = reader.Find(Field.Date),
            yearColumn = reader.Find(Field.Year);
        years = reader.Whole(yearColumn, Limits.FirstYear, Limits.LastYear);
        if (dateColumn is not null)
        {
            dates = ReadDates(reader, dateColumn, usual);
        }
        else if (reader.Has(Field.Month))
        {
            months = reader.Read<int>(reader.Find(Field.Month), text =>
                (Dates.MonthNamed(ColumnNames.Squeeze(text)) ?? Numbers.Parse(text, DecimalMark.Point))
                    is >= 1
                        and <= 12
                        and var month
                    ? (int)month
                    : FieldReader.Error<int>("not a month", "give 1 to 12, or its name")
            );
            days = reader.Whole(reader.Find(Field.Day), 1, 31);
        }

        if (yearColumn is null && dates.Values?.Any(date => date.Year > 0) != true && reader.Table.Rows > 0)
        {
            namedYear = Dates.YearIn(reader.Table.Sheet ?? "")
                ?? Dates.YearIn(Path.GetFileName(reader.Table.Name))
                ?? 0;
            if (namedYear > 0)
                reader.Report(
                    null,
                    null,
                    "no column gives the year",
                    $"{namedYear} was taken from the name of the sheet or file"
                );
            else if (required && dateColumn is null)
                reader.Require(Field.Date, " or year");
        }

        bool hasDates = months.Exists || dates.Values?.Any(date => date.Month > 0) == true;
        for (int row = 0; row < reader.Table.Rows; row++)
        {
            PartialDate date = this[row];
            if (
                date.Year == 0
                && required
                && (dateColumn is null || dates[row].Month > 0 || reader.IsMissing(dateColumn[row]))
                && (yearColumn is null || reader.IsMissing(yearColumn[row]))
            )
                reader.Report(
                    row,
                    dateColumn ?? yearColumn,
                    "a row has no date or year",
                    "fill it in, or remove the row",
                    isError: true
                );
            else if (date is { Year: > 0, Month: > 0 } && dates[row].Year == 0 && !date.IsValid)
                reader.Report(row, dateColumn ?? reader.Find(Field.Day), "not a date", "correct it", isError: true);
            else if (date is { Year: > 0, Month: 0 } && hasDates)
                reader.Report(
                    row,
                    dateColumn ?? yearColumn,
                    "a row has a year but no date",
                    "kept, whatever months says; it cannot serve the estimators that need days"
                );
            else if (years[row] is { } stated && stated != date.Year)
                reader.Report(row, yearColumn, "the year and the date disagree", "the date was used");
        }
    }

    /// <summary>A month with no day is taken as its first, so that it still falls in its season.</summary>
    public PartialDate this[int row] =>
        dates[row] switch
        {
            { Year: > 0 } date => date,
            var part => (months[row] > 0 ? new(0, months[row], (int?)days[row] ?? 1) : part) with
            {
                Year = (int?)years[row] ?? namedYear,
            },
        };

    /// <summary>The one day-month order that the tables prove between them.</summary>
    public static DateOrder? ProvenOrder(IEnumerable<FieldReader> readers) =>
        readers
            .Select(reader => reader.Find(Field.Date) is { } column ? Dates.PossibleOrders(column.Texts) : [])
            .Where(orders => orders.Length == 1)
            .Select(orders => orders[0])
            .Distinct()
            .ToArray()
            is [var only]
            ? only
            : null;

    private static Column<PartialDate> ReadDates(FieldReader reader, TextColumn column, DateOrder? usual)
    {
        DateOrder[] possible = reader.Source.DateOrder is { } stated ? [stated] : Dates.PossibleOrders(column.Texts);
        if (possible.Length > 1 && usual is { } ofOthers && possible.Contains(ofOthers))
        {
            reader.Report(
                null,
                column,
                "a file's dates do not show their day-month order",
                $"read as {ofOthers.Word()}, like the other files"
            );
            possible = [ofOthers];
        }

        if (possible.Length > 1)
        {
            int row = Enumerable
                .Range(0, reader.Table.Rows)
                .First(i => possible.Select(order => Dates.Parse(column[i], order)).Distinct().Count() > 1);
            bool mixed = column.Texts.Any(text =>
                Dates.Parse(text, possible[0]) is null != Dates.Parse(text, possible[1]) is null
            );
            reader.Report(
                row,
                column,
                mixed
                    ? "the column mixes day-month and month-day dates"
                    : "the dates do not show their day-month order",
                mixed
                    ? "write them all one way, best as 2011-04-03"
                    : $"say which with date_order: {string.Join(" or ", possible.Select(order => order.Word()))} (--date-order)",
                isError: true
            );
        }

        DateOrder chosen = possible.FirstOrDefault();
        if (Dates.LookHalfConverted(column.Texts, chosen))
        {
            reader.Report(
                null,
                column,
                "a spreadsheet seems to have swapped day and month in the dates that it could convert",
                "only dates past the 12th are left as text; check the others against the field sheets, and state date_order if they are right",
                isError: reader.Source.DateOrder is null
            );
        }

        // Far from the column's other dates, 20011 is a slip of the finger and not a spreadsheet's day in 1954.
        static bool IsSerial(string text) => text.Length == 5 && text.All(char.IsAsciiDigit);
        HashSet<int> written =
        [
            .. column
                .Texts.Where(text => !IsSerial(text))
                .Select(text => Dates.Parse(text, chosen)?.Year)
                .OfType<int>(),
        ];
        return reader.Read<PartialDate>(column, text =>
            Dates.Parse(text, chosen) is { } date
            && !(IsSerial(text) && written.Count > 0 && written.All(year => Math.Abs(year - date.Year) > 20))
                ? date
                : FieldReader.Error<PartialDate>(
                    "not a date",
                    $"write it as 2011-10-25, with a year from {Limits.FirstYear} to {Limits.LastYear}{(possible.Length == 1 ? $"; this column is read as {chosen.Word()}" : "")}"
                )
        );
    }
}
