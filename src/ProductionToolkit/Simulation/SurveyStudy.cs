using ProductionToolkit.Abundance;
using ProductionToolkit.Production;
using ProductionToolkit.Statistics;
using ProductionToolkit.Surveys;
using ProductionToolkit.Uncertainty;

namespace ProductionToolkit.Simulation;

/// <summary>
/// How an estimator did over many virtual lakes and years. Bias, error and width are shares of the mean true value. A year with no
/// estimate is counted apart; an estimate with no interval counts as a miss.
/// </summary>
internal sealed record Performance(
    string Quantity,
    string Method,
    int Lakes,
    int Estimates,
    int Missing,
    double? Bias,
    double? RootMeanSquareError,
    double? Coverage,
    double? CoverageSe,
    double? FormulaCoverage,
    double? Width
);

/// <summary>Surveys many virtual lakes, analyses each as a real one, and sets the results against its census.</summary>
internal static class SurveyStudy
{
    public static Performance[] Run(
        LakePopulation population,
        int firstYear,
        int lastYear,
        int lakes,
        AbundanceSettings abundanceSettings,
        ChainSettings settings,
        UncertaintySettings uncertainty,
        Seed seed,
        Execution execution
    )
    {
        Trial[] trials =
        [
            .. execution
                .Map("virtual lakes", lakes, lake =>
                {
                    SimulatedSurveys surveys = VirtualLake.Survey(
                        population,
                        firstYear,
                        lastYear,
                        seed.For(lake),
                        cancellation: execution.Cancellation
                    );
                    Sample[] samples = Sampling.YearlySamples(surveys.Captures, new());
                    AbundanceSeries abundance = AbundanceEstimation.Series(
                        samples,
                        new() { Effort = surveys.Effort, AreaHa = population.AreaHa },
                        abundanceSettings,
                        uncertainty.Level
                    );
                    var chain = ProductionChain.Run(new(samples), abundance, settings, seed.For(lake));
                    ProductionIntervals?[] intervals = Bootstrap
                        .Run(
                            new(samples),
                            abundance,
                            settings,
                            chain,
                            uncertainty,
                            seed.For(lake),
                            execution.Inner,
                            (_, _, _) => 0
                        )
                        .Production;

                    var ofAbundance = surveys
                        .Census.Select(year => (Truth: year.Size, abundance[year.Year]?.Fish))
                        .Select(year => new Trial(
                            "abundance",
                            abundance.Method.Word(),
                            lake,
                            year.Truth,
                            year.Fish?.Value,
                            year.Fish,
                            abundance.Method == AbundanceMethod.Popan && year.Fish is { } fish
                                ? Estimate.LogNormal(fish.Value, fish.Se, uncertainty.Level)
                                : year.Fish
                        ));
                    var ofProduction = surveys
                        .Truth(settings)
                        .Production.Where(truth => truth.ProductionKg is not null)
                        .Select(truth =>
                            Array.FindIndex(chain.Production, other =>
                                (other.YearFrom, other.YearTo, other.Method)
                                == (truth.YearFrom, truth.YearTo, truth.Method)
                            )
                                is >= 0
                                    and var i
                                ? new Trial(
                                    "production",
                                    truth.Method.Word(),
                                    lake,
                                    truth.ProductionKg!.Value,
                                    chain.Production[i].ProductionKg,
                                    intervals[i]?.Kg,
                                    chain.Production[i].FormulaInterval(uncertainty.Level)
                                )
                                : new Trial(
                                    "production",
                                    truth.Method.Word(),
                                    lake,
                                    truth.ProductionKg!.Value,
                                    null,
                                    null,
                                    null
                                )
                        );
                    return ofAbundance.Concat(ofProduction).ToArray();
                })
                .SelectMany(lake => lake),
        ];
        return
        [
            .. trials
                .GroupBy(trial => (trial.Quantity, trial.Method))
                .Select(group =>
                    Summarise([.. group], lakes, uncertainty.Replicates > 0 || group.Key.Quantity == "abundance")
                ),
        ];
    }

    private static Performance Summarise(Trial[] all, int lakes, bool hasIntervals)
    {
        Trial[] made = [.. all.Where(trial => trial.Value is not null)];
        if (made.Length == 0)
            return new(all[0].Quantity, all[0].Method, lakes, 0, all.Length, null, null, null, null, null, null);
        static double Holds(Estimate? interval, double truth) =>
            interval?.Lower <= truth && !(interval.Upper < truth) ? 1 : 0;
        double scale = Math.Abs(made.Average(trial => trial.Truth));

        // A lake's years share their data, so the error of the coverage comes from the spread between lakes.
        var byLake = Moments.Of(
            made.GroupBy(trial => trial.Lake).Select(lake => lake.Average(trial => Holds(trial.Interval, trial.Truth)))
        );
        return new(
            all[0].Quantity,
            all[0].Method,
            lakes,
            made.Length,
            all.Length - made.Length,
            made.Average(trial => trial.Value!.Value - trial.Truth) / scale,
            Math.Sqrt(made.Average(trial => Math.Pow(trial.Value!.Value - trial.Truth, 2))) / scale,
            hasIntervals ? made.Average(trial => Holds(trial.Interval, trial.Truth)) : null,
            hasIntervals && byLake.N > 1 ? Math.Sqrt(byLake.Variance / byLake.N) : null,
            made.Average(trial => Holds(trial.Formula, trial.Truth)),
            made.Average(trial => trial.Interval?.Upper - trial.Interval?.Lower) / scale
        );
    }

    private sealed record Trial(
        string Quantity,
        string Method,
        int Lake,
        double Truth,
        double? Value,
        Estimate? Interval,
        Estimate? Formula
    );
}
