using ProductionToolkit.Recovery.Lanes;
using ProductionToolkit.Statistics;

namespace ProductionToolkit.Recovery;

/// <summary>The MVP for one risk. There is none where no population of any size persists.</summary>
internal sealed record Target(double Risk, Estimate? AdultFemales, StageSize[] Stages, HabitatArea[] Habitat);

/// <summary>All that follows from one catastrophe rate's extinction curve.</summary>
internal sealed record RecoveryTargets(
    CatastropheRate Catastrophes,
    int Runs,
    Target[] Targets,
    (double AdultFemales, double Risk)[] Curve,
    ExtinctionFits Fits,
    Estimate? RiskNow
)
{
    public static RecoveryTargets Of(
        Scenario scenario,
        CatastropheRate rate,
        LifeHistory history,
        MvpSettings settings,
        Seed seed,
        Execution execution
    )
    {
        var curve = new ExtinctionCurve(scenario, settings, seed, execution);
        Target TargetFor(double risk) =>
            curve.Mvp(risk) is not { } mvp
                ? new(risk, null, [], [])
                : new(
                    risk,
                    mvp,
                    StageStructure.Of(scenario.Cycle, history, mvp.Value),
                    history.Habitat is { } habitat
                        ? [.. Habitat.Areas(scenario.Cycle, history, habitat, mvp.Value)]
                        : []
                );
        double? RiskAt(double? females) => females is { } size ? curve.RiskAt(size) : null;
        return new(
            rate,
            curve.Runs,
            [.. settings.Risks.Select(TargetFor)],
            curve.Grid(0.99, Math.Min(0.001, settings.Risks.Min()), 50),
            ExtinctionFits.Of(curve),
            history.Current is { } now
                ? new(curve.RiskAt(now.AdultFemales), null, RiskAt(now.Upper), RiskAt(now.Lower))
                : null
        );
    }

    /// <summary>How the latest abundance stands against an MVP, both in adult females. <paramref name="range"/> is the MVP's own uncertainty.</summary>
    public static string Standing(CurrentAbundance now, double mvp, Estimate? range = null) =>
        (now.AdultFemales >= mvp ? "above the MVP" : "below the MVP")
        + (
            (now.Lower ?? now.AdultFemales) <= (range?.Upper ?? mvp)
            && (range?.Lower ?? mvp) <= (now.Upper ?? now.AdultFemales)
                ? ", though within the uncertainty"
                : ""
        );
}
