using ProductionToolkit.Growth;
using ProductionToolkit.Production;
using ProductionToolkit.Statistics;

namespace ProductionToolkit.VitalRates;

/// <summary>The vital-rates stage: what the surveys say of growth, reproduction, survival and trend.</summary>
/// <param name="Growth">The pooled fit, of both sexes.</param>
internal sealed record FittedRates(
    VitalRateSettings Settings,
    CohortGrowth? Growth,
    int? OldestAge,
    Reproduction Reproduction,
    CatchCurves CatchCurves,
    AdultSurvival Survival,
    Outcome<Estimate> Trend
)
{
    public static FittedRates Of(ProductionChain chain, VitalRateSettings settings, double level)
    {
        var catchCurves = CatchCurves.Of(chain.Ages.WithTrueAges, settings);
        return new(
            settings,
            chain.Growth?.Pooled,
            catchCurves.OldestAge > 0 ? catchCurves.OldestAge : null,
            Reproduction.Of(chain.Samples),
            catchCurves,
            AdultSurvival.Of(chain.Abundance, catchCurves, settings.Survival),
            AbundanceTrend.Lambda(chain.Abundance.Years, level)
        );
    }
}
