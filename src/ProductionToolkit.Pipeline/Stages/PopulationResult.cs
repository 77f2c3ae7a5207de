using ProductionToolkit.Abundance;
using ProductionToolkit.Ages;
using ProductionToolkit.Drivers;
using ProductionToolkit.Growth;
using ProductionToolkit.HandOff;
using ProductionToolkit.Pipeline.Settings;
using ProductionToolkit.Production;
using ProductionToolkit.Recovery;
using ProductionToolkit.Uncertainty;
using ProductionToolkit.VitalRates;

namespace ProductionToolkit.Pipeline.Stages;

/// <summary>What the stages gave for one population, as far as they got. It holds no fish, so that a thousand fit in memory.</summary>
internal sealed record PopulationResult(string Name, PopulationSettings Settings)
{
    public string[] Sites { get; init; } = [];

    public string[] Species { get; init; } = [];

    public AbundanceSeries? Abundance { get; init; }

    /// <summary>The capture histories in MARK's format, where an open model was fitted.</summary>
    public string? MarkInput { get; init; }

    public (int Year, string Flag)[] MarkFlags { get; init; } = [];

    public AgeComposition[] Ages { get; init; } = [];

    public GrowthCurves? Growth { get; init; }

    public (AgeRange Ages, int Cutoff, double? Cv)[] Cutoffs { get; init; } = [];

    public ProductionRow[] Production { get; init; } = [];

    public MethodComparison[] Comparisons { get; init; } = [];

    public YearIndicators[] Indicators { get; init; } = [];

    public string? StandardWeightSource { get; init; }

    public FittedRates? Fitted { get; init; }

    public FittedLifeHistory? HandOff { get; init; }

    public Assessment? Assessment { get; init; }

    public RecoveryInterval[] RecoveryIntervals { get; init; } = [];

    /// <summary>What a reader of the results must know.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>What the run chose, or left out for want of a setting.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public string? Failure { get; init; }

    /// <summary>Set where the failure is the tool's fault.</summary>
    public Exception? Bug { get; init; }

    /// <summary>The main method's estimates, in order of year.</summary>
    public IEnumerable<ProductionRow> MainProduction =>
        Production.Where(row => row.Estimate.Method == Settings.Production.MainMethod() && row.Kg is not null);

    /// <summary>The main method's production in every year that it covers, gaps spread.</summary>
    public IEnumerable<(int Year, ProductionRow Row)> YearlyProduction =>
        MainProduction
            .DistinctBy(row => row.Estimate.YearFrom)
            .SelectMany(row => row.Estimate.YearsCovered(Settings.YearLabel).Select(year => (year, row)));
}
