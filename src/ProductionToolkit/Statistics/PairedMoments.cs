namespace ProductionToolkit.Statistics;

/// <summary>Weighted sums of two variables: all that a straight line needs.</summary>
internal struct PairedMoments
{
    public Moments X;
    public Moments Y;
    private double sumProduct;

    public readonly double N => X.N;

    public readonly double CrossProducts => sumProduct - (N * X.Mean * Y.Mean);

    public readonly double Correlation => CrossProducts / Math.Sqrt(X.SumOfSquares * Y.SumOfSquares);

    public static PairedMoments Of(IEnumerable<(double X, double Y)> points)
    {
        PairedMoments moments = default;
        foreach (var (x, y) in points)
            moments.Add(x, y, 1);
        return moments;
    }

    public void Add(double x, double y, double weight)
    {
        X.Add(x, weight);
        Y.Add(y, weight);
        sumProduct += weight * x * y;
    }

    public void Add(in PairedMoments other, double share = 1)
    {
        X.Add(other.X, share);
        Y.Add(other.Y, share);
        sumProduct += share * other.sumProduct;
    }
}
