using ProductionToolkit.Pipeline.Stages;
using ProductionToolkit.Recovery;

namespace ProductionToolkit.Pipeline.Tables;

internal static class TargetTables
{
    private const string Rate = "catastrophes_per_generation",
        RateMeaning = "The catastrophe rate.";

    public static Table[] Of(RunResult run) =>
        [
            ByTarget(run, "mvp", "The minimum viable population.", (set, target, assessment) =>
                    new[] { (Set: set, Target: target, assessment.Varies) }
                )
                .With("adult_females", "The fewest mature females with no more than that risk.", row =>
                    row.Item.Target.AdultFemales?.Value
                )
                .WithInterval("lower", "upper", "its 95% Monte Carlo interval, which takes the rates as exact", row =>
                    row.Item.Target.AdultFemales
                )
                .With("adults", "Mature fish of both sexes.", row =>
                    row.Item.Target.Stages.Where(stage => stage.Stage == StageStructure.Adults)
                        .Select(stage => (double?)(stage.Females + stage.Males))
                        .FirstOrDefault()
                )
                .With("catastrophes_per_year", "The yearly probability of a catastrophe.", row => row.Rate.PerYear)
                .With("logistic_adult_females", "The MVP from the logistic fit.", row =>
                    row.Item.Set.Fits.LogisticMvp(row.Risk)
                )
                .With("power_adult_females", "The MVP from the power fit.", row => row.Item.Set.Fits.PowerMvp(row.Risk))
                .WithFlag(row =>
                    row.Item.Target.AdultFemales is null ? "the population dies out whatever its size"
                    : row.Item.Varies ? null
                    : "no yearly variation, so too low"
                ),
            ByTarget(
                    run,
                    "mvp-by-stage",
                    "The stable population that goes with each MVP, at spawning time.",
                    (_, target, _) => target.Stages
                )
                .With("stage", "yoy (eggs), juvenile, adult or age_1_plus.", row => row.Item.Stage)
                .With("females", "Females.", row => row.Item.Females)
                .With("males", "Males.", row => row.Item.Males)
                .With("both_sexes", "Their sum.", row => row.Item.Females + row.Item.Males)
                .With("biomass_kg", "Their biomass.", row => row.Item.BiomassKg),
            ByTarget(run, "mapv", "The minimum area for population viability.", (_, target, _) => target.Habitat)
                .With("method", "density, biomass-density, area-per-fish or daily-cohort.", row => row.Item.Method)
                .With("stage", "The fish that share the area.", row => row.Item.Stage)
                .With("area_ha", "The area.", row => row.Item.AreaHa)
                .With("peak_day", "The day after spawning on which most is needed.", row => row.Item.PeakDay),
            ByTarget(
                    run,
                    "standing",
                    "The latest abundance against the MVP, both in adult females.",
                    (set, target, assessment) =>
                        assessment.History.Current is { } now && target.AdultFemales is { } mvp
                            ? new[] { (Now: now, Mvp: mvp.Value, Risk: set.RiskNow!, set.Runs) }
                            : []
                )
                .With("year", "The year of the abundance.", row => row.Item.Now.Year)
                .With("adult_females", "Mature females then.", row => row.Item.Now.AdultFemales)
                .WithInterval("lower", "upper", "their interval", row =>
                    new(row.Item.Now.AdultFemales, null, row.Item.Now.Lower, row.Item.Now.Upper)
                )
                .With("mvp_adult_females", "The MVP.", row => row.Item.Mvp)
                .With("ratio", "Abundance over the MVP.", row => row.Item.Now.AdultFemales / row.Item.Mvp)
                .With("standing", "Above or below the MVP, and whether the abundance's interval includes it.", row =>
                    RecoveryTargets.Standing(row.Item.Now, row.Item.Mvp)
                )
                .With("risk_now", "The extinction risk of a stable population of that size.", row =>
                    row.Item.Risk.Value
                )
                .WithInterval("risk_now_lower", "risk_now_upper", "that risk, from the abundance's interval", row =>
                    row.Item.Risk
                )
                .WithFlag(row =>
                    row.Item.Risk.Value * row.Item.Runs < 10
                        ? "fewer than ten runs went extinct, so the risk is only known to be small"
                        : null
                ),
            run.Each("extinction-curve", "Extinction risk against starting abundance.", one =>
                    one.Assessment?.Targets.SelectMany(set =>
                        set.Curve.Select(point => (set.Catastrophes, Point: point))
                    )
                )
                .With(Rate, RateMeaning, row => row.Catastrophes.PerGeneration)
                .With("adult_females", "Mature females at the start, which is also the capacity.", row =>
                    row.Point.AdultFemales
                )
                .With("risk", "The share of runs that fall below the threshold.", row => row.Point.Risk),
            run.Each("extinction-fits", "The reports' smooth curves, in adult females N.", one =>
                    one.Assessment?.Targets
                )
                .With(Rate, RateMeaning, set => set.Catastrophes.PerGeneration)
                .With("logistic_a", "a in logit(risk) = a + b log10 N.", set => set.Fits.Logistic?.Intercept)
                .With("logistic_b", "Its b.", set => set.Fits.Logistic?.Slope)
                .With("power_a", "a in risk = a N^b.", set => set.Fits.Power?.A)
                .With("power_b", "Its b.", set => set.Fits.Power?.B)
                .With(
                    "cost_benefit_adult_females",
                    "The size at which the power curve's slope equals its mean between risks of 10% and 0.1%.",
                    set => set.Fits.CostBenefitMvp()
                )
                .With("cost_benefit_risk", "The power curve's risk at that size.", set =>
                    set.Fits.CostBenefitMvp() is { } size ? set.Fits.Power?.At(size) : null
                )
                .WithFlag(set =>
                    set.Fits.Power is null || set.Fits.Logistic is null
                        ? "the simulated curve has too little range to fit"
                        : null
                ),
            Times(run, "extirpation-time", "Years to extirpation from the current abundance.", assessment =>
                assessment.Extirpation
            ),
            Times(run, "recovery-time", "Years to reach the recovery target.", assessment => assessment.RecoveryTime),
        ];

    private static Table<(CatastropheRate Rate, double Risk, T Item)> ByTarget<T>(
        RunResult run,
        string name,
        string meaning,
        Func<RecoveryTargets, Target, Assessment, IEnumerable<T>> rows
    ) =>
        run.Each(name, meaning, one =>
                one.Assessment?.Targets.SelectMany(set =>
                    set.Targets.SelectMany(target =>
                        rows(set, target, one.Assessment)
                            .Select(item => (Rate: set.Catastrophes, target.Risk, Item: item))
                    )
                )
            )
            .With(Rate, RateMeaning, row => row.Rate.PerGeneration)
            .With("risk", "The accepted risk of extinction.", row => row.Risk);

    private static Table<PassageTimes> Times(
        RunResult run,
        string name,
        string meaning,
        Func<Assessment, PassageTimes[]> times
    ) =>
        run.Each(name, meaning, one => one.Assessment is { } assessment ? times(assessment) : null)
            .With(Rate, RateMeaning, row => row.Catastrophes.PerGeneration)
            .With("state", MatrixTables.StateMeaning, row => row.State.Word())
            .With("median_years", "The years by which half of the runs get there.", row => row.YearsUntil(0.5))
            .With("lower_years", "By which 2.5% do.", row => row.YearsUntil(0.025))
            .With("upper_years", "By which 97.5% do.", row => row.YearsUntil(0.975))
            .With("years_for_95_percent", "By which 95% do.", row => row.YearsUntil(0.95))
            .With("share_reached", "The share that get there in the years followed.", row => row.ShareByYear[^1])
            .WithFlag(row =>
                row.YearsUntil(0.975) is null
                    ? $"empty times are longer than the {row.ShareByYear.Length - 1} years followed"
                    : null
            );
}
