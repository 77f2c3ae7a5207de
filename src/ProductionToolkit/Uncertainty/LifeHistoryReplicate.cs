using MathNet.Numerics.Distributions;
using ProductionToolkit.HandOff;
using ProductionToolkit.Production;
using ProductionToolkit.Recovery;
using ProductionToolkit.Statistics;
using ProductionToolkit.VitalRates;

namespace ProductionToolkit.Uncertainty;

/// <summary>
/// Carries a bootstrap replicate into the life history. Values that the pipeline gives are taken as exact.
/// </summary>
internal static class LifeHistoryReplicate
{
    /// <summary>The replicate's model, or none where its data cannot make one.</summary>
    public static PopulationModel? Of(
        ProductionChain replicate,
        FittedLifeHistory original,
        double level,
        Random random
    )
    {
        FittedRates rates = Refit(replicate, original.Rates, level, random);
        try
        {
            FittedLifeHistory lifeHistory = LifeHistoryFitting.Of(rates, original.Given, replicate);
            return lifeHistory.Lacks is null ? new PopulationModel(lifeHistory.History) : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>The ages that frame the fits are held, since a resample can only lose the oldest fish.</summary>
    private static FittedRates Refit(ProductionChain replicate, FittedRates original, double level, Random random)
    {
        VitalRateSettings settings = original.Settings with { FirstAge = original.CatchCurves.FirstAge };
        bool hasOwnTagSurvival =
            original.Survival.Source == SurvivalSource.Popan && replicate.Abundance.ApparentSurvival is null;
        Estimate? ofTags = hasOwnTagSurvival
            ? AbundanceRedraw.Redrawn(original.Survival.Rate.Value, Normal.Sample(random, 0, 1))
            : null;
        FittedRates refitted = FittedRates.Of(replicate, settings, level, original.OldestAge, ofTags);
        return refitted with
        {
            Survival = refitted.Survival with { FromAge = original.Survival.FromAge },
            Trend = Redrawn(original.Trend, level, random),
        };
    }

    /// <summary>From its own interval, since a resample cannot show the year-to-year noise around a trend.</summary>
    private static Outcome<Estimate> Redrawn(Outcome<Estimate> trend, double level, Random random)
    {
        if (trend.Value is not { Upper: { } upper } lambda)
            return trend;
        double shareOfWayToLimit = Normal.Sample(random, 0, 1) / Estimate.Z(level);
        return new Estimate(lambda.Value * Math.Pow(upper / lambda.Value, shareOfWayToLimit));
    }
}
