using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace ProductionToolkit.Statistics;

/// <summary>The test of normality, with the approximations of Royston 1992.</summary>
internal sealed record ShapiroWilk(double W, double P)
{
    private const int FewestValues = 3;
    private const int MostValues = 5000;
    private const int LargestSmallSample = 11;

    public static ShapiroWilk? Of(IEnumerable<double> values)
    {
        double[] x = [.. values.Order()];
        int n = x.Length;
        if (n is < FewestValues or > MostValues || x[^1] - x[0] < 1e-12)
            return null;

        double weightedRanges = Coefficients(n).Select((a, i) => a * (x[n - 1 - i] - x[i])).Sum();
        double mean = x.Average();
        double sumOfSquares = x.Sum(value => (value - mean) * (value - mean));
        double w = Math.Min(1, weightedRanges * weightedRanges / sumOfSquares);
        return new(w, PValue(w, n));
    }

    /// <summary>The weight of each pair of order statistics, from the outermost inwards.</summary>
    private static double[] Coefficients(int n)
    {
        if (n == 3)
            return [Math.Sqrt(0.5)];

        double[] scores = [.. Enumerable.Range(1, n).Select(i => Normal.InvCDF(0, 1, (i - 0.375) / (n + 0.25)))];
        double length = Math.Sqrt(scores.Sum(m => m * m));
        double u = 1 / Math.Sqrt(n);
        double first = Polynomial.Evaluate(u, scores[^1] / length, 0.221157, -0.147981, -2.071190, 4.434685, -2.706056);
        double second = Polynomial.Evaluate(
            u,
            scores[^2] / length,
            0.042981,
            -0.293762,
            -1.752461,
            5.682633,
            -3.582633
        );
        double[] outer = n > 5 ? [first, second] : [first];

        // The rest are the normal scores, scaled so that the squares of all the weights sum to 1.
        double innerSquares = scores[outer.Length..^outer.Length].Sum(m => m * m);
        double leftForInner = 1 - (2 * outer.Sum(a => a * a));
        double scale = Math.Sqrt(innerSquares / leftForInner);
        return [.. Enumerable.Range(0, n / 2).Select(i => i < outer.Length ? outer[i] : scores[n - 1 - i] / scale)];
    }

    /// <summary>Exact for three values. For more, a transform of W is close to normal.</summary>
    private static double PValue(double w, int n)
    {
        if (n == 3)
            return Math.Max(0, 6 / Math.PI * (Math.Asin(Math.Sqrt(w)) - (Math.PI / 3)));
        double z = n <= LargestSmallSample ? SmallSampleZ(w, n) : LargeSampleZ(w, n);
        return Normal.CDF(0, 1, -z);
    }

    private static double SmallSampleZ(double w, int n)
    {
        double gamma = (0.459 * n) - 2.273;
        double transformed = -Math.Log(Math.Max(1e-300, gamma - Math.Log(1 - w)));
        double mean = Polynomial.Evaluate(n, 0.5440, -0.39978, 0.025054, -0.0006714);
        double sd = Math.Exp(Polynomial.Evaluate(n, 1.3822, -0.77857, 0.062767, -0.0020322));
        return (transformed - mean) / sd;
    }

    private static double LargeSampleZ(double w, int n)
    {
        double transformed = Math.Log(1 - w);
        double mean = Polynomial.Evaluate(Math.Log(n), -1.5861, -0.31082, -0.083751, 0.0038915);
        double sd = Math.Exp(Polynomial.Evaluate(Math.Log(n), -0.4803, -0.082676, 0.0030302));
        return (transformed - mean) / sd;
    }
}
