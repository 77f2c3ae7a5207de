using ProductionToolkit.Recovery.Lanes;
using ProductionToolkit.Statistics;

namespace ProductionToolkit.Recovery;

/// <summary>
/// Short simulations of life histories that are alike, all on the same random numbers. The ratio of two of them has
/// little Monte Carlo error, and scales the MVP of a full simulation.
/// </summary>
internal static class BriefMvp
{
    private const int CalibrationMatrices = 5000;

    /// <summary>
    /// No fewer runs than these, and enough to put so many in the thinnest tail; but no more than in full.
    /// </summary>
    public static MvpSettings Shortened(MvpSettings full, int fewestRuns, double fewestInTail)
    {
        double thinnestTail = full.Risks.Min(risk => Math.Min(risk, 1 - risk));
        double runsNeeded = Math.Max(fewestRuns, Math.Ceiling(fewestInTail / thinnestTail));
        return full with { Replicates = (int)Math.Min(full.Replicates, runsNeeded) };
    }

    /// <summary>Adult females by catastrophe rate and then risk; none where the model cannot be simulated.</summary>
    public static double?[][]? Of(LifeHistory history, MvpSettings brief, Execution execution)
    {
        Seed calibrationSeed = Assessment.SeedOf(history, "calibration");
        Seed runSeed = Assessment.SeedOf(history, "mvp");
        YearlyVariation variation = (history.Environment ?? new()) with { Matrices = CalibrationMatrices };
        try
        {
            var model = new PopulationModel(history with { Environment = variation });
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
