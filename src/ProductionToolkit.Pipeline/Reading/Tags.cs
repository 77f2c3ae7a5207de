using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;

namespace ProductionToolkit.Pipeline.Reading;

/// <summary>Gives each tag one spelling. Tags are text, so leading zeros count.</summary>
internal static partial class Tags
{
    private const int PitDigits = 15;

    private static readonly SearchValues<char> Filler = SearchValues.Create("0X.-?#_* ");
    private static readonly SearchValues<char> Ordinary = SearchValues.Create("0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-");

    private static readonly HashSet<string> Placeholders =
    [
        "NA",
        "N/A",
        "NAN",
        "NULL",
        "NIL",
        "NONE",
        "NO",
        "NT",
        "NOTAG",
        "NO TAG",
        "NO_TAG",
        "NO-TAG",
        "NOT TAGGED",
        "UNTAGGED",
        "UNMARKED",
        "UNKNOWN",
        "UNK",
        "LOST",
        "AUCUN",
        "AUCUNE",
        "SANS",
        "NOPIT",
        "UNREAD",
        "UNREADABLE",
        "ILLISIBLE",
        "MISSING",
        "SHED",
        "-999",
        "-9999",
        "-1",
    ];

    /// <summary>
    /// The tag, or none for a placeholder. <c>Ruined</c> where a spreadsheet has rounded its digits away.
    /// </summary>
    public static (string? Tag, bool Ruined) Parse(string text, bool inWorkbook = false)
    {
        string tag = text.ToUpperInvariant();
        if (tag.AsSpan().ContainsAnyExcept(Ordinary))
        {
            // Both ways of forcing a spreadsheet to keep text: 'tag and ="tag".
            tag = tag is ['=', '"', .. var inner, '"'] ? inner.Trim() : tag.TrimStart('\'').Trim();
            if (Words().IsMatch(tag))
                return (null, Ruined: false);

            // A workbook keeps all 15 digits of 985.121012345670 but for its last zeros. In text, missing digits may be
            // any.
            if (inWorkbook && ShortPit().IsMatch(tag))
                tag = tag.PadRight(PitDigits + ".".Length, '0');
            if (HasLostDigits(tag))
                return (null, Ruined: true);
            tag = InOneSpelling(tag);
        }

        if (IsPlaceholder(tag))
            return (null, Ruined: false);
        return LooksRounded(tag) ? (null, Ruined: true) : (tag, Ruined: false);
    }

    private static bool HasLostDigits(string tag) =>
        Scientific().IsMatch(tag) || (ShortPit().IsMatch(tag) && !HexPit().IsMatch(tag));

    /// <summary>
    /// A PIT tag as its 15 decimal digits, and a whole number without the ".0" that a program gave it.
    /// </summary>
    private static string InOneSpelling(string tag)
    {
        if (HexPit().Match(tag) is { Success: true } hex)
        {
            int maker = Convert.ToInt32(hex.Groups[1].Value, 16);
            long serial = Convert.ToInt64(hex.Groups[2].Value, 16);
            return string.Create(CultureInfo.InvariantCulture, $"{maker:D3}{serial:D12}");
        }

        if (DecimalPit().IsMatch(tag))
            return string.Concat(tag.Where(char.IsAsciiDigit));
        return WholeAsDecimal().Match(tag) is { Success: true } whole ? whole.Groups[1].Value : tag;
    }

    private static bool IsPlaceholder(string tag)
    {
        if (!tag.AsSpan().ContainsAnyExcept(Filler))
            return true;

        // Most tags start with a digit, and need not be looked up.
        bool couldBeListed = tag[0] is >= 'A' or '-';
        bool isRunOfNines = tag.Length >= 8 && !tag.AsSpan().ContainsAnyExcept('9');
        return isRunOfNines || (couldBeListed && Placeholders.Contains(tag));
    }

    /// <summary>What 9.85121E+14 becomes when the cell is later formatted as a number.</summary>
    private static bool LooksRounded(string tag) =>
        tag.Length >= PitDigits && tag.EndsWith("000000000", StringComparison.Ordinal) && Numbers.AreDigits(tag);

    [GeneratedRegex(@"^[0-9]([.,][0-9]+E\+?|E\+)[0-9]+$")]
    private static partial Regex Scientific();

    [GeneratedRegex(@"^([0-9A-F]{3})\.([0-9A-F]{10})$")]
    private static partial Regex HexPit();

    [GeneratedRegex(@"^((NO|NOT|NON|PAS|SANS|LOST) \D+|#[A-Z/0]+[!?])$")]
    private static partial Regex Words();

    [GeneratedRegex(@"^9[0-9]{2}\.[0-9]{6,11}$")]
    private static partial Regex ShortPit();

    [GeneratedRegex(@"^[0-9]{3}([. _][0-9]{12}|([ ,\u00A0\u202F][0-9]{3}){4})$")]
    private static partial Regex DecimalPit();

    [GeneratedRegex(@"^([0-9]+)[.,]00?$")]
    private static partial Regex WholeAsDecimal();
}
