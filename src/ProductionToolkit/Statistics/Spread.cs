using MathNet.Numerics.Statistics;

namespace ProductionToolkit.Statistics;

/// <summary>The centre and central range of simulated values. Quantiles are R's default, type 7.</summary>
internal sealed record Spread(double Mean, double Sd, double Median, double Lower, double Upper)
{
    public static Spread Of(IEnumerable<double> values, double level = 0.95)
    {
        double[] all = [.. values];
        double Select(double probability) =>
            ArrayStatistics.QuantileCustomInplace(all, probability, QuantileDefinition.R7);
        return new(
            ArrayStatistics.Mean(all),
            all.Length > 1 ? ArrayStatistics.StandardDeviation(all) : 0,
            Select(0.5),
            Select(0.5 - (level / 2)),
            Select(0.5 + (level / 2))
        );
    }
}
