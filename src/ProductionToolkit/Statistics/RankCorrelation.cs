using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace ProductionToolkit.Statistics;

internal static class RankCorrelation
{
    public static double Spearman(double[] x, double[] y) => Math.Clamp(Correlation.Spearman(x, y), -1, 1);

    /// <summary>
    /// The t approximation, two-sided. It would give 0 for a perfect ranking, whose exact chance is 2 / n!.
    /// </summary>
    public static double P(double rho, double n)
    {
        bool isPerfect = 1 - Math.Abs(rho) < 1e-12;
        if (isPerfect)
            return Math.Min(1, 2 / SpecialFunctions.Gamma(n + 1));
        double t = rho * Math.Sqrt((n - 2) / (1 - (rho * rho)));
        return TwoSidedT(t, n - 2);
    }

    public static double TwoSidedT(double t, double degreesOfFreedom) =>
        2 * StudentT.CDF(0, 1, degreesOfFreedom, -Math.Abs(t));

    /// <summary>Benjamini and Hochberg 1995.</summary>
    public static double[] AdjustForFalseDiscovery(IReadOnlyList<double> p)
    {
        int[] order = [.. Enumerable.Range(0, p.Count).OrderBy(i => p[i])];
        double[] adjusted = new double[p.Count];
        double smallest = 1;
        for (int rank = p.Count; rank >= 1; rank--)
        {
            int test = order[rank - 1];
            smallest = Math.Min(smallest, p[test] * p.Count / rank);
            adjusted[test] = smallest;
        }

        return adjusted;
    }
}
