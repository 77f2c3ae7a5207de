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

    /// <summary>Each pass's, where it was recorded.</summary>
    public double[]? Efforts { get; init; }

    public bool EffortDiffers => Efforts?.Max() > Thresholds.LeastEffortRatio * Efforts?.Min();

    /// <summary>Each pass's effort in units of the first's; all 1 unless they differ.</summary>
    public double[] RelativeEfforts =>
        [.. Catches.Select((_, pass) => EffortDiffers ? Efforts![pass] / Efforts[0] : 1)];

    /// <summary>k, where the effort is equal.</summary>
    public double TotalEffort => EffortDiffers ? Efforts!.Sum() / Efforts![0] : Passes;

    /// <summary>The average fish was caught before half the effort was spent.</summary>
    public bool Falls => EffortPastHalf < 0;

    /// <summary>Summed over the fish caught: the effort spent by the middle of its pass, less half of all.</summary>
    public double EffortPastHalf
    {
        get
        {
            double[] efforts = RelativeEfforts;
            double half = efforts.Sum() / 2;
            return Catches.Select((fish, pass) => fish * (efforts[..pass].Sum() + (efforts[pass] / 2) - half)).Sum();
        }
    }

    /// <summary>Fish of the reach whose pass was not written down.</summary>
    public double WithoutPass { get; init; }
}
