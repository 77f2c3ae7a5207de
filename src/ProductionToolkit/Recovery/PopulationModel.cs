using MathNet.Numerics.RootFinding;
using ProductionToolkit.Biology;

namespace ProductionToolkit.Recovery;

/// <summary>The life cycle solved for one state's lambda.</summary>
internal sealed record StateCycle(State State, double Lambda, LifeCycle Cycle);

/// <summary>First-year survival is multiplied by c / (1 + (c - 1) E/K) or c^(1 - E/K).</summary>
internal sealed record Compensation(RecruitmentForm Form, double C)
{
    /// <summary>The beta of the DFO reports.</summary>
    public double Beta => Form == RecruitmentForm.BevertonHolt ? C - 1 : Math.Log(C);

    public double At(double eggsOverCapacity) =>
        Form == RecruitmentForm.BevertonHolt ? C / (1 + (Beta * eggsOverCapacity)) : Math.Pow(C, 1 - eggsOverCapacity);
}

/// <summary>A life history made into matrices. Nets do not see first-year survival, so it (or m0) is solved for each state.</summary>
internal sealed class PopulationModel
{
    private readonly LifeCycle? unsolved;
    private readonly List<StateCycle> states = [];
    private readonly List<Warning> notes = [];

    public PopulationModel(LifeHistory history)
    {
        History = history;
        StateSettings wanted = history.States ?? new();
        unsolved = history.Survival?.Solve == Unknown.M0 ? null : new LifeCycle(AgeClasses.Of(history), 1);
        if ((unsolved ?? With(1)).EggsPerRecruit is not (> 0 and < double.PositiveInfinity))
            throw new InputException(
                "Nobody breeds: check that survival lets fish reach maturity, and that fecundity gives them a finite number of eggs."
            );

        Stable = Solve(1)
            ?? throw new InputException(
                "fecundity and survival are too low for a stable population, even if every egg survived. Check their units."
            );
        Add(
            State.Declining,
            wanted.Declining ?? Math.Pow(1 - wanted.Decline, 1 / Math.Max(10, 3 * Stable.GenerationTime)),
            "states.declining"
        );
        states.Add(new(State.Stable, 1, Stable));

        double? stated = Stable.Morphs.All(morph => morph.MaximumLambda is not null)
            ? Stable.Morphs.Sum(morph => morph.Share * morph.MaximumLambda)
            : null;
        Compensation = history.DensityDependence is { Compensation: { } c } given ? new(given.Form, c) : null;
        if (Compensation?.C * Stable.YoySurvival > 1)
            throw new InputException(
                $"density_dependence.compensation would raise first-year survival above 1. It can be at most {1 / Stable.YoySurvival:G4}."
            );
        double? AtDensity(double share) =>
            Compensation is null
                ? null
                : (Stable with { YoySurvival = Stable.YoySurvival * Compensation.At(share) }).Lambda;
        double? maximum = stated
            ?? AtDensity(0)
            ?? Stable
                .Morphs.Select(morph => morph.Share * (morph.MaximumLambda ?? AllometricMaximum(morph)))
                .Aggregate((a, b) => a + b);

        Add(
            State.Growing,
            wanted.Growing ?? AtDensity(0.5) ?? (maximum is { } most ? Math.Sqrt(most) : null),
            wanted.Growing is null ? null : "states.growing"
        );
        Add(State.Maximum, maximum, stated is null ? null : "maximum_lambda");
        if (maximum is null)
            notes.Add(
                Warning.Note(
                    WarningCode.StateMissing,
                    "There is no maximum state.",
                    "Add weight and growth, or maximum_lambda."
                )
            );
        Add(State.Observed, wanted.Observed, null);
        if ((unsolved is null ? history.Survival?.M0 : history.Survival?.Yoy) is { } known)
            states.Add(new(State.Given, With(known).Lambda, With(known)));

        if (history.DensityDependence is { Compensation: null } derived)
        {
            Compensation = states.Any(state => state.State == State.Maximum)
                ? new(derived.Form, Stable.YoySurvivalFor(maximum!.Value) / Stable.YoySurvival)
                : throw new InputException(
                    "density_dependence needs compensation, or a reachable maximum_lambda to derive it from."
                );
        }
    }

    public LifeHistory History { get; }

    public LifeCycle Stable { get; }

    public Compensation? Compensation { get; }

    public IReadOnlyList<StateCycle> States => states;

    public IReadOnlyList<Warning> Notes => notes;

    public LifeCycle With(double unknown)
    {
        if (unsolved is not null)
            return unsolved with { YoySurvival = unknown };
        AgeClass[] classes = AgeClasses.Of(History, unknown);
        return new(
            classes,
            AgeClasses.SizeDependentSurvival(
                classes[0].Morph.Growth ?? throw new InputException("survival.solve: m0 needs growth."),
                unknown,
                0
            )
        );
    }

    /// <summary>None where even a first-year survival of 1 falls short.</summary>
    public LifeCycle? Solve(double lambda)
    {
        if (unsolved is not null)
            return unsolved.YoySurvivalFor(lambda) is <= 1 and var survival ? With(survival) : null;

        double Excess(double logM0)
        {
            LifeCycle cycle = With(Math.Exp(logM0));
            return Math.Log(Math.Max(1e-300, cycle.YoySurvival / cycle.YoySurvivalFor(lambda)));
        }

        return Excess(-7) > 0 && Brent.TryFindRoot(Excess, -7, 9, 1e-12, 200, out double root)
            ? With(Math.Exp(root))
            : null;
    }

    /// <summary>Randall and Minns 2000, with W at the first age that is half mature.</summary>
    private double? AllometricMaximum(MorphCurves morph)
    {
        AgeClass[] ages = [.. Stable.Classes.Where(age => age.Morph == morph)];
        return (ages.FirstOrDefault(age => age.Maturity >= 0.5) ?? ages[^1]).WeightG is { } grams
            ? Math.Exp(2.64 * Math.Pow(grams, -0.35))
            : null;
    }

    /// <summary>A lambda that the user asked for by <paramref name="key"/> must be reachable; a default one is only noted.</summary>
    private void Add(State state, double? lambda, string? key)
    {
        if (lambda is not { } target)
            return;
        if (Solve(target) is { } cycle)
            states.Add(new(state, target, cycle));
        else if (key is null)
            notes.Add(
                Warning.Note(
                    WarningCode.StateMissing,
                    $"There is no {state.Word()} state: a lambda of {target:G4} cannot be reached even if every egg survives.",
                    "Check fecundity and survival."
                )
            );
        else
            throw new InputException($"{key}: a lambda of {target:G4} cannot be reached even if every egg survives.");
    }
}
