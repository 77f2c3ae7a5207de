namespace ProductionToolkit.Surveys;

internal enum Sex : byte
{
    Unknown,
    Male,
    Female,
}

/// <summary>One row of a netting file: a fish handled, or <see cref="Count"/> fish alike.</summary>
internal readonly record struct Capture(int Year)
{
    public DateOnly? Date { get; init; }

    /// <summary>From midnight, where the date has a time.</summary>
    public short? MinuteOfDay { get; init; }

    /// <summary>The name of its occasion, which may last a night or some weeks.</summary>
    public string? Event { get; init; }

    /// <summary>The removal pass, from 1.</summary>
    public byte? Pass { get; init; }

    /// <summary>The part of the water that is estimated alone.</summary>
    public string? Reach { get; init; }

    public string? Tag { get; init; }

    /// <summary>Set where the file has two columns of tags.</summary>
    public TagPair? TagsBorne { get; init; }

    /// <summary>Its tag cell says so.</summary>
    public bool HasLostATag { get; init; }

    /// <summary>The fish bore a batch mark from earlier in the season.</summary>
    public bool Recapture { get; init; }

    public double? LengthMm { get; init; }

    public double? TotalLengthMm { get; init; }

    public double? WeightG { get; init; }

    public int? Age { get; init; }

    /// <summary>The part of a year beyond that age, where ages are written with decimals.</summary>
    public float AgeFraction { get; init; }

    /// <summary>The age was written with a plus, as 2+ or 10+.</summary>
    public bool AgeHasPlus { get; init; }

    public int? Cohort { get; init; }

    public Sex Sex { get; init; }

    public bool? Mature { get; init; }

    public double? Eggs { get; init; }

    public bool Dead { get; init; }

    public string? Gear { get; init; }

    /// <summary>The fish was stocked, detected or reported, and not drawn from the population.</summary>
    public bool IsNoSample { get; init; }

    public int Count { get; init; } = 1;
}
