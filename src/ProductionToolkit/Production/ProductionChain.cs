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

/// <summary>The stages from samples to production. The estimate, each bootstrap replicate and a virtual lake's census all go through here.</summary>
internal sealed record ProductionChain(
    IReadOnlyList<Sample> Samples,
    AgeComposition[] Ages,
    GrowthCurves? Growth,
    Cutoffs Cutoffs,
    ProductionEstimate[] Production
)
{
    public static ProductionChain Run(ChainSamples data, AbundanceSeries abundance, ChainSettings settings, Seed seed)
    {
        IReadOnlyList<Sample> samples = settings.Weights is { } weights
            ? WeightsFromLength.Fill(data.Own, weights, data.WeightLender)
            : data.Own;
        double[]? lengthGroups = settings.Production.LengthGroupsMm?.ToArray();
        AgeComposition[] ages = lengthGroups is null
            ? Ageing.Compositions(samples, settings.Ages, data.KeyLender, seed.For("ages"))
            : [.. samples.Select(sample => Ageing.ByLengthGroup(sample, lengthGroups))];
        GrowthCurves? growth = lengthGroups is null ? GrowthFitting.Fit(ages, settings.Growth) : null;
        var cutoffs = new Cutoffs(ages, settings.Production, seed.For("cutoffs"));
        return new(
            samples,
            ages,
            growth,
            cutoffs,
            ProductionSeries.Estimate(ages, abundance, growth, cutoffs, settings.Production, settings.Ages.PlusGroup)
        );
    }
}
