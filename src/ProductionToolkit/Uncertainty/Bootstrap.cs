using ProductionToolkit.Abundance;
using ProductionToolkit.Production;
using ProductionToolkit.Statistics;

namespace ProductionToolkit.Uncertainty;

/// <summary>Intervals for one production estimate. <c>Draws</c> holds each replicate's kilograms, NaN where it failed.</summary>
internal sealed record ProductionIntervals(
    Estimate? Kg,
    Estimate? BiomassKg,
    Estimate? PerBiomass,
    double? ProbabilityNegative,
    float[] Draws,
    VarianceSources? Variances
)
{
    public int Failed => Draws.Count(float.IsNaN);
}

/// <summary>Redraws abundance, resamples fish, and runs the estimate's own chain on each replicate.</summary>
internal static class Bootstrap
{
    /// <summary><paramref name="carry"/> takes each replicate further, into the life history.</summary>
    public static (ProductionIntervals?[] Production, T[] Carried) Run<T>(
        ChainSamples data,
        AbundanceSeries abundance,
        ChainSettings chainSettings,
        ProductionChain estimate,
        UncertaintySettings settings,
        Seed seed,
        Execution execution,
        Func<ProductionChain, AbundanceSeries, Random, T> carry
    )
    {
        var (own, keyLender, weightLender) = (
            new FishResampler(data.Own),
            Resampler(data.KeyLender),
            Resampler(data.WeightLender)
        );
        var redraw = new AbundanceRedraw(abundance);
        ProductionMethod main = chainSettings.Production.MainMethod();
        var replicates = execution.Map("bootstrap", settings.Replicates, r =>
        {
            Random random = seed.For("bootstrap").For(r).Generator();
            AbundanceSeries drawn = redraw.Draw(random);
            var chain = ProductionChain.Run(
                new(own.Draw(random), keyLender?.Draw(random), weightLender?.Draw(random)),
                drawn,
                chainSettings,
                seed.For(r)
            );
            var byInterval = chain.Production.ToDictionary(Key);
            return (
                Draws: Array.ConvertAll(estimate.Production, point =>
                    byInterval.GetValueOrDefault(Key(point)) is { ProductionKg: { } kg, BiomassKg: { } biomass } again
                    && double.IsFinite(kg)
                        ? new Draw(
                            kg,
                            biomass,
                            point.Method == main && point.Terms.Count > 0 ? VarianceSources.Swap(point, again) : null
                        )
                        : new Draw(double.NaN, double.NaN, null)
                ),
                Carried: carry(chain, drawn, random)
            );
        });

        return (
            execution.Map("intervals", estimate.Production.Length, i =>
                Summarise(
                    estimate.Production[i],
                    Array.ConvertAll(replicates, replicate => replicate.Draws[i]),
                    settings.Level
                )
            ),
            Array.ConvertAll(replicates, replicate => replicate.Carried)
        );
    }

    private static FishResampler? Resampler(IReadOnlyList<Surveys.Sample>? samples) =>
        samples is null ? null : new(samples);

    private static long Key(ProductionEstimate estimate) =>
        ((((long)estimate.YearFrom << 16) + estimate.YearTo) << 8) + (int)estimate.Method;

    private static ProductionIntervals? Summarise(ProductionEstimate point, Draw[] draws, double level)
    {
        if (point is not { ProductionKg: { } kg, BiomassKg: { } biomass })
            return null;
        double[] production = Array.ConvertAll(draws, draw => draw.Kg);
        VarianceSources[] swaps =
        [
            .. draws.Where(draw => draw.Swapped is not null).Select(draw => draw.Swapped!.Value),
        ];
        double Variance(Func<VarianceSources, double> source) => Moments.Of(swaps.Select(source)).Variance;
        bool zeroes = point.Method.ZeroesLosses();
        double floor = zeroes ? 0 : double.NegativeInfinity;
        return new(
            BootstrapInterval.Around(kg, production, level, floor),
            BootstrapInterval.Around(biomass, Array.ConvertAll(draws, draw => draw.BiomassKg), level, 0),
            BootstrapInterval.Around(
                kg / biomass,
                Array.ConvertAll(draws, draw => draw.Kg / draw.BiomassKg),
                level,
                floor
            ),
            zeroes ? null : BootstrapInterval.ProbabilityNegative(kg, production),
            Array.ConvertAll(production, value => (float)value),
            swaps.Length < BootstrapInterval.FewestReplicates
                ? null
                : new(Variance(s => s.Abundance), Variance(s => s.AgeComposition), Variance(s => s.Weights))
        );
    }

    private readonly record struct Draw(double Kg, double BiomassKg, VarianceSources? Swapped);
}
