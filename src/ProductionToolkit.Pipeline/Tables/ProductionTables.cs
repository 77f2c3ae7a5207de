using ProductionToolkit.Pipeline.Stages;
using ProductionToolkit.Production;

namespace ProductionToolkit.Pipeline.Tables;

internal static class ProductionTables
{
    public static Table[] Of(RunResult run) =>
        [
            run.Each("production", "Yearly production between surveys, by each method.", one => one.Production.Rows)
                .With("year", "The year that names the interval.", row => ResultTables.Given(row.Year))
                .With("year_from", "The first survey.", row => ResultTables.Given(row.Estimate.YearFrom))
                .With("year_to", "The second survey.", row => ResultTables.Given(row.Estimate.YearTo))
                .With("method", "The estimator.", row => row.Estimate.Method.Word())
                .With("production_kg", "Tissue grown in a year.", row => row.Kg?.Value)
                .With("se_kg", "Its standard error, of the kind named in interval.", row => row.Kg?.Se)
                .WithInterval("lower_kg", "upper_kg", "its confidence interval", row => row.Kg)
                .With("production_kg_ha", "Production per hectare.", row => row.Kg?.Value / row.AreaHa)
                .With("biomass_kg", "Mean biomass of the cohorts in the sum.", row => row.Estimate.BiomassKg)
                .With("p_b", "Production over biomass, per year.", row => row.Estimate.PerBiomass)
                .With("interval", "bootstrap, or formula where none was run.", row => row.Kg?.Se is null ? null
                    : row.Bootstrap is null ? "formula"
                    : "bootstrap")
                .With(
                    "probability_negative",
                    "The share of replicates below zero; empty for methods that zero losses.",
                    row => row.Bootstrap?.ProbabilityNegative
                )
                .With(
                    "formula_se_kg",
                    "The textbook standard error, which treats cohorts as independent and curves as exact.",
                    row => row.Formula?.Se
                )
                .WithInterval("formula_lower_kg", "formula_upper_kg", "the textbook interval", row => row.Formula)
                .With("se_kg_ha", "se_kg per hectare.", row => row.Kg?.Se / row.AreaHa)
                .WithInterval("lower_kg_ha", "upper_kg_ha", "production per hectare", row =>
                    row.AreaHa is { } area ? row.Kg?.Times(1 / area) : null
                )
                .With("biomass_kg_ha", "Biomass per hectare.", row => row.Estimate.BiomassKg / row.AreaHa)
                .WithInterval("biomass_lower_kg", "biomass_upper_kg", "biomass, by bootstrap", row =>
                    row.Bootstrap?.BiomassKg
                )
                .WithInterval("p_b_lower", "p_b_upper", "P/B, by bootstrap", row => row.Bootstrap?.PerBiomass)
                .With("biomass_left_out", "The share of mean biomass in cohorts left out of the sum.", row =>
                    row.Estimate.BiomassLeftOut
                )
                .With("observed_weights", "Mean weights in the sum that were observed.", row =>
                    row.Kg is null ? null : row.Estimate.ObservedWeights
                )
                .With("predicted_weights", "Those that were predicted.", row =>
                    row.Kg is null ? null : row.Estimate.PredictedWeights
                )
                .With("negative_cohorts", "Cohorts that lost weight, whether zeroed or kept.", row =>
                    row.Kg is null ? null : row.Estimate.NegativeCohorts
                )
                .With("failed_replicates", "Bootstrap replicates that gave no estimate.", row => row.Bootstrap?.Failed)
                .WithFlag(row => row.Flag),
            ByCohort(run),
            run.Each("cutoffs", "The fewest weighed fish whose mean the modified methods trust.", one =>
                    one.Production.Cutoffs
                )
                .With("age", "The age, or the first of a plus group.", row => row.Ages.ToString())
                .With("weight_cv", "The CV of weight at that age in the reference years.", row => row.Cv)
                .With("cutoff", "The cutoff.", row => row.Cutoff),
            run.Each(
                    "variance-sources",
                    "Where the variance of the main method's production comes from, and so where more effort would pay.",
                    one =>
                        one.Production.Main.Where(row => row.Bootstrap?.Variances?.Total > 0)
                            .Select(row => (row.Year, row.Estimate.Method, Parts: row.Bootstrap!.Variances!.Value))
                )
                .With("year", "The year that names the interval.", row => row.Year)
                .With("method", "The estimator.", row => row.Method.Word())
                .With("abundance", "The share that more marking and recapturing would reduce.", row =>
                    row.Parts.Abundance / row.Parts.Total
                )
                .With("age_composition", "The share from the proportions at age.", row =>
                    row.Parts.AgeComposition / row.Parts.Total
                )
                .With(
                    "weights",
                    "The share from mean weights at age, which both weighing and ageing more fish reduce.",
                    row => row.Parts.Weights / row.Parts.Total
                ),
            run.Each("method-comparison", "Each method's mean percent difference from standard.", one =>
                    one.Production.Comparisons
                )
                .With("method", "The estimator.", row => row.Method.Word())
                .With("period", "The period; all for every year.", row => row.Period)
                .With("n", "Years in the mean.", row => row.Years)
                .With("years_left_out", "Years left out because their standard estimate is zero.", row =>
                    row.YearsWithZeroStandard
                )
                .With("percent_difference", "The mean of 100 x (method - standard) / standard.", row =>
                    row.PercentDifference?.Value
                )
                .WithInterval("lower", "upper", "its t interval over years", row => row.PercentDifference)
                .WithFlag(row => row.Years < 2 ? "too few years for an interval" : null),
            Table
                .Each(
                    run.Communities,
                    one => one.Name,
                    "community-production",
                    "The sum of a community's populations, each by its main method.",
                    one => one.Years.Select(row => (Row: row, one.AreaHa)),
                    "community"
                )
                .With("year", "The year.", entry => entry.Row.Sum.Year)
                .With("production_kg", "Tissue grown in the year.", entry => entry.Row.Kg?.Value)
                .With("se_kg", "Its standard error: by bootstrap where one was run.", entry => entry.Row.Kg?.Se)
                .WithInterval("lower_kg", "upper_kg", "its confidence interval", entry => entry.Row.Kg)
                .With("production_kg_ha", "Per hectare, where the populations share one area.", entry =>
                    entry.Row.Kg?.Value / entry.AreaHa
                )
                .With("probability_negative", "The share of replicates below zero.", entry =>
                    entry.Row.ProbabilityNegative
                )
                .With("formula_se_kg", "The root of the summed textbook variances.", entry => entry.Row.Sum.FormulaSeKg)
                .With("failed_replicates", "Bootstrap replicates that gave no total.", entry => entry.Row.Failed)
                .WithFlag(entry => entry.Row.Sum.Flag),
            Table
                .Each(
                    run.Communities,
                    one => one.Name,
                    "biomass-shares",
                    "Each population's share of the biomass caught.",
                    one => one.BiomassCaught,
                    "community"
                )
                .With("population", "The population's name.", row => row.Population)
                .With("mean_biomass_caught_kg", "The mean over its years of catch times mean weight.", row =>
                    row.MeanKg
                )
                .With("share", "Its share of the community's.", row => row.Share)
                .WithFlag(row => row.Share is null ? "a population has no weights" : null),
        ];

    private static Table<(ProductionEstimate Sum, CohortTerm Term, bool ByLength)> ByCohort(RunResult run)
    {
        var table = run.Each(
                "production-by-cohort",
                "Every term of the sum, so that a year can be redone by hand.",
                one =>
                    one.Production.Rows.Select(row => row.Estimate)
                        .DistinctBy(sum => (sum.YearFrom, sum.Terms))
                        .SelectMany(sum =>
                            sum.Terms.Select(term =>
                                (Sum: sum, Term: term, ByLength: one.Settings.Production.LengthGroupsMm is not null)
                            )
                        )
            )
            .With("year_from", "The first survey.", row => row.Sum.YearFrom)
            .With("year_to", "The second survey.", row => row.Sum.YearTo)
            .With("method", "The estimator.", row => row.Sum.Method.Word())
            .With("cohort", "The year of hatch; for a plus group, the youngest.", row =>
                row.ByLength ? null : row.Sum.YearFrom - row.Term.Ages.First
            )
            .With("age_from", "The age, or length group, at the first survey.", row => row.Term.Ages.First)
            .With("age_to", "The same at the second.", row => row.Term.Ages.First + row.Sum.YearTo - row.Sum.YearFrom)
            .With("plus_group", "yes where older fish are included.", row => row.Term.Ages.IsPlusGroup ? "yes" : "no");
        foreach (
            var (end, survey, state) in new (string, string, Func<CohortTerm, ClassState>)[]
            {
                ("from", "first", term => term.Start),
                ("to", "second", term => term.End),
            }
        )
        {
            table
                .With($"abundance_{end}", $"All fish at the {survey} survey.", row => state(row.Term).Abundance)
                .With($"proportion_{end}", "The cohort's share of them.", row => state(row.Term).Proportion)
                .With($"number_{end}", "N: abundance x proportion.", row => state(row.Term).Number)
                .With($"number_{end}_variance", "V(N).", row => state(row.Term).NumberVariance)
                .With($"weighed_{end}", "Its fish that were weighed.", row => state(row.Term).Weighed)
                .With($"cutoff_{end}", "The cutoff for its age.", row => state(row.Term).Cutoff)
                .With($"observed_weight_{end}_g", "Their mean weight.", row => state(row.Term).ObservedWeightG)
                .With($"predicted_weight_{end}_g", "The weight from the cohort's curve.", row =>
                    state(row.Term).PredictedWeightG
                )
                .With($"weight_{end}_source", "Which is used: observed, predicted, age-mean or none.", row =>
                    SourceWords[(int)state(row.Term).Source]
                )
                .With($"weight_{end}_g", "w: the weight used.", row => state(row.Term).Weight?.Grams)
                .With($"weight_{end}_variance_g2", "V(w).", row => state(row.Term).Weight?.Variance)
                .With($"biomass_{end}_kg", "B: N x w.", row => state(row.Term).BiomassG / 1000);
        }

        return table
            .With("growth_rate", "G: ln(w to / w from), over the whole interval.", row => row.Term.GrowthRate)
            .With("mean_biomass_kg", "The mean of the two biomasses.", row => row.Term.MeanBiomassG / 1000)
            .With(
                "production_kg",
                "G x mean biomass, over the years in the interval. These sum to the year's production.",
                row => row.Term.InSum ? row.Term.ProductionG / 1000 / row.Sum.Years : null
            )
            .With("variance_kg2", "Its textbook variance. These sum to the square of formula_se_kg.", row =>
                row.Term.InSum ? row.Term.Variance / 1e6 / (row.Sum.Years * row.Sum.Years) : null
            )
            .WithFlag(row =>
                row.Term.Treatment switch
                {
                    Treatment.Zeroed => "negative, set to zero",
                    Treatment.LeftOutCaughtOnce => "left out: caught at one survey only",
                    Treatment.LeftOutTooYoung => "left out: at the start, younger than any age in the data",
                    Treatment.LeftOutNoWeight => "left out: no weight at one survey",
                    _ => null,
                }
            );
    }

    private static readonly string[] SourceWords = Settings.SettingKey.Words(typeof(WeightSource));
}
