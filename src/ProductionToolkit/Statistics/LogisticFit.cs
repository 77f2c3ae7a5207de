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
    private const int MostIterations = 100;
    private const double Tolerance = 1e-9;
    private const double SmallestChance = 1e-12;

    public static Outcome<LogisticFit> Of(IReadOnlyList<BinomialPoint> points)
    {
        double[] yes = [.. points.Where(p => p.Successes > 0).Select(p => p.X)];
        double[] no = [.. points.Where(p => p.Successes < p.Trials).Select(p => p.X)];
        if (yes.Length == 0 || no.Length == 0)
            return new NoEstimate("only one of the two outcomes occurs");
        if (yes.Min() >= no.Max() || no.Min() >= yes.Max())
            return new NoEstimate("the two outcomes do not overlap, so the slope is unbounded");

        double intercept = 0;
        double slope = 0;
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            PairedMoments working = WorkingResponses(points, intercept, slope);
            double spreadX = working.X.SumOfSquares;
            double meanX = working.X.Mean;
            double nextSlope = working.CrossProducts / spreadX;
            double nextIntercept = working.Y.Mean - (nextSlope * meanX);
            double change = Math.Abs(nextSlope - slope) + Math.Abs(nextIntercept - intercept);
            slope = nextSlope;
            intercept = nextIntercept;
            if (change < Tolerance)
            {
                return new LogisticFit(
                    N: points.Sum(p => p.Trials),
                    intercept,
                    slope,
                    InterceptSe: Math.Sqrt((1 / working.N) + (meanX * meanX / spreadX)),
                    SlopeSe: Math.Sqrt(1 / spreadX),
                    Covariance: -meanX / spreadX
                );
            }
        }

        return new NoEstimate("the fit did not converge");
    }

    public double At(double x) => SpecialFunctions.Logistic(Intercept + (Slope * x));

    public double SeAt(double x)
    {
        double p = At(x);
        double logitVariance = (InterceptSe * InterceptSe) + (2 * x * Covariance) + (x * x * SlopeSe * SlopeSe);
        return p * (1 - p) * Math.Sqrt(logitVariance);
    }

    /// <summary>The weighted points whose straight line is the next estimate.</summary>
    private static PairedMoments WorkingResponses(IReadOnlyList<BinomialPoint> points, double intercept, double slope)
    {
        PairedMoments working = default;
        foreach (var (x, successes, trials) in points)
        {
            double logit = intercept + (slope * x);
            double p = Math.Clamp(SpecialFunctions.Logistic(logit), SmallestChance, 1 - SmallestChance);
            if (trials > 0)
            {
                double residual = (successes / trials) - p;
                double response = logit + (residual / (p * (1 - p)));
                working.Add(x, response, weight: trials * p * (1 - p));
            }
        }

        return working;
    }
}
