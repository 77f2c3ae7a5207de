namespace ProductionToolkit.Pipeline.Reading.Roles;

/// <summary>What a column's contents say of one role.</summary>
/// <param name="Why">A clause.</param>
internal sealed record Clue(bool IsProof, string Why)
{
    /// <summary>What the column's values would mean, where they are not the usual words for yes and no.</summary>
    public IReadOnlyDictionary<string, bool>? Codes { get; init; }

    public static Clue Proof(string why) => new(IsProof: true, why);

    public static Clue Suggestion(string why) => new(IsProof: false, why);
}

/// <summary>A field that a column of any name may hold, and the test of its contents.</summary>
internal sealed record Role(Field Field, Func<Cells, ExaminedRows, Clue?> Test)
{
    /// <summary>The role is looked for in tables that have none of these.</summary>
    public Field[] Unless { get; init; } = [Field];

    /// <summary>Its proof holds even under a header such as "comments".</summary>
    public bool OutweighsAName { get; init; }

    public bool IsSuggestedUnderAnyName { get; init; }

    /// <summary>All the fish of a set or a pass may share it.</summary>
    public bool CanBeOfAVisit =>
        Field
            is Field.Date
                or Field.Year
                or Field.Month
                or Field.Day
                or Field.Site
                or Field.Species
                or Field.Gear
                or Field.Reach
                or Field.Pass
                or Field.Effort
                or Field.Event
                or Field.EventType
                or Field.LengthUnit
                or Field.WeightUnit;

    /// <summary>In the order in which they are tried. Each proof helps the tests after it.</summary>
    public static Role[] OfCaptures { get; } =
    [
        new(Field.Date, TimeRoles.Date) { Unless = [Field.Date, Field.Day] },
        new(Field.Year, TimeRoles.Year) { Unless = [Field.Date, Field.Year] },
        new(Field.Month, TimeRoles.Month) { Unless = [Field.Date, Field.Month] },
        new(Field.Day, TimeRoles.Day) { Unless = [Field.Date, Field.Day] },
        new(Field.Length, SizeRoles.Length) { Unless = [Field.Length, Field.ForkLength, Field.TotalLength] },
        new(Field.Weight, SizeRoles.Weight),
        new(Field.LengthUnit, SizeRoles.LengthUnit),
        new(Field.WeightUnit, SizeRoles.WeightUnit),
        new(Field.Sex, SizeRoles.Sex),
        new(Field.Tag, TagRoles.Tag) { Unless = [], OutweighsAName = true },
        new(Field.TagPrefix, TagRoles.Prefix),
        new(Field.Species, PlaceRoles.Species),
        new(Field.FishNumber, TagRoles.FishNumber),
        new(Field.Cohort, AgeRoles.Cohort) { Unless = [Field.Age, Field.Cohort] },
        new(Field.Age, AgeRoles.Age) { Unless = [Field.Age, Field.Cohort] },
        new(Field.AgePlus, AgeRoles.OpenAge),
        new(Field.Recapture, MarkRoles.Recapture),
        new(Field.Dead, MarkRoles.Dead),
        new(Field.Maturity, AgeRoles.Maturity),
        new(Field.Eggs, AgeRoles.Eggs),
        new(Field.EventType, MarkRoles.EventType) { OutweighsAName = true, IsSuggestedUnderAnyName = true },
        new(Field.Pass, PassRoles.Pass),
        new(Field.Count, CountRoles.Count),
        new(Field.Reach, PassRoles.Reach),
        new(Field.Site, PlaceRoles.Site),
        new(Field.Effort, PassRoles.Effort),
        new(Field.Event, MarkRoles.Event),
    ];

    /// <summary>Tests of whether a column that has a field's usual name holds something else.</summary>
    public static Role[] AgainstNames { get; } =
    [new(Field.Count, CountRoles.RepeatsATotal), new(Field.Tag, TagRoles.NumbersEachCatch)];

    /// <summary>A table of counts has too few rows to prove anything.</summary>
    public static Role[] OfTables(params Field[] fields) =>
        [.. fields.Concat([Field.Date, Field.Year, Field.Site]).Select(TableRoles.Of)];
}
