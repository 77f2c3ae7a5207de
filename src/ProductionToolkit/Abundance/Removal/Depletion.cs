using ProductionToolkit.Surveys;

namespace ProductionToolkit.Abundance.Removal;

/// <summary>The catch on each pass through one reach, of one size class.</summary>
internal sealed record Depletion(SurveyDate Survey, string Reach, SizeClass Size, double[] Catches)
{
    /// <summary>k.</summary>
    public int Passes => Catches.Length;

    /// <summary>T.</summary>
    public double Caught { get; } = Catches.Sum();

    /// <summary>The passes that the fish caught had escaped, in all.</summary>
    public double Escapes { get; } = Catches.Select((fish, earlierPasses) => fish * earlierPasses).Sum();

    /// <summary>X = the sum of (k - i) C(i).</summary>
    public double EarlierRemovals => ((Passes - 1) * Caught) - Escapes;

    /// <summary>The average fish was caught before the middle pass.</summary>
    public bool Falls => Escapes < EarlierRemovals;

    /// <summary>Fish of the reach whose pass was not written down.</summary>
    public double WithoutPass { get; init; }
}
