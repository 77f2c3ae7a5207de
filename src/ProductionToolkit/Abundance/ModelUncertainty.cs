namespace ProductionToolkit.Abundance;

/// <summary>
/// A POPAN model's errors hold only if the model is true. Where the data chose it, intervals also allow for the other models,
/// and for the yearly changes in catchability that a constant or tied capture probability cannot see.
/// </summary>
internal static class ModelUncertainty
{
    public static double[][] Covariance(IReadOnlyList<PopanFit> fits, double[] estimates)
    {
        double[][] covariance = Popan.CovarianceAbout(fits, estimates);
        double catchability = fits.Where(fit =>
                fit is { Problem: null, Model: { CaptureByYear: true, EntryByYear: true } }
            )
            .Select(fit => fit.CatchabilityVariance)
            .FirstOrDefault();
        double constant = fits.Where(fit => !fit.Model.CaptureByYear).Sum(fit => fit.Weight);
        for (int i = 0, last = estimates.Length - 2; i <= last; i++)
        {
            // N is the catch over p. A constant p misses the year's own deviation; a tied one carries its neighbour's too.
            double deviations = constant + (i == 0 || i == last ? 2 * (1 - constant) : 0);
            covariance[i][i] += deviations * catchability * estimates[i] * estimates[i];
        }

        return covariance;
    }

    /// <summary>The variance of true values, from estimates of them and their errors (DerSimonian and Laird 1986).</summary>
    public static double VarianceBeyondErrors(double[] values, double[][] covariance)
    {
        // Error that all the estimates share does not spread them.
        int count = values.Length;
        double shared =
            count < 2
                ? 0
                : Math.Max(0, covariance.Select((row, i) => row.Sum() - row[i]).Sum() / (count * (count - 1)));
        var points = values
            .Select((value, i) => (Value: value, Variance: covariance[i][i]))
            .Where(point => point.Variance > 0)
            .Select(point => (point.Value, Weight: 1 / Math.Max(point.Variance - shared, point.Variance / 2)))
            .ToArray();
        if (points.Length < 2)
            return 0;
        double total = points.Sum(point => point.Weight),
            mean = points.Sum(point => point.Weight * point.Value) / total;
        double excess = points.Sum(point => point.Weight * Math.Pow(point.Value - mean, 2)) - (points.Length - 1);
        return Math.Max(0, excess / (total - (points.Sum(point => point.Weight * point.Weight) / total)));
    }
}
