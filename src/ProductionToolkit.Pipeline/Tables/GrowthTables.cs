using ProductionToolkit.Ages;
using ProductionToolkit.Growth;
using ProductionToolkit.Pipeline.Stages;

namespace ProductionToolkit.Pipeline.Tables;

internal static class GrowthTables
{
    public static Table[] Of(RunResult run) => [Composition(run), Curves(run), Indicators(run)];

    private static Table Composition(RunResult run) =>
        run.Each("age-composition", "Each survey's sample by age, or by length group.", AgeRows)
            .With("year", "The survey's year.", row => ResultTables.Given(row.Survey.Year))
            .With("age", "The age, or the number of the length group.", row => row.Age)
            .With("fish", "Fish in the sample; fractions come from the key.", row => row.Sums.Sampled)
            .With(
                "proportion",
                "Their share of the sample, or of the population where selectivity is corrected for.",
                row => row.Share
            )
            .With("proportion_se", "Its standard error.", row =>
                Math.Sqrt(row.Survey.ProportionVariance(AgeRange.Only(row.Age), row.Share))
            )
            .With("mean_length_mm", "Their mean length.", row => row.Sums.LengthMm.Mean)
            .With("mean_weight_g", "Their mean weight.", row => row.Sums.WeightG.Mean)
            .WithFlag(row => row.Flag);

    private static IEnumerable<AgeRow> AgeRows(PopulationResult population)
    {
        AgeSettings settings = population.Settings.Ages;
        foreach (AgeComposition survey in population.Ages.Surveys)
        {
            bool usedBorrowedKey = settings.Key == KeyKind.Borrowed && survey.AgedByKey > 0;
            string? keyFlag = usedBorrowedKey ? $"key borrowed from {settings.From}" : null;
            string flag = Flags.Join(keyFlag, survey.Flag, survey.WeightFlag);
            foreach (var (age, sums) in survey.ByAge.Index())
            {
                if (sums.Fish > 0)
                    yield return new(survey, age, sums, flag);
            }
        }
    }

    private static Table Curves(RunResult run) =>
        run.Each("growth", "Von Bertalanffy curves and length-weight lines.", CurveRows)
            .With("cohort", "The year of hatch; all for the pooled fit.", row =>
                row.Fit.Cohort is { } cohort ? $"{cohort}" : "all"
            )
            .With("n", "Lengths fitted.", row => row.Fit.N)
            .With("ages", "Different ages among them.", row => row.Fit.Ages)
            .With("linf_mm", "The asymptotic length.", row => row.Fit.Parameters?.LinfMm)
            .With("k", "The growth coefficient, per year.", row => row.Fit.Parameters?.K)
            .With("t0", "The age at length zero.", row => row.Fit.Parameters?.T0)
            .With("linf_se_mm", "The standard error of linf_mm; empty where it was held or borrowed.", row =>
                row.Errors?.LinfSe
            )
            .With("k_se", "The same for k.", row => row.Errors?.KSe)
            .With("t0_se", "The same for t0.", row => row.Errors?.T0Se)
            .With("weight_intercept", "The intercept of ln grams on ln mm.", row => row.Fit.LengthWeight?.Intercept)
            .With("weight_slope", "Its slope.", row => row.Fit.LengthWeight?.Slope)
            .With("weight_intercept_se", "The standard error of the intercept.", row =>
                row.Fit.LengthWeight?.InterceptSe
            )
            .With("weight_slope_se", "The standard error of the slope.", row => row.Fit.LengthWeight?.SlopeSe)
            .WithFlag(row => row.Flag);

    /// <summary>The pooled fit, then each cohort's. One that took the pooled curve has no errors of its own.</summary>
    private static IEnumerable<CurveRow> CurveRows(PopulationResult population)
    {
        if (population.Growth is not { } growth)
            yield break;
        foreach (CohortGrowth fit in growth.Cohorts.Values.Prepend(growth.Pooled))
        {
            bool isPooled = fit.Cohort is null;
            bool tookPooledCurve = !isPooled && fit.Curve == growth.Pooled.Curve;
            CurveFit? errors = fit.Parameters is null || tookPooledCurve ? null : fit.Curve;
            yield return new(fit, errors, Flags.Join(fit.Flag, isPooled ? growth.Misfit?.Flag : null));
        }
    }

    private static Table Indicators(RunResult run) =>
        run.Each("indicators", "Yearly size, condition and catch rate.", one => one.Indicators.Years)
            .With("year", "The survey's year.", year => ResultTables.Given(year.Year))
            .With("fish", "Different fish in the sample.", year => year.Fish)
            .With("catch", "Fish handled, repeat captures included.", year => year.Catch)
            .With("mean_length_mm", "Mean length.", year => year.MeanLengthMm)
            .With("length_95_mm", "The 95th percentile of length.", year => year.Length95Mm)
            .With("mean_weight_g", "Mean weight.", year => year.MeanWeightG)
            .With("weight_95_g", "The 95th percentile of weight.", year => year.Weight95G)
            .With("relative_weight", "Mean of 100 x weight / standard weight.", year => year.RelativeWeight)
            .With("relative_weight_n", "Fish in that mean.", year => year.RelativeWeightFish)
            .With("biomass_caught_kg", "Catch times mean weight.", year => year.BiomassCaughtKg)
            .With("effort", "Effort, in the effort table's unit.", year => year.Effort)
            .With("cpue", "Catch for each unit of effort.", year => year.Cpue)
            .With("biomass_per_effort_kg", "Biomass caught for each unit of effort.", year => year.BiomassPerEffortKg)
            .WithFlag(year => year.Flag);

    private sealed record AgeRow(AgeComposition Survey, int Age, SizeSums Sums, string Flag)
    {
        public double Share => Sums.Fish / Survey.Fish;
    }

    private sealed record CurveRow(CohortGrowth Fit, CurveFit? Errors, string Flag);
}
