using ProductionToolkit.Statistics;

namespace ProductionToolkit.Surveys;

/// <summary>The lengths of all surveys together.</summary>
internal sealed class LengthFrequency
{
    /// <summary>The smoothing, in ln length: about half the spread of one age.</summary>
    private const double Bandwidth = 0.04;

    /// <summary>Between two modes, the frequency falls below this share of the lower.</summary>
    private const double DeepestSaddle = 0.75;

    private const double SmallestModeShare = 0.03;
    private const double SurelyNotChance = 3;

    private readonly (double Mm, double Fish)[] counts;

    public LengthFrequency(IEnumerable<Sample> samples)
        : this(
            samples
                .SelectMany(sample => sample.Entries)
                .Where(entry => entry.Fish.HasLength)
                .GroupBy(entry => entry.Fish.LengthMm, (mm, alike) => (Mm: mm, alike.Sum(entry => entry.StandsFor)))
                .OrderBy(length => length.Mm)
        ) { }

    private LengthFrequency(IEnumerable<(double Mm, double Fish)> shortestFirst) => counts = [.. shortestFirst];

    /// <summary>Shortest first.</summary>
    public IReadOnlyList<(double Mm, double Fish)> Counts => counts;

    public bool IsEmpty => counts.Length == 0;

    public double Quantile(double share) =>
        RunningTotal.Reaching(share * counts.Sum(length => length.Fish), counts)!.Value;

    public LengthFrequency Between(double fromMm, double toMm) =>
        new(counts.Where(length => length.Mm >= fromMm && length.Mm <= toMm));

    /// <summary>The low points between clear modes, shortest first.</summary>
    public double[] Troughs()
    {
        const double Step = Bandwidth / 4;
        double lowest = Math.Log(Quantile(0.005));
        int points = 1 + (int)((Math.Log(Quantile(0.995)) - lowest) / Step);
        double[] fishNear = [.. Enumerable.Range(0, points).Select(point => FishNear(lowest + (point * Step)))];
        double smallestMode = SmallestModeShare * fishNear.Max();
        bool StandsAbove(double mode, double trough) =>
            mode >= smallestMode
            && trough < DeepestSaddle * mode
            && mode - trough > SurelyNotChance * Math.Sqrt(mode + trough);

        var troughsMm = new List<double>();
        int modeAt = 0;
        int troughAt = 0;
        for (int point = 1; point < points; point++)
        {
            bool isPastTrough =
                StandsAbove(fishNear[modeAt], fishNear[troughAt]) && StandsAbove(fishNear[point], fishNear[troughAt]);
            if (isPastTrough)
                troughsMm.Add(Math.Exp(lowest + (troughAt * Step)));
            if (isPastTrough || fishNear[point] > fishNear[modeAt])
                modeAt = troughAt = point;
            else if (fishNear[point] < fishNear[troughAt])
                troughAt = point;
        }

        return [.. troughsMm];
    }

    private double FishNear(double logLength) =>
        counts.Sum(length => length.Fish * Math.Exp(-Math.Pow((Math.Log(length.Mm) - logLength) / Bandwidth, 2) / 2));
}
