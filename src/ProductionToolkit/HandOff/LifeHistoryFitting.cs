using ProductionToolkit.Growth;
using ProductionToolkit.Production;
using ProductionToolkit.Recovery;
using ProductionToolkit.Statistics;
using ProductionToolkit.VitalRates;

namespace ProductionToolkit.HandOff;

/// <summary>
/// The hand-off: makes fitted rates into a life history. The pipeline's values override them, key by key.
/// </summary>
internal static class LifeHistoryFitting
{
    // The limits of a life-history file's own growth curve.
    private const double LongestLinfMm = 20_000;
    private const double EarliestT0 = -50;

    public static FittedLifeHistory Of(FittedRates rates, LifeHistory given, ProductionChain chain)
    {
        var sources = new RateSources();
        GrowthCurve? growth = rates.GrowthFromTags is { } fromTags
            ? Growth(fromTags, given.Growth, sources)
            : Growth(rates.Growth, given.Growth, sources);
        PowerLaw? weight = sources.ChoosePowerLaw("weight", given.Weight, rates.LengthWeight);
        FecunditySchedule? fecundity = Fecundity(rates.Reproduction, given.Fecundity, sources);
        int? maxAge = (int?)
            sources.Choose("max_age", given.MaxAge, rates.OldestAge?.Age, null, rates.OldestAge?.Source ?? "");
        IReadOnlyList<double>? maturity = Maturity(rates, given.Maturity, maxAge, sources);
        LifeHistory history = given with
        {
            MaxAge = maxAge,
            Growth = growth,
            Weight = weight,
            Fecundity = fecundity,
            Maturity = maturity,
            Survival = SurvivalHandOff.Schedule(rates.Survival, given.Survival, growth, maturity, sources),
            States = States(rates.Trend.Value, given.States, sources),
        };
        history = history with { Current = given.Current ?? AdultFemales.Latest(history, chain, sources) };

        var fitted = new FittedLifeHistory(rates, given, history, sources.All, WhatItLacks(history, rates));
        return fitted.Lacks is null && rates.Settings.StockRecruitment is { } form
            ? CompensationHandOff.AddTo(fitted, form, chain)
            : fitted;
    }

    /// <summary>
    /// The matrix needs only the lengths at the ages seen, which a curve with no clear asymptote still gives.
    /// </summary>
    private static GrowthCurve? Growth(CohortGrowth? pooled, GrowthCurve? given, RateSources sources)
    {
        bool isUsable = pooled is { Ages: >= 3, Curve: { Rises: true, LinfMm: <= LongestLinfMm, T0: >= EarliestT0 } };
        CurveFit? curve = isUsable ? pooled?.Curve : null;
        string source =
            pooled?.HasAsymptote == false
                ? $"pooled fit to {pooled.N:0} lengths, with no clear asymptote: good only for the ages seen"
                : $"pooled fit to {pooled?.N:0} lengths";
        bool t0WasHeld = curve is { HasErrors: true, T0Se: null };

        var growth = new GrowthCurve
        {
            LinfMm = sources.Choose("growth.linf_mm", given?.LinfMm, curve?.LinfMm, curve?.LinfSe, source),
            K = sources.Choose("growth.k", given?.K, curve?.K, curve?.KSe, source),
            T0 = sources.Choose(
                "growth.t0",
                given?.T0,
                curve?.T0,
                curve?.T0Se,
                t0WasHeld ? "held fixed in the pooled fit" : source
            ),
        };
        return growth is { LinfMm: null, K: null, T0: null } ? null : growth;
    }

    private static GrowthCurve Growth(CurveFromTags tags, GrowthCurve? given, RateSources sources)
    {
        string source = $"Fabens fit to {tags.Fit.N:0} increments of tagged fish";
        return new()
        {
            LinfMm = sources.Choose("growth.linf_mm", given?.LinfMm, tags.Curve.LinfMm, tags.Fit.LinfSe, source),
            K = sources.Choose("growth.k", given?.K, tags.Curve.K, tags.Fit.KSe, source),
            T0 = sources.Choose("growth.t0", given?.T0, tags.Curve.T0, null, tags.StartSource),
        };
    }

    private static FecunditySchedule? Fecundity(Reproduction fitted, FecunditySchedule? given, RateSources sources)
    {
        if (given?.AtAge is not null)
            return given;
        PowerLaw? eggs = sources.ChoosePowerLaw("fecundity", given, fitted.Fecundity.Value);
        return eggs is null ? given : (given ?? new()) with { A = eggs.A, B = eggs.B };
    }

    /// <summary>From age 1 to the first at which all are mature.</summary>
    private static IReadOnlyList<double>? Maturity(
        FittedRates rates,
        IReadOnlyList<double>? given,
        int? maxAge,
        RateSources sources
    )
    {
        if (given is not null)
        {
            sources.Add("maturity", null, null, RateSources.Given);
            return given;
        }

        Reproduction fitted = rates.Reproduction;
        if (fitted.Maturity.Value is not { } logistic || maxAge is null)
            return null;
        string source = rates.IsAgeless
            ? $"logistic fit to {logistic.N:0} females, at the ages that their lengths imply"
            : $"logistic fit to {logistic.N:0} aged females";
        var shares = new List<double>();
        for (int age = 1; age <= maxAge; age++)
        {
            // The logistic never reaches 0, but no fish breeds before the youngest age at which one was seen mature.
            double shareMature = age < fitted.YoungestMatureAge ? 0 : Math.Round(logistic.At(age), 4);
            shares.Add(shareMature);
            sources.Add($"maturity.{age}", shareMature, shareMature > 0 ? logistic.SeAt(age) : null, source);
            if (shareMature == 1)
                break;
        }

        return shares;
    }

    private static StateSettings? States(Estimate? trend, StateSettings? given, RateSources sources)
    {
        const string Source = "the slope of ln abundance on year";
        double? observed = sources.Choose("states.observed", given?.Observed, trend?.Value, trend?.Se, Source);
        return observed is null ? given : (given ?? new()) with { Observed = observed };
    }

    private static string? WhatItLacks(LifeHistory history, FittedRates rates)
    {
        string[] keys = AgeClasses.MissingKeys(history);
        return keys.Length == 0
            ? null
            : string.Join(
                "; ",
                keys.Select(key => $"add recovery.{key} ({WhyNotFitted(key, rates) ?? "no fish is aged"})")
            );
    }

    private static string? WhyNotFitted(string key, FittedRates rates) =>
        key switch
        {
            "fecundity" => rates.Reproduction.Fecundity.Reason,
            "maturity" => rates.Reproduction.Maturity.Reason,
            "survival" => rates.Survival.Rate.Reason,
            "max_age" when rates.IsAgeless => "no fish is aged, and no survival was fitted",
            "max_age" => "no fish is aged 1 or more",
            _ => "no rising curve fits lengths at three or more ages",
        };
}
