using ProductionToolkit.Ages;
using ProductionToolkit.Growth;

namespace ProductionToolkit.Production;

internal enum WeightSource
{
    None,
    Observed,
    Predicted,

    /// <summary>The curve gives no length at this age, so the age's mean over all years stands in.</summary>
    AgeMean,
}

internal enum Treatment
{
    Counted,
    Zeroed,
    LeftOutCaughtOnce,
    LeftOutTooYoung,
    LeftOutNoWeight,
}

/// <summary>A cohort at one survey. Variances follow Hayes et al. 2007.</summary>
internal sealed record ClassState(double Number, double NumberVariance, MeanWeight? Weight, WeightSource Source)
{
    public double? Proportion { get; init; }

    public double? Abundance { get; init; }

    public double? Weighed { get; init; }

    public int? Cutoff { get; init; }

    public double? ObservedWeightG { get; init; }

    public double? PredictedWeightG { get; init; }

    /// <summary>A summary table's own biomass, where it has one.</summary>
    public MeanWeight? GivenBiomass { get; init; }

    /// <summary>B = N w.</summary>
    public double BiomassG => GivenBiomass?.Grams ?? Number * Weight?.Grams ?? 0;

    /// <summary>V(B) = w² V(N) + N² V(w).</summary>
    public double BiomassVariance =>
        GivenBiomass?.Variance
        ?? (Weight is var (w, variance) ? (w * w * NumberVariance) + (Number * Number * variance) : 0);
}

/// <summary>One cohort's part of the sum, over the whole interval (MacLeod 2024, equations 2.1 to 2.5).</summary>
internal sealed record CohortTerm(
    AgeRange Ages,
    ClassState Start,
    ClassState End,
    Treatment Treatment,
    double? GrowthRate,
    double ProductionG,
    double Variance
)
{
    public bool InSum => Treatment is Treatment.Counted or Treatment.Zeroed;

    public double MeanBiomassG => (Start.BiomassG + End.BiomassG) / 2;

    /// <summary>For the share left out: a survey at which it was not weighed takes the predicted weight, or the other survey's.</summary>
    public double LikelyBiomassG => (Likely(Start, End) + Likely(End, Start)) / 2;

    public static CohortTerm Of(
        AgeRange ages,
        ClassState start,
        ClassState end,
        ProductionMethod method,
        bool tooYoung = false
    )
    {
        if (tooYoung)
            return new(ages, start, end, Treatment.LeftOutTooYoung, null, 0, 0);
        if (!method.UsesCurves() && (start.Number == 0 || end.Number == 0))
            return new(ages, start, end, Treatment.LeftOutCaughtOnce, null, 0, 0);
        if (start.Weight is not var (w1, v1) || end.Weight is not var (w2, v2))
            return new(ages, start, end, Treatment.LeftOutNoWeight, null, 0, 0);

        double growth = Math.Log(w2 / w1),
            growthVariance = (v1 / (w1 * w1)) + (v2 / (w2 * w2));
        double meanNumber = (start.Number + end.Number) / 2;
        double biomass =
            method == ProductionMethod.AllenCurve
                ? ExponentialMean(start.BiomassG, end.BiomassG)
                : (start.BiomassG + end.BiomassG) / 2;
        double production = method switch
        {
            ProductionMethod.IncrementSummation => meanNumber * (w2 - w1),
            ProductionMethod.RemovalSummation => ((start.Number - end.Number) * (w1 + w2) / 2)
                + end.BiomassG
                - start.BiomassG,
            _ => growth * biomass,
        };
        double variance = method is ProductionMethod.IncrementSummation or ProductionMethod.RemovalSummation
            ? ((w2 - w1) * (w2 - w1) * (start.NumberVariance + end.NumberVariance) / 4)
                + (meanNumber * meanNumber * (v1 + v2))
            : (growth * growth * (start.BiomassVariance + end.BiomassVariance) / 4)
                + (biomass * biomass * growthVariance);
        bool zeroed = production < 0 && method.ZeroesLosses();
        return new(
            ages,
            start,
            end,
            zeroed ? Treatment.Zeroed : Treatment.Counted,
            growth,
            zeroed ? 0 : production,
            variance
        );
    }

    private static double Likely(ClassState state, ClassState other) =>
        state.Weight is null ? state.Number * (state.PredictedWeightG ?? other.Weight?.Grams ?? 0) : state.BiomassG;

    /// <summary>(B2 - B1) / (g - z), where g - z = ln(B2 / B1): MacLeod 2024, equation 1.</summary>
    private static double ExponentialMean(double first, double second) =>
        Math.Abs(second - first) < 1e-9 * first ? first : (second - first) / Math.Log(second / first);
}
