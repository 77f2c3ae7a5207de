using System.Globalization;
using System.Text.RegularExpressions;
using ProductionToolkit.Pipeline.Settings;

namespace ProductionToolkit.Pipeline.Reading;

/// <summary>A date as far as it was given. A part that was not is 0.</summary>
internal readonly record struct PartialDate(int Year, int Month, int Day)
{
    /// <summary>A leap year stands in for a missing one.</summary>
    public bool IsValid =>
        (Year == 0 || Year is >= Limits.FirstYear and <= Limits.LastYear)
        && (
            Month == 0
                ? Year > 0 && Day == 0
                : Month is >= 1 and <= 12 && Day >= 1 && Day <= DateTime.DaysInMonth(Year == 0 ? 2000 : Year, Month)
        );

    public DateOnly? Date => Year > 0 && Month > 0 ? new(Year, Month, Day) : null;
}

/// <summary>Reads dates as ISO, with month names in English or French, with times, as numbers, and as spreadsheet serials.</summary>
internal static partial class Dates
{
    private static readonly string[][] Months =
    [
        ["january", "janvier"],
        ["february", "fevrier"],
        ["march", "mars"],
        ["april", "avril"],
        ["may", "mai"],
        ["june", "juin"],
        ["july", "juillet"],
        ["august", "aout"],
        ["september", "septembre"],
        ["october", "octobre"],
        ["november", "novembre"],
        ["december", "decembre"],
    ];

    private static readonly string[] Weekdays =
    [
        "monday",
        "tuesday",
        "wednesday",
        "thursday",
        "friday",
        "saturday",
        "sunday",
        "lundi",
        "mardi",
        "mercredi",
        "jeudi",
        "vendredi",
        "samedi",
        "dimanche",
    ];

    /// <summary>The date, where the text is one under this order. The order matters only to dates of numbers that do not start with a full year.</summary>
    public static PartialDate? Parse(string text, DateOrder order)
    {
        if (text.Length > 60)
            return null;
        if (Serial().Match(text) is { Success: true } plain)
            return FromNumber(int.Parse(plain.Groups[1].ValueSpan, CultureInfo.InvariantCulture));

        int month = 0;
        var numbers = new List<(int Value, int Digits)>();
        foreach (Match part in Parts().Matches(Time().Replace(text, "")))
        {
            string word = ColumnNames.Squeeze(part.Value);
            if (char.IsAsciiDigit(part.Value[0]) && part.Length <= 8)
                numbers.Add((int.Parse(part.ValueSpan, CultureInfo.InvariantCulture), part.Length));
            else if (month == 0 && MonthNamed(word) is { } named)
                month = named;
            else if (
                word is not ("st" or "nd" or "rd" or "th" or "er" or "of" or "le")
                && !(word.Length >= 3 && Weekdays.Any(day => day.StartsWith(word, StringComparison.Ordinal)))
            )
                return null;
        }

        PartialDate? date = (month, numbers) switch
        {
            (0, [(var packed, 8)]) => FromNumber(packed),
            (0, [(var y, 4), (var m, <= 2), (var d, <= 2)]) => new(y, m, d),
            (0, [(var y, 2), (var m, <= 2), (var d, <= 2)]) when order == DateOrder.YearMonthDay => new(
                FullYear(y, 2),
                m,
                d
            ),
            (0, [(var a, <= 2), (var b, <= 2), (var y, (2 or 4) and var digits)])
                when order != DateOrder.YearMonthDay => order == DateOrder.DayMonth
                ? new(FullYear(y, digits), b, a)
                : new(FullYear(y, digits), a, b),
            (> 0, [(var y, 4), (var d, <= 2)]) => new(y, month, d),
            (> 0, [(var d, <= 2), (var y, (2 or 4) and var digits)]) => new(FullYear(y, digits), month, d),
            (> 0, [(var d, <= 2)]) => new(0, month, d),
            _ => null,
        };
        return date is { IsValid: true, Month: > 0 } && (date.Value.Year > 0 || numbers is [(_, <= 2)]) ? date : null;
    }

    /// <summary>
    /// The orders under which the most of a column reads, less those that read it all alike. More than one means that it must be asked
    /// for. A two-digit year is taken to come last, unless dashes make the date look like ISO or that would scatter it over more years.
    /// </summary>
    public static DateOrder[] PossibleOrders(IReadOnlyCollection<string> texts)
    {
        string[] open =
        [
            .. texts.Where(text => !(text.Length >= 4 && !text.AsSpan(0, 4).ContainsAnyExceptInRange('0', '9'))),
        ];
        int Years(DateOrder order) => open.Select(text => Parse(text, order)?.Year).OfType<int>().Distinct().Count();
        bool yearFirst =
            open.Any(text => ShortIso().IsMatch(text))
            || (Years(DateOrder.YearMonthDay) is > 0 and var fewer && Math.Max(2, fewer) <= Years(DateOrder.DayMonth));
        DateOrder[] orders = yearFirst ? Enum.GetValues<DateOrder>() : [DateOrder.DayMonth, DateOrder.MonthDay];
        var readings = orders
            .Select(order => (Order: order, Dates: Array.ConvertAll(open, text => Parse(text, order))))
            .ToArray();
        int most = readings.Max(reading => reading.Dates.Count(date => date is not null));
        var best = readings.Where(reading => reading.Dates.Count(date => date is not null) == most).ToArray();
        return best.Length > 1 && best.All(reading => reading.Dates.SequenceEqual(best[0].Dates))
            ? []
            : [.. best.Select(reading => reading.Order)];
    }

    /// <summary>A spreadsheet set to the other order converts 11/10 wrongly, and leaves 13/10 as text.</summary>
    public static bool LookHalfConverted(IEnumerable<string> texts, DateOrder order)
    {
        var dates = texts
            .Select(text =>
                (
                    Converted: text.Length >= 5 && !text.AsSpan(0, 4).ContainsAnyExceptInRange('0', '9'),
                    Numeric: !text.Any(char.IsLetter),
                    Date: Parse(text, order)
                )
            )
            .Where(entry => entry is { Numeric: true, Date.Month: > 0 })
            .ToArray();
        return dates.Any(entry => !entry.Converted)
            && dates.Any(entry => entry.Converted && entry.Date!.Value.Day != entry.Date.Value.Month)
            && dates.All(entry => entry.Converted == entry.Date!.Value.Day <= 12);
    }

    public static int? MonthNamed(string word) =>
        word.Length >= 3
        && Months
            .Index()
            .Where(month => month.Item.Any(name => name.StartsWith(word, StringComparison.Ordinal)))
            .ToArray()
            is [var only]
            ? only.Index + 1
            : null;

    /// <summary>The one year in the name of a sheet, file or column.</summary>
    public static int? YearIn(string name) =>
        YearPattern().Matches(name) is [var only] ? int.Parse(only.ValueSpan, CultureInfo.InvariantCulture) : null;

    private static PartialDate? FromNumber(int number) =>
        number switch
        {
            >= Limits.FirstYear and <= Limits.LastYear => new(number, 0, 0),
            >= 10_000 and < 80_000 when new DateOnly(1899, 12, 30).AddDays(number) is var date => new(
                date.Year,
                date.Month,
                date.Day
            ),
            >= 10_000_000
                when new PartialDate(number / 10_000, number / 100 % 100, number % 100)
                    is { IsValid: true, Month: > 0 } packed => packed,
            _ => null,
        };

    /// <summary>Two digits are the latest such year that is not in the future.</summary>
    private static int FullYear(int year, int digits) =>
        digits == 4 ? Math.Max(1, year)
        : 2000 + year <= DateTime.UtcNow.Year + 1 ? 2000 + year
        : 1900 + year;

    [GeneratedRegex(@"^([0-9]{4,5}|[0-9]{8})([.,][0-9]+)?$")]
    private static partial Regex Serial();

    [GeneratedRegex(
        @"(T|(?<=[0-9]{4}):|,?\s+(at\s+|à\s+)?)[0-9]{1,2}((:|\s?h\s?)[0-9]{2}|(?=\s*[AaPp]\.?[Mm]))(:[0-9]{2}([.,][0-9]+)?)?(\s*[AaPp]\.?[Mm]\.?)?(\s*(Z|[A-Z]{2,3}[TC])?([+-][0-9]{2}(:?[0-9]{2})?)?)?"
    )]
    private static partial Regex Time();

    [GeneratedRegex(@"[0-9]+|[\p{L}\p{M}]+|[^\s/.,\-\u2010-\u2015']")]
    private static partial Regex Parts();

    [GeneratedRegex(@"^[0-9]{2}-[0-9]{2}-[0-9]{2}(?![0-9])")]
    private static partial Regex ShortIso();

    [GeneratedRegex(@"(?<![0-9])(19|20)[0-9]{2}(?![0-9])")]
    private static partial Regex YearPattern();
}
