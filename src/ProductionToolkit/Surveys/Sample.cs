namespace ProductionToolkit.Surveys;

/// <summary>One day's netting. <c>Released</c> counts every marked fish put back alive, recaptures included.</summary>
internal readonly record struct Occasion(double Caught, double Recaptured, double Released)
{
    /// <summary>M: marked fish at large just before each occasion.</summary>
    public static double[] MarksAtLarge(IReadOnlyList<Occasion> days)
    {
        double[] marks = new double[days.Count];
        for (int t = 1; t < days.Count; t++)
            marks[t] = marks[t - 1] + days[t - 1].Released - days[t - 1].Recaptured;
        return marks;
    }
}

/// <summary>One population's fish in one year. <c>Counts</c> says how many each entry stands for; the bootstrap redraws it.</summary>
internal sealed record Sample(int Year, Fish[] Fish, double[] Counts)
{
    /// <summary>The days of the season; empty where the captures have no dates.</summary>
    public Occasion[] Occasions { get; init; } = [];

    /// <summary>All fish handled, repeat captures included.</summary>
    public double Catch { get; init; }

    /// <summary>Says so where weights were predicted from lengths.</summary>
    public string? WeightFlag { get; init; }

    /// <summary>Says so where the meaning of the recaptures had to be inferred.</summary>
    public string? MarkFlag { get; init; }

    /// <summary>The month of its last capture.</summary>
    public int? LastMonth { get; init; }

    public double Size => Counts.Sum();

    public IEnumerable<(Fish Fish, double Count)> Entries => Fish.Zip(Counts);
}
