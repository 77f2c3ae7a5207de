using ProductionToolkit.Biology;

namespace ProductionToolkit.Recovery;

internal sealed record StageSize(string Stage, double Females, double Males, double? BiomassKg);

/// <summary>The whole stable population that goes with a number of adult females, at spawning time.</summary>
internal static class StageStructure
{
    public const string Young = "yoy",
        Juveniles = "juvenile",
        Adults = "adult",
        Age1Plus = "age_1_plus",
        AllAges = "all";

    public const double GramsInAKilogram = 1000;

    public static StageSize[] Of(LifeCycle stable, LifeHistory history, double adultFemales)
    {
        double[] females = [.. stable.StablePerAdult().Select(n => n * adultFemales)];
        VonBertalanffy? maleGrowth = AgeClasses.Curve(history.Males?.Growth);
        if (history.Males?.Growth is not null && maleGrowth is null)
            throw new InputException("males.growth needs linf_mm and k.");

        StageSize Stage(string name, Func<double, double> shareAtMaturity)
        {
            double allFemales = 0;
            double allMales = 0;
            double? grams = 0;
            foreach (var (age, femalesOfAge) in stable.Classes.Zip(females))
            {
                double malesOfAge = femalesOfAge * MalesPerFemale(history, age.Age);
                double femalesInStage = femalesOfAge * shareAtMaturity(age.Maturity);
                double malesInStage = malesOfAge * shareAtMaturity(MaleMaturity(history, age));
                allFemales += femalesInStage;
                allMales += malesInStage;
                grams += femalesInStage * WeightG(age.Morph.Growth, age);
                grams += malesInStage * WeightG(maleGrowth ?? age.Morph.Growth, age);
            }

            return new(name, allFemales, allMales, grams / GramsInAKilogram);
        }

        double femaleEggs = stable.Eggs(females);
        return
        [
            new(Young, femaleEggs, femaleEggs * MalesPerFemale(history, 0), BiomassKg: null),
            Stage(Juveniles, maturity => 1 - maturity),
            Stage(Adults, maturity => maturity),
            Stage(Age1Plus, _ => 1),
        ];
    }

    public static double MalesPerFemale(LifeHistory history, int age)
    {
        double shareMale =
            age > 0 && history.Males?.Proportion is { } byAge
                ? Schedules.AtAge(byAge, age)
                : 1 - history.ProportionFemale;
        return shareMale / (1 - shareMale);
    }

    /// <summary>Fish of both sexes.</summary>
    public static double FishPerFemale(LifeHistory history, int age) => 1 + MalesPerFemale(history, age);

    private static double MaleMaturity(LifeHistory history, AgeClass age) =>
        history.Males?.Maturity is { } byAge ? Schedules.AtAge(byAge, age.Age) : age.Maturity;

    /// <summary>Fish weigh nothing to speak of at an age before their curve leaves zero.</summary>
    private static double? WeightG(VonBertalanffy? growth, AgeClass age)
    {
        if (growth is null || age.Morph.Weight is not { A: not null, B: not null } weight)
            return null;
        return weight.At(growth.LengthMm(age.Age)) ?? 0;
    }
}
