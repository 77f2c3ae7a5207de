using System.Text;
using System.Text.RegularExpressions;

namespace ProductionToolkit.Pipeline.Reading.Files;

/// <summary>Columns parted by spaces, as R's <c>write.table</c> and RMark have them.</summary>
internal static partial class SpacedText
{
    /// <summary>
    /// The text with tabs between its fields, where each line has those of a known header, and any row name.
    /// </summary>
    public static byte[]? WithTabs(ReadOnlySpan<byte> text, Func<string, bool> isKnown)
    {
        string[] lines = Encoding.UTF8.GetString(text).ReplaceLineEndings("\n").Split('\n');
        string[][] rows = Array.ConvertAll(lines, line => Field().Matches(line).Select(one => one.Value).ToArray());
        string[][] filled = [.. rows.Where(row => row.Length > 0)];
        bool isATable =
            filled is [{ Length: > 1 } header, var first, ..]
            && header.Any(isKnown)
            && first.Length - header.Length is 0 or 1
            && filled.Skip(1).All(row => row.Length == first.Length);
        return isATable ? Encoding.UTF8.GetBytes(string.Join('\n', rows.Select(row => string.Join('\t', row)))) : null;
    }

    [GeneratedRegex("\"[^\"]*\"|\\S+")]
    private static partial Regex Field();
}
