namespace ProductionToolkit.Surveys;

/// <summary>One day's netting. <c>Released</c> counts every marked fish put back alive, recaptures included.</summary>
internal readonly record struct Occasion(double Caught, double Recaptured, double Released);

/// <summary>One population's fish in one year. <c>Counts</c> says how many each entry stands for; the bootstrap redraws it.</summary>
internal sealed record Sample(int Year, Fish[] Fish, double[] Counts)
{
    /// <summary>The days of the season; empty where the captures have no dates.</summary>
    public Occasion[] Occasions { get; init; } = [];

    /// <summary>All fish handled, repeat captures included.</summary>
    public double Catch { get; init; }

    /// <summary>Says so where weights were predicted from lengths.</summary>
    public string? WeightFlag { get; init; }

    public double Size => Counts.Sum();

    public IEnumerable<(Fish Fish, double Count)> Entries => Fish.Zip(Counts);
}
