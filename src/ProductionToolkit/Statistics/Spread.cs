using MathNet.Numerics.Statistics;

namespace ProductionToolkit.Statistics;

/// <summary>The centre and central range of simulated values. Quantiles are R's default, type 7.</summary>
internal sealed record Spread(double Mean, double Sd, double Median, double Lower, double Upper)
{
    public static Spread Of(IEnumerable<double> values, double level = 0.95)
    {
        double[] all = [.. values];
        double mean = ArrayStatistics.Mean(all);
        double sd = all.Length > 1 ? ArrayStatistics.StandardDeviation(all) : 0;

        // This reorders the values, so it comes after the sums.
        double Quantile(double probability) =>
            ArrayStatistics.QuantileCustomInplace(all, probability, QuantileDefinition.R7);
        return new(mean, sd, Quantile(0.5), Quantile(0.5 - (level / 2)), Quantile(0.5 + (level / 2)));
    }
}
