using ProductionToolkit.Ages;
using ProductionToolkit.Production;
using ProductionToolkit.Statistics;
using ProductionToolkit.VitalRates.Sexes;

namespace ProductionToolkit.VitalRates;

/// <summary>The last survey that has ages and an abundance of its own.</summary>
internal sealed record LatestSurvey(AgeComposition Ages, int? OpenAge, Estimate Abundance)
{
    /// <summary>The share of its fish that were recorded as mature females, and the fish examined for that.</summary>
    public (double Share, double Fish)? MatureFemales { get; init; }

    /// <summary>Where the ages stage has no ages, those that the lengths imply serve.</summary>
    public static LatestSurvey? Of(ProductionChain chain, FishGroups fish, SexStructure sexes)
    {
        bool usesImpliedAges = sexes.Choices.AgesAreFromLengths && !chain.Ages.HasFish;
        AgeStructure ages = usesImpliedAges ? Ageing.ByAge(fish.Samples, new()) : chain.Ages;
        foreach (var (survey, sample) in ages.WithTrueAges.Zip(fish.Samples).Reverse())
        {
            if (survey.Fish > 0 && chain.Abundance.EstimatedAt(survey.Date) is { } abundance)
                return new(survey, ages.Known.Open, abundance) { MatureFemales = sexes.MatureFemalesIn(sample, fish) };
        }

        return null;
    }
}
