namespace ProductionToolkit.Growth;

internal enum T0Rule
{
    Free,
}

internal sealed record GrowthSettings
{
    [Setting("The age at length zero: a number, or free to be fitted.", Min = -20, Max = 20)]
    public NumberOr<T0Rule> T0 { get; init; } = 0;

    [Setting("Force the curve through this length at age 0, in place of t0.", Above = 0, Max = 1000)]
    public double? HatchLengthMm { get; init; }

    [Setting(
        "The year in which grown fish began to grow again. Their curves use the captures before it.",
        Min = Limits.FirstYear,
        Max = Limits.LastYear
    )]
    public int? BreakYear { get; init; }

    [Setting(
        "The cohorts that break_year applies to. Left out, those that had reached 85% of L-infinity by then.",
        Min = Limits.FirstYear - Limits.Age,
        Max = Limits.LastYear
    )]
    public IReadOnlyList<int>? BreakCohorts { get; init; }
}
