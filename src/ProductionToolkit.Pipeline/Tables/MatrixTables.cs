using ProductionToolkit.Pipeline.Stages;
using ProductionToolkit.Recovery;
using ProductionToolkit.Statistics;

namespace ProductionToolkit.Pipeline.Tables;

internal static class MatrixTables
{
    public const string StateMeaning = "declining, stable, growing, maximum, observed or given.";

    public static Table[] Of(RunResult run) =>
        [
            run.Each("vital-rates", "Each value of the life history, and where it came from.", one =>
                    one.LifeHistory?.Sources
                )
                .With("key", "Its key in the life-history file; a list's items are numbered by age.", rate => rate.Key)
                .With("value", "The value.", rate => rate.Value)
                .With("se", "Its standard error.", rate => rate.Se)
                .With("source", "Its source.", rate => rate.Source),
            run.Each(
                    "catch-curves",
                    "Total mortality from the catch at age. Both estimators assume steady recruitment and equal catchability.",
                    one =>
                        one.Rates?.CatchCurves.Yearly.Prepend(one.Rates.CatchCurves.Pooled).Where(fit => fit.Fish > 0)
                )
                .With("year", "The survey's year; all for the years together.", fit =>
                    fit.Year is { } year ? $"{year}" : "all"
                )
                .With("first_age", "The first fully recruited age.", fit => fit.FirstAge)
                .With("n", "Fish of that age and over.", fit => fit.Fish)
                .With("z", "Minus the slope of ln catch on age.", fit => fit.CatchCurveZ.Value?.Value)
                .With("z_se", "Its standard error.", fit => fit.CatchCurveZ.Value?.Se)
                .With("chapman_robson_survival", "Chapman and Robson's yearly survival.", fit =>
                    fit.ChapmanRobsonSurvival.Value?.Value
                )
                .With("chapman_robson_se", "Its standard error.", fit => fit.ChapmanRobsonSurvival.Value?.Se)
                .WithFlag(fit => Flags.Join(fit.CatchCurveZ.Reason, fit.ChapmanRobsonSurvival.Reason)),
            run.Each("stock-recruitment", "Recruits at first_age against the female eggs that they came from.", one =>
                    one.LifeHistory?.StockRecruitment is { } fit ? new[] { fit } : null
                )
                .With("form", "The curve.", fit => fit.Value?.Form.Word())
                .With("n", "Year classes.", fit => fit.Value?.N)
                .With("alpha", "Recruits for each egg at low stock.", fit => fit.Value?.Alpha)
                .With("beta", "The strength of density dependence, per egg.", fit => fit.Value?.Beta)
                .With("residual_sd", "The SD of ln recruits about the curve, sampling error included.", fit =>
                    fit.Value?.ResidualSd
                )
                .WithFlag(fit => fit.Reason),
            run.Each("life-table", "The females' rates by age in the stable state.", one =>
                    one.Assessment?.Model.Stable.Classes
                )
                .With("morph", "The morph, where there are two.", age => age.Morph.Name)
                .With("age", "The age.", age => age.Age)
                .With("length_mm", "Length.", age => age.LengthMm)
                .With("weight_g", "Weight.", age => age.WeightG)
                .With("maturity", "The share mature.", age => age.Maturity)
                .With("eggs", "Eggs of a spawning female.", age => age.Eggs)
                .With("female_eggs", "Female eggs for each female of this age, each year.", age => age.Fertility)
                .With("survival", "Survival to the next age.", age => age.Survival),
            run.Each("matrix-summary", "The matrix of each state.", one =>
                    one.Assessment?.States.Select(state => (state.Solved, one.Assessment.Model, one.Assessment.AdultCv))
                )
                .With("state", StateMeaning, row => row.Solved.State.Word())
                .With("lambda", "The matrix's growth rate: a target that was solved for, not an estimate.", row =>
                    row.Solved.Lambda
                )
                .With("yoy_survival", "Survival from egg to age 1.", row => row.Solved.Cycle.YoySurvival)
                .With("generation_time", "The mean age of a cohort's mothers, in years.", row =>
                    row.Solved.Cycle.GenerationTime
                )
                .With("m0", "Mortality at 1 mm, where survival depends on size.", row =>
                    row.Solved.Cycle.Morphs is [var only] ? only.M0 : null
                )
                .With("compensation", "First-year survival at zero density over that at capacity.", row =>
                    row.Solved.State == State.Stable ? row.Model.Compensation?.C : null
                )
                .With("beta", "The reports' density parameter.", row =>
                    row.Solved.State == State.Stable ? row.Model.Compensation?.Beta : null
                )
                .With("adult_cv", "The CV of adults at capacity, without catastrophes.", row =>
                    row.Solved.State == State.Stable ? row.AdultCv : null
                )
                .WithFlag(row =>
                    row.Solved.State switch
                    {
                        State.Given => "lambda follows from the rates given",
                        State.Observed => "first-year survival solved for the observed trend",
                        _ => "solved for this lambda, which is not an estimate",
                    }
                ),
            run.Each("stable-ages", "The stable age distribution at the census.", one =>
                    one.Assessment?.States.SelectMany(state =>
                        state.Matrix.Stages.Zip(state.Matrix.StableShares, (stage, share) =>
                            (state.Solved.State, Stage: stage, Share: share)
                        )
                    )
                )
                .With("state", StateMeaning, row => row.State.Word())
                .With("stage", "The matrix's stage.", row => row.Stage)
                .With("proportion", "Its share of females.", row => row.Share),
            Elasticities(
                run,
                "elasticities",
                "Elasticities of lambda. The three survivals sum to 1, and fecundity equals first-year survival.",
                main: true
            ),
            Elasticities(
                run,
                "elasticities-by-age",
                "Elasticities of lambda by age and morph, to combined stages, and to p.",
                main: false
            ),
            run.Each("stochastic-growth", "Each state with yearly variation.", one =>
                    one.Assessment?.States.Select(state => state.Stochastic).OfType<StochasticState>()
                )
                .With("state", StateMeaning, state => state.State.Word())
                .With("calibration", "Which lambda was made to hit the target.", state => state.Calibration.Word())
                .With("yoy_survival", "The central first-year survival that does so.", state =>
                    state.Scenario.Cycle.YoySurvival
                )
                .With("m0", "Its m0, where survival depends on size.", state =>
                    state.Scenario.Cycle.Morphs is [var only] ? only.M0 : null
                )
                .With("mean_matrix_lambda", "Lambda with every rate at its central value.", state =>
                    state.Scenario.Cycle.Lambda
                )
                .With("geometric_mean_lambda", "The geometric mean of the yearly matrices' lambdas.", state =>
                    state.GeometricMeanLambda
                )
                .With("sd_log_lambda", "The SD of their logs.", state => state.SdLogLambda)
                .With(
                    "realised_lambda",
                    "The long-run growth of a simulated population, without density dependence or catastrophes.",
                    state => state.RealisedLambda
                ),
            run.Each(
                    "abundance-elasticities",
                    "Elasticities of equilibrium abundance, under density dependence.",
                    one => one.Assessment?.Equilibrium
                )
                .With("rate", "The rate or density parameter that changes.", row => row.Rate)
                .With("morph", "Its morph; empty for all.", row => row.Morph)
                .With("age", "Its age; empty for all.", row => row.Age)
                .With("eggs", "The elasticity of eggs.", row => row.Eggs)
                .With("juveniles", "Of immature fish from age 1.", row => row.Juveniles)
                .With("adults", "Of mature fish.", row => row.Adults),
            run.Each(
                    "recovery-intervals",
                    "Recovery results with the uncertainty of the fitted rates, by bootstrap. Values given in the pipeline are taken as exact.",
                    one => one.Recovery?.Intervals
                )
                .With("quantity", "generation_time, elasticity, allowable_change or mvp_adult_females.", row =>
                    row.Quantity
                )
                .With("state", StateMeaning, row => row.State?.Word())
                .With("rate", "The vital rate.", row => row.Rate)
                .With("catastrophes_per_generation", "The catastrophe rate.", row => row.CatastrophesPerGeneration)
                .With("risk", "The extinction risk.", row => row.Risk)
                .With("estimate", "The result from the fitted rates.", row => row.Value)
                .WithInterval("lower", "upper", "its interval from parameter uncertainty", row => row.Interval)
                .WithInterval(
                    "monte_carlo_lower",
                    "monte_carlo_upper",
                    "the simulation's own 95% error, which more runs would remove",
                    row => row.MonteCarlo
                )
                .WithInterval("combined_lower", "combined_upper", "both errors together", row => row.Combined)
                .With("replicates", "Replicates carried through.", row => row.Replicates)
                .With("failed_replicates", "Those that gave no result.", row => row.Failed)
                .WithFlag(row => row.Interval is null ? "too few replicates succeeded for an interval" : null),
        ];

    private static Table<(State State, RateGroup Rate, double Value, Spread? Drawn)> Elasticities(
        RunResult run,
        string name,
        string meaning,
        bool main
    )
    {
        var table = run.Each(name, meaning, one =>
                one.Assessment?.States.SelectMany(state =>
                    one.Assessment.Rates.Select(
                            (rate, i) =>
                                (
                                    state.Solved.State,
                                    Rate: rate,
                                    Value: state.Elasticities[i],
                                    Drawn: state.Stochastic?.Elasticities[i]
                                )
                        )
                        .Where(row => row.Rate.IsMain == main)
                )
            )
            .With("state", StateMeaning, row => row.State.Word())
            .With(
                "rate",
                main
                    ? "fecundity, yoy_survival, juvenile_survival or adult_survival."
                    : "The vital rate; survival is from this age to the next.",
                row => row.Rate.Rate
            );
        return (
            main
                ? table
                : table
                    .With("morph", "Its morph; empty for all.", row => row.Rate.Morph)
                    .With("age", "Its age; empty for all.", row => row.Rate.Age)
        )
            .With("elasticity", "The proportional change in lambda for a proportional change in the rate.", row =>
                row.Value
            )
            .With("stochastic_mean", "Its mean over yearly matrices.", row => row.Drawn?.Mean)
            .With("stochastic_lower", "The 2.5th percentile over them.", row => row.Drawn?.Lower)
            .With("stochastic_upper", "The 97.5th.", row => row.Drawn?.Upper);
    }
}
