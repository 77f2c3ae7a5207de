using ProductionToolkit.Biology;

namespace ProductionToolkit.VitalRates;

internal enum SurvivalSource
{
    Popan,
    ChapmanRobson,
    CatchCurve,
    YearlyCatchCurves,
}

internal sealed record VitalRateSettings
{
    [Setting(
        "Where adult survival comes from; popan is that of the tags, also under by-length. "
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
}
