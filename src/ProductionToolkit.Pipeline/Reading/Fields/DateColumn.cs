using System.Text.RegularExpressions;
using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Pipeline.Reading.Issues;

namespace ProductionToolkit.Pipeline.Reading.Fields;

/// <summary>Reads a column of dates, settling its day-month order from the column as a whole.</summary>
internal static partial class DateColumn
{
    /// <summary>How far a spreadsheet's day number may lie from every date that is written out.</summary>
    private const int FarthestSerialYears = 20;

    /// <summary><paramref name="usual"/> is the order of the source's other files, where they prove one.</summary>
    public static Column<PartialDate> Read(FieldReader reader, TextColumn column, DateOrder? usual)
    {
        DateOrder[] possible = reader.Source.DateOrder is { } stated ? [stated] : PossibleOrders(column.Texts);
        if (possible.Length > 1 && OrderInHeader(column) is { } written && possible.Contains(written))
            possible = [written];
        if (possible.Length > 1 && usual is { } ofOthers && possible.Contains(ofOthers))
        {
            reader.ReportColumn(
                column,
                "a file's dates do not show their day-month order",
                $"read as {ofOthers.Word()}, like the other files"
            );
            possible = [ofOthers];
        }

        if (possible.Length > 1)
            ReportOpenOrder(reader, column, possible);

        DateOrder chosen = possible.FirstOrDefault();
        if (LookHalfConverted(column.Texts, chosen))
        {
            reader.ReportColumn(
                column,
                "a spreadsheet seems to have swapped day and month in the dates that it could convert",
                "only dates past the 12th are left as text; check the others against the field sheets, "
                    + "and state date_order if they are right",
                isError: reader.Source.DateOrder is null
            );
        }

        string remedy = $"write it as 2011-10-25, with a year from {Limits.FirstYear} to {Limits.LastYear}";
        if (possible.Length == 1)
            remedy += $"; this column is read as {chosen.Word()}";
        return Parse(reader, column, chosen, remedy);
    }

    /// <summary>The one day-month order that the tables prove between them.</summary>
    public static DateOrder? ProvenOrder(IEnumerable<FieldReader> readers)
    {
        var proven = new HashSet<DateOrder>();
        foreach (FieldReader reader in readers)
        {
            if (reader.Find(Field.Date) is { } column && PossibleOrders(column.Texts) is [var only])
                proven.Add(only);
        }

        return proven.Count == 1 ? proven.Single() : null;
    }

    /// <summary>
    /// The orders under which the most of a column reads, less those that read it all alike. More than one means that
    /// it must be asked for. A two-digit year is taken to come last, unless dashes make the date look like ISO or that
    /// would scatter it over more years.
    /// </summary>
    public static DateOrder[] PossibleOrders(IReadOnlyCollection<string> texts)
    {
        string[] open = [.. texts.Where(text => !StartsWithFourDigits(text))];
        DateOrder[] orders = YearMayComeFirst(open)
            ? Enum.GetValues<DateOrder>()
            : [DateOrder.DayMonth, DateOrder.MonthDay];
        Attempt[] attempts = [.. orders.Select(order => Attempt.Of(open, order))];
        int mostRead = attempts.Max(attempt => attempt.TextsRead);
        Attempt[] best = [.. attempts.Where(attempt => attempt.TextsRead == mostRead)];
        bool allAlike = best.Length > 1 && best.All(attempt => attempt.Parsed.SequenceEqual(best[0].Parsed));
        return allAlike ? [] : [.. best.Select(attempt => attempt.Order)];
    }

    private static DateOrder? OrderInHeader(TextColumn column)
    {
        string header = ColumnNames.Squeeze(column.Header);
        if (header.Contains("mmddyy", StringComparison.Ordinal))
            return DateOrder.MonthDay;
        bool dayComesFirst =
            header.Contains("ddmmyy", StringComparison.Ordinal) || header.Contains("jjmmaa", StringComparison.Ordinal);
        return dayComesFirst ? DateOrder.DayMonth : null;
    }

    private static bool YearMayComeFirst(string[] texts)
    {
        int YearsUnder(DateOrder order) =>
            texts.Select(text => Dates.Parse(text, order)?.Year).OfType<int>().Distinct().Count();

        if (texts.Any(text => ShortIso().IsMatch(text)))
            return true;
        int yearsIfFirst = YearsUnder(DateOrder.YearMonthDay);
        return yearsIfFirst > 0 && Math.Max(2, yearsIfFirst) <= YearsUnder(DateOrder.DayMonth);
    }

    private static void ReportOpenOrder(FieldReader reader, TextColumn column, DateOrder[] possible)
    {
        bool DependsOnOrder(int row) =>
            possible.Select(order => Dates.Parse(column[row], order)).Distinct().Count() > 1;
        bool ReadsOnlyOneWay(string text) =>
            Dates.Parse(text, possible[0]).HasValue != Dates.Parse(text, possible[1]).HasValue;

        int firstRow = Enumerable.Range(0, reader.Table.Rows).First(DependsOnOrder);
        string[] orders = Array.ConvertAll(possible, order => order.Word());
        DataIssue open = reader.Issue(
            firstRow,
            column,
            "the dates do not show their day-month order",
            $"say which with date_order: {string.Join(" or ", orders)} (--date-order)"
        );
        var question = Question.Among($"In what order is the date {column[firstRow]} written?", ["date_order"], orders);
        if (column.Texts.Any(ReadsOnlyOneWay))
            reader.ReportError(
                firstRow,
                column,
                "the column mixes day-month and month-day dates",
                "write them all one way, best as 2011-04-03"
            );
        else
            reader.Report(open with { IsError = true, Question = question });
    }

    /// <summary>A spreadsheet set to the other order converts 11/10 wrongly, and leaves 13/10 as text.</summary>
    private static bool LookHalfConverted(IEnumerable<string> texts, DateOrder order)
    {
        bool someLeftAsText = false;
        bool someSwappable = false;
        foreach (string text in texts)
        {
            if (text.Any(char.IsLetter) || Dates.Parse(text, order) is not { Month: > 0 } date)
                continue;
            bool converted = text.Length >= 5 && StartsWithFourDigits(text);
            bool dayCouldBeMonth = date.Day <= 12;
            if (converted != dayCouldBeMonth)
                return false;
            someLeftAsText |= !converted;
            someSwappable |= converted && date.Day != date.Month;
        }

        return someLeftAsText && someSwappable;
    }

    private static Column<PartialDate> Parse(FieldReader reader, TextColumn column, DateOrder order, string remedy)
    {
        IEnumerable<string> writtenOut = column.Texts.Where(text => !IsSerial(text));
        HashSet<int> writtenYears = [.. writtenOut.Select(text => Dates.Parse(text, order)?.Year).OfType<int>()];

        // Far from the column's other dates, 20011 is a slip of the finger and not a spreadsheet's day in 1954.
        bool IsSlip(string text, PartialDate date) =>
            IsSerial(text)
            && writtenYears.Count > 0
            && writtenYears.All(year => Math.Abs(year - date.Year) > FarthestSerialYears);

        Cell<PartialDate> DateOf(string text)
        {
            if (Dates.Parse(text, order) is not { } date || IsSlip(text, date))
                return FieldReader.Error<PartialDate>("not a date", remedy);
            if (!reader.Table.CountsDaysFrom1904 || !IsSerial(text.Split('.')[0]))
                return date;
            DateOnly day = date.Date!.Value.AddDays(Dates.DaysFrom1900To1904);
            return new PartialDate(day.Year, day.Month, day.Day);
        }

        return reader.Read(column, DateOf);
    }

    private static bool IsSerial(string text) => text.Length == 5 && Numbers.AreDigits(text);

    private static bool StartsWithFourDigits(string text) => text.Length >= 4 && Numbers.AreDigits(text.AsSpan(0, 4));

    [GeneratedRegex(@"^[0-9]{2}-[0-9]{2}-[0-9]{2}(?![0-9])")]
    private static partial Regex ShortIso();

    /// <summary>A column's texts as one order reads them.</summary>
    private sealed record Attempt(DateOrder Order, PartialDate?[] Parsed)
    {
        public int TextsRead => Parsed.Count(date => date is not null);

        public static Attempt Of(string[] texts, DateOrder order) =>
            new(order, Array.ConvertAll(texts, text => Dates.Parse(text, order)));
    }
}
