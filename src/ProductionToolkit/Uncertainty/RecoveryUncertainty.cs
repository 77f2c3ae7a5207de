using MathNet.Numerics.Distributions;
using ProductionToolkit.Abundance;
using ProductionToolkit.HandOff;
using ProductionToolkit.Production;
using ProductionToolkit.Recovery;
using ProductionToolkit.Statistics;
using ProductionToolkit.VitalRates;

namespace ProductionToolkit.Uncertainty;

/// <summary>A recovery result with the interval that the fitted rates' uncertainty gives it.</summary>
internal sealed record RecoveryInterval(string Quantity, double Value, Estimate? Interval, int Replicates, int Failed)
{
    public const string Elasticity = "elasticity",
        AllowableChange = "allowable_change",
        GenerationTime = "generation_time",
        Mvp = "mvp_adult_females";

    public State? State { get; init; }

    public string? Rate { get; init; }

    public double? CatastrophesPerGeneration { get; init; }

    public double? Risk { get; init; }

    /// <summary>The simulation's own error, which more runs would remove.</summary>
    public Estimate? MonteCarlo { get; init; }

    /// <summary>Both errors together. They are independent, so their distances add in quadrature on the log scale.</summary>
    public Estimate? Combined =>
        (Interval, MonteCarlo)
            is ({ Lower: > 0 and var low, Upper: { } high }, { Lower: { } runsLow, Upper: { } runsHigh })
            ? new(
                Value,
                null,
                Value * Math.Exp(-double.Hypot(Math.Log(Value / low), Math.Log(Value / runsLow))),
                Value * Math.Exp(double.Hypot(Math.Log(high / Value), Math.Log(runsHigh / Value)))
            )
            : null;
}

/// <summary>Carries the bootstrap's replicates into the life history. Values that the pipeline gives are taken as exact.</summary>
internal static class RecoveryUncertainty
{
    /// <summary>A replicate's model, or none where its data cannot make one.</summary>
    public static PopulationModel? Replicate(
        ProductionChain chain,
        AbundanceSeries abundance,
        FittedRates original,
        LifeHistory given,
        VitalRateSettings settings,
        double level,
        Random random
    )
    {
        // A resample can only lose the oldest fish, and cannot show the year-to-year noise around a trend.
        FittedRates fitted = FittedRates.Of(
            chain,
            abundance,
            settings with
            {
                FirstAge = original.CatchAtAge[0].FirstAge,
            },
            level
        ) with
        {
            OldestAge = original.OldestAge,
            SurvivalFromAge = original.SurvivalFromAge,
            Trend = original.Trend.Value is { Value: var lambda, Upper: { } upper }
                ? new Estimate(lambda * Math.Pow(upper / lambda, Normal.Sample(random, 0, 1) / Estimate.Z(level)))
                : original.Trend,
        };
        try
        {
            return FittedLifeHistory.Of(fitted, given, chain.Ages, abundance, settings) is { Lacks: null } handOff
                ? new PopulationModel(handOff.History)
                : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>The interval then covers the age composition and maturity, as well as abundance.</summary>
    public static LifeHistory WithCurrentInterval(
        LifeHistory history,
        IReadOnlyList<PopulationModel?> replicates,
        double level
    ) =>
        history.Current is { } now
        && BootstrapInterval.Around(
            now.AdultFemales,
            [.. replicates.Select(model => model?.History.Current?.AdultFemales ?? double.NaN)],
            level,
            0
        )
            is { } interval
            ? history with
            {
                Current = now with { Lower = interval.Lower, Upper = interval.Upper },
            }
            : history;

    public static RecoveryInterval[] Intervals(
        Assessment point,
        IReadOnlyList<PopulationModel?> replicates,
        UncertaintySettings settings,
        Execution execution
    )
    {
        var intervals = new List<RecoveryInterval>
        {
            Interval(
                RecoveryInterval.GenerationTime,
                point.Model.Stable.GenerationTime,
                replicates.Select(model => model?.Stable.GenerationTime),
                settings.Level
            ),
        };
        RateGroup[]?[] rates = execution.Map("elasticities", replicates.Count, r =>
            replicates[r] is { } model ? RateGroup.All(model.Stable).Where(group => group.IsMain).ToArray() : null
        );
        foreach (StateResult state in point.States)
        {
            StateCycle?[] solved =
            [
                .. replicates.Select(model => model?.States.FirstOrDefault(other => other.State == state.Solved.State)),
            ];
            double[]?[] drawn =
            [
                .. solved.Select(
                    (cycle, r) =>
                        cycle is null ? null : RateGroup.Elasticities(rates[r]!, cycle.Cycle.Rates(), cycle.Lambda)
                ),
            ];
            foreach (
                var (g, (group, elasticity)) in point
                    .Rates.Zip(state.Elasticities)
                    .Where(rate => rate.First.IsMain)
                    .Index()
            )
            {
                intervals.Add(
                    Interval(
                        RecoveryInterval.Elasticity,
                        elasticity,
                        drawn.Select(values => values?[g]),
                        settings.Level
                    ) with
                    {
                        State = state.Solved.State,
                        Rate = group.Rate,
                    }
                );
                if (state.Solved.State != State.Stable && elasticity > 1e-12)
                {
                    var changes = drawn.Select(
                        (values, r) => values is null ? (double?)null : Harm.Allowable(values[g], solved[r]!.Lambda)
                    );
                    intervals.Add(
                        Interval(
                            RecoveryInterval.AllowableChange,
                            Harm.Allowable(elasticity, state.Solved.Lambda),
                            changes,
                            settings.Level
                        ) with
                        {
                            State = state.Solved.State,
                            Rate = group.Rate,
                        }
                    );
                }
            }
        }

        return
        [
            .. intervals,
            .. MvpIntervals(point, [.. replicates.Take(settings.MvpReplicates)], settings.Level, execution),
        ];
    }

    /// <summary>
    /// Each replicate and the estimate are simulated briefly on the same random numbers. Their ratio is then the effect of the
    /// rates with little Monte Carlo error, and it scales the full simulation's MVP.
    /// </summary>
    private static IEnumerable<RecoveryInterval> MvpIntervals(
        Assessment point,
        PopulationModel?[] replicates,
        double level,
        Execution execution
    )
    {
        if (point.History.Mvp is not { } full || replicates.Length == 0)
            return [];
        MvpSettings brief = full with
        {
            Replicates = (int)
                Math.Min(
                    full.Replicates,
                    Math.Max(2000, Math.Ceiling(50 / full.Risks.Min(risk => Math.Min(risk, 1 - risk))))
                ),
        };
        double?[][]? Mvps(PopulationModel? drawn)
        {
            try
            {
                if (drawn is null)
                    return null;
                var model = new PopulationModel(
                    drawn.History with
                    {
                        Environment = (drawn.History.Environment ?? new()) with { Matrices = 5000 },
                    }
                );
                var stable = StochasticGrowth.Calibrate(
                    model,
                    new(State.Stable, 1, model.Stable),
                    Assessment.SeedOf(point.History, "calibration"),
                    execution.Inner
                );
                return
                [
                    .. CatastropheRate
                        .Of(brief, model.Stable.GenerationTime)
                        .Select(rate => new ExtinctionCurve(
                            Assessment.WithCatastrophes(stable, rate, brief),
                            brief,
                            Assessment.SeedOf(point.History, "mvp"),
                            execution.Inner
                        ))
                        .Select(curve => brief.Risks.Select(risk => curve.Mvp(risk)?.Value).ToArray()),
                ];
            }
            catch (InputException)
            {
                return null;
            }
        }

        double?[][]? reference = Mvps(point.Model);
        double?[][]?[] draws = execution.Map("MVP with uncertain rates", replicates.Length, r => Mvps(replicates[r]));
        return point
            .Targets.SelectMany(
                (targets, c) =>
                    targets.Targets.Select(
                        (target, k) =>
                            target.AdultFemales is not { } mvp
                                ? null
                                : Interval(
                                    RecoveryInterval.Mvp,
                                    mvp.Value,
                                    draws.Select(draw => mvp.Value * draw?[c][k] / reference?[c][k]),
                                    level,
                                    floor: full.ThresholdFemales
                                ) with
                                {
                                    CatastrophesPerGeneration = targets.Catastrophes.PerGeneration,
                                    Risk = target.Risk,
                                    MonteCarlo = mvp,
                                }
                    )
            )
            .OfType<RecoveryInterval>();
    }

    private static RecoveryInterval Interval(
        string quantity,
        double value,
        IEnumerable<double?> replicates,
        double level,
        double floor = double.NegativeInfinity
    )
    {
        double[] values = [.. replicates.Select(replicate => replicate ?? double.NaN)];
        return new(
            quantity,
            value,
            BootstrapInterval.Around(value, values, level, floor),
            values.Length,
            values.Count(replicate => !double.IsFinite(replicate))
        );
    }
}
