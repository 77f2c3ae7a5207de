using ProductionToolkit.Biology;

namespace ProductionToolkit.Recovery;

internal sealed record HabitatArea(string Method, string Stage, double AreaHa, int? PeakDay = null);

/// <summary>
/// The minimum area for population viability (Vélez-Espino et al. 2010), by each method that the settings allow.
/// </summary>
internal static class Habitat
{
    private const int DaysInAYear = 365;
    private const double SquareMetresInAHectare = 10_000;

    /// <summary>Of fish density on mean weight, in lakes (Randall et al. 1995).</summary>
    private const double DensityExponent = -1.01;

    private static readonly Stage[] Stages =
    [
        new(StageStructure.Young, cohort => cohort.Age == 0 ? 1 : 0),
        new(StageStructure.Juveniles, cohort => cohort.Age == 0 ? 0 : 1 - cohort.Maturity),
        new(StageStructure.Adults, cohort => cohort.Maturity),
        new(StageStructure.Age1Plus, cohort => cohort.Age == 0 ? 0 : 1),
        new(StageStructure.AllAges, _ => 1),
    ];

    public static IEnumerable<HabitatArea> Areas(
        LifeCycle stable,
        LifeHistory history,
        HabitatSettings settings,
        double adultFemales
    )
    {
        bool byCohort = settings is not { AreaPerFish: null, DensityAtWeight: null, ObservedDensity: null };
        if (!byCohort && settings.DensityPerHa is null && settings.BiomassKgHa is null)
            throw new InputException(
                "habitat needs one of density_per_ha, biomass_kg_ha, area_per_fish, "
                    + "density_at_weight and observed_density."
            );

        var areas = new List<HabitatArea>();
        StageSize[] sizes = StageStructure.Of(stable, history, adultFemales);
        StageSize age1Plus = sizes.Single(size => size.Stage == StageStructure.Age1Plus);
        if (settings.DensityPerHa is { } fishPerHa)
            areas.Add(new("density", age1Plus.Stage, (age1Plus.Females + age1Plus.Males) / fishPerHa));
        if (settings.BiomassKgHa is { } kgPerHa)
        {
            double kg = age1Plus.BiomassKg
                ?? throw new InputException("habitat.biomass_kg_ha needs growth and weight.");
            areas.Add(new("biomass-density", age1Plus.Stage, kg / kgPerHa));
        }

        PowerLaw? densityAtWeight = settings.DensityAtWeight;
        if (settings.ObservedDensity is { } observed)
        {
            double fish = age1Plus.Females + age1Plus.Males;
            double meanWeightG =
                StageStructure.GramsInAKilogram * age1Plus.BiomassKg / fish
                ?? throw new InputException("habitat.observed_density needs growth and weight.");
            densityAtWeight = Rescaled(densityAtWeight, observed.PerHa, observed.WeightG ?? meanWeightG);
            areas.Add(new("density-at-mean-weight", age1Plus.Stage, fish / densityAtWeight.At(meanWeightG)!.Value));
        }

        // The daily area follows fish from hatch, which a curve that starts later cannot.
        bool hasLengthsFromHatch = stable.Morphs.All(morph => morph.Growth?.T0 < 0);
        if (settings.DensityAtWeight is null && !hasLengthsFromHatch)
            densityAtWeight = null;
        if (settings.AreaPerFish is null && densityAtWeight is null)
            return areas;
        Cohort[] cohorts = [.. Cohorts(stable, history, settings, adultFemales)];
        if (settings.AreaPerFish is not null)
            areas.AddRange(Stages.Select(stage => ByAreaPerFish(stage, cohorts, settings)));
        if (densityAtWeight is not null)
            areas.AddRange(Stages.Select(stage => OnPeakDay(stage, cohorts, densityAtWeight)));
        return areas;
    }

    public static double AreaPerFishM2(VonBertalanffy growth, int age, HabitatSettings settings)
    {
        double firstMm = age == 0 && settings.HatchLengthMm is { } hatchMm ? hatchMm : growth.LengthMm(age);
        double lastMm = growth.LengthMm(age + 1);
        double geometricMeanMm = Math.Sqrt(firstMm * lastMm);
        return settings.AreaPerFish?.At(geometricMeanMm)
            ?? throw new InputException(
                "habitat.area_per_fish needs a and b, "
                    + "and habitat.hatch_length_mm where the curve has no length at age 0."
            );
    }

    /// <summary>van der Lee and Koops 2020, and Fung et al. 2022.</summary>
    private static PowerLaw Rescaled(PowerLaw? allometry, double fishPerHa, double atWeightG)
    {
        double exponent = allometry?.B ?? DensityExponent;
        return new() { A = fishPerHa / Math.Pow(atWeightG, exponent), B = exponent };
    }

    private static HabitatArea ByAreaPerFish(Stage stage, Cohort[] cohorts, HabitatSettings settings)
    {
        double areaM2 = 0;
        foreach (Cohort cohort in cohorts)
        {
            double fish = stage.ShareOf(cohort) * cohort.Fish;
            areaM2 += fish * AreaPerFishM2(cohort.Growth, cohort.Age, settings);
        }

        return new("area-per-fish", stage.Name, areaM2 / SquareMetresInAHectare);
    }

    /// <summary>The most that a stage needs on any day of the year. Of equal days, the last.</summary>
    private static HabitatArea OnPeakDay(Stage stage, Cohort[] cohorts, PowerLaw densityAtWeight)
    {
        double StageAreaHa(int day) =>
            cohorts.Sum(cohort => stage.ShareOf(cohort) * AreaOnDayHa(cohort, day, densityAtWeight));

        var (areaHa, peakDay) = Enumerable.Range(1, DaysInAYear).Max(day => (StageAreaHa(day), day));
        return new("daily-cohort", stage.Name, areaHa, areaHa > 0 ? peakDay : null);
    }

    /// <summary>
    /// Fish alive on a day of the year, over the density of fish of their weight (van der Lee and Koops 2020).
    /// </summary>
    private static double AreaOnDayHa(Cohort cohort, int day, PowerLaw densityAtWeight)
    {
        double LogSurvival(double years) =>
            Math.Log(AgeClasses.SizeDependentSurvival(cohort.Growth, m0: 1, cohort.Age, years));

        double elapsedYears = (double)day / DaysInAYear;
        double shareOfMortality = cohort.SizeDependent ? LogSurvival(elapsedYears) / LogSurvival(1) : elapsedYears;
        double alive = cohort.Fish * Math.Pow(cohort.Survival, shareOfMortality);

        double lengthMm = cohort.Growth.LengthMm(cohort.Age + elapsedYears);
        if (cohort.Weight?.At(lengthMm) is not { } grams || densityAtWeight.At(grams) is not { } fishPerHa)
            throw new InputException(
                "habitat.density_at_weight needs a and b, weight, and a growth curve with a t0 below 0."
            );
        return alive / fishPerHa;
    }

    /// <summary>Fish of both sexes at the start of the year: each morph's eggs, and then every age.</summary>
    private static IEnumerable<Cohort> Cohorts(
        LifeCycle stable,
        LifeHistory history,
        HabitatSettings settings,
        double adultFemales
    )
    {
        double[] femalesPerAdult = stable.StablePerAdult();
        double eggs = adultFemales * stable.Eggs(femalesPerAdult) / history.ProportionFemale;
        foreach (MorphCurves morph in stable.Morphs)
        {
            yield return new Cohort(
                Age: 0,
                Fish: eggs * morph.Share,
                Maturity: 0,
                stable.YoySurvival,
                SizeDependent: true,
                GrowthOf(morph, settings),
                morph.Weight
            );
        }

        for (int i = 0; i < stable.Classes.Length; i++)
        {
            AgeClass age = stable.Classes[i];
            double fish = adultFemales * femalesPerAdult[i] * StageStructure.FishPerFemale(history, age.Age);

            // The oldest age has no survival of its own, and dies through its last year at the rate of the age before.
            double survival = age.Survival > 0 || age.Age == 1 ? age.Survival : stable.Classes[i - 1].Survival;
            VonBertalanffy growth = GrowthOf(age.Morph, settings);
            yield return new Cohort(age.Age, fish, age.Maturity, survival, age.SizeDependent, growth, age.Morph.Weight);
        }
    }

    private static VonBertalanffy GrowthOf(MorphCurves morph, HabitatSettings settings)
    {
        if (morph.Growth is not null)
            return morph.Growth;
        if (settings.AreaPerFish is not null)
            throw new InputException("habitat.area_per_fish needs growth.");
        throw new InputException("habitat.density_at_weight needs growth.");
    }

    private sealed record Stage(string Name, Func<Cohort, double> ShareOf);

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
