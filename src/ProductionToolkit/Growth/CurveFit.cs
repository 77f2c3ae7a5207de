namespace ProductionToolkit.Growth;

internal readonly record struct LengthsAtAge(double Age, Moments LengthMm);

/// <summary>
/// What a fit holds fixed. The curve is written as L = Linf + (L0 - Linf) exp(-k (age - Origin)), where L0 is the
/// length at the origin: 0 at a given t0, the hatch length at age 0, or fitted where t0 is free.
/// </summary>
internal readonly record struct CurveConstraints(
    double Origin,
    double? LengthAtOriginMm,
    double? LinfMm = null,
    double? K = null
);

/// <summary>A least-squares von Bertalanffy curve, with its errors by the delta method.</summary>
internal sealed record CurveFit
{
    private readonly CurveConstraints held;
    private readonly double lengthAtOriginMm;
    private readonly double residualVariance;
    private readonly Cholesky information;
    private readonly LengthsAtAge[] fitted;

    private CurveFit(LengthsAtAge[] lengths, CurveConstraints constraints, CurveAtK best, bool converged)
    {
        held = constraints;
        fitted = lengths;
        lengthAtOriginMm = best.LengthAtOriginMm;
        LinfMm = best.LinfMm;
        K = best.K;

        int parameters = Gradient(0).Length;
        double[][] products = Cholesky.Square(parameters);
        double residualSquares = best.LackOfFit;
        foreach (var (age, lengthsMm) in lengths)
        {
            N += lengthsMm.N;
            residualSquares += lengthsMm.SumOfSquares;
            double[] slope = Gradient(age);
            for (int i = 0; i < parameters; i++)
            {
                for (int j = 0; j <= i; j++)
                    products[i][j] += lengthsMm.N * slope[i] * slope[j];
            }
        }

        information = new Cholesky(products);
        residualVariance = residualSquares / (N - parameters);
        HasErrors = converged && !information.IsSingular && N > parameters;
    }

    /// <summary>
    /// What the variance of the least-squares scores has beyond that of independent fish with ages of their own.
    /// </summary>
    public double[][]? ExtraScoreVariance { get; init; }

    public IReadOnlyList<LengthsAtAge> Fitted => fitted;

    public double N { get; }

    public double LinfMm { get; }

    public double K { get; }

    /// <summary>False where k ran to the end of its range or the parameters cannot be told apart.</summary>
    public bool HasErrors { get; }

    /// <summary>False where length does not rise with age.</summary>
    public bool Rises => LinfMm > Math.Max(0, lengthAtOriginMm);

    public double T0 => held.Origin + (Math.Log(1 - (lengthAtOriginMm / LinfMm)) / K);

    public double? LinfSe => held.LinfMm is null ? Se(byLinf: 1, byK: 0, byOriginLength: 0) : null;

    public double? KSe => held.K is null ? Se(byLinf: 0, byK: 1, byOriginLength: 0) : null;

    public double? T0Se
    {
        get
        {
            bool isGiven = held.LengthAtOriginMm == 0;
            if (isGiven)
                return null;
            double toGrowMm = LinfMm - lengthAtOriginMm;
            return Se(
                byLinf: lengthAtOriginMm / (K * LinfMm * toGrowMm),
                byK: (held.Origin - T0) / K,
                byOriginLength: -1 / (K * toGrowMm)
            );
        }
    }

    /// <summary>Holds this curve's start, for a cohort that borrows it.</summary>
    public CurveConstraints SameStart =>
        Rises && held.LengthAtOriginMm is null ? new(T0, 0) : new(held.Origin, lengthAtOriginMm);

    public static CurveFit? Of(LengthsAtAge[] lengths, CurveConstraints held)
    {
        if (lengths.Length == 0)
            return null;
        var (best, converged) = new CurveSearch(lengths, held).Best();
        return double.IsFinite(best.LackOfFit) ? new CurveFit(lengths, held, best, converged) : null;
    }

    public double LengthMm(double age) => LinfMm + ((lengthAtOriginMm - LinfMm) * ShareToCome(age));

    public double? LengthVariance(double age) => HasErrors ? Variance(Gradient(age)) : null;

    /// <summary>
    /// What the variance of the scores gains because lengths spread more at some ages than at others (White 1980).
    /// </summary>
    public double[][] VarianceOfUnequalSpread()
    {
        double[][] extra = Cholesky.Square(Gradient(0).Length);
        foreach (var (age, lengthsMm) in fitted)
        {
            double missMm = lengthsMm.Mean - LengthMm(age);
            double squares = lengthsMm.SumOfSquares + (lengthsMm.N * missMm * missMm);
            double[] slopes = Gradient(age);
            Cholesky.AddProduct(extra, slopes, squares - (lengthsMm.N * residualVariance));
        }

        return extra;
    }

    /// <summary>A length's pull on each fitted parameter: its residual times the curve's slope by it.</summary>
    public double[] Score(int age, double lengthMm)
    {
        double residualMm = lengthMm - LengthMm(age);
        return Array.ConvertAll(Gradient(age), slope => slope * residualMm);
    }

    private double ShareToCome(double age) => Math.Exp(-K * (age - held.Origin));

    private double[] Gradient(double age)
    {
        double toCome = ShareToCome(age);
        double byK = (LinfMm - lengthAtOriginMm) * (age - held.Origin) * toCome;
        return OfFitted(byLinf: 1 - toCome, byK, byOriginLength: toCome);
    }

    /// <summary>The slopes by those parameters that are not held.</summary>
    private double[] OfFitted(double byLinf, double byK, double byOriginLength)
    {
        if (held.LinfMm is not null)
            return [byK];
        if (held.K is not null)
            return [byLinf];
        return held.LengthAtOriginMm is not null ? [byLinf, byK] : [byLinf, byK, byOriginLength];
    }

    private double? Se(double byLinf, double byK, double byOriginLength) =>
        HasErrors ? Math.Sqrt(Variance(OfFitted(byLinf, byK, byOriginLength))) : null;

    /// <summary>The delta method, with the extra variance between two slices of the inverse information.</summary>
    private double Variance(double[] gradient)
    {
        double ofIndependentFish = residualVariance * information.DeltaVariance(gradient);
        if (ExtraScoreVariance is not { } extra)
            return ofIndependentFish;
        return ofIndependentFish + Math.Max(0, Between(information.Solve(gradient), extra));
    }

    private static double Between(double[] perScore, double[][] variance) =>
        Cholesky.Dot(perScore, Array.ConvertAll(variance, row => Cholesky.Dot(row, perScore)));
}
