using ProductionToolkit.Biology;
using ProductionToolkit.Statistics;

namespace ProductionToolkit.Growth;

/// <summary>What a cohort could not estimate, and took from the pooled fit.</summary>
[Flags]
internal enum GrowthFallback
{
    None = 0,
    FewAges = 1,
    PooledLinf = 2,
    PooledK = 4,
    PooledWeightSlope = 8,
    PooledWeightLine = 16,

    /// <summary>Not even the pooled fit has a clear asymptote. The curve describes the lengths seen, and nothing beyond them.</summary>
    Unidentified = 32,

    /// <summary>The pooled fit has no least-squares solution at all: k ran to the end of its range.</summary>
    Unbounded = 64,
}

internal readonly record struct MeanWeight(double Grams, double Variance);

/// <summary>A cohort's curve and its line of ln weight on ln length; the pooled fit has no <c>Cohort</c>.</summary>
internal sealed record CohortGrowth(
    int? Cohort,
    double N,
    int Ages,
    CurveFit? Curve,
    LineFit? LengthWeight,
    GrowthFallback Fallback
)
{
    /// <summary>From this age on, the predicted weight is the mean of the later captures.</summary>
    public (int Age, MeanWeight Weight)? SecondaryGrowth { get; init; }

    /// <summary>Its parameters, unless they are only where the search stopped.</summary>
    public VonBertalanffy? Parameters =>
        Curve is { } fit && !Has(GrowthFallback.Unbounded) ? new(fit.LinfMm, fit.K, fit.T0) : null;

    public bool HasAsymptote => Curve is not null && !Has(GrowthFallback.Unidentified);

    public bool BorrowsCurve => Has(GrowthFallback.PooledLinf | GrowthFallback.PooledK | GrowthFallback.Unidentified);

    public string Flag =>
        Flags.Join(
            Has(GrowthFallback.FewAges) ? "fewer than three ages" : null,
            (Has(GrowthFallback.PooledLinf), Has(GrowthFallback.PooledK)) switch
            {
                (true, true) => "whole curve from the pooled fit",
                (true, false) => "L-infinity and t0 from the pooled fit",
                (false, true) => "k and t0 from the pooled fit",
                _ => null,
            },
            Curve is null ? "no curve can be fitted"
                : Has(GrowthFallback.Unidentified)
                    ? "no clear asymptote: the curve describes the ages seen and L-infinity means little"
                : null,
            LengthWeight is null ? "too few weights for a length-weight line" : null,
            Has(GrowthFallback.PooledWeightSlope) ? "length-weight slope from the pooled fit" : null,
            Has(GrowthFallback.PooledWeightLine) ? "length-weight line from the pooled fit" : null,
            SecondaryGrowth is var (age, weight) ? $"secondary growth: {weight.Grams:0.#} g from age {age}" : null
        );

    /// <summary>None where the curve gives no length, as at age 0 with t0 = 0. No bias correction, as in MacLeod 2024.</summary>
    public MeanWeight? PredictedWeight(int age)
    {
        if (SecondaryGrowth is { } later && age >= later.Age)
            return later.Weight;
        if (Curve is null || LengthWeight is not { } line || Curve.LengthMm(age) is not (> 1e-6 and var length))
            return null;
        double logLength = Math.Log(length),
            grams = Math.Exp(line.At(logLength));
        double logVariance =
            line.VarianceAt(logLength)
            + (line.Slope * line.Slope * (Curve.LengthVariance(age) ?? 0) / (length * length));
        return new(grams, grams * grams * logVariance);
    }

    private bool Has(GrowthFallback any) => (Fallback & any) != 0;
}
