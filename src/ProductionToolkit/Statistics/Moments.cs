namespace ProductionToolkit.Statistics;

/// <summary>Weighted sums of one variable. A weight is a number of fish, whole or shared.</summary>
internal struct Moments
{
    private double sum;
    private double sumSquared;

    public double N { get; private set; }

    public readonly double Mean => sum / N;

    public readonly double SumOfSquares => N > 0 ? Math.Max(0, sumSquared - (sum * sum / N)) : 0;

    public readonly double Variance => SumOfSquares / (N - 1);

    public static Moments Of(IEnumerable<double> values)
    {
        Moments moments = default;
        foreach (double value in values)
            moments.Add(value, 1);
        return moments;
    }

    public void Add(double value, double weight)
    {
        N += weight;
        sum += weight * value;
        sumSquared += weight * value * value;
    }

    public void Add(in Moments other, double share = 1)
    {
        N += share * other.N;
        sum += share * other.sum;
        sumSquared += share * other.sumSquared;
    }
}
