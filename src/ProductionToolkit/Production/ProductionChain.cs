using ProductionToolkit.Abundance;
using ProductionToolkit.Ages;
using ProductionToolkit.Growth;
using ProductionToolkit.Statistics;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Production;

/// <summary>A population's samples, with those of any population that lends it a key or a length-weight line.</summary>
internal sealed record ChainSamples(
    IReadOnlyList<Sample> Own,
    IReadOnlyList<Sample>? KeyLender = null,
    IReadOnlyList<Sample>? WeightLender = null
);

internal sealed record ChainSettings(
    AgeSettings Ages,
    GrowthSettings Growth,
    ProductionSettings Production,
    WeightSettings? Weights = null
);

/// <summary>
/// Ages, growth and production, with what they were made from. The estimate, each bootstrap replicate and a virtual
/// lake's census all go through <see cref="Run"/>.
/// </summary>
/// <param name="Samples">The population's own, after any unweighed fish were given weights.</param>
internal sealed record ProductionChain(
    ChainSamples Measured,
    AbundanceSeries Abundance,
    ChainSettings Settings,
    IReadOnlyList<Sample> Samples,
    AgeStructure Ages,
    GrowthCurves? Growth,
    ProductionSeries Production
)
{
    public static ProductionChain Run(
        ChainSamples measured,
        AbundanceSeries abundance,
        ChainSettings settings,
        Seed seed
    )
    {
        IReadOnlyList<Sample> samples = settings.Weights is { } weights
            ? WeightsFromLength.Fill(measured.Own, weights, measured.WeightLender)
            : measured.Own;
        AgeStructure ages = settings.Production.LengthGroupsMm is { } limitsMm
            ? Ageing.ByLength(samples, limitsMm)
            : Ageing.ByAge(samples, settings.Ages, measured.KeyLender, seed.For("ages"));
        GrowthCurves? growth = ages.ByLength ? null : GrowthFitting.Fit(ages, settings.Growth);
        ProductionSeries production = ProductionEstimation.Series(
            ages,
            abundance,
            growth,
            settings,
            seed.For("cutoffs")
        );
        return new(measured, abundance, settings, samples, ages, growth, production);
    }
}
