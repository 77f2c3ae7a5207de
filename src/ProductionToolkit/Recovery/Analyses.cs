using ProductionToolkit.Recovery.Lanes;
using ProductionToolkit.Statistics;

namespace ProductionToolkit.Recovery;

/// <summary>
/// Gives each analysis its state's scenario, its catastrophes and a seed of its own. One whose section the life history
/// lacks returns nothing.
/// </summary>
internal sealed class Analyses(
    PopulationModel model,
    StateResult[] states,
    CatastropheRate[] catastrophes,
    Execution execution
)
{
    private const int RunsAtCapacity = 10_000;
    private const int YearsAtCapacity = 100;

    private LifeHistory History => model.History;

    private Scenario Stable => ScenarioIn(State.Stable, "states");

    public HarmCurves<PeriodicHarm> Periodic()
    {
        if (History.Harm?.Periodic is not { } settings)
            return new([], []);
        return new PeriodicRemovals(Stable, settings, SeedOf("periodic"), execution).Curves();
    }

    public HarmCurves<DeclineRisk> Decline()
    {
        if (History.Harm?.Decline is not { } settings)
            return new([], []);
        Scenario scenario = ScenarioIn(StateToHarm(settings.State), "harm.decline.state");
        return new ProbabilityOfDecline(scenario, settings, SeedOf("decline"), execution).Curves();
    }

    public TransientResult Transient()
    {
        if (History.Harm?.Transient is not { } settings)
            return new([], []);
        Scenario before = ScenarioIn(StateToHarm(settings.State), "harm.transient.state");
        TransientHarm[] points = SingleRemoval.Simulate(before, settings, SeedOf("transient"), execution);
        return new(points, [.. SingleRemoval.Allowable(points, before.Cycle, History, settings)]);
    }

    public AbundanceElasticity[] Equilibrium(RateGroup[] rates) =>
        model.Compensation is null ? [] : EquilibriumElasticities.Of(model.Stable, model.Compensation, rates);

    public double? AdultCvAtCapacity()
    {
        if (model.Compensation is null || !model.Varies)
            return null;

        Seed seed = SeedOf("capacity");
        float[] finalAdults = Projection.Runs(Stable, RunsAtCapacity, seed, execution, "variation at capacity", run =>
        {
            for (int year = 0; year < YearsAtCapacity; year++)
                run.Step();
            return run.Adults;
        });
        var adults = Spread.Of(finalAdults.Select(n => (double)n));
        return adults.Sd / adults.Mean;
    }

    public RecoveryTargets[] Targets()
    {
        if (History.Mvp is not { } settings)
            return [];

        RecoveryTargets At(CatastropheRate rate)
        {
            Scenario scenario = Assessment.WithCatastrophes(Stable, rate, settings);
            return RecoveryTargets.Of(scenario, rate, History, settings, SeedOf("mvp"), execution);
        }

        return [.. catastrophes.Select(At)];
    }

    public PassageTimes[] Extirpation()
    {
        if (History.Extirpation is not { } settings)
            return [];
        double thresholdFemales = settings.ThresholdFemales ?? (History.Mvp ?? new()).ThresholdFemales;
        Seed seed = SeedOf("extirpation");
        IEnumerable<PassageTimes> From(double adultFemales)
        {
            double shareOfStart = thresholdFemales / adultFemales;
            PassageTimes[] times = TimesAtEachCatastropheRate(settings.State, "extirpation.state", scenario =>
                PassageTimes.ToFall(scenario, shareOfStart, settings.Years, settings.Replicates, seed, execution)
            );
            return times.Select(one => one with { StartingFemales = adultFemales });
        }

        double[] current = History.Current is { } now ? [now.AdultFemales] : [];
        return [.. current.Union(settings.StartingFemales ?? []).SelectMany(From)];
    }

    public PassageTimes[] RecoveryTime()
    {
        if (History.RecoveryTime is not { } settings)
            return [];
        State state = model.Compensation is null ? settings.State : State.Stable;
        Seed seed = SeedOf("recovery time");
        return TimesAtEachCatastropheRate(state, "recovery_time.state", scenario =>
            PassageTimes.ToRecover(scenario, settings.StartShare, settings.Years, settings.Replicates, seed, execution)
        );
    }

    private PassageTimes[] TimesAtEachCatastropheRate(State state, string key, Func<Scenario, double[]> shareByYear)
    {
        PassageTimes At(CatastropheRate rate)
        {
            Scenario scenario = Assessment.WithCatastrophes(ScenarioIn(state, key), rate, History.Mvp);
            return new(rate, state, shareByYear(scenario));
        }

        return [.. catastrophes.Select(At)];
    }

    private State StateToHarm(State asked) => ObservedTrend.StateToHarm(asked, History.States);

    /// <summary><paramref name="key"/> is the setting that asked for the state.</summary>
    private Scenario ScenarioIn(State state, string key)
    {
        StateResult? found = Array.Find(states, result => result.Solved.State == state);
        if (found is null)
        {
            string available = string.Join(", ", model.States.Select(solved => solved.State.Word()));
            throw new InputException($"{key}: this life history has no {state.Word()} state. It has {available}.");
        }

        LifeCycle calibrated = found.Stochastic?.Scenario.Cycle ?? found.Solved.Cycle;

        // Density dependence is defined around the stable state; any other state grows or declines without it.
        Compensation? compensation = state == State.Stable ? model.Compensation : model.Compensation?.SwitchedOff();
        return new(calibrated, model.Noise, compensation);
    }

    private Seed SeedOf(string analysis) => Assessment.SeedOf(History, analysis);
}
