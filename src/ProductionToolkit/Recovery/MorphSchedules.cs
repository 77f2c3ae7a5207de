namespace ProductionToolkit.Recovery;

/// <summary>
/// A morph's share of the age-1 fish, and its rates with the gaps filled from the top level. A population without
/// morphs is one morph with no name.
/// </summary>
internal sealed record MorphSchedules(string? Name, double Share, Schedules Rates)
{
    public static MorphSchedules[] Of(LifeHistory history)
    {
        if (history.Morphs is not { } morphs)
        {
            if (history.P is not null)
                throw new InputException("p needs two morphs.");
            return [new(null, 1, history)];
        }

        bool twoDistinctMorphs = morphs.Count == 2 && morphs[0].Name != morphs[1].Name;
        if (!twoDistinctMorphs || history.P is not { } p)
            throw new InputException(
                "morphs must list two morphs with different names, and p must give the share of the first."
            );
        return [Inheriting(history, morphs[0], p), Inheriting(history, morphs[1], 1 - p)];
    }

    public IEnumerable<string> MissingKeys()
    {
        SurvivalSchedule? survival = Rates.Survival;
        bool usesLength =
            Rates.Fecundity is { AtAge: null }
            || survival?.AdultMortality?.Rule == MortalityRule.Pauly
            || (survival is not null && MorphSurvival.LastSizeDependentAge(survival) > 0);
        bool hasFecundity = Rates.Fecundity is { AtAge: not null } or { A: not null, B: not null };
        bool lacksSurvival =
            survival is null or { AtAge: null, Adult: null, AdultMortality: null, M0: null, Solve: Unknown.Yoy };

        if (Rates.MaxAge is null)
            yield return "max_age";
        if (usesLength && AgeClasses.Curve(Rates.Growth) is null)
            yield return "growth";
        if (!hasFecundity)
            yield return "fecundity";
        if (Rates.Maturity is null)
            yield return "maturity";
        if (lacksSurvival)
            yield return "survival";
    }

    private static MorphSchedules Inheriting(LifeHistory history, Morph morph, double share)
    {
        var rates = new Schedules
        {
            MaxAge = morph.MaxAge ?? history.MaxAge,
            PlusGroup = morph.PlusGroup ?? history.PlusGroup,
            Growth = morph.Growth ?? history.Growth,
            Weight = morph.Weight ?? history.Weight,
            Fecundity = morph.Fecundity ?? history.Fecundity,
            Maturity = morph.Maturity ?? history.Maturity,
            Survival = morph.Survival ?? history.Survival,
            MaximumLambda = morph.MaximumLambda ?? history.MaximumLambda,
        };
        return new(morph.Name, share, rates);
    }
}
