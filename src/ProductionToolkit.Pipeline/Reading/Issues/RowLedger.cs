using System.Collections.Concurrent;

namespace ProductionToolkit.Pipeline.Reading.Issues;

internal enum RowOutcome
{
    Read,
    Used,

    /// <summary>Counted as used under an earlier population.</summary>
    AlsoUsed,
    LeftOut,
}

/// <summary>Why a row is in no population. Users see the words, so a released one is never renamed.</summary>
internal enum LeftOut
{
    Site,
    Species,
    Population,
    Gear,
    Month,
    TooShort,
    NoFish,
    StrayYear,
    InAnotherFile,
    RepeatedHeader,
    Totals,
    Footnote,
    NotASample,
    SameFish,
    Excluded,
    Orphan,
    DoubledKey,
    NoIncrement,
}

/// <summary>What became of a row. <c>Value</c> is the site, month or whatever else left it out.</summary>
internal readonly record struct RowFate(
    RowOutcome Outcome,
    string Population = "",
    LeftOut? Why = null,
    string Value = ""
)
{
    public static RowFate In(string population, bool isFirst) =>
        new(isFirst ? RowOutcome.Used : RowOutcome.AlsoUsed, population);

    /// <summary>A row that a join could not place is listed alone, by its number.</summary>
    public int? Line { get; private init; }

    public static RowFate Out(LeftOut why, string? value = null, int? line = null) =>
        new(RowOutcome.LeftOut, Why: why, Value: value ?? "")
        {
            Line = why is LeftOut.Orphan or LeftOut.DoubledKey ? line : null,
        };
}

internal sealed record RowCount(string File, RowFate Fate, int Rows);

/// <summary>
/// Accounts for the rows of a run's tables. Those read are counted apart from those used and left out.
/// </summary>
internal sealed class RowLedger
{
    private readonly Dictionary<(string File, RowFate Fate), int> rows = [];

    /// <summary>The entries of <c>exclude</c> that chose some row.</summary>
    public ConcurrentDictionary<string, bool> RulesUsed { get; } = [];

    public IReadOnlyList<RowCount> Counts =>
        [
            .. rows.Select(entry => new RowCount(entry.Key.File, entry.Key.Fate, entry.Value))
                .OrderBy(count => count.File, StringComparer.Ordinal)
                .ThenBy(count => (count.Fate.Outcome, count.Fate.Why, count.Fate.Line))
                .ThenBy(count => count.Fate.Population, StringComparer.Ordinal)
                .ThenBy(count => count.Fate.Why == LeftOut.Month ? count.Fate.Value.Length : 0)
                .ThenBy(count => count.Fate.Value, StringComparer.Ordinal),
        ];

    public void Add(string file, RowFate fate, int count)
    {
        lock (rows)
            rows[(file, fate)] = rows.GetValueOrDefault((file, fate)) + count;
    }
}
