namespace ProductionToolkit.Statistics;

/// <summary>Compares models that were fitted to the same data (Burnham and Anderson 2002).</summary>
internal static class Akaike
{
    /// <summary>-2 ln L / c-hat + 2K + 2K (K + 1) / (n - K - 1), which is QAICc where c-hat is above 1.</summary>
    /// <param name="spareData">n - K - 1.</param>
    public static double Aicc(double neg2LogLikelihood, double cHat, double parameters, double spareData) =>
        (neg2LogLikelihood / cHat) + (2 * parameters) + (2 * parameters * (parameters + 1) / spareData);

    /// <summary>From each model's AICc less the best one's. A model that is infinitely far behind takes none.</summary>
    public static double[] Weights(IEnumerable<double> behindBest)
    {
        double[] likelihoods = [.. behindBest.Select(behind => Math.Exp(-behind / 2))];
        double total = likelihoods.Sum();
        return Array.ConvertAll(likelihoods, likelihood => total > 0 ? likelihood / total : 0);
    }
}
