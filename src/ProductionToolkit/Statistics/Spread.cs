using MathNet.Numerics.Statistics;

namespace ProductionToolkit.Statistics;

/// <summary>The centre and central range of simulated values.</summary>
internal sealed record Spread(double Mean, double Sd, double Median, double Lower, double Upper)
{
    public static Spread Of(IEnumerable<double> values, double level = 0.95)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        return new(
            ArrayStatistics.Mean(sorted), sorted.Length > 1 ? ArrayStatistics.StandardDeviation(sorted) : 0,
            Quantile(sorted, 0.5), Quantile(sorted, 0.5 - (level / 2)), Quantile(sorted, 0.5 + (level / 2)));
    }

    /// <summary>R's default definition, type 7.</summary>
    public static double Quantile(double[] sorted, double probability) =>
        SortedArrayStatistics.QuantileCustom(sorted, probability, QuantileDefinition.R7);
}
