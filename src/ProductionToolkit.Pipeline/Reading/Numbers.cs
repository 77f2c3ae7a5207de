using System.Globalization;
using ProductionToolkit.Pipeline.Settings;

namespace ProductionToolkit.Pipeline.Reading;

/// <summary>Reads numbers with either decimal mark and any thousands separator. Only "1,234" and "1.234" need their column to settle them.</summary>
internal static class Numbers
{
    private const string Spaces = " \u00A0\u202F\u2009'\u2019";

    /// <summary>One mark with one to three digits before it, not starting with 0, and exactly three after.</summary>
    public static bool IsAmbiguous(string text)
    {
        ReadOnlySpan<char> digits = text.AsSpan().TrimStart("+-\u2212");
        return digits is [>= '1' and <= '9', .., '.' or ',', _, _, _] and { Length: <= 7 }
            && !digits[..^4].ContainsAnyExceptInRange('0', '9')
            && !digits[^3..].ContainsAnyExceptInRange('0', '9');
    }

    /// <summary>The decimal mark that this text proves, if it does.</summary>
    public static DecimalMark? Evidence(string text)
    {
        int last = text.AsSpan().LastIndexOfAny('.', ',');
        if (last < 0 || IsAmbiguous(text))
            return null;
        bool repeated = text.IndexOf(text[last], StringComparison.Ordinal) < last;
        DecimalMark mark = text[last] == '.' != repeated ? DecimalMark.Point : DecimalMark.Comma;
        return Parse(text, mark) is null ? null : mark;
    }

    public static double? Parse(string text, DecimalMark mark)
    {
        const NumberStyles Plain =
            NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        var (point, group) = mark == DecimalMark.Point ? ('.', ',') : (',', '.');
        string[] halves = text.Replace('\u2212', '-').Split(point);
        string[] groups = halves[0].Split([group, .. Spaces]);
        bool grouped =
            groups.Length == 1
            || (
                groups[0].TrimStart('+', '-') is [not '0', ..] and { Length: <= 3 }
                && groups.Skip(1).All(digits => digits.Length == 3 && digits.All(char.IsAsciiDigit))
            );
        return
            halves.Length <= 2
            && grouped
            && double.TryParse(
                string.Concat(groups) + (halves.Length == 2 ? "." + halves[1] : ""),
                Plain,
                CultureInfo.InvariantCulture,
                out double number
            )
            && double.IsFinite(number)
            ? number
            : null;
    }

    /// <summary>The one mark that these texts prove; none where they prove neither, or both.</summary>
    public static DecimalMark? Settle(IEnumerable<string> texts) =>
        texts.Select(Evidence).OfType<DecimalMark>().Distinct().Take(2).ToArray() is [var only] ? only : null;
}
