using ProductionToolkit.Abundance;
using ProductionToolkit.Biology;
using ProductionToolkit.Growth;
using ProductionToolkit.Production;
using ProductionToolkit.Statistics;

namespace ProductionToolkit.VitalRates;

/// <summary>The vital-rates stage: what the surveys say of growth, reproduction, survival and trend.</summary>
/// <param name="Growth">The pooled fit, of both sexes.</param>
internal sealed record FittedRates(
    VitalRateSettings Settings,
    CohortGrowth? Growth,
    OldestAge? OldestAge,
    Reproduction Reproduction,
    CatchCurves CatchCurves,
    AdultSurvival Survival,
    Outcome<Estimate> Trend
)
{
    /// <summary>Set where the ages give no curve, and the tags do.</summary>
    public CurveFromTags? GrowthFromTags { get; private init; }

    /// <summary>No fish was aged, so maturity is by the age that each one's length implies.</summary>
    public bool IsAgeless { get; private init; }

    public LineFit? LengthWeight => Growth?.LengthWeight ?? GrowthFromTags?.Fit.LengthWeight;

    /// <summary>
    /// A replicate is given the estimate's <paramref name="oldest"/> age, and a draw of any survival of tags.
    /// </summary>
    public static FittedRates Of(
        ProductionChain chain,
        VitalRateSettings settings,
        double level,
        OldestAge? oldest = null,
        Estimate? ofTags = null
    )
    {
        FittedRates rates = FromAges(chain, settings, level, oldest);
        bool isAgeless = chain.Ages.Modes is not null || (!chain.Ages.HasFish && chain.TagGrowth is not null);
        if (!isAgeless)
            return rates;

        AdultSurvival survival = rates.Survival;
        bool mayUseTags = !survival.Rate.HasValue && settings.Survival is null or SurvivalSource.Popan;
        if (mayUseTags && (ofTags ?? AgelessRates.Survival(chain, level)) is { } fromTags)
            survival = AdultSurvival.Of(
                chain.Abundance with
                {
                    ApparentSurvival = fromTags,
                },
                rates.CatchCurves,
                SurvivalSource.Popan
            );

        CurveFromTags? tagCurve = rates.Growth is { Ages: >= 3, Parameters: not null }
            ? null
            : AgelessRates.Growth(chain);
        oldest ??= AgelessRates.Oldest(survival, chain.FirstAge);
        VonBertalanffy? curve = tagCurve?.Curve ?? rates.Growth?.Parameters;
        return rates with
        {
            IsAgeless = true,
            GrowthFromTags = tagCurve,
            Survival = survival,
            OldestAge = oldest,
            Reproduction =
                curve is null || oldest is null
                    ? rates.Reproduction
                    : Reproduction.Of(AgelessRates.AgedByLength(chain.Main.Samples, curve, oldest.Age)),
        };
    }

    private static FittedRates FromAges(
        ProductionChain chain,
        VitalRateSettings settings,
        double level,
        OldestAge? oldest
    )
    {
        int? openAge = chain.Ages.Known.Open;
        bool hasOwnAges = !chain.Ages.ByLength && chain.Measured.KeyLender is null && openAge is null;
        oldest ??= hasOwnAges ? OldestAge.Caught(chain.Main.Samples) : null;
        var catchCurves = CatchCurves.Of(chain.Ages.WithTrueAges, settings, openAge ?? oldest?.Age, openAge);
        oldest ??= OldestAge.InCatch(catchCurves, openAge);
        return new(
            settings,
            chain.Growth?.Pooled,
            oldest.Age > 0 ? oldest : null,
            Reproduction.Of(chain.Main.Samples),
            catchCurves,
            AdultSurvival.Of(chain.Abundance, catchCurves, settings.Survival),
            chain.Abundance.Scale == AbundanceScale.Nominal
                ? new NoEstimate("neither abundance nor effort is known")
                : AbundanceTrend.Lambda(
                    chain.Abundance.Years.Where(year => year.Date.Season == chain.Main.Season),
                    level
                )
        );
    }
}
