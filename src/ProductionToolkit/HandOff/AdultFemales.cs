using ProductionToolkit.Ages;
using ProductionToolkit.Production;
using ProductionToolkit.Recovery;
using ProductionToolkit.Statistics;

namespace ProductionToolkit.HandOff;

/// <summary>The number that is set against the recovery target.</summary>
internal static class AdultFemales
{
    /// <summary>
    /// At the last survey that has ages and an abundance of its own. Morphs cannot be told apart in it.
    /// </summary>
    public static CurrentAbundance? Latest(LifeHistory history, ProductionChain chain, RateSources sources)
    {
        if (history.Maturity is not { } maturity || history.Morphs is not null)
            return null;
        foreach (AgeComposition survey in Enumerable.Reverse(chain.Ages.WithTrueAges))
        {
            if (survey.Fish == 0 || chain.Abundance.EstimatedAt(survey.Date) is not { } abundance)
                continue;
            double share = ShareOfSample(survey, maturity, history, chain.Ages.Known.Open);
            if (share == 0)
                return null;

            Estimate females = abundance.Times(share);
            sources.Add(
                "current.adult_females",
                females.Value,
                females.Se,
                $"abundance in {survey.Year} x the share that is female and mature"
            );
            return new()
            {
                AdultFemales = females.Value,
                Lower = females.Lower,
                Upper = females.Upper,
                Year = survey.Year,
            };
        }

        return null;
    }

    /// <summary>The sex ratio is the life history's, 1:1 unless it says otherwise, and not that of the catch.</summary>
    private static double ShareOfSample(
        AgeComposition survey,
        IReadOnlyList<double> maturity,
        LifeHistory history,
        int? openAge
    )
    {
        double adultFemales = 0;
        for (int age = 1; age < survey.ByAge.Length; age++)
        {
            double shareMature =
                age == openAge ? MatureInOpenClass(age, maturity, history) : Schedules.AtAge(maturity, age);
            double fishPerFemale = 1 + StageStructure.MalesPerFemale(history, age);
            adultFemales += survey.FishAt(age) * shareMature / fishPerFemale;
        }

        return adultFemales / survey.Fish;
    }

    /// <summary>Its ages are taken to thin out at the adults' survival.</summary>
    private static double MatureInOpenClass(int openAge, IReadOnlyList<double> maturity, LifeHistory history)
    {
        Moments mature = default;
        for (int age = openAge; age <= Math.Max(openAge, history.MaxAge ?? 0); age++)
            mature.Add(Schedules.AtAge(maturity, age), weight: Math.Pow(history.Survival?.Adult ?? 0, age - openAge));
        return mature.Mean;
    }
}
