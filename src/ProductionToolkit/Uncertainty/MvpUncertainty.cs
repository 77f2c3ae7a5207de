using ProductionToolkit.Recovery;

namespace ProductionToolkit.Uncertainty;

/// <summary>
/// The MVP's range from the fitted rates. Every replicate's life history has the estimate's seed, so their brief
/// simulations differ in the rates alone.
/// </summary>
internal static class MvpUncertainty
{
    private const int FewestRuns = 2000;
    private const double FewestRunsInTail = 50;

    public static IEnumerable<RecoveryInterval> Intervals(
        Assessment assessment,
        PopulationModel?[] replicates,
        double level,
        Execution execution
    )
    {
        if (assessment.History.Mvp is not { } full || replicates.Length == 0)
            yield break;
        MvpSettings brief = BriefMvp.Shortened(full, FewestRuns, FewestRunsInTail);
        double?[][]? reference = BriefMvp.Of(assessment.History, brief, execution.Inner);
        double?[][]?[] drawn = execution.Map("MVP with uncertain rates", replicates.Length, r =>
            replicates[r] is { } model ? BriefMvp.Of(model.History, brief, execution.Inner) : null
        );

        foreach (var (rate, targets) in assessment.Targets.Index())
        {
            foreach (var (risk, target) in targets.Targets.Index())
            {
                if (target.AdultFemales is not { } mvp)
                    continue;
                var scaled = drawn.Select(replicate => mvp.Value * replicate?[rate][risk] / reference?[rate][risk]);
                yield return RecoveryInterval.Of(
                    RecoveryInterval.Mvp,
                    mvp.Value,
                    scaled,
                    level,
                    full.ThresholdFemales
                ) with
                {
                    CatastrophesPerGeneration = targets.Catastrophes.PerGeneration,
                    Risk = target.Risk,
                    MonteCarlo = mvp,
                };
            }
        }
    }
}
