using ProductionToolkit.Statistics;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.VitalRates.Sexes;

/// <summary>A population's fish by age, sex and maturity, with the unsexed and unaged shared out.</summary>
/// <param name="ShareAged">The different fish aged, for each capture. Errors count those, and not the captures.</param>
internal sealed record SexStructure(
    SexMixture Mixture,
    SexTally Tally,
    FishGroup[] Groups,
    KnownAges Known,
    double ShareAged
)
{
    private const double Tolerance = 1e-5;
    private const int MostRounds = 400;

    // A replicate starts near its answer, and is read only for its spread.
    private const double ToleranceOfReplicate = 3e-4;
    private const int MostRoundsOfReplicate = 30;

    public SexChoices Choices => Mixture.Choices;

    public bool HasBothSexes => Choices.Records.HasBothSexes;

    public static SexStructure Of(FishGroups fish, bool agesAreFromLengths)
    {
        var choices = new SexChoices(SexRecords.Of(fish.Samples), agesAreFromLengths)
        {
            AgedFishSuffice = AgedSubsample.Suffices(fish.Samples),
        };
        FishGroup[] groups = fish.Gather(fish.Samples, choices.Records);
        if (choices.Records.HasBothSexes && groups.Length > 0)
        {
            choices = choices with
            {
                FirstFairAge = SexDifferences.FirstFairAge(groups, choices, fish.Ages),
                GrowthDiffers = SexDifferences.InGrowth(groups, choices, fish.Ages),
            };
        }

        var (mixture, tally) = SexMixture.Even(choices, fish.Ages).Fitted(groups, fish.Known, Tolerance, MostRounds);
        if (choices.Records.HasBothSexes && SexDifferences.InNumber(groups, mixture, tally))
        {
            mixture = mixture with { Choices = choices with { RatioDiffers = true } };
            (mixture, tally) = mixture.Fitted(groups, fish.Known, Tolerance, MostRounds);
        }

        return new(mixture, tally, groups, fish.Known, fish.ShareAged);
    }

    /// <summary>The same fit of a bootstrap replicate's fish.</summary>
    public SexStructure Refitted(FishGroups drawn)
    {
        FishGroup[] groups = drawn.Gather(drawn.Samples, Choices.Records);
        SexMixture start = drawn.Ages == Tally.Ages ? Mixture : SexMixture.Even(Choices, drawn.Ages);
        var (mixture, tally) = start.Fitted(groups, Known, ToleranceOfReplicate, MostRoundsOfReplicate);
        return new(mixture, tally, groups, Known, ShareAged);
    }

    /// <summary>The fish behind the maturity curves, and what each counts for in their errors.</summary>
    public (SexTally Fish, double Evidence) ForMaturity() =>
        Choices.AgedFishSuffice ? (Mixture.Tally(Groups.Where(group => group.KeyRow is null)), 1) : (Tally, ShareAged);

    /// <summary>The fish whose sex was recorded.</summary>
    public SexTally Sexed() => Mixture.Tally(Groups.Where(group => group.Kind.Sex != Sex.Unknown));

    /// <summary>
    /// The fitted share of females in the catch, from age 0. The last value holds for all the oldest fish, who are too
    /// few to show a change.
    /// </summary>
    public double[] ShareFemaleByAge()
    {
        int firstOfOldest = Tally.AgeReaching(0.98);
        Moments ofOldest = default;
        for (int age = firstOfOldest; age < Tally.Ages; age++)
            ofOldest.Add(Mixture.ShareFemale[age], Tally.FishAt(age));
        return [.. Mixture.ShareFemale[..firstOfOldest], ofOldest.N > 0 ? ofOldest.Mean : 0.5];
    }

    /// <summary>
    /// The share of one survey's fish that are mature females, by what was recorded of each. None unless most of its
    /// fish
    /// were examined.
    /// </summary>
    public (double Share, double Fish)? MatureFemalesIn(Sample survey, FishGroups fish)
    {
        FishGroup[] groups = fish.Gather([survey], Choices.Records);
        SexTally own = Mixture.Tally(groups);
        double examined = groups
            .Where(group => group.Kind is { Mature: false } or { Mature: true, Sex: not Sex.Unknown })
            .Sum(group => group.Sizes.Fish);
        if (!HasBothSexes || examined <= own.Fish / 2)
            return null;
        double MatureFemalesAt(int age) =>
            own.At(age, true, true).Fish + (own.At(age, true, null).Fish * Mixture.FemalesMature[age]);
        return (Enumerable.Range(0, own.Ages).Sum(MatureFemalesAt) / own.Fish, examined);
    }
}
