namespace ProductionToolkit.Ages;

internal enum KeyKind
{
    Annual,
    Pooled,
    Borrowed,
}

internal enum AgeAssignment
{
    Shared,
    SemiRandom,
}

internal sealed record AgeSettings
{
    [Setting("Whose aged fish make the age-length key: each year's, all years', or another population's.")]
    public KeyKind Key { get; init; }

    [Setting("For a borrowed key: the population that lends it.")]
    public string? From { get; init; }

    [Setting("The width of the key's length bins.", Min = 1, Max = 1000)]
    public double BinMm { get; init; } = 10;

    [Setting("Fish of this age and over form one class at the start of each year.", Min = 0, Max = Limits.Age)]
    public int? PlusGroup { get; init; }

    [Setting("Share each unaged fish among ages, or give it one age by Isermann and Knight's (2005) method.")]
    public AgeAssignment Assignment { get; init; }
}
