using ProductionToolkit.Recovery;
using ProductionToolkit.VitalRates;

namespace ProductionToolkit.HandOff;

/// <summary>Makes the fitted adult survival into a schedule for every age.</summary>
internal static class SurvivalHandOff
{
    public static SurvivalSchedule? Schedule(
        AdultSurvival fitted,
        SurvivalSchedule? given,
        GrowthCurve? growth,
        IReadOnlyList<double>? maturity,
        RateSources sources
    )
    {
        if (SetsAdults(given) || fitted.Rate.Value is not { } adult)
        {
            if (given is not null)
                sources.Add("survival", null, null, $"{RateSources.Given}, for every age");
            return given;
        }

        sources.Add(RateSources.AdultSurvivalKey, adult.Value, adult.Se, Describe(fitted));
        SurvivalSchedule survival = (given ?? new()) with { Adult = adult.Value };
        return SetsJuveniles(survival) ? survival : WithJuveniles(survival, fitted.FromAge, growth, maturity, sources);
    }

    private static bool SetsAdults(SurvivalSchedule? given)
    {
        if (given is null)
            return false;
        bool statesARate = given.AtAge is not null || given.Adult is not null || given.AdultMortality is not null;
        bool sizeSetsEveryAge = given.Solve == Unknown.M0 || (given.M0 is not null && given.SizeDependentToAge is null);
        return statesARate || sizeSetsEveryAge;
    }

    private static bool SetsJuveniles(SurvivalSchedule given) =>
        given.ReferenceAge is not null || given.ReferenceLengthMm is not null || given.SizeDependentToAge is not null;

    /// <summary>
    /// As in the reports, juvenile mortality rises as 1 / length; but only at ages not in the estimate.
    /// </summary>
    private static SurvivalSchedule WithJuveniles(
        SurvivalSchedule survival,
        int estimatedFromAge,
        GrowthCurve? growth,
        IReadOnlyList<double>? maturity,
        RateSources sources
    )
    {
        int firstAgeHalfMature = 1 + (maturity?.TakeWhile(share => share < 0.5).Count() ?? 0);
        int firstAgeAtAdultRate = Math.Min(estimatedFromAge, firstAgeHalfMature);
        bool hasLengthAtAge1 = AgeClasses.Curve(growth)?.LengthMm(1) > 0;
        if (firstAgeAtAdultRate <= 1 || !hasLengthAtAge1)
            return survival;

        const string Source = "assumed: younger fish, which are not in the estimate, die in proportion to 1 / length";
        sources.Add("survival.reference_age", firstAgeAtAdultRate, null, Source);
        return survival with { ReferenceAge = firstAgeAtAdultRate, SizeDependentToAge = firstAgeAtAdultRate - 1 };
    }

    private static string Describe(AdultSurvival fitted) =>
        fitted.Source == SurvivalSource.Popan
            ? fitted.OfTags
            : $"{fitted.Source.Word()} from age {fitted.FromAge}, which assumes steady recruitment";
}
