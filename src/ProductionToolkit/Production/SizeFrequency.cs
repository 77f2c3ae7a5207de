using ProductionToolkit.Ages;
using ProductionToolkit.Growth;

namespace ProductionToolkit.Production;

/// <summary>The size-frequency estimator and its variance (Garman and Waters 1983; Hayes et al. 2007, Box 8.9).</summary>
internal static class SizeFrequency
{
    /// <summary>P = (c / 2) sum of w(k) [N(k-1) - N(k+1)] / CPI over the c length groups; the end groups stand in for their missing neighbours.</summary>
    public static ProductionEstimate Estimate(
        int yearFrom,
        int yearTo,
        IReadOnlyList<ClassState> groups,
        double cohortIntervalYears
    )
    {
        if (groups.Count < 2 || groups.Any(group => group.Weight is null))
            return ProductionEstimate.None(
                yearFrom,
                yearTo,
                ProductionMethod.SizeFrequency,
                "size-frequency needs two or more length groups in a row, each with weighed fish"
            );

        int last = groups.Count - 1;
        double grams = 0,
            variance = 0,
            scale = groups.Count / (2 * cohortIntervalYears) / 1000;
        double Weight(int k) => groups[k].Weight!.Value.Grams;
        for (int k = 0; k <= last; k++)
        {
            double lost = groups[Math.Max(k - 1, 0)].Number - groups[Math.Min(k + 1, last)].Number;

            // As worked in Box 8.9. The delta method would add the last two weights, as it does the first two.
            double perFish = k == 0 ? Weight(0) + Weight(1) : Weight(Math.Min(k + 1, last)) - Weight(k - 1);
            grams += Weight(k) * lost;
            variance +=
                (perFish * perFish * groups[k].NumberVariance) + (lost * lost * groups[k].Weight!.Value.Variance);
        }

        return new(yearFrom, yearTo, ProductionMethod.SizeFrequency, [])
        {
            ProductionKg = scale * grams,
            FormulaSeKg = scale * Math.Sqrt(variance),
            BiomassKg = groups.Sum(group => group.BiomassG) / 1000,
            BiomassLeftOut = 0,
        };
    }

    /// <summary>Uses each length group's mean over the two surveys.</summary>
    public static ProductionEstimate Between(
        SurveyYear start,
        SurveyYear end,
        ClassStates states,
        double? cohortIntervalYears
    )
    {
        ClassState MeanOf(int group)
        {
            ClassState a = states.At(start, end, AgeRange.Only(group)).Observed,
                b = states.At(end, start, AgeRange.Only(group)).Observed;
            MeanWeight? weight =
                a.Weight is { } first && b.Weight is { } second
                    ? new((first.Grams + second.Grams) / 2, (first.Variance + second.Variance) / 4)
                    : a.Weight ?? b.Weight;
            return new(
                (a.Number + b.Number) / 2,
                (a.NumberVariance + b.NumberVariance) / 4,
                weight,
                WeightSource.Observed
            );
        }

        ClassState[] groups =
        [
            .. Enumerable.Range(0, start.Ages.ByAge.Length).Select(MeanOf).SkipWhile(group => group.Number == 0),
        ];
        return Estimate(
            start.Ages.Year,
            end.Ages.Year,
            groups[..(Array.FindLastIndex(groups, group => group.Number > 0) + 1)],
            cohortIntervalYears ?? throw new InputException("size-frequency needs production.cohort_interval_years.")
        );
    }
}
