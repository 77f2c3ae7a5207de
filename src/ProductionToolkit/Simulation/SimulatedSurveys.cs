using ProductionToolkit.Abundance;
using ProductionToolkit.Production;
using ProductionToolkit.Statistics;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Simulation;

/// <summary>What the nets caught, each year's effort in net-days, and a census at the start of each survey.</summary>
internal sealed record SimulatedSurveys(
    IReadOnlyList<Capture> Captures,
    IReadOnlyDictionary<int, double> Effort,
    IReadOnlyList<Sample> Census
)
{
    public AbundanceSeries TrueAbundance()
    {
        var years = Census.Select(census => new AbundanceYear(census.Date, new Estimate(census.Size), ""));
        return AbundanceSeries.Independent(AbundanceMethod.Supplied, years);
    }

    /// <summary>The truth for production is the same formula, applied to the census.</summary>
    public ProductionEstimate[] TrueProduction(ChainSettings settings) =>
        ProductionChain.Run(new(Census), TrueAbundance(), settings, default).Production.Estimates;
}
