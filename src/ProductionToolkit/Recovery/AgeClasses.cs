using ProductionToolkit.Biology;

namespace ProductionToolkit.Recovery;

/// <summary>Works a life history's schedules out age by age, and names the key of whatever cannot work.</summary>
internal static class AgeClasses
{
    /// <summary>The keys without which there is no matrix.</summary>
    public static string[] MissingKeys(LifeHistory history) =>
        [.. MorphsOf(history).SelectMany(morph => Missing(morph.Rates)).Distinct()];

    public static AgeClass[] Of(LifeHistory history, double? m0 = null)
    {
        if (MissingKeys(history) is { Length: > 0 } missing)
            throw new InputException(
                $"The life history lacks {string.Join(", ", missing)}. Add {(missing.Length > 1 ? "those keys" : "that key")}."
            );
        AgeClass[] classes =
        [
            .. MorphsOf(history)
                .Where(morph => morph.Share > 0)
                .SelectMany(morph => Of(history, morph.Name, morph.Share, morph.Rates, m0)),
        ];
        return classes.Any(age => age.Maturity > 0)
            ? classes
            : throw new InputException("maturity: no fish is mature by max_age, so nobody breeds.");
    }

    /// <summary>M = m0 / L, integrated along the growth curve (van der Lee and Koops 2020, equation 7).</summary>
    public static double SizeDependentSurvival(VonBertalanffy growth, double m0, double age, double years = 1) =>
        growth.LengthMm(age) > 0
            ? Math.Pow(
                growth.LengthMm(age) * Math.Exp(-growth.K * years) / growth.LengthMm(age + years),
                m0 / (growth.K * growth.LinfMm)
            )
            : throw new InputException(
                $"growth.t0: the curve has no length at age {age}, so survival cannot depend on size there. Use a t0 below {age}."
            );

    public static VonBertalanffy? Curve(GrowthCurve? growth) =>
        growth is { LinfMm: { } linf, K: { } k } ? new(linf, k, growth.T0 ?? 0) : null;

    private static IEnumerable<(string? Name, double Share, Schedules Rates)> MorphsOf(LifeHistory history)
    {
        if (history.Morphs is null)
            return history.P is null ? [(null, 1, history)] : throw new InputException("p needs two morphs.");
        if (history.Morphs.Count != 2 || history.Morphs[0].Name == history.Morphs[1].Name || history.P is not { } p)
            throw new InputException(
                "morphs must list two morphs with different names, and p must give the share of the first."
            );
        return history.Morphs.Select(
            (morph, i) =>
                (
                    (string?)morph.Name,
                    i == 0 ? p : 1 - p,
                    new Schedules
                    {
                        MaxAge = morph.MaxAge ?? history.MaxAge,
                        Growth = morph.Growth ?? history.Growth,
                        Weight = morph.Weight ?? history.Weight,
                        Fecundity = morph.Fecundity ?? history.Fecundity,
                        Maturity = morph.Maturity ?? history.Maturity,
                        Survival = morph.Survival ?? history.Survival,
                        MaximumLambda = morph.MaximumLambda ?? history.MaximumLambda,
                    }
                )
        );
    }

    private static IEnumerable<string> Missing(Schedules rates)
    {
        SurvivalSchedule? survival = rates.Survival;
        bool usesLength =
            rates.Fecundity is { AtAge: null }
            || survival?.AdultMortality?.Rule == MortalityRule.Pauly
            || (survival is not null && SizeDependentTo(survival) > 0);
        (string Key, bool Lacking)[] needs =
        [
            ("max_age", rates.MaxAge is null),
            ("growth", usesLength && Curve(rates.Growth) is null),
            ("fecundity", rates.Fecundity is not ({ AtAge: not null } or { A: not null, B: not null })),
            ("maturity", rates.Maturity is null),
            (
                "survival",
                survival is null or { AtAge: null, Adult: null, AdultMortality: null, M0: null, Solve: Unknown.Yoy }
            ),
        ];
        return needs.Where(need => need.Lacking).Select(need => need.Key);
    }

    private static int SizeDependentTo(SurvivalSchedule survival) =>
        survival.AtAge is not null
            ? 0
            : survival.SizeDependentToAge
                ?? (
                    survival is { M0: null, ReferenceAge: null, ReferenceLengthMm: null, Solve: Unknown.Yoy }
                        ? 0
                        : Limits.Age
                );

    private static IEnumerable<AgeClass> Of(
        LifeHistory history,
        string? name,
        double share,
        Schedules rates,
        double? solvedM0
    )
    {
        var (maxAge, growth, fecundity, survival) = (
            rates.MaxAge!.Value,
            Curve(rates.Growth),
            rates.Fecundity!,
            rates.Survival!
        );
        if (
            new object?[] { survival.AtAge, survival.Adult, survival.AdultMortality }.Count(way => way is not null) > 1
            || (survival.AtAge is not null && (survival.M0 is not null || survival.Solve == Unknown.M0))
        )
            throw new InputException(
                "survival is given in two ways. Keep one of at_age, adult and adult_mortality; m0 cannot go with at_age."
            );
        if (
            survival.SizeDependentToAge is null
            && (survival.M0 is not null || survival.Solve == Unknown.M0)
            && (survival.Adult is not null || survival.AdultMortality is not null)
        )
            throw new InputException(
                "survival: m0 sets every age, so adult survival would go unused. Remove it, or add survival.size_dependent_to_age."
            );
        if (
            name is not null
            && (survival.Solve == Unknown.M0 || (survival.Yoy is not null && survival != history.Survival))
        )
            throw new InputException(
                "Morphs share their first year, so survival.solve must be yoy, and survival.yoy belongs at the top level."
            );

        double? adultMortality = survival.Adult is { } adult
            ? -Math.Log(adult)
            : survival.AdultMortality?.Rule switch
            {
                MortalityRule.Hoenig => NaturalMortality.Hoenig(maxAge),
                MortalityRule.Pauly => NaturalMortality.Pauly(
                    growth!.LinfMm,
                    growth.K,
                    survival.TemperatureC ?? throw new InputException("pauly needs survival.temperature_c.")
                ),
                _ => survival.AdultMortality?.Number,
            };
        int sizeDependentTo = SizeDependentTo(survival);
        double? m0 =
            sizeDependentTo == 0
                ? solvedM0
                : solvedM0
                    ?? survival.M0
                    ?? adultMortality
                        * (
                            survival.ReferenceLengthMm
                            ?? (survival.ReferenceAge is { } reference ? growth!.LengthMm(reference) : growth!.LinfMm)
                        );
        if (m0 <= 0)
            throw new InputException("survival.reference_age: the growth curve has no length at that age.");
        var morph = new MorphCurves(
            name,
            share,
            growth,
            rates.Weight,
            fecundity.AtAge is null ? fecundity.B : null,
            rates.MaximumLambda,
            m0
        );

        for (int age = 1; age <= maxAge; age++)
        {
            double maturity = Schedules.AtAge(rates.Maturity!, age);
            double eggs = fecundity.AtAge is { } listed
                ? Schedules.AtAge(listed, age)
                : fecundity.At(growth!.LengthMm(age))
                    ?? (
                        maturity == 0
                            ? 0
                            : throw new InputException(
                                $"growth.t0: the curve has no length at age {age}, when some fish are mature."
                            )
                    );
            double toNextAge =
                age == maxAge ? 0
                : survival.AtAge is { } given ? Schedules.AtAge(given, age)
                : age <= sizeDependentTo ? SizeDependentSurvival(growth!, m0!.Value, age)
                : Math.Exp(
                    -adultMortality
                        ?? throw new InputException(
                            "survival.size_dependent_to_age needs survival.adult or adult_mortality for the older ages."
                        )
                );
            yield return new AgeClass(
                morph,
                age,
                maturity,
                eggs,
                eggs * maturity * history.ProportionFemale / history.SpawningInterval,
                toNextAge
            )
            {
                SurvivalSd = survival.Sd is { } sd ? Schedules.AtAge(sd, age) : null,
                EggsSd = fecundity.Sd is { } eggsSd ? Schedules.AtAge(eggsSd, age) : 0,
                SizeDependent = age <= sizeDependentTo,
            };
        }
    }
}
