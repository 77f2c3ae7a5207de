using ProductionToolkit.Recovery.Lanes;
using ProductionToolkit.Statistics;

namespace ProductionToolkit.Recovery;

internal sealed record StateResult(
    StateCycle Solved,
    LeslieMatrix Matrix,
    double[] Elasticities,
    StochasticState? Stochastic
);

/// <summary>The recovery stage: the matrices, and each analysis whose section the life history has.</summary>
internal sealed record Assessment(PopulationModel Model, RateGroup[] Rates, StateResult[] States)
{
    public LifeHistory History => Model.History;

    public IEnumerable<ChronicHarm> Chronic =>
        States.SelectMany(state =>
            Harm.Chronic(state.Solved, Rates, state.Elasticities, state.Stochastic?.Elasticities)
        );

    public bool Varies => States[0].Stochastic is not null;

    public HarmThreshold[] Thresholds { get; init; } = [];

    public AbundanceElasticity[] Equilibrium { get; init; } = [];

    /// <summary>The CV of adults between years at capacity, without catastrophes.</summary>
    public double? AdultCv { get; init; }

    public TransientHarm[] Transient { get; init; } = [];

    public AllowableRemoval[] AllowableRemovals { get; init; } = [];

    public PeriodicHarm[] Periodic { get; init; } = [];

    public DeclineRisk[] Decline { get; init; } = [];

    public RecoveryTargets[] Targets { get; init; } = [];

    public PassageTimes[] Extirpation { get; init; } = [];

    public PassageTimes[] RecoveryTime { get; init; } = [];

    public static Seed SeedOf(LifeHistory history, string analysis) =>
        new Seed((ulong)(history.Seed ?? 1)).For("recovery").For(analysis);

    public static Scenario WithCatastrophes(Scenario scenario, CatastropheRate rate, MvpSettings? settings) =>
        scenario with
        {
            CatastrophesPerYear = rate.PerYear,
            Killed = settings?.Severity.Number,
        };

    public static Assessment Of(LifeHistory history, Execution execution)
    {
        var model = new PopulationModel(history);
        RateGroup[] rates = RateGroup.All(model.Stable);
        YearlyVariation noise = history.Environment ?? new();
        bool varies = RateLanes.Varies(model.Stable, noise);
        if (history is { Habitat: not null, Mvp: null } or { Extirpation: not null, Current: null })
            throw new InputException(
                history.Extirpation is not null && history.Current is null
                    ? "extirpation needs current.adult_females."
                    : "habitat needs an mvp section."
            );

        StateResult[] states =
        [
            .. model.States.Select(state => new StateResult(
                state,
                LeslieMatrix.Of(state.Cycle, history.Census),
                RateGroup.Elasticities(rates, state.Cycle.Rates(), state.Lambda),
                varies
                    ? StochasticGrowth.Describe(model, state, rates, SeedOf(history, "calibration"), execution)
                    : null
            )),
        ];

        // Density dependence is defined around the stable state; any other state grows or declines without it.
        Scenario In(State state, string key) =>
            Array.Find(states, result => result.Solved.State == state) is { } found
                ? new(
                    found.Stochastic?.Scenario.Cycle ?? found.Solved.Cycle,
                    noise,
                    model.Compensation is { } density && state != State.Stable
                        ? density with
                        {
                            C = 1,
                        }
                        : model.Compensation
                )
                : throw new InputException(
                    $"{key}: this life history has no {state.Word()} state. It has {string.Join(", ", model.States.Select(s => s.State.Word()))}."
                );

        Scenario stable = In(State.Stable, "states");
        CatastropheRate[] catastrophes = CatastropheRate.Of(history.Mvp, model.Stable.GenerationTime);
        PassageTimes[] Times(State state, string key, Func<Scenario, double[]> follow) =>
            [
                .. catastrophes.Select(rate => new PassageTimes(
                    rate,
                    state,
                    follow(WithCatastrophes(In(state, key), rate, history.Mvp))
                )),
            ];

        if (history.Harm?.Periodic is not null && model.Compensation is null)
            throw new InputException(
                "harm.periodic needs density_dependence: without it there is no capacity to return to."
            );
        if (history.RecoveryTime is not null && model.Compensation is not null && !varies)
            throw new InputException(
                "recovery_time needs an environment section: with no variation, a population only approaches its capacity and never reaches it."
            );
        var (repeated, falls) = history.Harm?.Periodic is { } periodic
            ? RepeatedHarm.Periodic(stable, periodic, SeedOf(history, "periodic"), execution)
            : ([], []);
        var (risks, evens) = history.Harm?.Decline is { } decline
            ? RepeatedHarm.Decline(
                In(decline.State, "harm.decline.state"),
                decline,
                SeedOf(history, "decline"),
                execution
            )
            : ([], []);

        var assessment = new Assessment(model, rates, states)
        {
            Equilibrium = model.Compensation is null
                ? []
                : EquilibriumElasticities.Of(model.Stable, model.Compensation, rates),
            AdultCv =
                model.Compensation is not null && varies
                    ? CvAtCapacity(stable, SeedOf(history, "capacity"), execution)
                    : null,
            Targets = history.Mvp is not { } mvp
                ? []
                :
                [
                    .. catastrophes.Select(rate =>
                        RecoveryTargets.Of(
                            WithCatastrophes(stable, rate, mvp),
                            rate,
                            history,
                            mvp,
                            SeedOf(history, "mvp"),
                            execution
                        )
                    ),
                ],
            Periodic = repeated,
            Decline = risks,
            Thresholds = [.. falls, .. evens],
            Extirpation = history.Extirpation is not { } loss
                ? []
                : Times(loss.State, "extirpation.state", scenario =>
                    PassageTimes.ToFall(
                        scenario,
                        (loss.ThresholdFemales ?? (history.Mvp ?? new()).ThresholdFemales)
                            / history.Current!.AdultFemales,
                        loss.Years,
                        loss.Replicates,
                        SeedOf(history, "extirpation"),
                        execution
                    )
                ),
            RecoveryTime = history.RecoveryTime is not { } time
                ? []
                : Times(model.Compensation is null ? time.State : State.Stable, "recovery_time.state", scenario =>
                    PassageTimes.ToRecover(
                        scenario,
                        time.StartShare,
                        time.Years,
                        time.Replicates,
                        SeedOf(history, "recovery time"),
                        execution
                    )
                ),
        };
        if (history.Harm?.Transient is not { } transient)
            return assessment;

        Scenario before = In(transient.State, "harm.transient.state");
        TransientHarm[] curves = Harm.Transient(before, transient, SeedOf(history, "transient"), execution);
        return assessment with
        {
            Transient = curves,
            AllowableRemovals = [.. Harm.AllowableRemovals(curves, before.Cycle, history, transient)],
        };
    }

    private static double CvAtCapacity(Scenario scenario, Seed seed, Execution execution)
    {
        var adults = Spread.Of(
            Projection
                .Runs(scenario, 10_000, seed, execution, "variation at capacity", run =>
                {
                    for (int year = 0; year < 100; year++)
                        run.Step();
                    return run.Adults;
                })
                .Select(n => (double)n)
        );
        return adults.Sd / adults.Mean;
    }
}
