using ProductionToolkit.Pipeline.Reading.Files;

namespace ProductionToolkit.Pipeline.Reading.Fields;

/// <summary>One spelling for a value that two tables, or a table and the settings, may write differently.</summary>
internal static class KeyText
{
    /// <summary>Without case, runs of spaces, or the zeros of 007 and 7.0.</summary>
    public static string Of(string text)
    {
        ReadOnlySpan<char> number = text is [.. var whole, '.' or ',', '0'] ? whole : text;
        if (number.Length == 0 || !Numbers.AreDigits(number))
            return (text.Contains(' ', StringComparison.Ordinal) ? UsersText.AsName(text) : text).ToUpperInvariant();
        ReadOnlySpan<char> digits = number.TrimStart('0');
        return digits.Length == text.Length ? text
            : digits.IsEmpty ? "0"
            : digits.ToString();
    }

    /// <summary>Each date as 2011-10-25, by the column's own order. What is no date stays as it is.</summary>
    public static TextColumn AsDays(TextColumn dates, TableFormat format)
    {
        DateOrder order = format.DateOrder ?? DateColumn.PossibleOrders(dates.Texts).FirstOrDefault();
        return dates.Recoded(text =>
            Dates.Parse(text, order) is { Year: > 0 } date ? $"{date.Year}-{date.Month:00}-{date.Day:00}" : text
        );
    }
}
