using System.Numerics;
using ProductionToolkit.Recovery.Lanes;
using ProductionToolkit.Statistics;

namespace ProductionToolkit.Recovery;

/// <summary>
/// A state with yearly variation. The geometric mean of the yearly lambdas is what the reports calibrate; it is not the rate
/// that a simulated population realises, so both are given.
/// </summary>
internal sealed record StochasticState(
    State State,
    Calibration Calibration,
    Scenario Scenario,
    double GeometricMeanLambda,
    double SdLogLambda,
    double RealisedLambda,
    Spread[] Elasticities
);

internal static class StochasticGrowth
{
    private const int YearsInARun = 50;

    public static Calibration CalibrationOf(PopulationModel model) =>
        !RateLanes.Varies(model.Stable, model.History.Environment ?? new())
            ? Calibration.Deterministic
            : model.History.Environment?.Calibration
                ?? (model.Compensation is null ? Calibration.GeometricMean : Calibration.Deterministic);

    /// <summary>The state's cycle, with its unknown solved again so that the chosen mean of lambda hits the target.</summary>
    public static Scenario Calibrate(PopulationModel model, StateCycle state, Seed seed, Execution execution)
    {
        var scenario = new Scenario(state.Cycle, model.History.Environment ?? new(), model.Compensation);
        Calibration calibration = CalibrationOf(model);
        if (calibration == Calibration.Deterministic || state.State == State.Given)
            return scenario;

        // The same draws serve every trial, so the miss is a smooth function of the target and a few corrections remove it.
        double aim = state.Lambda;
        for (int iteration = 0; iteration < 30; iteration++)
        {
            double reached =
                calibration == Calibration.Realised
                    ? RealisedLambda(scenario, seed, execution)
                    : Math.Exp(LogLambdas(scenario, seed, execution).Mean);
            if (Math.Abs(Math.Log(reached / state.Lambda)) < 1e-5)
                return scenario;
            if (!(reached > 0) || model.Solve(aim *= state.Lambda / reached) is not { } cycle)
                break;
            scenario = scenario with { Cycle = cycle };
        }

        throw new InputException(
            $"environment.calibration: with this much variation, no survival gives the {state.State.Word()} state its lambda of {state.Lambda:G4}."
        );
    }

    public static StochasticState Describe(
        PopulationModel model,
        StateCycle state,
        IReadOnlyList<RateGroup> groups,
        Seed seed,
        Execution execution
    )
    {
        Scenario scenario = Calibrate(model, state, seed, execution);
        Moments logLambdas = LogLambdas(scenario, seed, execution);
        int classes = state.Cycle.Classes.Length,
            runs = Math.Min(scenario.Noise.Matrices, 20_000) / YearsInARun;
        double[][] draws = YearlyMatrices.Runs(
            scenario,
            runs,
            YearsInARun,
            seed,
            execution,
            "elasticities",
            () => new double[YearsInARun * groups.Count],
            (values, year, rates) =>
            {
                Span<double> toFertility = stackalloc double[classes],
                    toSurvival = stackalloc double[classes];
                double toYoy = rates.Elasticities(rates.Lambda(state.Lambda), toFertility, toSurvival);
                for (int g = 0; g < groups.Count; g++)
                    values[(g * YearsInARun) + year] = groups[g].Sum(toYoy, toFertility, toSurvival);
            }
        );
        Spread[] elasticities = execution.Map("elasticities", groups.Count, g =>
            Spread.Of(draws.SelectMany(run => run[(g * YearsInARun)..((g + 1) * YearsInARun)]))
        );
        return new(
            state.State,
            state.State == State.Given ? Calibration.Deterministic : CalibrationOf(model),
            scenario,
            Math.Exp(logLambdas.Mean),
            Math.Sqrt(logLambdas.Variance),
            RealisedLambda(scenario, seed, execution),
            elasticities
        );
    }

    /// <summary>Runs come in antithetic pairs, which removes most of the error in the mean.</summary>
    private static Moments LogLambdas(Scenario scenario, Seed seed, Execution execution)
    {
        double near = scenario.Cycle.Lambda;
        Moments all = default;
        foreach (
            Moments[] run in YearlyMatrices.Runs(
                scenario,
                scenario.Noise.Matrices / YearsInARun / 2 * 2,
                YearsInARun,
                seed,
                execution,
                "yearly lambdas",
                () => new Moments[1],
                (tally, _, rates) => tally[0].Add(Math.Log(rates.Lambda(near)), 1),
                antithetic: true
            )
        )
            all.Add(run[0]);
        return double.IsFinite(all.Mean)
            ? all
            : throw new InputException("survival.sd is so large that in some years nobody survives to breed.");
    }

    /// <summary>The long-run growth of adults, without density dependence or catastrophes.</summary>
    private static double RealisedLambda(Scenario scenario, Seed seed, Execution execution)
    {
        const int Settling = 50,
            Years = 400;
        Scenario open = scenario with
        {
            Compensation = scenario.Compensation is { } density ? density with { C = 1 } : null,
        };
        return Math.Exp(
            Projection
                .Runs(
                    open,
                    Math.Max(512, scenario.Noise.Matrices / 50 * 2),
                    seed,
                    execution,
                    "realised growth",
                    run =>
                    {
                        Vector<float> sum = default;
                        for (int year = -Settling; year < Years; year++)
                        {
                            run.Step();
                            sum += year < 0 ? default : LaneMath.Log(run.Adults);
                            run.Scale(Vector<float>.One / run.Adults);
                        }

                        return sum / Years;
                    },
                    antithetic: true
                )
                .Average(rate => (double)rate)
        );
    }
}
