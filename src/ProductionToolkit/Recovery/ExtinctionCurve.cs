using System.Numerics;
using ProductionToolkit.Recovery.Lanes;
using ProductionToolkit.Statistics;

namespace ProductionToolkit.Recovery;

internal sealed record CatastropheRate(double PerGeneration, double PerYear)
{
    public static CatastropheRate[] Of(MvpSettings? settings, double generationTime) =>
        settings switch
        {
            null => [new(0, 0)],
            { CatastrophesPerYear: { } yearly, CatastrophesPerGeneration: null } =>
            [
                .. yearly.Select(chance => new CatastropheRate(chance * generationTime, chance)),
            ],
            { CatastrophesPerYear: { } yearly, CatastrophesPerGeneration: { } rates } => rates.Count == yearly.Count
                ? [.. rates.Zip(yearly, (rate, chance) => new CatastropheRate(rate, chance))]
                : throw new InputException(
                    "mvp.catastrophes_per_year must list one probability for each of mvp.catastrophes_per_generation."
                ),
            _ =>
            [
                .. (settings.CatastrophesPerGeneration ?? [0.15]).Select(rate => new CatastropheRate(
                    rate,
                    rate / generationTime
                )),
            ],
        };
}

/// <summary>
/// The risk of extinction at every population size, from one set of runs. The models scale with size, so a run goes extinct
/// whenever the starting adults times its lowest ratio fall below the threshold.
/// </summary>
internal sealed class ExtinctionCurve
{
    private const int FewestExtinctions = 10;

    private readonly float[] lowestRatios;
    private readonly double threshold;

    public ExtinctionCurve(Scenario scenario, MvpSettings settings, Seed seed, Execution execution)
    {
        double smallest = settings.Risks.Min(risk => Math.Min(risk, 1 - risk));
        if (smallest * settings.Replicates < FewestExtinctions - 1e-9)
            throw new InputException(
                $"mvp.risks: {settings.Replicates} runs cannot measure a risk of {smallest:G}. Raise mvp.replicates to at least {Math.Ceiling(FewestExtinctions / smallest):0}."
            );
        threshold = settings.ThresholdFemales;
        lowestRatios = Projection.Runs(scenario, settings.Replicates, seed, execution, "extinction curve", run =>
        {
            Vector<float> lowest = Vector<float>.One;
            for (int year = 0; year < settings.Years; year++)
            {
                run.Step();
                lowest = Vector.MinNative(lowest, run.Adults);
            }

            return lowest;
        });
        Array.Sort(lowestRatios);
    }

    public int Runs => lowestRatios.Length;

    /// <summary>The threshold over the ratio's quantile, with the order-statistic interval for its Monte Carlo error.</summary>
    public Estimate? Mvp(double risk, double level = 0.95)
    {
        double rank = risk * Runs,
            reach = Estimate.Z(level) * Math.Sqrt(rank * (1 - risk));
        double? At(double order) =>
            lowestRatios[(int)Math.Clamp(order - 1, 0, Runs - 1)] is > 1e4f * Projection.Smallest and var ratio
                ? threshold / ratio
                : null;
        return At(Math.Ceiling(rank - 1e-9)) is { } females
            ? new(females, null, At(Math.Ceiling(rank + reach)), At(Math.Floor(rank - reach)))
            : null;
    }

    public double RiskAt(double adultFemales)
    {
        int low = 0,
            high = Runs;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = lowestRatios[middle] * adultFemales < threshold ? (middle + 1, high) : (low, middle);
        }

        return (double)low / Runs;
    }

    /// <summary>Sizes evenly spaced in their logarithm between two risks.</summary>
    public (double AdultFemales, double Risk)[] Grid(double highestRisk, double lowestRisk, int points) =>
        Mvp(highestRisk) is { } small
        && Mvp(Math.Max(lowestRisk, (double)FewestExtinctions / Runs)) is { } large
        && large.Value > 1.001 * small.Value
            ?
            [
                .. Enumerable
                    .Range(0, points)
                    .Select(i => small.Value * Math.Pow(large.Value / small.Value, i / (points - 1.0)))
                    .Select(size => (size, RiskAt(size))),
            ]
            : [];
}
