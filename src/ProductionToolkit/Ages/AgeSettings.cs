namespace ProductionToolkit.Ages;

internal enum KeyKind
{
    Annual,
    Pooled,
    Borrowed,
    LengthModes,
}

internal enum AgeAssignment
{
    Shared,
    SemiRandom,
}

internal sealed record AgeSettings
{
    [Setting(
        "Whose aged fish make the age-length key: each year's, all years', or another population's. "
            + "length-modes needs none, and takes ages from the modes of the lengths."
    )]
    public KeyKind Key { get; init; }

    [Setting("For a borrowed key: the population that lends it.")]
    public string? From { get; init; }

    [Setting(
        "For length-modes: the age of the shortest mode, in the year's last season. "
            + "Left out, it is told from any aged fish, or else judged from the modes and the month.",
        Min = 0,
        Max = Limits.Age
    )]
    public int? FirstModeAge { get; init; }

    [Setting("The width of the key's length bins.", Min = 1, Max = 1000)]
    public double BinMm { get; init; } = 10;

    [Setting("Fish of this age and over form one class at the start of each year.", Min = 0, Max = Limits.Age)]
    public int? PlusGroup { get; init; }

    [Setting("Share each unaged fish among ages, or give it one age by Isermann and Knight's (2005) method.")]
    public AgeAssignment Assignment { get; init; }

    [Setting("Whether an age of 0 means that the fish was not aged. Left out, it is told from those fish's lengths.")]
    public bool? ZeroIsUnaged { get; init; }

    [Setting(
        "Years to add to the ages of a year's fish, as {2016: -1}. "
            + "For any other year, it is told from the lengths at age."
    )]
    public IReadOnlyDictionary<int, int>? AddYears { get; init; }

    [Setting(
        "Whether the oldest age holds all older fish too. Left out, it is told from a plus, or a pile at that age."
    )]
    public bool? OldestIsOpen { get; init; }
}
