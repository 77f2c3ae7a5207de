namespace ProductionToolkit.Recovery;

/// <summary>One year's matrix, as a buffer that a simulation refills.</summary>
internal sealed class YearRates(AgeClass[] classes)
{
    private const int MostIterations = 100;
    private const double ToleranceInLogLambda = 1e-7;

    /// <summary>The share of recruits that enters each class: its morph's at age 1, and none later.</summary>
    private readonly double[] entry = Array.ConvertAll(classes, age => age.Age == 1 ? age.Morph.Share : 0);
    private readonly double[] ages = Array.ConvertAll(classes, age => (double)age.Age);
    private readonly double[] terms = new double[classes.Length];

    public AgeClass[] Classes => classes;

    public double YoySurvival { get; set; }

    public double[] Survival { get; } = Array.ConvertAll(classes, age => age.Survival);

    public double[] Fertility { get; } = Array.ConvertAll(classes, age => age.Fertility);

    /// <summary>
    /// Newton's method on the log of the Euler-Lotka sum, which is convex in ln lambda and so converges from anywhere.
    /// </summary>
    public double Lambda(double start = 1)
    {
        double lambda = start;
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            var (sum, byAge) = Terms(lambda);
            if (sum <= 0)
                return 0;
            double step = Math.Log(sum) * sum / byAge;
            lambda *= Math.Exp(step);
            if (Math.Abs(step) < ToleranceInLogLambda)
                break;
        }

        return lambda;
    }

    /// <summary>
    /// Elasticities of lambda (Caswell 2001, section 9.2). An age's fertility has its term of the Euler-Lotka sum over
    /// the mean age of mothers; its survival has the terms of all later ages. First-year survival has them all, and is
    /// returned.
    /// </summary>
    public double Elasticities(double lambda, Span<double> toFertility, Span<double> toSurvival)
    {
        var (sum, byAge) = Terms(lambda);
        double later = 0;
        for (int i = terms.Length - 1; i >= 0; i--)
        {
            toFertility[i] = terms[i] / byAge;
            toSurvival[i] = later;
            later = entry[i] > 0 ? 0 : later + toFertility[i];
        }

        return sum / byAge;
    }

    /// <summary>
    /// Fills in l(x) m(x) lambda^-x for each class. Returns their sum, and their sum weighted by age.
    /// </summary>
    private (double Sum, double ByAge) Terms(double lambda)
    {
        double alive = 0,
            sum = 0,
            byAge = 0,
            discount = 1 / lambda;
        for (int i = 0; i < terms.Length; i++)
        {
            alive = entry[i] > 0 ? YoySurvival * entry[i] * discount : alive * (Survival[i - 1] * discount);
            double term = alive * Fertility[i];
            terms[i] = term;
            sum += term;
            byAge += ages[i] * term;
        }

        return (sum, byAge);
    }
}
