using ProductionToolkit.Abundance;
using ProductionToolkit.Production;
using ProductionToolkit.Statistics;
using ProductionToolkit.Surveys;
using ProductionToolkit.Uncertainty;

namespace ProductionToolkit.Simulation;

/// <summary>Surveys many virtual lakes, analyses each as a real one, and sets the results against its census.</summary>
internal sealed record SurveyStudy(
    LakePopulation Population,
    int FirstYear,
    int LastYear,
    AbundanceSettings Abundance,
    ChainSettings Chain,
    UncertaintySettings Uncertainty
)
{
    private const string OfAbundance = "abundance";
    private const string OfProduction = "production";

    public Performance[] Run(int lakes, Seed seed, Execution execution)
    {
        Trial[][] byLake = execution.Map("virtual lakes", lakes, lake =>
            OneLake(lake, seed.For(lake), execution.Inner)
        );
        var byEstimator = byLake.SelectMany(trials => trials).GroupBy(trial => (trial.Quantity, trial.Method));
        bool HasIntervals(string quantity) => quantity == OfAbundance || Uncertainty.Replicates > 0;
        return [.. byEstimator.Select(trials => Performance.Of([.. trials], lakes, HasIntervals(trials.Key.Quantity)))];
    }

    private Trial[] OneLake(int lake, Seed seed, Execution execution)
    {
        SimulatedSurveys simulated = VirtualLake.Survey(
            Population,
            FirstYear,
            LastYear,
            seed,
            cancellation: execution.Cancellation
        );
        var given = new AbundanceInputs { Effort = simulated.Effort, AreaHa = Population.AreaHa };

        Sample[] samples = Sampling.Surveys(simulated.Captures, new()).Samples;
        AbundanceSeries abundance = AbundanceEstimation.Series(samples, given, Abundance, Uncertainty.Level);
        var chain = ProductionChain.Run(new(samples), abundance, Chain, seed);
        Replicates? replicates = Bootstrap.Run(chain, lifeHistory: null, Uncertainty, seed, execution);

        return
        [
            .. simulated.Census.Select(census => AbundanceTrial(lake, census, abundance)),
            .. ProductionTrials(lake, simulated.TrueProduction(Chain), chain.Production.Estimates, replicates),
        ];
    }

    private Trial AbundanceTrial(int lake, Sample census, AbundanceSeries abundance)
    {
        var trial = new Trial(OfAbundance, abundance.Method.Word(), lake, census.Size);
        if (abundance.At(census.Date)?.Fish is not { } fish)
            return trial;

        // POPAN's textbook interval takes the chosen model as true.
        bool isPopan = abundance.Method == AbundanceMethod.Popan;
        Estimate formula = isPopan ? Estimate.LogNormal(fish.Value, fish.Se, Uncertainty.Level) : fish;
        return trial with { Value = fish.Value, Interval = fish, Formula = formula };
    }

    private IEnumerable<Trial> ProductionTrials(
        int lake,
        ProductionEstimate[] truths,
        ProductionEstimate[] estimates,
        Replicates? replicates
    )
    {
        foreach (ProductionEstimate truth in truths)
        {
            if (truth.ProductionKg is not { } trueKg)
                continue;
            var trial = new Trial(OfProduction, truth.Method.Word(), lake, trueKg);
            int i = Array.FindIndex(estimates, estimate =>
                estimate.Method == truth.Method && estimate.Interval.Matches(truth.Interval)
            );
            yield return i < 0
                ? trial
                : trial with
                {
                    Value = estimates[i].ProductionKg,
                    Interval = replicates?.Production[i]?.Kg,
                    Formula = estimates[i].FormulaInterval(Uncertainty.Level),
                };
        }
    }
}
