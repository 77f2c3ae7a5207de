using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace ProductionToolkit.Statistics;

/// <summary>The test of normality, with the approximations of Royston 1992.</summary>
internal sealed record ShapiroWilk(double W, double P)
{
    public static ShapiroWilk? Of(IEnumerable<double> values)
    {
        double[] x = [.. values.Order()];
        int n = x.Length;
        if (n is < 3 or > 5000 || x[^1] - x[0] < 1e-12)
            return null;

        double[] scores = [.. Enumerable.Range(1, n).Select(i => Normal.InvCDF(0, 1, (i - 0.375) / (n + 0.25)))];
        double length = Math.Sqrt(scores.Sum(m => m * m)),
            u = 1 / Math.Sqrt(n);
        double[] outer =
            n == 3
                ? [Math.Sqrt(0.5)]
                : [Polynomial.Evaluate(u, scores[^1] / length, 0.221157, -0.147981, -2.071190, 4.434685, -2.706056)];
        if (n > 5)
            outer =
            [
                outer[0],
                Polynomial.Evaluate(u, scores[^2] / length, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633),
            ];
        double inner = Math.Sqrt(
            scores[outer.Length..^outer.Length].Sum(m => m * m) / (1 - (2 * outer.Sum(a => a * a)))
        );

        double weighted = Enumerable
            .Range(0, n / 2)
            .Sum(i => (i < outer.Length ? outer[i] : scores[n - 1 - i] / inner) * (x[n - 1 - i] - x[i]));
        double mean = x.Average(),
            w = Math.Min(1, weighted * weighted / x.Sum(value => (value - mean) * (value - mean)));
        if (n == 3)
            return new(w, Math.Max(0, 6 / Math.PI * (Math.Asin(Math.Sqrt(w)) - (Math.PI / 3))));

        double z =
            n <= 11
                ? (
                    -Math.Log(Math.Max(1e-300, (0.459 * n) - 2.273 - Math.Log(1 - w)))
                    - Polynomial.Evaluate(n, 0.5440, -0.39978, 0.025054, -0.0006714)
                ) / Math.Exp(Polynomial.Evaluate(n, 1.3822, -0.77857, 0.062767, -0.0020322))
                : (Math.Log(1 - w) - Polynomial.Evaluate(Math.Log(n), -1.5861, -0.31082, -0.083751, 0.0038915))
                    / Math.Exp(Polynomial.Evaluate(Math.Log(n), -0.4803, -0.082676, 0.0030302));
        return new(w, Normal.CDF(0, 1, -z));
    }
}
