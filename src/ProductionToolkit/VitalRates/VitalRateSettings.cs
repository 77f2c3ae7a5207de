using ProductionToolkit.Biology;

namespace ProductionToolkit.VitalRates;

internal enum SurvivalSource
{
    Popan,
    ChapmanRobson,
    CatchCurve,
    YearlyCatchCurves,
}

internal enum VariationRule
{
    Fitted,
    HalfObserved,
}

internal sealed record VitalRateSettings
{
    [Setting(
        "Where adult survival comes from; popan is that of the tags, under any method of abundance. "
            + "Left out, popan where it was fitted, and otherwise chapman-robson."
    )]
    public SurvivalSource? Survival { get; init; }

    [Setting("The first fully recruited age. Left out, the age after the most numerous.", Min = 0, Max = Limits.Age)]
    public int? FirstAge { get; init; }

    [Setting("The last age of the catch curve. Left out, the oldest caught.", Min = 1, Max = Limits.Age)]
    public int? LastAge { get; init; }

    [Setting(
        "Fit this curve to each year's eggs and their recruits at first_age, and take density dependence from it."
    )]
    public RecruitmentForm? StockRecruitment { get; init; }

    [Setting(
        "The month of spawning. It ties recorded ages, which turn over on 1 January, to the matrix's years since the "
            + "egg. Left out, the two are taken as the same.",
        Min = 1,
        Max = 12
    )]
    public int? SpawningMonth { get; init; }

    [Setting(
        "The month of hatching. Left out, the April after a spawning from September on, and "
            + "otherwise that of spawning.",
        Min = 1,
        Max = 12
    )]
    public int? HatchMonth { get; init; }

    [Setting(
        "The first and last year of the trend. Left out, all years.",
        Min = Limits.FirstYear,
        Max = Limits.LastYear
    )]
    public IReadOnlyList<int>? TrendYears { get; init; }

    [Setting(
        "Take recruitment_sd and mortality_cv from the surveys: fitted removes the sampling error from the spread "
            + "between years, and half-observed halves that spread."
    )]
    public VariationRule? Variation { get; init; }
}
