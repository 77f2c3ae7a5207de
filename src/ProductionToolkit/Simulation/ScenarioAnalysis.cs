using ProductionToolkit.Abundance;
using ProductionToolkit.Ages;
using ProductionToolkit.Growth;
using ProductionToolkit.Production;
using ProductionToolkit.Uncertainty;

namespace ProductionToolkit.Simulation;

internal sealed record ScenarioAnalysis
{
    [Setting("As in a pipeline.")]
    public AbundanceSettings Abundance { get; init; } = new();

    [Setting("As in a pipeline.")]
    public AgeSettings Ages { get; init; } = new();

    [Setting("As in a pipeline.")]
    public GrowthSettings Growth { get; init; } = new();

    [Setting("As in a pipeline.")]
    public ProductionSettings Production { get; init; } = new();

    [Setting("As in a pipeline.")]
    public UncertaintySettings Uncertainty { get; init; } = new();

    public ChainSettings Chain => new(Ages, Growth, Production);
}
