using System.Text.RegularExpressions;

namespace ProductionToolkit.Pipeline.Output;

/// <summary>Makes users' names into file names that are safe on every system, and distinct even where case is not.</summary>
internal sealed partial class FileNames
{
    private readonly Dictionary<string, string> given = [];
    private readonly HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);

    public string this[string name]
    {
        get
        {
            if (given.TryGetValue(name, out string? known))
                return known;
            string stem = Unsafe().Replace(name, "-").Trim('-');
            stem =
                stem.Length == 0 ? "unnamed"
                : Reserved().IsMatch(stem) ? $"{stem}-population"
                : stem[..Math.Min(stem.Length, 60)];
            return given[name] = Enumerable
                .Range(1, int.MaxValue)
                .Select(n => n == 1 ? stem : $"{stem}-{n}")
                .First(taken.Add);
        }
    }

    [GeneratedRegex(@"[^\p{L}\p{Nd}_]+")]
    private static partial Regex Unsafe();

    [GeneratedRegex("^(con|prn|aux|nul|com[0-9]|lpt[0-9])$", RegexOptions.IgnoreCase)]
    private static partial Regex Reserved();
}
