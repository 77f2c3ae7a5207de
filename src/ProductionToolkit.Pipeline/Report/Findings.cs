using ProductionToolkit.Pipeline.Stages;
using ProductionToolkit.Recovery;
using ProductionToolkit.Statistics;
using ProductionToolkit.Uncertainty;
using static ProductionToolkit.Pipeline.Report.Rounded;

namespace ProductionToolkit.Pipeline.Report;

/// <summary>The results in a few plain sentences, and in one short table.</summary>
internal static class Findings
{
    public static string Of(RunResult run, PopulationResult population)
    {
        string Interval(Estimate estimate) =>
            estimate.Lower is null ? "" : $" ({Percent(run.Level)} interval {Limits(estimate)})";
        ProductionRow[] negative = [.. population.MainProduction.Where(row => row.Kg!.Value < 0)];
        int[] sure = [.. negative.Where(row => row.Kg!.Upper < 0).Select(row => row.Year)];
        string?[] sentences =
        [
            population.Failure is { } failure ? $"Failed: {failure}." : null,
            LatestAbundance(population) is { Fish: { } fish } year
                ? $"In {year.Year} there were about {Value(fish)} fish of the sizes sampled{Interval(fish)}."
                : null,
            population.MainProduction.LastOrDefault() is { Kg: { } kg } row
                ? $"Production in {row.Year} was {Value(kg)} kg{Interval(kg)}{(row.AreaHa is { } area ? $", or {Value(kg.Times(1 / area))} kg/ha" : "")}, by the {row.Estimate.Method.Word()} method."
                : null,
            negative.Length == 0
                ? null
                : $"The estimate is negative{PopulationMessages.In(negative.Select(one => one.Year))}; "
                    + (
                        sure.Length == 0
                            ? "the interval includes zero, so the loss is not certain."
                            : $"the whole interval is below zero{(sure.Length == negative.Length ? "" : PopulationMessages.In(sure))}."
                    ),
            Target(population),
            !run.HasSurveys && population.Assessment is { } assessment
                ? $"A generation is {Digits(assessment.Model.Stable.GenerationTime, 2)} years. {MostSensitive(assessment)}"
                : null,
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    public static string MostSensitive(Assessment assessment)
    {
        var (rate, elasticity) = assessment
            .Rates.Zip(assessment.States.First(state => state.Solved.State == State.Stable).Elasticities)
            .Where(one => one.First.IsMain && one.First.Rate != RateGroup.Fecundity)
            .MaxBy(one => one.Second);
        return $"A stable population's growth is most sensitive to the survival of {(rate.Yoy > 0 ? "the " : "")}{RecoveryFigures.Label(rate)} (elasticity {elasticity:0.00}).";
    }

    /// <summary>The most cautious target, and how the latest abundance stands against it.</summary>
    public static string? Target(PopulationResult population)
    {
        if (Strictest(population) is not var (set, target))
            return null;
        LifeHistory history = population.Assessment!.History;
        string aim =
            $"a {Percent(target.Risk)} risk of extinction in {history.Mvp!.Years} years, with catastrophes in {Percent(set.Catastrophes.PerGeneration)} of generations";
        if (target.AdultFemales is not { } mvp)
            return $"No population is large enough for {aim}.";
        Estimate? range = MvpRange(population, set, target)?.Combined;
        return $"The minimum viable population for {aim}, is {Value(range ?? mvp)} adult females ({Limits(range ?? mvp)}, from {(range is null ? "simulation error alone" : "the fitted rates and simulation error")}; other assumptions can move it far more)."
            + (
                history.Current is { } now
                    ? $" The {WithLimits(new(now.AdultFemales, null, now.Lower, now.Upper))} adult females {(now.Year is { } year ? $"of {year}" : "at present")} are {RecoveryTargets.Standing(now, mvp.Value, range)}."
                    : ""
            );
    }

    public static RecoveryInterval? MvpRange(PopulationResult population, RecoveryTargets set, Target target) =>
        population.RecoveryIntervals.FirstOrDefault(one =>
            one.Quantity == RecoveryInterval.Mvp
            && one.Risk == target.Risk
            && one.CatastrophesPerGeneration == set.Catastrophes.PerGeneration
        );

    public static Grid? Summary(IEnumerable<PopulationResult> populations) =>
        Grid.Of(
            populations,
            ("Population", one => one.Name),
            ("Year", one => $"{LatestAbundance(one)?.Year}"),
            ("Fish", one => WithLimits(LatestAbundance(one)?.Fish)),
            ("Production (kg a year)", one =>
                one.MainProduction.LastOrDefault() is { } row
                    ? WithLimits(row.Kg) + (row.Year == LatestAbundance(one)?.Year ? "" : $" in {row.Year}")
                    : Missing
            ),
            ("Generation (years)", one =>
                one.Abundance is null ? Digits(one.Assessment?.Model.Stable.GenerationTime, 2) : Missing
            ),
            ("MVP (adult females)", one => Value(Strictest(one)?.Target.AdultFemales)),
            ("Standing", one =>
                Strictest(one)?.Target.AdultFemales is { } mvp && one.Assessment!.History.Current is { } now
                    ? $"{Digits(now.AdultFemales / mvp.Value, 2)} x MVP"
                    : Missing
            ),
            ("Warnings", one => one.Failure is not null ? "failed"
                : one.Warnings.Count > 0 ? $"{one.Warnings.Count}"
                : "")
        );

    private static Abundance.AbundanceYear? LatestAbundance(PopulationResult population) =>
        population.Abundance?.Years.LastOrDefault(year => year is { Fish: not null, Filled: false });

    private static (RecoveryTargets Set, Target Target)? Strictest(PopulationResult population) =>
        population.Assessment?.Targets.MaxBy(set => set.Catastrophes.PerYear) is { } worst
            ? (worst, worst.Targets.MinBy(target => target.Risk)!)
            : null;
}
