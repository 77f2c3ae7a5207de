using System.Globalization;
using System.Text.RegularExpressions;

namespace ProductionToolkit.Pipeline.Reading.Files;

/// <summary>
/// Reads dates as ISO, with month names in English or French, with times, as numbers, and as spreadsheet serials.
/// </summary>
internal static partial class Dates
{
    /// <summary>Between the first days of a spreadsheet's two date systems.</summary>
    public const int DaysFrom1900To1904 = 1462;

    private const int LongestText = 60;

    // The parts of a time of day, such as T14:30:05.2Z, "at 2 p.m." and "à 14 h 30".
    private const string BeforeTime = @"(T|(?<=[0-9]{4}):|,?\s+(at\s+|à\s+)?)";
    private const string HourAndMinute = @"[0-9]{1,2}((:|\s?h\s?)[0-9]{2}|(?=\s*[AaPp]\.?[Mm]))";
    private const string Seconds = @"(:[0-9]{2}([.,][0-9]+)?)?";
    private const string AmOrPm = @"(\s*[AaPp]\.?[Mm]\.?)?";
    private const string Zone = @"(\s*(Z|[A-Z]{2,3}[TC])?([+-][0-9]{2}(:?[0-9]{2})?)?)?";

    private static readonly DateOnly SpreadsheetDayZero = new(1899, 12, 30);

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

    private static readonly string[] Weekdays = (
        "monday tuesday wednesday thursday friday saturday sunday lundi mardi mercredi jeudi vendredi "
        + "samedi dimanche"
    ).Split(' ');

    /// <summary>
    /// The date, where the text is one under this order. The order matters only to dates of numbers that do not start
    /// with a full year.
    /// </summary>
    public static PartialDate? Parse(string text, DateOrder order)
    {
        if (text.Length > LongestText)
            return null;
        if (Serial().Match(text) is { Success: true } plain)
            return FromNumber(int.Parse(plain.Groups[1].ValueSpan, CultureInfo.InvariantCulture));

        int month = 0;
        var numbers = new List<Numeral>();
        foreach (Match part in Parts().Matches(Time().Replace(text, "")))
        {
            string word = ColumnNames.Squeeze(part.Value);
            if (char.IsAsciiDigit(part.Value[0]) && part.Length <= 8)
                numbers.Add(new(int.Parse(part.ValueSpan, CultureInfo.InvariantCulture), part.Length));
            else if (month == 0 && MonthNamed(word) is { } named)
                month = named;
            else if (!IsFiller(word))
                return null;
        }

        PartialDate? read = month == 0 ? FromNumbers(numbers, order) : WithNamedMonth(month, numbers);
        if (read is not { IsValid: true, Month: > 0 } date)
            return null;
        bool yearWasLeftOut = numbers is [{ IsShort: true }];
        return date.Year > 0 || yearWasLeftOut ? date : null;
    }

    /// <summary>To tell whether it is a date, before its column's order is known.</summary>
    public static PartialDate? InEitherOrder(string text) =>
        Parse(text, DateOrder.DayMonth) ?? Parse(text, DateOrder.MonthDay);

    /// <summary>The minutes from midnight, where the text has a time of day.</summary>
    public static short? MinuteOfDay(string text)
    {
        if (text.Length > LongestText || Time().Match(text) is not { Success: true } time)
            return null;
        int[] numbers =
        [
            .. Parts()
                .Matches(time.Value)
                .Where(part => char.IsAsciiDigit(part.Value[0]) && part.Length <= 2)
                .Select(part => int.Parse(part.ValueSpan, CultureInfo.InvariantCulture)),
        ];
        string letters = ColumnNames.Squeeze(time.Value);
        bool isAfternoon = letters.Contains("pm", StringComparison.Ordinal);
        bool isOfTwelveHours = isAfternoon || letters.Contains("am", StringComparison.Ordinal);
        int hour = isOfTwelveHours ? (numbers[0] % 12) + (isAfternoon ? 12 : 0) : numbers[0];
        return (short)((60 * hour) + numbers.ElementAtOrDefault(1));
    }

    /// <summary>A month and a year, as Jul-74, become the month's first day. Any other text stays as it is.</summary>
    public static string WithFirstDay(string text) => MonthAndYear().IsMatch(text) ? $"1 {text}" : text;

    /// <summary>The one month whose name starts with this word.</summary>
    public static int? MonthNamed(string word)
    {
        if (word.Length < 3)
            return null;
        var matches = Months.Index().Where(month => StartsAny(month.Item, word)).ToArray();
        return matches is [var only] ? only.Index + 1 : null;
    }

    /// <summary>The one year in the name of a sheet, file or column.</summary>
    public static int? YearIn(string name) =>
        YearPattern().Matches(name) is [var only] ? int.Parse(only.ValueSpan, CultureInfo.InvariantCulture) : null;

    private static bool IsFiller(string word) =>
        word is "st" or "nd" or "rd" or "th" or "er" or "of" or "le" || (word.Length >= 3 && StartsAny(Weekdays, word));

    private static bool StartsAny(string[] names, string word) =>
        Array.Exists(names, name => name.StartsWith(word, StringComparison.Ordinal));

    private static PartialDate? FromNumbers(List<Numeral> numbers, DateOrder order)
    {
        if (numbers is [{ Digits: 8 } packed])
            return FromNumber(packed.Value);
        if (numbers is not [var first, var second, var third] || !second.IsShort)
            return null;
        if (first.Digits == 4 && third.IsShort)
            return new(first.Value, second.Value, third.Value);
        if (order == DateOrder.YearMonthDay)
            return first.Digits == 2 && third.IsShort ? new(FullYear(first), second.Value, third.Value) : null;
        if (!first.IsShort || !third.CouldBeYear)
            return null;
        return order == DateOrder.DayMonth
            ? new(FullYear(third), Month: second.Value, Day: first.Value)
            : new(FullYear(third), Month: first.Value, Day: second.Value);
    }

    private static PartialDate? WithNamedMonth(int month, List<Numeral> numbers) =>
        numbers switch
        {
            [{ Digits: 4 } year, { IsShort: true } day] => new(year.Value, month, day.Value),
            [{ IsShort: true } day, { CouldBeYear: true } year] => new(FullYear(year), month, day.Value),
            [{ IsShort: true } day] => new(0, month, day.Value),
            _ => null,
        };

    /// <summary>A year alone, a spreadsheet's day number, or a date packed as 20111025.</summary>
    private static PartialDate? FromNumber(int number)
    {
        const int FirstSerial = 10_000;
        const int LastSerial = 79_999;
        const int FirstPacked = 1000_00_00;
        if (number is >= Limits.FirstYear and <= Limits.LastYear)
            return new(number, 0, 0);
        if (number is >= FirstSerial and <= LastSerial)
        {
            DateOnly date = SpreadsheetDayZero.AddDays(number);
            return new(date.Year, date.Month, date.Day);
        }

        var packed = new PartialDate(number / 10_000, number / 100 % 100, number % 100);
        return number >= FirstPacked && packed.IsValid && packed.Month > 0 ? packed : null;
    }

    /// <summary>Two digits are the latest such year that is not in the future.</summary>
    private static int FullYear(Numeral year)
    {
        if (year.Digits == 4)
            return Math.Max(1, year.Value);
        int inThisCentury = 2000 + year.Value;
        return inThisCentury <= DateTime.UtcNow.Year + 1 ? inThisCentury : inThisCentury - 100;
    }

    [GeneratedRegex(@"^([0-9]{4,5}|[0-9]{8})([.,][0-9]+)?$")]
    private static partial Regex Serial();

    [GeneratedRegex(@"^\p{L}{3,}[\s./-]+([4-9][0-9]|[0-9]{4})$")]
    private static partial Regex MonthAndYear();

    [GeneratedRegex(BeforeTime + HourAndMinute + Seconds + AmOrPm + Zone)]
    private static partial Regex Time();

    [GeneratedRegex(@"[0-9]+|[\p{L}\p{M}]+|[^\s/.,\-\u2010-\u2015']")]
    private static partial Regex Parts();

    [GeneratedRegex(@"(?<![0-9])(19|20)[0-9]{2}(?![0-9])")]
    private static partial Regex YearPattern();

    /// <summary>A number in a date, and the digits with which it was written.</summary>
    private readonly record struct Numeral(int Value, int Digits)
    {
        /// <summary>Short enough for a day or a month.</summary>
        public bool IsShort => Digits <= 2;

        public bool CouldBeYear => Digits is 2 or 4;
    }
}
