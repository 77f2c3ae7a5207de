namespace ProductionToolkit.Statistics;

/// <summary>Ordinary least squares of y on x.</summary>
internal sealed record LineFit(
    double N,
    double Intercept,
    double Slope,
    double MeanX,
    double SlopeVariance,
    double ResidualVariance,
    double RSquared
)
{
    public double SlopeSe => Math.Sqrt(SlopeVariance);

    public double InterceptSe => Math.Sqrt(VarianceAt(0));

    public double AdjustedRSquared => 1 - ((1 - RSquared) * (N - 1) / (N - 2));

    public static Outcome<LineFit> Of(IEnumerable<(double X, double Y)> points) => Of(PairedMoments.Of(points));

    public static Outcome<LineFit> Of(in PairedMoments sums)
    {
        if (sums.N < 3)
            return new NoEstimate("fewer than three points");
        double spreadX = sums.X.SumOfSquares,
            spreadY = sums.Y.SumOfSquares;
        if (spreadX <= 1e-12 * sums.N * sums.X.Mean * sums.X.Mean)
            return new NoEstimate("the predictor does not vary");

        double slope = sums.CrossProducts / spreadX;
        double intercept = sums.Y.Mean - (slope * sums.X.Mean);
        double unexplained = Math.Max(0, spreadY - (slope * sums.CrossProducts));
        double residualVariance = unexplained / (sums.N - 2);
        double slopeVariance = residualVariance / spreadX;
        double rSquared = spreadY > 0 ? 1 - (unexplained / spreadY) : 0;
        return new LineFit(sums.N, intercept, slope, sums.X.Mean, slopeVariance, residualVariance, rSquared);
    }

    public double At(double x) => Intercept + (Slope * x);

    /// <summary>Variance of the fitted mean at x.</summary>
    public double VarianceAt(double x) => (ResidualVariance / N) + (SlopeVariance * (x - MeanX) * (x - MeanX));
}
