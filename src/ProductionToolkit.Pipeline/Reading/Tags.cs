using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;

namespace ProductionToolkit.Pipeline.Reading;

/// <summary>Gives each tag one spelling. Tags are text, so leading zeros count.</summary>
internal static partial class Tags
{
    private static readonly SearchValues<char> Filler = SearchValues.Create("0X.-?#_* ");
    private static readonly SearchValues<char> Ordinary = SearchValues.Create("0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-");

    private static readonly HashSet<string> Placeholders =
        ["NA", "N/A", "NAN", "NULL", "NIL", "NONE", "NO", "NT", "NOTAG", "NO TAG", "NO_TAG", "NO-TAG", "NOT TAGGED", "UNTAGGED", "UNMARKED", "UNKNOWN", "UNK", "LOST", "AUCUN", "AUCUNE", "SANS"];

    /// <summary>The tag, or none for a placeholder. <c>Ruined</c> where a spreadsheet has rounded its digits away.</summary>
    public static (string? Tag, bool Ruined) Parse(string text)
    {
        string tag = text.ToUpperInvariant();
        if (tag.AsSpan().ContainsAnyExcept(Ordinary))
        {
            // Both ways of forcing a spreadsheet to keep text: 'tag and ="tag".
            tag = (tag is ['=', '"', .. var inner, '"'] ? inner : tag.TrimStart('\'')).Trim();
            if (Scientific().IsMatch(tag))
                return (null, true);
            if (HexPit().Match(tag) is { Success: true } hex)
                tag = $"{Convert.ToInt32(hex.Groups[1].Value, 16).ToString("D3", CultureInfo.InvariantCulture)}{Convert.ToInt64(hex.Groups[2].Value, 16).ToString("D12", CultureInfo.InvariantCulture)}";
            else if (DecimalPit().Match(tag) is { Success: true } split)
                tag = split.Groups[1].Value + split.Groups[2].Value;
            else if (WholeAsDecimal().Match(tag) is { Success: true } whole)
                tag = whole.Groups[1].Value;
        }

        return !tag.AsSpan().ContainsAnyExcept(Filler) || (tag[0] >= 'A' && Placeholders.Contains(tag)) ? (null, false) : (tag, false);
    }

    /// <summary>What 9.85121E+14 becomes when the cell is later formatted as a number.</summary>
    public static bool LooksRounded(string tag) => tag.Length >= 15 && tag.EndsWith("000000000", StringComparison.Ordinal) && !tag.AsSpan().ContainsAnyExceptInRange('0', '9');

    [GeneratedRegex(@"^[0-9]([.,][0-9]+E\+?|E\+)[0-9]+$")]
    private static partial Regex Scientific();

    [GeneratedRegex(@"^([0-9A-F]{3})\.([0-9A-F]{10})$")]
    private static partial Regex HexPit();

    [GeneratedRegex(@"^([0-9]{3})[. _]([0-9]{12})$")]
    private static partial Regex DecimalPit();

    [GeneratedRegex(@"^([0-9]+)[.,]00?$")]
    private static partial Regex WholeAsDecimal();
}
