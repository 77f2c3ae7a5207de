namespace ProductionToolkit.Growth;

internal sealed record WeightSettings
{
    [Setting(
        "The year whose length-weight line serves the years that have none. Left out, the line of all years.",
        Min = Limits.FirstYear,
        Max = Limits.LastYear
    )]
    public int? BorrowYear { get; init; }

    [Setting("The population whose weighed fish give the lines, such as the same species in other gear.")]
    public string? From { get; init; }

    [Setting("With b, a given relation to use in every year: grams = a mm^b.", Above = 0)]
    public double? A { get; init; }

    [Setting("The exponent of the given relation.", Above = 0, Max = 6)]
    public double? B { get; init; }
}
