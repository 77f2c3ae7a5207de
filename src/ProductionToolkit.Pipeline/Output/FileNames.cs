using System.Text.RegularExpressions;

namespace ProductionToolkit.Pipeline.Output;

/// <summary>
/// Makes users' names into file names that are safe on every system, and distinct even where case is not.
/// </summary>
internal sealed partial class FileNames
{
    private const int LongestStem = 60;

    private readonly Dictionary<string, string> given = [];
    private readonly HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);

    public string this[string name]
    {
        get
        {
            if (given.TryGetValue(name, out string? known))
                return known;
            string stem = SafeStem(name);
            string distinct = stem;
            for (int n = 2; taken.Contains(distinct); n++)
                distinct = $"{stem}-{n}";
            taken.Add(distinct);
            given[name] = distinct;
            return distinct;
        }
    }

    private static string SafeStem(string name)
    {
        string stem = Unsafe().Replace(name, "-").Trim('-');
        if (stem.Length == 0)
            return "unnamed";
        if (Reserved().IsMatch(stem))
            return $"{stem}-population";
        return stem[..Math.Min(stem.Length, LongestStem)];
    }

    [GeneratedRegex(@"[^\p{L}\p{Nd}_]+")]
    private static partial Regex Unsafe();

    [GeneratedRegex("^(con|prn|aux|nul|com[0-9]|lpt[0-9])$", RegexOptions.IgnoreCase)]
    private static partial Regex Reserved();
}
