namespace ProductionToolkit.Ages;

/// <summary>The result of the ages stage: each survey's fish by age or, if <c>ByLength</c>, by length group.</summary>
internal sealed record AgeStructure(AgeComposition[] Surveys, bool ByLength = false)
{
    public static AgeStructure None { get; } = new([]);

    /// <summary>The surveys, unless their classes are length groups, which say nothing of age.</summary>
    public AgeComposition[] WithTrueAges => ByLength ? [] : Surveys;

    public bool HasFish => Surveys.Any(survey => survey.Fish > 0);

    public IEnumerable<Warning> Warnings
    {
        get
        {
            if (Surveys.Length > 0 && !HasFish)
                yield return new(
                    WarningCode.NoAges,
                    "No fish has an age.",
                    "Borrow a key (ages.key: borrowed), or use production.length_groups_mm."
                );
        }
    }
}
