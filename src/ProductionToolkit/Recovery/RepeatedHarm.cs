using System.Numerics;
using ProductionToolkit.Recovery.Lanes;
using ProductionToolkit.Statistics;

namespace ProductionToolkit.Recovery;

internal sealed record PeriodicHarm(
    RateGroup Stage,
    int EveryYears,
    double Removal,
    Spread AdultsOverCapacity,
    double? FirstMorphShare
);

internal sealed record DeclineRisk(RateGroup Stage, double Removal, double Yearly, double LongTerm);

internal sealed record HarmThreshold(string Criterion, RateGroup Stage, int EveryYears, double? Removal);

/// <summary>Simulations of harm that goes on. Every level is run on the same random numbers.</summary>
internal static class RepeatedHarm
{
    private const int YearsAveraged = 15;

    public static (PeriodicHarm[] Curves, HarmThreshold[] Thresholds) Periodic(
        Scenario scenario,
        PeriodicHarmSettings settings,
        Seed seed,
        Execution execution
    )
    {
        var cases = settings
            .EveryYears.Distinct()
            .SelectMany(every =>
                Harm.Cases(scenario.Cycle, settings).Select(harm => (harm.Stage, harm.Removal, Every: every))
            )
            .ToArray();
        PeriodicHarm At(RateGroup stage, int every, double removal) =>
            Periodic(scenario, stage, every, removal, settings, seed, execution.Inner);
        PeriodicHarm[] points = execution.Map("periodic harm", cases.Length, c =>
            At(cases[c].Stage, cases[c].Every, cases[c].Removal)
        );

        (string Name, Func<Spread, double> Value)[] measures =
        [
            ("mean adults fall", adults => adults.Mean),
            ("the lower limit of adults falls", adults => adults.Lower),
        ];
        var curves = points
            .GroupBy(point => (point.Stage, point.EveryYears))
            .SelectMany(curve => measures.Select(measure => (Curve: curve, Measure: measure)))
            .ToArray();
        return (points, execution.Map("harm thresholds", curves.Length, c =>
            {
                var ((stage, every), (name, value)) = (curves[c].Curve.Key, curves[c].Measure);
                return new HarmThreshold(
                    $"{name} by {settings.AdultsFall:0.#%}",
                    stage,
                    every,
                    Harm.Crossing(
                        curves[c].Curve.Select(point => (point.Removal, 1 - value(point.AdultsOverCapacity))),
                        settings.AdultsFall,
                        removal => 1 - value(At(stage, every, removal).AdultsOverCapacity),
                        3
                    )
                );
            }));
    }

    public static (DeclineRisk[] Curves, HarmThreshold[] Thresholds) Decline(
        Scenario scenario,
        DeclineSettings settings,
        Seed seed,
        Execution execution
    )
    {
        DeclineRisk[] points = Decline(scenario, Harm.Cases(scenario.Cycle, settings), settings, seed, execution);
        return (
            points,
            [
                .. points
                    .GroupBy(point => point.Stage)
                    .Select(curve => new HarmThreshold(
                        "long-term decline is more likely than not",
                        curve.Key,
                        1,
                        Harm.Crossing(
                            curve.Select(point => (point.Removal, point.LongTerm)),
                            0.5,
                            removal => Decline(scenario, [(curve.Key, removal)], settings, seed, execution)[0].LongTerm,
                            8
                        )
                    )),
            ]
        );
    }

    /// <summary>Mean adults over the last 15 years, as a share of capacity (van der Lee and Koops 2021).</summary>
    private static PeriodicHarm Periodic(
        Scenario scenario,
        RateGroup stage,
        int every,
        double removal,
        PeriodicHarmSettings settings,
        Seed seed,
        Execution oneThread
    )
    {
        var shares = new List<float>();
        float[] adults = Projection.Runs(scenario, settings.Replicates, seed, oneThread, "periodic harm", run =>
        {
            Vector<float> all = default,
                first = default;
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
        return new(
            stage,
            every,
            removal,
            Spread.Of(adults.Select(n => n > 1e-12 ? (double)n : 0)),
            scenario.Cycle.Morphs.Count > 1 && alive.Length > 0 ? alive.Average() : null
        );
    }

    /// <summary>The share of yearly lambdas below 1, and of their long-term geometric means (van der Lee and Koops 2020).</summary>
    private static DeclineRisk[] Decline(
        Scenario scenario,
        (RateGroup Stage, double Removal)[] cases,
        DeclineSettings settings,
        Seed seed,
        Execution execution
    )
    {
        var runs = YearlyMatrices.Runs(
            scenario,
            settings.Replicates,
            settings.Years,
            seed,
            execution,
            "probability of decline",
            () => new (double Declines, double LogSum)[cases.Length],
            (tally, _, rates) =>
            {
                double lambda = 1;
                for (int c = 0; c < cases.Length; c++)
                {
                    lambda = YearlyMatrices.HarmedLambda(rates, cases[c].Stage, cases[c].Removal, lambda);
                    tally[c] = (tally[c].Declines + (lambda < 1 - 1e-6 ? 1 : 0), tally[c].LogSum + Math.Log(lambda));
                }
            }
        );
        return
        [
            .. cases.Select(
                (harm, c) =>
                    new DeclineRisk(
                        harm.Stage,
                        harm.Removal,
                        runs.Average(run => run[c].Declines / settings.Years),
                        runs.Average(run => run[c].LogSum / settings.Years < -1e-6 ? 1.0 : 0)
                    )
            ),
        ];
    }
}
