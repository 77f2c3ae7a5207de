using ProductionToolkit.Abundance.Removal;
using ProductionToolkit.Statistics;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Abundance;

/// <summary>What a user may give beside the captures, by year.</summary>
internal sealed record AbundanceInputs
{
    public IReadOnlyDictionary<int, Estimate>? Supplied { get; init; }

    public IReadOnlyDictionary<int, Occasion[]>? Counts { get; init; }

    /// <summary>Counts of groups that are estimated alone and summed, such as the sexes or the reaches.</summary>
    public IReadOnlyDictionary<int, SampledReach[]>? CountsByGroup { get; init; }

    public IReadOnlyList<Depletion>? Passes { get; init; }

    /// <summary>The same for each season, where a year has several.</summary>
    public IReadOnlyDictionary<string, AbundanceInputs>? BySeason { get; init; }

    public CaptureHistories? Histories { get; init; }

    public IReadOnlyDictionary<int, double>? Effort { get; init; }

    public double? AreaHa { get; init; }

    /// <summary>Only the numbers will be read, so the costly test of selectivity is left out.</summary>
    public bool IsTrial { get; init; }

    public AbundanceInputs In(string? season) => season is null ? this : BySeason?.GetValueOrDefault(season) ?? this;
}
