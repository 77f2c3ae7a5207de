using ProductionToolkit.Recovery;
using ProductionToolkit.VitalRates;

namespace ProductionToolkit.HandOff;

/// <summary>
/// Takes a life history's yearly variation from the surveys, where the pipeline asks and gives none itself.
/// </summary>
internal static class VariationHandOff
{
    // The limits of a life-history file.
    private const double LargestRecruitmentSd = 3;
    private const double LargestMortalityCv = 1.0 / 3;

    /// <summary>
    /// A replicate keeps the <paramref name="estimate"/>'s, since resampling would add to the spread.
    /// </summary>
    public static FittedLifeHistory AddTo(FittedLifeHistory fitted, FittedLifeHistory? estimate)
    {
        if (fitted.Rates is not { Variation: { } observed, Settings.Variation: { } rule })
            return fitted;
        if (estimate is not null)
            return fitted with { History = fitted.History with { Environment = estimate.History.Environment } };

        var sources = new RateSources();
        var warnings = new List<Warning>();
        double Choose(string key, double given, Outcome<YearlySpread> spread, double largest, string what)
        {
            if (given > 0)
                return sources.Choose(key, given, null, null, "")!.Value;
            double found = spread.Value?.By(rule) ?? 0;
            string how = rule == VariationRule.Fitted ? "less sampling error" : "halved";
            if (found > 0)
                sources.Add(key, Math.Min(largest, found), null, $"{what} over {spread.Value!.Years} years, {how}");
            if (found == 0 || found > largest)
                warnings.Add(
                    NotShown(
                        key,
                        found > 0
                            ? $"it comes to {found:0.00}, and is held at {largest:0.00}"
                            : spread.Reason ?? "the years differ no more than their sampling error, so it is left at 0"
                    )
                );
            return Math.Min(largest, found);
        }

        YearlyVariation noise = fitted.History.Environment ?? new();
        Outcome<YearlySpread> recruitment = fitted.StockRecruitment?.Value is { } curve
            ? YearlySpread.Of(curve.N, curve.ResidualSd * curve.ResidualSd, observed.RecruitsErrorVariance)
            : observed.Recruitment;
        string ofRecruits = fitted.StockRecruitment?.Value is null
            ? "the SD of ln recruits about their trend"
            : "the SD of ln recruits about the stock-recruitment curve";
        noise = noise with
        {
            RecruitmentSd = Choose(
                "environment.recruitment_sd",
                noise.RecruitmentSd,
                recruitment,
                LargestRecruitmentSd,
                ofRecruits
            ),
        };
        if (fitted.History.Survival?.Sd is null)
            noise = noise with
            {
                MortalityCv = Choose(
                    "environment.mortality_cv",
                    noise.MortalityCv,
                    observed.Mortality,
                    LargestMortalityCv,
                    "the CV of mortality"
                ),
            };
        return fitted with
        {
            History = fitted.History with { Environment = noise },
            Sources = [.. fitted.Sources, .. sources.All],
            VariationWarnings = warnings,
        };
    }

    private static Warning NotShown(string key, string why) =>
        new(
            WarningCode.VariationNotShown,
            $"The surveys cannot give {key}: {why}. The risk of extinction may be understated.",
            $"Give recovery.{key} from the literature."
        );
}
