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

/// <summary>What the data settled. Replicates hold to it, so that all estimate the same thing.</summary>
/// <param name="WeighedBySize">The surveys whose unweighed fish were given weights without being asked for.</param>
internal sealed record ChainChoices(KeyReach KeyReach, IReadOnlyList<SurveyDate> WeighedBySize, int? FirstAge = null);

/// <summary>
/// Ages, growth and production, with what they were made from. The estimate, each bootstrap replicate and a virtual
/// lake's census all go through the same stages.
/// </summary>
/// <param name="Samples">The population's own, after any unweighed fish were given weights.</param>
internal sealed record ProductionChain(
    ChainSamples Measured,
    AbundanceSeries Abundance,
    ChainSettings Settings,
    ChainChoices Choices,
    IReadOnlyList<Sample> Samples,
    AgeStructure Ages,
    GrowthCurves? Growth,
    ProductionSeries Production
)
{
    public int FirstAge => Choices.FirstAge ?? 0;

    /// <summary>Of the weights, ages and growth. Those of production need its years' labels.</summary>
    public IEnumerable<Warning> Warnings =>
        [
            .. WeighingBySize.Warnings(Choices.WeighedBySize, Samples),
            .. OddSizes.ScaleLimit(Measured.Own),
            .. AgeWarnings.Of(Ages, Choices.KeyReach),
            .. Ages.ByLength ? [] : AgeingErrors.Warnings(Samples),
            .. Growth?.Warnings ?? [],
        ];

    public static ProductionChain Run(
        ChainSamples measured,
        AbundanceSeries abundance,
        ChainSettings settings,
        Seed seed
    )
    {
        measured = measured with { Own = abundance.SizeCorrection?.Applied(measured.Own) ?? measured.Own };
        bool byLength = settings.Production.LengthGroupsMm is not null;
        KeyReach reach = byLength ? KeyReach.Whole : KeyReach.Of(measured.Own, measured.KeyLender);
        SurveyDate[] weighedBySize = settings.Weights is null ? WeighingBySize.UnfairSurveys(measured.Own) : [];
        var choices = new ChainChoices(reach, weighedBySize, settings.Production.FirstAge);
        ChainSamples classed = measured with { Own = reach.ApplyTo(measured.Own) };
        return Stages(classed, abundance, settings, choices, seed, isReplicate: false);
    }

    /// <summary>The same analysis of a bootstrap replicate's fish and abundance.</summary>
    public ProductionChain Repeat(ChainSamples drawn, AbundanceSeries abundance, Seed seed) =>
        Stages(drawn, abundance, Settings, Choices, seed, isReplicate: true);

    /// <summary>The same analysis with other measurements of the same fish.</summary>
    public ProductionChain With(IReadOnlyList<Sample> own) => Repeat(Measured with { Own = own }, Abundance, Seed);

    /// <summary>Production alone, by methods that the settings may not list.</summary>
    public ProductionEstimate[] ProductionBy(params ProductionMethod[] methods)
    {
        ChainSettings settings = Settings with { Production = Settings.Production with { Methods = methods } };
        return ProductionEstimation.Series(Ages, FirstAge, Abundance, Growth, settings, Seed.For("cutoffs")).Estimates;
    }

    private Seed Seed { get; init; }

    private static ProductionChain Stages(
        ChainSamples measured,
        AbundanceSeries abundance,
        ChainSettings settings,
        ChainChoices choices,
        Seed seed,
        bool isReplicate
    )
    {
        IReadOnlyList<Sample> samples = settings.Weights is { } weights
            ? WeightsFromLength.Fill(measured.Own, weights, measured.WeightLender)
            : WeightsFromLength.FillOnly(measured.Own, choices.WeighedBySize);
        AgeStructure ages = settings.Production.LengthGroupsMm is { } limitsMm
            ? Ageing.ByLength(samples, limitsMm)
            : Ageing.ByAge(samples, settings.Ages, measured.KeyLender, seed.For("ages"));
        int firstAge = choices.FirstAge ?? RegularAge.Youngest(ages);

        GrowthCurves? growth = ages.ByLength ? null : GrowthFitting.Fit(ages, settings.Growth);

        // A replicate is read only for its values, so it needs no errors or checks.
        if (growth is not null && !isReplicate)
        {
            growth = new GrowthErrors(ages, samples).AddTo(growth);
            growth = growth with { Misfit = CurveMisfit.Of(growth, ages, settings.Growth, RegularAge.Youngest(ages)) };
        }

        var production = ProductionEstimation.Series(ages, firstAge, abundance, growth, settings, seed.For("cutoffs"));
        ChainChoices settled = choices with { FirstAge = firstAge };
        return new(measured, abundance, settings, settled, samples, ages, growth, production) { Seed = seed };
    }
}
