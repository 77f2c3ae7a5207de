using ProductionToolkit.Pipeline.Stages;
using ProductionToolkit.Recovery;
using ProductionToolkit.Uncertainty;
using static ProductionToolkit.Pipeline.Report.Rounded;

namespace ProductionToolkit.Pipeline.Report;

/// <summary>The recovery part of a population's section.</summary>
internal static class RecoveryBlocks
{
    public static Block[] Of(PopulationResult population, Assessment assessment, string stem)
    {
        var figures = new RecoveryFigures(population, assessment, stem);
        var targets = assessment
            .Targets.SelectMany(set => set.Targets.Select(target => (Set: set, Target: target)))
            .ToArray();
        Grid? Times(PassageTimes[] times) =>
            Grid.Of(
                times,
                ("Catastrophes a generation", one => Percent(one.Catastrophes.PerGeneration)),
                ("Median (years)", one => Years(one, 0.5)),
                ("Middle 95% of runs (years)", one => $"{Years(one, 0.025)} to {Years(one, 0.975)}")
            );
        string Area(Target target) => target.Habitat.LastOrDefault() is { } all ? Digits(all.AreaHa, 2) : Missing;
        return
        [
            new(
                "Population matrix",
                "Nets do not see first-year survival, so it is solved to give each state its lambda. Those lambdas are targets, not estimates.",
                Table: Grid.Of(
                    assessment.States,
                    ("State", state => state.Solved.State.Word()),
                    ("Lambda", state => $"{state.Solved.Lambda:0.000}"),
                    ("First-year survival", state => Digits(state.Solved.Cycle.YoySurvival, 2)),
                    ("Generation (years)", state => Digits(state.Solved.Cycle.GenerationTime, 2)),
                    ("Realised lambda", state => $"{state.Stochastic?.RealisedLambda:0.000}")
                )
            ),
            new(
                Table: Grid.Of(
                    population.LifeHistory?.Sources ?? [],
                    ("Key", rate => rate.Key),
                    ("Value", rate => rate.Value is { } value ? Value(new(value, rate.Se)) : ""),
                    ("SE", rate => Digits(rate.Se, 2)),
                    ("Source", rate => rate.Source)
                )
            )
            {
                Folded = "The vital rates and their sources",
            },
            new("Elasticities", null, figures.Elasticities()),
            new(
                "Allowable harm and recovery effort",
                "The lasting change in one rate that brings lambda to 1: negative is harm, positive is effort. The formula is linear, so it is rough for large changes and meaningless past -100%.",
                Table: Grid.Of(
                    assessment.Chronic.Where(harm => harm.Rate.IsMain),
                    ("State", harm => harm.State.Word()),
                    ("Rate", harm => RecoveryFigures.Label(harm.Rate)),
                    ("Change", harm => Change(harm.Deterministic)),
                    ("Precautionary", harm => Change(harm.Precautionary)),
                    ("Range from the fitted rates", harm =>
                        population
                            .Recovery?.Intervals.FirstOrDefault(one =>
                                one.Quantity == RecoveryInterval.AllowableChange
                                && one.State == harm.State
                                && one.Rate == harm.Rate.Rate
                            )
                            ?.Interval
                            is { } range
                            ? $"{Limits(range.Times(100))}%"
                            : Missing
                    )
                )
            ),
            new(
                "A single removal",
                null,
                figures.Transient(),
                Grid.Of(
                    assessment.AllowableRemovals,
                    ("Stage", row => RecoveryFigures.Label(row.Stage)),
                    ("Fall in lambda", row => $"{row.LambdaFall}"),
                    ("Share removed", row => row.Removal is { } share ? $"{share:0%}" : Missing),
                    ("Fish", row => Digits(row.Removal * row.StageFish, 2))
                )
            ),
            new("Probability of decline", null, figures.Decline()),
            .. figures.Periodic().Select((figure, i) => new Block(i == 0 ? "Repeated removals" : null, null, figure)),
            new(
                "Minimum viable population",
                null,
                figures.Extinction(),
                Grid.Of(
                    targets,
                    ("Catastrophes a generation", row => Percent(row.Set.Catastrophes.PerGeneration)),
                    ("Risk", row => Percent(row.Target.Risk)),
                    ("Adult females", row => Value(row.Target.AdultFemales)),
                    ("Monte Carlo error", row => Limits(row.Target.AdultFemales)),
                    ("Range from the fitted rates", row =>
                        Limits(Findings.MvpRange(population, row.Set, row.Target)?.Interval)
                    ),
                    ("Area (ha)", row => Area(row.Target))
                )
            ),
            new(
                "Time to extirpation",
                null,
                figures.Times(assessment.Extirpation, "extirpation", "died out", "the latest abundance"),
                Times(assessment.Extirpation)
            ),
            new(
                "Time to recovery",
                null,
                figures.Times(
                    assessment.RecoveryTime,
                    "recovery-time",
                    "recovered",
                    $"{Percent(assessment.History.RecoveryTime?.StartShare)} of the target"
                ),
                Times(assessment.RecoveryTime)
            ),
        ];
    }

    private static string Change(double? share) =>
        share is { } value ? $"{(value > 0 ? "+" : "")}{Digits(100 * value, 2)}%" : Missing;

    private static string Years(PassageTimes times, double share) =>
        times.YearsUntil(share) is { } years ? $"{years}" : $"over {times.ShareByYear.Length - 1}";
}
