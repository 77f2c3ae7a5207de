using ProductionToolkit.Biology;

namespace ProductionToolkit.Recovery;

/// <summary>Works a life history's schedules out age by age, and names the key of whatever cannot work.</summary>
internal static class AgeClasses
{
    /// <summary>The keys without which there is no matrix.</summary>
    public static string[] MissingKeys(LifeHistory history) =>
        [.. MorphSchedules.Of(history).SelectMany(morph => morph.MissingKeys()).Distinct()];

    public static AgeClass[] Of(LifeHistory history, double? m0 = null)
    {
        string[] missing = MissingKeys(history);
        if (missing.Length == 1)
            throw new InputException($"The life history lacks {missing[0]}. Add that key.");
        if (missing.Length > 1)
            throw new InputException($"The life history lacks {string.Join(", ", missing)}. Add those keys.");

        IEnumerable<MorphSchedules> present = MorphSchedules.Of(history).Where(morph => morph.Share > 0);
        AgeClass[] classes = [.. present.SelectMany(morph => OfMorph(history, morph, m0))];
        if (!classes.Any(age => age.Maturity > 0))
            throw new InputException("maturity: no fish is mature by max_age, so nobody breeds.");
        return classes;
    }

    /// <summary>M = m0 / L, integrated along the growth curve (van der Lee and Koops 2020, equation 7).</summary>
    public static double SizeDependentSurvival(VonBertalanffy growth, double m0, double age, double years = 1)
    {
        double startMm = growth.LengthMm(age);
        if (!(startMm > 0))
            throw new InputException(
                $"growth.t0: the curve has no length at age {age}, so survival cannot depend on size there. "
                    + $"Use a t0 below {age}."
            );
        double endMm = growth.LengthMm(age + years);
        double exponent = m0 / (growth.K * growth.LinfMm);
        return Math.Pow(startMm * Math.Exp(-growth.K * years) / endMm, exponent);
    }

    public static VonBertalanffy? Curve(GrowthCurve? growth) =>
        growth is { LinfMm: { } linf, K: { } k } ? new(linf, k, growth.T0 ?? 0) : null;

    private static IEnumerable<AgeClass> OfMorph(LifeHistory history, MorphSchedules morph, double? solvedM0)
    {
        Schedules rates = morph.Rates;
        FecunditySchedule fecundity = rates.Fecundity!;
        VonBertalanffy? growth = Curve(rates.Growth);
        var survival = new MorphSurvival(history, morph, growth, solvedM0);
        var curves = new MorphCurves(
            morph.Name,
            morph.Share,
            growth,
            rates.Weight,
            FecundityExponent: fecundity.AtAge is null ? fecundity.B : null,
            rates.MaximumLambda,
            survival.M0
        );

        for (int age = 1; age <= rates.MaxAge; age++)
        {
            double maturity = Schedules.AtAge(rates.Maturity!, age);
            double eggs = EggsPerSpawner(fecundity, growth, age, maturity);
            double femaleEggsPerFemale = eggs * maturity * history.ProportionFemale / history.SpawningInterval;
            yield return new AgeClass(curves, age, maturity, eggs, femaleEggsPerFemale, survival.ToNextAge(age))
            {
                SurvivalSd = survival.Sd(age),
                EggsSd = fecundity.Sd is { } eggsSd ? Schedules.AtAge(eggsSd, age) : 0,
                SizeDependent = survival.DependsOnSize(age),
                IsPlusGroup = age == rates.MaxAge && rates.PlusGroup == true,
            };
        }
    }

    private static double EggsPerSpawner(FecunditySchedule fecundity, VonBertalanffy? growth, int age, double maturity)
    {
        if (fecundity.AtAge is { } listed)
            return Schedules.AtAge(listed, age);
        if (fecundity.At(growth!.LengthMm(age)) is { } eggs)
            return eggs;
        if (maturity == 0)
            return 0;
        throw new InputException($"growth.t0: the curve has no length at age {age}, when some fish are mature.");
    }
}
