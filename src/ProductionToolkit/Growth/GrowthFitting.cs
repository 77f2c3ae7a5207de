using ProductionToolkit.Ages;
using ProductionToolkit.Statistics;

namespace ProductionToolkit.Growth;

internal sealed record GrowthCurves(
    CohortGrowth Pooled,
    IReadOnlyDictionary<int, CohortGrowth> Cohorts,
    string? Warning
)
{
    public CohortGrowth this[int cohort] => Cohorts.GetValueOrDefault(cohort) ?? Pooled;
}

/// <summary>The growth stage: a curve and a length-weight line for each cohort, with the pooled fit to fall back on.</summary>
internal static class GrowthFitting
{
    private const double GrownShareOfLinf = 0.85,
        LargestLinfCv = 0.25,
        LargestKCv = 0.5,
        LargestLinfOverSeen = 2,
        LargestSlopeSe = 0.3;
    private const int FewestAges = 3,
        FewestWeights = 5;

    public static GrowthCurves Fit(IReadOnlyList<AgeComposition> years, GrowthSettings settings)
    {
        int ages = years.Count == 0 ? 0 : years.Max(year => year.ByAge.Length);
        var pooledByAge = new SizeSums[ages];
        var cohorts = new SortedDictionary<int, SizeSums[]>();
        foreach (AgeComposition year in years)
        {
            for (int age = 0; age < year.ByAge.Length; age++)
            {
                if (year.ByAge[age].Fish == 0)
                    continue;
                pooledByAge[age].Add(year.ByAge[age]);
                if (!cohorts.TryGetValue(year.Year - age, out SizeSums[]? byAge))
                    cohorts[year.Year - age] = byAge = new SizeSums[ages];
                byAge[age] = year.ByAge[age];
            }
        }

        CohortGrowth pooled = FitPooled(pooledByAge, settings);
        bool missesYoungest =
            pooled.Curve is { } curve
            && LengthsOf(pooledByAge) is [var youngest, ..]
            && curve.LengthMm(youngest.Age) < 0.5 * youngest.LengthMm.Mean;
        return new(
            pooled,
            cohorts.ToDictionary(cohort => cohort.Key, cohort => FitCohort(cohort.Key, cohort.Value, pooled, settings)),
            missesYoungest ? "the curve falls far below the youngest fish; set growth.t0 to free" : null
        );
    }

    private static CohortGrowth FitPooled(SizeSums[] byAge, GrowthSettings settings)
    {
        LengthsAtAge[] lengths = LengthsOf(byAge);
        CurveFit? curve = lengths.Length >= 2 ? CurveFit.Of(lengths, Start(lengths, settings)) : null;
        GrowthFallback fallback =
            (lengths.Length < FewestAges ? GrowthFallback.FewAges : 0)
            | (Identified(curve, lengths) ? 0 : GrowthFallback.Unidentified)
            | (curve is { HasErrors: true, Rises: true } ? 0 : GrowthFallback.Unbounded);
        return new(
            null,
            lengths.Sum(age => age.LengthMm.N),
            lengths.Length,
            curve,
            LineFit.Of(Total(byAge).LogSizes).Value,
            fallback
        );
    }

    private static CohortGrowth FitCohort(int cohort, SizeSums[] byAge, CohortGrowth pooled, GrowthSettings settings)
    {
        (int, MeanWeight)? secondary = null;
        if (
            settings.BreakYear - cohort is > 0 and int breakAge
            && breakAge < byAge.Length
            && (settings.BreakCohorts?.Contains(cohort) ?? IsGrown(pooled, breakAge - 1))
            && Total(byAge.AsSpan(breakAge)).WeightG is { N: > 0 } later
        )
        {
            secondary = (breakAge, new MeanWeight(later.Mean, later.N >= 2 ? later.Variance / later.N : 0));
            byAge = byAge[..breakAge];
        }

        LengthsAtAge[] lengths = LengthsOf(byAge);
        var (curve, curveFallback) = FitCurve(lengths, pooled, settings);
        var (line, lineFallback) = FitLengthWeight(Total(byAge).LogSizes, pooled.LengthWeight);
        return new(
            cohort,
            lengths.Sum(age => age.LengthMm.N),
            lengths.Length,
            curve,
            line,
            curveFallback | lineFallback
        )
        {
            SecondaryGrowth = secondary,
        };
    }

    /// <summary>A cohort seen only while young lacks an asymptote. One seen grown has it, and lacks the rate of approach.</summary>
    private static (CurveFit?, GrowthFallback) FitCurve(
        LengthsAtAge[] lengths,
        CohortGrowth pooled,
        GrowthSettings settings
    )
    {
        if (
            lengths.Length >= FewestAges
            && CurveFit.Of(lengths, Start(lengths, settings)) is { } own
            && Identified(own, lengths)
        )
            return (own, GrowthFallback.None);

        GrowthFallback why =
            (lengths.Length < FewestAges ? GrowthFallback.FewAges : 0)
            | (pooled.Fallback & (GrowthFallback.Unidentified | GrowthFallback.Unbounded));
        if (pooled.Curve is not { } all)
            return (null, why);
        if (
            lengths.Length > 0
            && pooled.HasAsymptote
            && !IsGrown(pooled, lengths[^1].Age)
            && CurveFit.Of(lengths, all.SameStart with { LinfMm = all.LinfMm }) is { HasErrors: true } rate
        )
            return (rate, why | GrowthFallback.PooledLinf);
        if (CurveFit.Of(lengths, all.SameStart with { K = all.K }) is { HasErrors: true, Rises: true } size)
            return (size, why | GrowthFallback.PooledK);
        return (all, why | GrowthFallback.PooledLinf | GrowthFallback.PooledK);
    }

    private static (LineFit?, GrowthFallback) FitLengthWeight(in PairedMoments logSizes, LineFit? pooled)
    {
        if (logSizes.N >= FewestWeights && LineFit.Of(logSizes).Value is { SlopeSe: <= LargestSlopeSe } own)
            return (own, GrowthFallback.None);
        if (pooled is null || logSizes.N < FewestWeights)
            return (pooled, pooled is null ? GrowthFallback.None : GrowthFallback.PooledWeightLine);
        return (
            pooled with
            {
                N = logSizes.N,
                MeanX = logSizes.X.Mean,
                Intercept = logSizes.Y.Mean - (pooled.Slope * logSizes.X.Mean),
            },
            GrowthFallback.PooledWeightSlope
        );
    }

    private static bool Identified(CurveFit? curve, LengthsAtAge[] lengths) =>
        lengths.Length >= FewestAges
        && curve is { HasErrors: true, Rises: true }
        && curve.LinfSe <= LargestLinfCv * curve.LinfMm
        && curve.KSe <= LargestKCv * curve.K
        && curve.LinfMm <= LargestLinfOverSeen * lengths.Max(age => age.LengthMm.Mean);

    private static bool IsGrown(CohortGrowth pooled, int age) =>
        pooled.Curve is { } curve && curve.LengthMm(age) >= GrownShareOfLinf * curve.LinfMm;

    private static CurveConstraints Start(LengthsAtAge[] lengths, GrowthSettings settings) =>
        settings.HatchLengthMm is { } hatch ? new(0, hatch)
        : settings.T0.Number is { } t0 ? new(t0, 0)
        : new(lengths[0].Age, null);

    private static LengthsAtAge[] LengthsOf(SizeSums[] byAge)
    {
        var lengths = new List<LengthsAtAge>(byAge.Length);
        for (int age = 0; age < byAge.Length; age++)
        {
            if (byAge[age].LengthMm.N > 0)
                lengths.Add(new(age, byAge[age].LengthMm));
        }

        return [.. lengths];
    }

    private static SizeSums Total(ReadOnlySpan<SizeSums> byAge)
    {
        SizeSums total = default;
        foreach (ref readonly SizeSums age in byAge)
            total.Add(age);
        return total;
    }
}
