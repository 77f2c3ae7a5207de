using ProductionToolkit.Abundance;
using ProductionToolkit.Ages;
using ProductionToolkit.Biology;
using ProductionToolkit.Growth;
using ProductionToolkit.Production;
using ProductionToolkit.Statistics;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.VitalRates;

/// <summary>A curve of length at age that rests on tagged fish, which give its shape but not its start.</summary>
/// <param name="StartSource">How t0 was set.</param>
internal sealed record CurveFromTags(TagGrowth Fit, VonBertalanffy Curve, string StartSource);

/// <summary>Vital rates for a population in which no fish was aged.</summary>
internal static class AgelessRates
{
    /// <summary>As in Hoenig's (1983) relation, the oldest age is that which one fish in a hundred reaches.</summary>
    private const double ShareReachingOldest = 0.01;

    /// <summary>With t0 free, the curve goes through the first length mode.</summary>
    public static CurveFromTags? Growth(ProductionChain chain)
    {
        if (chain.TagGrowth is not { HasParameters: true } fit)
            return null;
        var (linfMm, k) = fit.Curve;
        CurveFromTags Through(double age, double mm, string source) =>
            new(fit, new(linfMm, k, age + (Math.Log(1 - (mm / linfMm)) / k)), source);

        GrowthSettings settings = chain.Settings.Growth;
        if (settings.HatchLengthMm is { } hatchMm && hatchMm < linfMm)
            return Through(0, hatchMm, "set by the length at hatch");
        LengthModes? modes = chain.Ages.Modes?.Value
            ?? (
                settings.T0.Number is null
                    ? LengthModes.Of(chain.Main.Samples, chain.Settings.Ages.FirstModeAge).Value
                    : null
            );
        if (modes is not null && modes.LengthsMm[0] < linfMm)
            return Through(
                modes.FirstAge,
                modes.LengthsMm[0],
                $"set by the first length mode, taken as age {modes.FirstAge}"
            );
        return new(fit, new(linfMm, k, settings.T0.Number ?? 0), "assumed, since tags do not show age");
    }

    /// <summary>
    /// From the tags, where the abundance method fitted none: Cormack-Jolly-Seber's, by way of POPAN.
    /// </summary>
    public static Estimate? Survival(ProductionChain chain, double level)
    {
        if (chain.TagGrowth is null)
            return null;
        var steady = new AbundanceSettings { Model = "phi(.)p(t)pent(t)" };
        Estimate? ofTags = OpenPopulation
            .Series(CaptureHistories.Of(chain.Samples), AbundanceMethod.Popan, steady, level)
            .ApparentSurvival;
        return ofTags?.Times(1 / (chain.Abundance.TagLoss?.Retained(years: 1) ?? 1));
    }

    public static OldestAge? Oldest(AdultSurvival survival, int youngestAge)
    {
        if (survival.Rate.Value?.Value is not (> 0 and < 1 and var yearly))
            return null;
        double years = Math.Ceiling(Math.Log(ShareReachingOldest) / Math.Log(yearly));
        return new(
            (int)Math.Clamp(youngestAge + years, 2, Limits.Age),
            "assumed: the age that one fish in a hundred reaches, at the fitted survival"
        );
    }

    /// <summary>
    /// Each fish takes the age at which the curve has its length. That serves for maturity, which follows size.
    /// </summary>
    public static IEnumerable<Sample> AgedByLength(IEnumerable<Sample> samples, VonBertalanffy curve, int oldestAge)
    {
        int AgeAt(double mm)
        {
            double age = mm < curve.LinfMm ? curve.T0 - (Math.Log(1 - (mm / curve.LinfMm)) / curve.K) : oldestAge;
            return (int)Math.Clamp(Math.Round(age), 0, oldestAge);
        }

        Fish Aged(Fish fish) =>
            fish is { HasLength: true, Mature: not null } ? fish with { Age = AgeAt(fish.LengthMm) } : fish;
        return samples.Select(sample => sample with { Fish = Array.ConvertAll(sample.Fish, Aged) });
    }
}
