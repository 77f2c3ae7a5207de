using ProductionToolkit.Statistics;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Abundance;

/// <summary>What a user may give beside the captures, by year.</summary>
internal sealed record AbundanceInputs
{
    public IReadOnlyDictionary<int, Estimate>? Supplied { get; init; }

    public IReadOnlyDictionary<int, Occasion[]>? Counts { get; init; }

    public CaptureHistories? Histories { get; init; }

    public IReadOnlyDictionary<int, double>? Effort { get; init; }

    public double? AreaHa { get; init; }
}
