using ProductionToolkit.Ages;
using ProductionToolkit.Growth;
using ProductionToolkit.Statistics;

namespace ProductionToolkit.Production;

/// <summary>A sample's ages with the abundance that scales them.</summary>
internal sealed record SurveyYear(AgeComposition Ages, Estimate Abundance);

/// <summary>Gives a cohort its number and, by each method's rule, its mean weight at a survey.</summary>
internal sealed class ClassStates
{
    private readonly GrowthCurves? growth;
    private readonly Cutoffs cutoffs;
    private readonly Moments[] weightsByAge;
    private readonly double typicalCvSquared;

    public ClassStates(IReadOnlyList<AgeComposition> years, GrowthCurves? growth, Cutoffs cutoffs)
    {
        (this.growth, this.cutoffs) = (growth, cutoffs);
        weightsByAge = new Moments[years.Max(year => year.ByAge.Length)];
        double squares = 0,
            degreesOfFreedom = 0;
        foreach (AgeComposition year in years)
        {
            for (int age = 0; age < year.ByAge.Length; age++)
            {
                Moments weights = year.ByAge[age].WeightG;
                weightsByAge[age].Add(weights);
                YoungestAge = year.ByAge[age].Fish > 0 ? Math.Min(YoungestAge, age) : YoungestAge;
                if (weights.N >= 2)
                    (squares, degreesOfFreedom) = (
                        squares + (weights.SumOfSquares / (weights.Mean * weights.Mean)),
                        degreesOfFreedom + weights.N - 1
                    );
            }
        }

        typicalCvSquared = degreesOfFreedom > 0 ? squares / degreesOfFreedom : 0;
    }

    public int YoungestAge { get; } = int.MaxValue;

    /// <summary>A cohort at <paramref name="survey"/>; <paramref name="other"/> is the other end of the interval.</summary>
    public WeightChoices At(SurveyYear survey, SurveyYear other, AgeRange ages)
    {
        SizeSums fish = survey.Ages[ages];
        double proportion = fish.Fish / survey.Ages.Fish,
            abundance = survey.Abundance.Value,
            abundanceSe = survey.Abundance.Se ?? 0;

        // V(N) = abundance² V(p) + p² V(abundance).
        double variance =
            (abundance * abundance * survey.Ages.ProportionVariance(ages, proportion))
            + (proportion * proportion * abundanceSe * abundanceSe);
        MeanWeight? observed = Mean(fish.WeightG),
            predicted = ages.First >= YoungestAge ? Predict(survey.Ages, other.Ages, ages) : null;
        var seen = new ClassState(
            proportion * abundance,
            variance,
            observed,
            observed is null ? WeightSource.None : WeightSource.Observed
        )
        {
            Proportion = proportion,
            Abundance = abundance,
            Weighed = fish.WeightG.N,
            Cutoff = growth is not null && ages.First >= YoungestAge ? cutoffs[ages] : null,
            ObservedWeightG = observed?.Grams,
            PredictedWeightG = predicted?.Grams,
        };
        bool trusted = seen.Weighed + 1e-9 >= seen.Cutoff;
        ClassState modelled =
            predicted is not null ? seen with { Weight = predicted, Source = WeightSource.Predicted }
            : !trusted
            && seen.Cutoff is not null
            && !ages.IsPlusGroup
            && ages.First < weightsByAge.Length
            && Mean(weightsByAge[ages.First]) is { } usual
                ? seen with
                {
                    Weight = usual,
                    Source = WeightSource.AgeMean,
                }
            : seen;
        return new(seen, trusted ? seen : modelled, modelled);
    }

    /// <summary>One fish cannot show its own spread, so it takes the CV usual within an age and year.</summary>
    private MeanWeight? Mean(in Moments weights) =>
        weights.N <= 0
            ? null
            : new(
                weights.Mean,
                weights.N >= 2 ? weights.Variance / weights.N : typicalCvSquared * weights.Mean * weights.Mean
            );

    /// <summary>A plus group's cohorts are weighted alike at both surveys, so that a change in their mix does not pass for growth.</summary>
    private MeanWeight? Predict(AgeComposition survey, AgeComposition other, AgeRange ages)
    {
        if (growth is null || !ages.IsPlusGroup)
            return growth?[survey.Year - ages.First].PredictedWeight(ages.First);

        int shift = other.Year - survey.Year;
        double total = 0,
            grams = 0,
            variance = 0;
        for (int age = ages.First; age < survey.ByAge.Length + Math.Abs(shift); age++)
        {
            double share =
                (survey[AgeRange.Only(age)].Fish / survey.Fish) + (other[AgeRange.Only(age + shift)].Fish / other.Fish);
            if (share > 0 && growth[survey.Year - age].PredictedWeight(age) is { } weight)
                (total, grams, variance) = (
                    total + share,
                    grams + (share * weight.Grams),
                    variance + (share * share * weight.Variance)
                );
        }

        return total > 0 ? new(grams / total, variance / (total * total)) : null;
    }
}

/// <summary>The same cohort with its weight observed, chosen by the cutoff, and predicted.</summary>
internal readonly record struct WeightChoices(ClassState Observed, ClassState ByCutoff, ClassState Predicted)
{
    public ClassState For(ProductionMethod method) =>
        method == ProductionMethod.Predicted ? Predicted
        : method.UsesCurves() ? ByCutoff
        : Observed;
}
