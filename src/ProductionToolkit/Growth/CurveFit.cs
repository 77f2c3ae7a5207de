using MathNet.Numerics.RootFinding;
using ProductionToolkit.Statistics;

namespace ProductionToolkit.Growth;

internal readonly record struct LengthsAtAge(int Age, Moments LengthMm);

/// <summary>
/// What a fit holds fixed. The curve is written as L = Linf + (L0 - Linf) exp(-k (age - Origin)), where L0 is the length at the
/// origin: 0 at a given t0, the hatch length at age 0, or fitted where t0 is free.
/// </summary>
internal readonly record struct CurveConstraints(
    double Origin,
    double? LengthAtOriginMm,
    double? LinfMm = null,
    double? K = null
);

/// <summary>
/// A least-squares von Bertalanffy curve. For a given k the curve is linear in its other parameters, so the search is over k alone
/// and needs no starting values. Each age's mean and count give the same fit as its fish would.
/// </summary>
internal sealed class CurveFit
{
    private const double SlowestK = 0.01,
        GridRatio = 1.6;
    private const int GridPoints = 15;

    private readonly CurveConstraints held;
    private readonly double lengthAtOrigin,
        residualVariance;
    private readonly Cholesky information;

    private CurveFit(ReadOnlySpan<LengthsAtAge> lengths, CurveConstraints constraints, Profile best, bool interior)
    {
        (held, lengthAtOrigin, LinfMm, K) = (constraints, best.LengthAtOrigin, best.Linf, best.K);
        int parameters = Gradient(0).Length;
        double[][] products = Cholesky.Square(parameters);
        double squares = best.LackOfFit;
        foreach (var (age, moments) in lengths)
        {
            N += moments.N;
            squares += moments.SumOfSquares;
            double[] slope = Gradient(age);
            for (int i = 0; i < parameters; i++)
            {
                for (int j = 0; j <= i; j++)
                    products[i][j] += moments.N * slope[i] * slope[j];
            }
        }

        information = new Cholesky(products);
        residualVariance = squares / (N - parameters);
        HasErrors = interior && !information.IsSingular && N > parameters;
    }

    public double N { get; }

    public double LinfMm { get; }

    public double K { get; }

    /// <summary>False where k ran to the end of its range or the parameters cannot be told apart.</summary>
    public bool HasErrors { get; }

    /// <summary>False where length does not rise with age.</summary>
    public bool Rises => LinfMm > Math.Max(0, lengthAtOrigin);

    public double T0 => held.Origin + (Math.Log(1 - (lengthAtOrigin / LinfMm)) / K);

    public double? LinfSe => held.LinfMm is null ? Se(1, 0, 0) : null;

    public double? KSe => held.K is null ? Se(0, 1, 0) : null;

    public double? T0Se =>
        held.LengthAtOriginMm == 0
            ? null
            : Se(
                lengthAtOrigin / (K * LinfMm * (LinfMm - lengthAtOrigin)),
                (held.Origin - T0) / K,
                -1 / (K * (LinfMm - lengthAtOrigin))
            );

    /// <summary>Holds this curve's start, for a cohort that borrows it.</summary>
    public CurveConstraints SameStart =>
        Rises && held.LengthAtOriginMm is null ? new(T0, 0) : new(held.Origin, lengthAtOrigin);

    public static CurveFit? Of(LengthsAtAge[] lengths, CurveConstraints held)
    {
        if (lengths.Length == 0)
            return null;
        double[] decay = new double[lengths.Length];
        Profile At(double k) => ProfileAt(k, lengths, held, decay);

        Profile best = At(held.K ?? SlowestK);
        int bestPoint = 0;
        double rate = SlowestK;
        for (int point = 1; held.K is null && point < GridPoints; point++)
        {
            Profile trial = At(rate *= GridRatio);
            if (trial.LackOfFit < best.LackOfFit || double.IsNaN(best.LackOfFit))
                (best, bestPoint) = (trial, point);
        }

        bool interior = held.K is not null;
        if (
            bestPoint is > 0 and < GridPoints - 1
            && Brent.TryFindRoot(
                k => At(k).Slope,
                best.Slope > 0 ? best.K / GridRatio : best.K,
                best.Slope > 0 ? best.K : best.K * GridRatio,
                1e-9,
                100,
                out double root
            )
        )
            (best, interior) = (At(root), true);
        return double.IsFinite(best.LackOfFit) ? new CurveFit(lengths, held, best, interior) : null;
    }

    public double LengthMm(double age) => LinfMm + ((lengthAtOrigin - LinfMm) * Math.Exp(-K * (age - held.Origin)));

    public double? LengthVariance(double age) =>
        HasErrors ? residualVariance * information.DeltaVariance(Gradient(age)) : null;

    private static Profile ProfileAt(double k, LengthsAtAge[] lengths, CurveConstraints held, double[] decay)
    {
        double perYear = Math.Exp(-k),
            x = Math.Exp(-k * (lengths[0].Age - held.Origin));
        double gg = 0,
            gx = 0,
            xx = 0,
            gl = 0,
            xl = 0,
            total = 0;
        for (int i = 0, age = lengths[0].Age; i < lengths.Length; i++)
        {
            for (; age < lengths[i].Age; age++)
                x *= perYear;
            double n = lengths[i].LengthMm.N,
                mean = lengths[i].LengthMm.Mean,
                grown = 1 - x;
            decay[i] = x;
            gg += n * grown * grown;
            gx += n * grown * x;
            xx += n * x * x;
            gl += n * grown * mean;
            xl += n * x * mean;
            total += n * mean * mean;
        }

        double start = held.LengthAtOriginMm ?? ((gg * xl) - (gx * gl)) / ((gg * xx) - (gx * gx));
        double linf = held.LinfMm ?? (gl - (start * gx)) / gg,
            lackOfFit = 0,
            slope = 0;
        for (int i = 0; i < lengths.Length; i++)
        {
            double n = lengths[i].LengthMm.N,
                residual = lengths[i].LengthMm.Mean - linf - ((start - linf) * decay[i]);
            lackOfFit += n * residual * residual;
            slope -= n * residual * (linf - start) * (lengths[i].Age - held.Origin) * decay[i];
        }

        return new(k, linf, start, lackOfFit, slope / total);
    }

    private double[] Gradient(double age)
    {
        double decay = Math.Exp(-K * (age - held.Origin));
        return OfFitted(1 - decay, (LinfMm - lengthAtOrigin) * (age - held.Origin) * decay, decay);
    }

    private double[] OfFitted(double byLinf, double byK, double byStart) =>
        held.LinfMm is not null ? [byK]
        : held.K is not null ? [byLinf]
        : held.LengthAtOriginMm is not null ? [byLinf, byK]
        : [byLinf, byK, byStart];

    private double? Se(double byLinf, double byK, double byStart) =>
        HasErrors ? Math.Sqrt(residualVariance * information.DeltaVariance(OfFitted(byLinf, byK, byStart))) : null;

    /// <summary>The best curve with one k: its weighted squares about the age means, and the sign and size of their change with k.</summary>
    private readonly record struct Profile(
        double K,
        double Linf,
        double LengthAtOrigin,
        double LackOfFit,
        double Slope
    );
}
