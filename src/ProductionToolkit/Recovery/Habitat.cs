using ProductionToolkit.Biology;

namespace ProductionToolkit.Recovery;

internal sealed record HabitatArea(string Method, string Stage, double AreaHa, int? PeakDay = null);

/// <summary>The minimum area for population viability (Vélez-Espino et al. 2010), by each method that the settings allow.</summary>
internal static class Habitat
{
    private const int DaysInAYear = 365;

    public static IEnumerable<HabitatArea> Areas(
        LifeCycle stable,
        LifeHistory history,
        HabitatSettings settings,
        double adultFemales
    )
    {
        if (settings is { DensityPerHa: null, BiomassKgHa: null, AreaPerFish: null, DensityAtWeight: null })
            throw new InputException(
                "habitat needs one of density_per_ha, biomass_kg_ha, area_per_fish and density_at_weight."
            );
        StageSize older = StageStructure
            .Of(stable, history, adultFemales)
            .Single(stage => stage.Stage == StageStructure.Age1Plus);
        if (settings.DensityPerHa is { } density)
            yield return new("density", older.Stage, (older.Females + older.Males) / density);
        if (settings.BiomassKgHa is { } biomass)
            yield return new(
                "biomass-density",
                older.Stage,
                (older.BiomassKg ?? throw new InputException("habitat.biomass_kg_ha needs growth and weight."))
                    / biomass
            );

        (string Name, Func<Cohort, double> Share)[] stages =
        [
            (StageStructure.Young, cohort => cohort.Age == 0 ? 1 : 0),
            (StageStructure.Juveniles, cohort => cohort.Age == 0 ? 0 : 1 - cohort.Maturity),
            (StageStructure.Adults, cohort => cohort.Maturity),
            (StageStructure.Age1Plus, cohort => cohort.Age == 0 ? 0 : 1),
            (StageStructure.AllAges, _ => 1),
        ];
        Cohort[] cohorts = settings is { AreaPerFish: null, DensityAtWeight: null }
            ? []
            : Cohorts(stable, history, settings, adultFemales);
        foreach (var (name, share) in settings.AreaPerFish is null ? [] : stages)
            yield return new(
                "area-per-fish",
                name,
                cohorts.Sum(cohort => share(cohort) * cohort.Fish * AreaPerFishM2(cohort.Growth, cohort.Age, settings))
                    / 10_000
            );

        foreach (var (name, share) in settings.DensityAtWeight is null ? [] : stages)
        {
            var (area, day) = Enumerable
                .Range(1, DaysInAYear)
                .Max(day =>
                    (cohorts.Sum(cohort => share(cohort) * AreaOnDayHa(cohort, day, settings.DensityAtWeight!)), day)
                );
            yield return new("daily-cohort", name, area, area > 0 ? day : null);
        }
    }

    public static double AreaPerFishM2(VonBertalanffy growth, int age, HabitatSettings settings)
    {
        double first = age == 0 ? settings.HatchLengthMm ?? growth.LengthMm(0) : growth.LengthMm(age);
        return settings.AreaPerFish?.At(Math.Sqrt(first * growth.LengthMm(age + 1)))
            ?? throw new InputException(
                "habitat.area_per_fish needs a and b, and habitat.hatch_length_mm where the curve has no length at age 0."
            );
    }

    /// <summary>Fish alive on a day of the year, over the density of fish of their weight (van der Lee and Koops 2020).</summary>
    private static double AreaOnDayHa(Cohort cohort, int day, PowerLaw densityAtWeight)
    {
        double elapsed = (double)day / DaysInAYear;
        double Hazard(double years) => Math.Log(AgeClasses.SizeDependentSurvival(cohort.Growth, 1, cohort.Age, years));
        double alive =
            cohort.Fish * Math.Pow(cohort.Survival, cohort.SizeDependent ? Hazard(elapsed) / Hazard(1) : elapsed);
        return
            cohort.Weight?.At(cohort.Growth.LengthMm(cohort.Age + elapsed)) is { } grams
            && densityAtWeight.At(grams) is { } perHectare
            ? alive / perHectare
            : throw new InputException(
                "habitat.density_at_weight needs a and b, weight, and a growth curve with a t0 below 0."
            );
    }

    private static Cohort[] Cohorts(
        LifeCycle stable,
        LifeHistory history,
        HabitatSettings settings,
        double adultFemales
    )
    {
        double[] females = stable.StablePerAdult();
        double eggs = adultFemales * stable.Eggs(females) / history.ProportionFemale;
        VonBertalanffy GrowthOf(MorphCurves morph) =>
            morph.Growth
            ?? throw new InputException(
                $"habitat.{(settings.AreaPerFish is null ? "density_at_weight" : "area_per_fish")} needs growth."
            );

        // The oldest age has no survival of its own, and dies through its last year at the rate of the age before.
        return
        [
            .. stable.Morphs.Select(morph => new Cohort(
                0,
                eggs * morph.Share,
                0,
                stable.YoySurvival,
                true,
                GrowthOf(morph),
                morph.Weight
            )),
            .. stable.Classes.Select(
                (age, i) =>
                    new Cohort(
                        age.Age,
                        adultFemales * females[i] * (1 + StageStructure.MalesPerFemale(history, age.Age)),
                        age.Maturity,
                        age.Survival > 0 || age.Age == 1 ? age.Survival : stable.Classes[i - 1].Survival,
                        age.SizeDependent,
                        GrowthOf(age.Morph),
                        age.Morph.Weight
                    )
            ),
        ];
    }

    private sealed record Cohort(
        int Age,
        double Fish,
        double Maturity,
        double Survival,
        bool SizeDependent,
        VonBertalanffy Growth,
        PowerLaw? Weight
    );
}
