using MathNet.Numerics;

namespace ProductionToolkit.Statistics;

internal readonly record struct BinomialPoint(double X, double Successes, double Trials);

/// <summary>Logistic regression on one predictor, by iteratively reweighted least squares.</summary>
internal sealed record LogisticFit(
    double N,
    double Intercept,
    double Slope,
    double InterceptSe,
    double SlopeSe,
    double Covariance
)
{
    public static Outcome<LogisticFit> Of(IReadOnlyList<BinomialPoint> points)
    {
        double[] yes = [.. points.Where(p => p.Successes > 0).Select(p => p.X)];
        double[] no = [.. points.Where(p => p.Successes < p.Trials).Select(p => p.X)];
        if (yes.Length == 0 || no.Length == 0)
            return new NoEstimate("only one of the two outcomes occurs");
        if (yes.Min() >= no.Max() || no.Min() >= yes.Max())
            return new NoEstimate("the two outcomes do not overlap, so the slope is unbounded");

        double intercept = 0,
            slope = 0;
        for (int iteration = 0; iteration < 100; iteration++)
        {
            PairedMoments working = default;
            foreach (var (x, successes, trials) in points)
            {
                double logit = intercept + (slope * x),
                    p = Math.Clamp(SpecialFunctions.Logistic(logit), 1e-12, 1 - 1e-12);
                if (trials > 0)
                    working.Add(x, logit + (((successes / trials) - p) / (p * (1 - p))), trials * p * (1 - p));
            }

            double spread = working.X.SumOfSquares,
                meanX = working.X.Mean,
                previous = slope,
                before = intercept;
            slope = working.CrossProducts / spread;
            intercept = working.Y.Mean - (slope * meanX);
            if (Math.Abs(slope - previous) + Math.Abs(intercept - before) < 1e-9)
            {
                return new LogisticFit(
                    points.Sum(p => p.Trials),
                    intercept,
                    slope,
                    Math.Sqrt((1 / working.N) + (meanX * meanX / spread)),
                    Math.Sqrt(1 / spread),
                    -meanX / spread
                );
            }
        }

        return new NoEstimate("the fit did not converge");
    }

    public double At(double x) => SpecialFunctions.Logistic(Intercept + (Slope * x));

    public double SeAt(double x) =>
        At(x)
        * (1 - At(x))
        * Math.Sqrt((InterceptSe * InterceptSe) + (2 * x * Covariance) + (x * x * SlopeSe * SlopeSe));
}
