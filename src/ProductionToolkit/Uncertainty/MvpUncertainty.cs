using ProductionToolkit.Recovery;
using ProductionToolkit.Recovery.Lanes;
using ProductionToolkit.Statistics;

namespace ProductionToolkit.Uncertainty;

/// <summary>
/// Each replicate and the estimate are simulated briefly on the same random numbers. Their ratio is then the effect of
/// the rates with little Monte Carlo error, and it scales the full simulation's MVP.
/// </summary>
internal static class MvpUncertainty
{
    private const int FewestRuns = 2000;
    private const double FewestRunsInTail = 50;
    private const int CalibrationMatrices = 5000;

    public static IEnumerable<RecoveryInterval> Intervals(
        Assessment assessment,
        PopulationModel?[] replicates,
        double level,
        Execution execution
    )
    {
        if (assessment.History.Mvp is not { } full || replicates.Length == 0)
            yield break;
        MvpSettings brief = Shortened(full);
        double?[][]? reference = BriefMvps(assessment.Model, brief, execution.Inner);
        double?[][]?[] drawn = execution.Map("MVP with uncertain rates", replicates.Length, r =>
            BriefMvps(replicates[r], brief, execution.Inner)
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

    private static MvpSettings Shortened(MvpSettings full)
    {
        double thinnestTail = full.Risks.Min(risk => Math.Min(risk, 1 - risk));
        double runsNeeded = Math.Max(FewestRuns, Math.Ceiling(FewestRunsInTail / thinnestTail));
        return full with { Replicates = (int)Math.Min(full.Replicates, runsNeeded) };
    }

    /// <summary>Adult females by catastrophe rate and then risk; none where the model cannot be simulated.</summary>
    private static double?[][]? BriefMvps(PopulationModel? drawn, MvpSettings brief, Execution execution)
    {
        if (drawn is null)
            return null;

        // Every replicate's life history has the estimate's seed.
        Seed calibrationSeed = Assessment.SeedOf(drawn.History, "calibration");
        Seed runSeed = Assessment.SeedOf(drawn.History, "mvp");
        YearlyVariation variation = (drawn.History.Environment ?? new()) with { Matrices = CalibrationMatrices };
        try
        {
            var model = new PopulationModel(drawn.History with { Environment = variation });
            Scenario stable = StochasticGrowth.Calibrate(
                model,
                new(State.Stable, 1, model.Stable),
                calibrationSeed,
                execution
            );
            double?[] AtEachRisk(CatastropheRate rate)
            {
                var curve = new ExtinctionCurve(
                    Assessment.WithCatastrophes(stable, rate, brief),
                    brief,
                    runSeed,
                    execution
                );
                return [.. brief.Risks.Select(risk => curve.Mvp(risk)?.Value)];
            }

            return Array.ConvertAll(CatastropheRate.Of(brief, model.Stable.GenerationTime), AtEachRisk);
        }
        catch (InputException)
        {
            return null;
        }
    }
}
