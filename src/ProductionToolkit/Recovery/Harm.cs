using System.Numerics;
using ProductionToolkit.Recovery.Lanes;
using ProductionToolkit.Statistics;

namespace ProductionToolkit.Recovery;

/// <summary>The proportional change in a rate that brings lambda to 1: harm where negative, recovery effort where positive.</summary>
internal sealed record ChronicHarm(State State, double Lambda, RateGroup Rate, double Deterministic, double? StochasticMean, double? Precautionary);

internal sealed record TransientHarm(RateGroup Stage, double Removal, double MeanLambda, Spread Fall);

/// <summary>The removal that lowers mean lambda by <c>LambdaFall</c> in at least 97.5% of runs (the reports' rule), and on average.</summary>
internal sealed record AllowableRemoval(RateGroup Stage, int Years, double LambdaFall, double? Removal, double? RemovalOnAverage, double? StageFish, double? FormulaFish);

internal sealed record PeriodicHarm(RateGroup Stage, int EveryYears, double Removal, Spread AdultsOverCapacity, double? FirstMorphShare);

internal sealed record DeclineRisk(RateGroup Stage, double Removal, double Yearly, double LongTerm);

internal sealed record HarmThreshold(string Criterion, RateGroup Stage, int EveryYears, double? Removal);

internal static class Harm
{
    /// <summary>(1 / elasticity) (1 - lambda) / lambda: Vélez-Espino and Koops 2009; van der Lee and Koops 2020, equation 11.</summary>
    public static double Allowable(double elasticity, double lambda) => (1 - lambda) / (lambda * elasticity);

    /// <summary>The precautionary bound takes the upper limit of the elasticity for harm, and the lower for effort.</summary>
    public static IEnumerable<ChronicHarm> Chronic(StateCycle state, IReadOnlyList<RateGroup> groups, double[] elasticities, Spread[]? stochastic)
    {
        double? Change(double? elasticity) => elasticity > 1e-12 ? Allowable(elasticity.Value, state.Lambda) : null;
        return groups.Select((group, g) => group.IsStage && state.State != State.Stable && Change(elasticities[g]) is { } change
            ? new ChronicHarm(state.State, state.Lambda, group, change, Change(stochastic?[g].Mean), Change(state.Lambda > 1 ? stochastic?[g].Upper : stochastic?[g].Lower))
            : null).OfType<ChronicHarm>();
    }

    /// <summary>The survival stages that hold fish, without those that repeat another.</summary>
    public static RateGroup[] Stages(LifeCycle cycle) =>
        [.. RateGroup.All(cycle).Where(group => group.IsStage && group.Rate != RateGroup.Fecundity && (group.Morph is null || group.Rate == RateGroup.Age1PlusSurvival))
            .Where(group => group.Yoy > 0 || group.Survival.Where((weight, i) => weight * cycle.Classes[i].Survival > 0).Any())
            .DistinctBy(group => (group.Yoy, string.Join(',', group.Survival)))];

    public static int TransientYears(LifeCycle cycle, TransientHarmSettings settings) => settings.Years ?? Math.Clamp((int)(3 * cycle.GenerationTime), 1, 10);

    /// <summary>One removal in the first of several years; the fall is in the geometric mean of the yearly lambdas.</summary>
    public static TransientHarm[] Transient(Scenario scenario, TransientHarmSettings settings, Seed seed, Execution execution)
    {
        int years = TransientYears(scenario.Cycle, settings);
        var cases = Cases(scenario.Cycle, settings);
        double[][] runs = YearlyMatrices.Runs(scenario, settings.Replicates, years, seed, execution, "transient harm", () => new double[cases.Length + 1], (logs, year, rates) =>
        {
            double lambda = rates.Lambda();
            logs[^1] += Math.Log(lambda) / years;
            for (int c = 0; year == 0 && c < cases.Length; c++)
                logs[c] = Math.Log(YearlyMatrices.HarmedLambda(rates, cases[c].Stage, cases[c].Removal, lambda) / lambda) / years;
        });
        return [.. cases.Select((harm, c) => new TransientHarm(
            harm.Stage, harm.Removal, runs.Average(logs => Math.Exp(logs[^1] + logs[c])), Spread.Of(runs.Select(logs => Math.Exp(logs[^1]) * (1 - Math.Exp(logs[c]))))))];
    }

    /// <summary>Numbers are of both sexes. The formula is h = fall x N x survival (van der Lee and Koops 2020, equation 14).</summary>
    public static IEnumerable<AllowableRemoval> AllowableRemovals(IEnumerable<TransientHarm> curves, LifeCycle cycle, LifeHistory history, TransientHarmSettings settings)
    {
        double[] females = cycle.StablePerAdult();
        double? scale = history.Current?.AdultFemales / history.ProportionFemale;
        double[] survivors = [.. females.Zip(cycle.Classes, (n, age) => n * age.Survival)], none = new double[females.Length];
        return curves.GroupBy(point => point.Stage).SelectMany(curve => settings.LambdaFalls.Select(fall => new AllowableRemoval(
            curve.Key, TransientYears(cycle, settings), fall,
            Crossing(curve.Select(point => (point.Removal, point.Fall.Lower)), fall), Crossing(curve.Select(point => (point.Removal, point.Fall.Mean)), fall),
            scale * curve.Key.Sum(cycle.Eggs(females), none, females), fall * scale * curve.Key.Sum(cycle.Eggs(females) * cycle.YoySurvival, none, survivors))));
    }

    /// <summary>Mean adults over the last 15 years, as a share of capacity (van der Lee and Koops 2021).</summary>
    public static PeriodicHarm[] Periodic(Scenario scenario, PeriodicHarmSettings settings, Seed seed, Execution execution)
    {
        const int YearsAveraged = 15;
        var cases = settings.EveryYears.SelectMany(every => Cases(scenario.Cycle, settings).Select(harm => (harm.Stage, harm.Removal, Every: every))).ToArray();
        return execution.Map("periodic harm", cases.Length, c =>
        {
            var (stage, removal, every) = cases[c];
            var shares = new List<float>();
            float[] adults = Projection.Runs(scenario, settings.Replicates, seed, execution.Inner, "periodic harm", run =>
            {
                Vector<float> all = default, first = default;
                for (int year = 0; year < settings.Years; year++)
                {
                    run.Step(year % every == 0 ? stage : null, removal);
                    if (year >= settings.Years - YearsAveraged)
                        (all, first) = (all + run.Adults, first + run.FirstMorphAdults());
                }

                for (int lane = 0; lane < Vector<float>.Count; lane++)
                    shares.Add(all[lane] > 1e-12 ? first[lane] / all[lane] : float.NaN);
                return all / YearsAveraged;
            });
            double[] alive = [.. shares.Take(settings.Replicates).Where(float.IsFinite).Select(share => (double)share)];
            return new PeriodicHarm(
                stage, every, removal, Spread.Of(adults.Select(n => n > 1e-12 ? (double)n : 0)), scenario.Cycle.Morphs.Count > 1 && alive.Length > 0 ? alive.Average() : null);
        });
    }

    /// <summary>The share of yearly lambdas below 1, and of their long-term geometric means (van der Lee and Koops 2020).</summary>
    public static DeclineRisk[] Decline(Scenario scenario, DeclineSettings settings, Seed seed, Execution execution)
    {
        var cases = Cases(scenario.Cycle, settings);
        var runs = YearlyMatrices.Runs(
            scenario, settings.Replicates, settings.Years, seed, execution, "probability of decline", () => new (double Declines, double LogSum)[cases.Length], (tally, _, rates) =>
            {
                double lambda = 1;
                for (int c = 0; c < cases.Length; c++)
                {
                    lambda = YearlyMatrices.HarmedLambda(rates, cases[c].Stage, cases[c].Removal, lambda);
                    tally[c] = (tally[c].Declines + (lambda < 1 - 1e-6 ? 1 : 0), tally[c].LogSum + Math.Log(lambda));
                }
            });
        return [.. cases.Select((harm, c) => new DeclineRisk(
            harm.Stage, harm.Removal, runs.Average(run => run[c].Declines / settings.Years), runs.Average(run => run[c].LogSum / settings.Years < -1e-6 ? 1.0 : 0)))];
    }

    public static IEnumerable<HarmThreshold> Thresholds(IEnumerable<PeriodicHarm> periodic, double adultsFall, IEnumerable<DeclineRisk> decline) =>
    [
        .. periodic.GroupBy(point => (point.Stage, point.EveryYears)).SelectMany(curve => new HarmThreshold[]
        {
            new($"mean adults fall by {adultsFall:0.#%}", curve.Key.Stage, curve.Key.EveryYears, Crossing(curve.Select(point => (point.Removal, 1 - point.AdultsOverCapacity.Mean)), adultsFall)),
            new($"the lower limit of adults falls by {adultsFall:0.#%}", curve.Key.Stage, curve.Key.EveryYears, Crossing(curve.Select(point => (point.Removal, 1 - point.AdultsOverCapacity.Lower)), adultsFall)),
        }),
        .. decline.GroupBy(point => point.Stage).Select(curve =>
            new HarmThreshold("long-term decline is more likely than not", curve.Key, 1, Crossing(curve.Select(point => (point.Removal, point.LongTerm)), 0.5))),
    ];

    /// <summary>Where a rising curve first reaches a level, between its points. None if it never does, or starts there at a removal above 0.</summary>
    public static double? Crossing(IEnumerable<(double Removal, double Value)> curve, double level)
    {
        (double Removal, double Value)? before = null;
        foreach (var point in curve)
        {
            if (point.Value >= level)
                return before is var (x, y) ? x + ((point.Removal - x) * (level - y) / (point.Value - y)) : point.Removal == 0 ? 0 : null;
            before = point;
        }

        return null;
    }

    private static (RateGroup Stage, double Removal)[] Cases(LifeCycle cycle, HarmLevels settings) =>
        [.. Stages(cycle).SelectMany(stage => settings.Levels().Select(removal => (stage, removal)))];
}
