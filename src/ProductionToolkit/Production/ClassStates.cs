using ProductionToolkit.Ages;
using ProductionToolkit.Growth;
using ProductionToolkit.Statistics;

namespace ProductionToolkit.Production;

/// <summary>A sample's ages with the abundance that scales them.</summary>
internal sealed record ScaledSurvey(AgeComposition Ages, Estimate Abundance);

/// <summary>The same cohort with its weight observed, chosen by the cutoff, and predicted.</summary>
internal readonly record struct WeightChoices(ClassState Observed, ClassState ByCutoff, ClassState Predicted)
{
    /// <summary>MacLeod 2024, Table 2.1.</summary>
    public ClassState For(ProductionMethod method) =>
        method switch
        {
            ProductionMethod.Predicted => Predicted,
            ProductionMethod.Modified or ProductionMethod.ModifiedZeroed => ByCutoff,
            _ => Observed,
        };
}

/// <summary>Gives a cohort its number and, by each method's rule, its mean weight at a survey.</summary>
internal sealed class ClassStates(IReadOnlyList<AgeComposition> surveys, GrowthCurves? growth, Cutoffs cutoffs)
{
    private readonly ObservedWeights observedWeights = new(surveys);

    /// <summary>The youngest age of any fish in any survey. Younger cohorts are not yet in the gear.</summary>
    private readonly int youngestAge = surveys
        .Select(survey => Array.FindIndex(survey.ByAge, age => age.Fish > 0))
        .Where(age => age >= 0)
        .DefaultIfEmpty(int.MaxValue)
        .Min();

    public bool IsTooYoung(AgeRange ages) => ages.First < youngestAge;

    /// <summary>A cohort at <paramref name="survey"/>; <paramref name="other"/> is the interval's other end.</summary>
    public WeightChoices At(ScaledSurvey survey, ScaledSurvey other, AgeRange ages)
    {
        if (growth is null || IsTooYoung(ages))
        {
            ClassState only = Observed(survey, ages);
            return new(only, only, only);
        }

        MeanWeight? fromCurve = ages.IsPlusGroup
            ? PredictPlusGroup(growth, survey.Ages, other.Ages, ages.First)
            : Predict(growth, survey.Ages, ages.First);
        int cutoff = cutoffs[ages];
        ClassState observed = Observed(survey, ages, cutoff, fromCurve?.Grams);
        bool enoughWeighed = observed.Evidence!.Weighed + 1e-9 >= cutoff;

        ClassState predicted = observed;
        if (fromCurve is not null)
            predicted = observed with { Weight = fromCurve, Source = WeightSource.Predicted };
        else if (!enoughWeighed && !ages.IsPlusGroup && observedWeights.OverAllSurveys(ages.First) is { } usual)
            predicted = observed with { Weight = usual, Source = WeightSource.AgeMean };
        return new(observed, ByCutoff: enoughWeighed ? observed : predicted, predicted);
    }

    public ClassState Observed(ScaledSurvey survey, AgeRange ages, int? cutoff = null, double? predictedWeightG = null)
    {
        SizeSums cohort = survey.Ages[ages];
        double proportion = cohort.Fish / survey.Ages.Fish;
        double abundance = survey.Abundance.Value;
        double abundanceSe = survey.Abundance.Se ?? 0;

        // V(N) = abundance² V(p) + p² V(abundance).
        double fromProportion = abundance * abundance * survey.Ages.ProportionVariance(ages, proportion);
        double fromAbundance = proportion * proportion * abundanceSe * abundanceSe;

        MeanWeight? weight = observedWeights.Mean(cohort.WeightG);
        WeightSource source = weight is null ? WeightSource.None : WeightSource.Observed;
        return new(proportion * abundance, fromProportion + fromAbundance, weight, source)
        {
            Evidence = new(proportion, abundance, cohort.WeightG.N, cutoff, weight?.Grams, predictedWeightG),
        };
    }

    private static MeanWeight? Predict(GrowthCurves growth, AgeComposition survey, int age) =>
        growth[survey.Year - age].PredictedWeight(age);

    /// <summary>
    /// Its cohorts count alike at both surveys, so that a change in their mix does not pass for growth.
    /// </summary>
    private static MeanWeight? PredictPlusGroup(
        GrowthCurves growth,
        AgeComposition survey,
        AgeComposition other,
        int firstAge
    )
    {
        int olderAtOther = other.Year - survey.Year;
        int ages = survey.ByAge.Length + Math.Abs(olderAtOther);
        double totalShare = 0;
        double grams = 0;
        double variance = 0;
        for (int age = firstAge; age < ages; age++)
        {
            double shareHere = survey.FishAt(age) / survey.Fish;
            double shareAtOther = other.FishAt(age + olderAtOther) / other.Fish;
            double share = shareHere + shareAtOther;
            if (share > 0 && Predict(growth, survey, age) is { } weight)
            {
                totalShare += share;
                grams += share * weight.Grams;
                variance += share * share * weight.Variance;
            }
        }

        return totalShare > 0 ? new(grams / totalShare, variance / (totalShare * totalShare)) : null;
    }
}
