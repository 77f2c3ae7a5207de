using ProductionToolkit.Recovery.Lanes;
using ProductionToolkit.Statistics;

namespace ProductionToolkit.Recovery;

/// <summary>The proportional change in a rate that brings lambda to 1: harm where negative, recovery effort where positive.</summary>
internal sealed record ChronicHarm(
    State State,
    double Lambda,
    RateGroup Rate,
    double Deterministic,
    double? StochasticMean,
    double? Precautionary
);

internal sealed record TransientHarm(RateGroup Stage, double Removal, double MeanLambda, Spread Fall);

/// <summary>The removal that lowers mean lambda by <c>LambdaFall</c> in at least 97.5% of runs (the reports' rule), and on average.</summary>
internal sealed record AllowableRemoval(
    RateGroup Stage,
    int Years,
    double LambdaFall,
    double? Removal,
    double? RemovalOnAverage,
    double? StageFish,
    double? FormulaFish
);

/// <summary>Chronic and transient harm.</summary>
internal static class Harm
{
    /// <summary>(1 / elasticity) (1 - lambda) / lambda: Vélez-Espino and Koops 2009; van der Lee and Koops 2020, equation 11.</summary>
    public static double Allowable(double elasticity, double lambda) => (1 - lambda) / (lambda * elasticity);

    /// <summary>The precautionary bound takes the upper limit of the elasticity for harm, and the lower for effort.</summary>
    public static IEnumerable<ChronicHarm> Chronic(
        StateCycle state,
        IReadOnlyList<RateGroup> groups,
        double[] elasticities,
        Spread[]? stochastic
    )
    {
        double? Change(double? elasticity) => elasticity > 1e-12 ? Allowable(elasticity.Value, state.Lambda) : null;
        return groups
            .Select(
                (group, g) =>
                    group.IsStage && state.State != State.Stable && Change(elasticities[g]) is { } change
                        ? new ChronicHarm(
                            state.State,
                            state.Lambda,
                            group,
                            change,
                            Change(stochastic?[g].Mean),
                            Change(state.Lambda > 1 ? stochastic?[g].Upper : stochastic?[g].Lower)
                        )
                        : null
            )
            .OfType<ChronicHarm>();
    }

    /// <summary>The survival stages that hold fish, without those that repeat another.</summary>
    public static RateGroup[] Stages(LifeCycle cycle) =>
        [
            .. RateGroup
                .All(cycle)
                .Where(group =>
                    group.IsStage
                    && group.Rate != RateGroup.Fecundity
                    && (group.Morph is null || group.Rate == RateGroup.Age1PlusSurvival)
                )
                .Where(group =>
                    group.Yoy > 0 || group.Survival.Where((weight, i) => weight * cycle.Classes[i].Survival > 0).Any()
                )
                .DistinctBy(group => (group.Yoy, string.Join(',', group.Survival))),
        ];

    public static int TransientYears(LifeCycle cycle, TransientHarmSettings settings) =>
        settings.Years ?? Math.Clamp((int)(3 * cycle.GenerationTime), 1, 10);

    /// <summary>One removal in the first of several years; the fall is in the geometric mean of the yearly lambdas.</summary>
    public static TransientHarm[] Transient(
        Scenario scenario,
        TransientHarmSettings settings,
        Seed seed,
        Execution execution
    )
    {
        int years = TransientYears(scenario.Cycle, settings);
        var cases = Cases(scenario.Cycle, settings);
        double[][] runs = YearlyMatrices.Runs(
            scenario,
            settings.Replicates,
            years,
            seed,
            execution,
            "transient harm",
            () => new double[cases.Length + 1],
            (logs, year, rates) =>
            {
                double lambda = rates.Lambda();
                logs[^1] += Math.Log(lambda) / years;
                for (int c = 0; year == 0 && c < cases.Length; c++)
                    logs[c] =
                        Math.Log(YearlyMatrices.HarmedLambda(rates, cases[c].Stage, cases[c].Removal, lambda) / lambda)
                        / years;
            }
        );
        return
        [
            .. cases.Select(
                (harm, c) =>
                    new TransientHarm(
                        harm.Stage,
                        harm.Removal,
                        runs.Average(logs => Math.Exp(logs[^1] + logs[c])),
                        Spread.Of(runs.Select(logs => Math.Exp(logs[^1]) * (1 - Math.Exp(logs[c]))))
                    )
            ),
        ];
    }

    /// <summary>Numbers are of both sexes. The formula is h = fall x N x survival (van der Lee and Koops 2020, equation 14).</summary>
    public static IEnumerable<AllowableRemoval> AllowableRemovals(
        IEnumerable<TransientHarm> curves,
        LifeCycle cycle,
        LifeHistory history,
        TransientHarmSettings settings
    )
    {
        double[] females = cycle.StablePerAdult(),
            fish =
            [.. females.Zip(cycle.Classes, (n, age) => n * (1 + StageStructure.MalesPerFemale(history, age.Age)))];
        double[] survivors = [.. fish.Zip(cycle.Classes, (n, age) => n * age.Survival)],
            none = new double[females.Length];
        double eggs = cycle.Eggs(females) / history.ProportionFemale;
        double? scale = history.Current?.AdultFemales;
        return curves
            .GroupBy(point => point.Stage)
            .SelectMany(curve =>
                settings.LambdaFalls.Select(fall => new AllowableRemoval(
                    curve.Key,
                    TransientYears(cycle, settings),
                    fall,
                    Crossing(curve.Select(point => (point.Removal, point.Fall.Lower)), fall),
                    Crossing(curve.Select(point => (point.Removal, point.Fall.Mean)), fall),
                    scale * curve.Key.Sum(eggs, none, fish),
                    fall * scale * curve.Key.Sum(eggs * cycle.YoySurvival, none, survivors)
                ))
            );
    }

    /// <summary>
    /// Where a rising curve first reaches a level. None if it never does, or starts there at a removal above 0. A curve can turn
    /// sharply between its points, so <paramref name="valueAt"/> narrows the step by halves before it is interpolated.
    /// </summary>
    public static double? Crossing(
        IEnumerable<(double Removal, double Value)> curve,
        double level,
        Func<double, double>? valueAt = null,
        int halvings = 0
    )
    {
        (double Removal, double Value)[] points = [.. curve];
        int first = Array.FindIndex(points, point => point.Value >= level);
        if (first <= 0)
            return first == 0 && points[0].Removal == 0 ? 0 : null;

        var (below, above) = (points[first - 1], points[first]);
        for (int i = 0; i < halvings; i++)
        {
            double middle = (below.Removal + above.Removal) / 2,
                value = valueAt!(middle);
            (below, above) = value >= level ? (below, (middle, value)) : ((middle, value), above);
        }

        return double.Lerp(below.Removal, above.Removal, (level - below.Value) / (above.Value - below.Value));
    }

    public static (RateGroup Stage, double Removal)[] Cases(LifeCycle cycle, HarmLevels settings) =>
        [.. Stages(cycle).SelectMany(stage => settings.Levels().Select(removal => (stage, removal)))];
}
