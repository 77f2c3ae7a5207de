using MathNet.Numerics.Statistics;
using ProductionToolkit.Statistics;

namespace ProductionToolkit.Uncertainty;

internal static class BootstrapInterval
{
    /// <summary>Fewer replicates than this say nothing of a tail.</summary>
    public const int FewestReplicates = 20;

    /// <summary>
    /// The replicates' distances from their own median, laid around the estimate. Resampling adds a second helping of the noise that
    /// zeroed losses and log ratios turn into bias, so the plain percentiles would sit off the estimate. NaN marks a failed replicate.
    /// </summary>
    public static double[]? Centred(double estimate, IReadOnlyCollection<double> replicates)
    {
        double[] sorted = [.. replicates.Where(double.IsFinite)];
        if (sorted.Length < Math.Max(FewestReplicates, replicates.Count / 2))
            return null;
        Array.Sort(sorted);
        double shift = estimate - SortedArrayStatistics.Median(sorted);
        return Array.ConvertAll(sorted, value => value + shift);
    }

    public static Estimate? Around(
        double estimate,
        IReadOnlyCollection<double> replicates,
        double level,
        double floor = double.NegativeInfinity
    ) =>
        Centred(estimate, replicates) is { } centred && Spread.Of(centred, level) is var spread
            ? new(estimate, spread.Sd, Math.Max(floor, spread.Lower), Math.Max(floor, spread.Upper))
            : null;

    public static double? ProbabilityNegative(double estimate, IReadOnlyCollection<double> replicates) =>
        Centred(estimate, replicates)?.Average(value => value < 0 ? 1.0 : 0);
}
