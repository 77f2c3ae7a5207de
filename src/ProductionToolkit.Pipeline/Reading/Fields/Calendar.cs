using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Reading.Fields;

/// <summary>
/// When each row was: from a date, from year, month and day columns, or from the name of its sheet or file.
/// </summary>
internal sealed class Calendar
{
    private readonly TextColumn? dateColumn;
    private readonly TextColumn? yearColumn;
    private readonly Column<PartialDate> dates;
    private readonly Column<DateOnly?> wholeDates;
    private readonly Column<double?> years;
    private readonly Column<int> months;
    private readonly Column<double?> days;
    private readonly int namedYear;

    /// <summary>
    /// <paramref name="usual"/> is the order that the source's other files prove, for a file that proves none.
    /// </summary>
    public Calendar(FieldReader reader, DateOrder? usual = null, bool required = true, bool needsDays = true)
    {
        dateColumn = reader.Find(Field.Date);
        if (dateColumn is not null && !needsDays)
            dateColumn = dateColumn with { Texts = Array.ConvertAll(dateColumn.Texts, Dates.WithFirstDay) };
        yearColumn = reader.Find(Field.Year);
        years = reader.Whole(yearColumn, Limits.FirstYear, Limits.LastYear);
        if (dateColumn is not null)
        {
            dates = DateColumn.Read(reader, dateColumn, usual);
            wholeDates = dates.Select(IfReal);
        }
        else if (reader.Has(Field.Month))
        {
            months = reader.Read(reader.Find(Field.Month), ParseMonth);
            days = reader.Whole(reader.Find(Field.Day), 1, 31);
        }

        bool aColumnGivesTheYear = yearColumn is not null || dates.Values?.Any(date => date.Year > 0) == true;
        if (!aColumnGivesTheYear && reader.Table.Rows > 0)
        {
            namedYear = YearInName(reader.Table) ?? 0;
            if (namedYear > 0)
                reader.ReportFile(
                    "no column gives the year",
                    $"{namedYear} was taken from the name of the sheet or file"
                );
            else if (required && dateColumn is null)
                reader.Require(
                    Field.Date,
                    " or year",
                    "; or give its table of sets too, with a key of the same header; or for one survey, "
                        + "map date to none"
                );
        }

        CheckRows(reader, required);
    }

    /// <summary>A month with no day is taken as its first, so that it still falls in its season.</summary>
    public PartialDate this[int row]
    {
        get
        {
            PartialDate written = dates[row];
            if (written.Year > 0)
                return written;
            int year = (int?)years[row] ?? namedYear;
            return months[row] > 0 ? new(year, months[row], (int?)days[row] ?? 1) : written with { Year = year };
        }
    }

    /// <summary>The row's date, where it has a whole and real one.</summary>
    public DateOnly? ValidDate(int row) => wholeDates[row] ?? IfReal(this[row]);

    /// <summary>In the form that a season can place.</summary>
    public Capture When(int row) => new(this[row].Year) { Date = ValidDate(row) };

    public static int? YearInName(TextTable table) =>
        Dates.YearIn(table.Sheet ?? "") ?? Dates.YearIn(Path.GetFileName(table.Name));

    private static DateOnly? IfReal(PartialDate date) => date.IsValid ? date.Date : null;

    private static Cell<int> ParseMonth(string text)
    {
        double? month = Dates.MonthNamed(ColumnNames.Squeeze(text)) ?? Numbers.Parse(text, DecimalMark.Point);
        return month is >= 1 and <= 12 && double.IsInteger(month.Value)
            ? (int)month
            : FieldReader.Error<int>("not a month", "give 1 to 12, or its name");
    }

    private void CheckRows(FieldReader reader, bool required)
    {
        TextColumn? whenColumn = dateColumn ?? yearColumn;
        bool hasDates = months.Exists || dates.Values?.Any(date => date.Month > 0) == true;
        for (int row = 0; row < reader.Table.Rows; row++)
        {
            PartialDate date = this[row];
            bool isPiecedTogether = date.Year > 0 && date.Month > 0 && dates[row].Year == 0;
            bool hasOnlyYear = date.Year > 0 && date.Month == 0;
            if (date.Year == 0 && required && !HasUnreadableCell(reader, row))
                reader.ReportBadRow(row, whenColumn, "a row has no date or year", "fill it in, or remove the row");
            else if (isPiecedTogether && !date.IsValid)
                reader.ReportBadRow(row, dateColumn ?? reader.Find(Field.Day), "not a date", "correct it");
            else if (hasOnlyYear && hasDates)
                reader.Report(
                    row,
                    whenColumn,
                    "a row has a year but no date",
                    "kept, whatever months says; it cannot serve the estimators that need days"
                );
            else if (years[row] is { } stated && stated != date.Year)
                reader.Report(row, yearColumn, "the year and the date disagree", "the date was used");
        }
    }

    /// <summary>For a row with no year. A cell that could not be read has had its own report.</summary>
    private bool HasUnreadableCell(FieldReader reader, int row)
    {
        bool badDate = dateColumn is not null && dates[row].Month == 0 && !reader.IsMissing(dateColumn[row]);
        bool badYear = yearColumn is not null && !reader.IsMissing(yearColumn[row]);
        return badDate || badYear;
    }
}
