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

    public static StageSize[] Of(LifeCycle stable, LifeHistory history, double adultFemales)
    {
        double[] females = [.. stable.StablePerAdult().Select(n => n * adultFemales)];
        var maleGrowth = AgeClasses.Curve(history.Males?.Growth);
        if (history.Males?.Growth is not null && maleGrowth is null)
            throw new InputException("males.growth needs linf_mm and k.");

        StageSize Stage(string name, Func<double, double> shareOfMaturity)
        {
            double allFemales = 0,
                allMales = 0;
            double? grams = 0;
            foreach (var (age, n) in stable.Classes.Zip(females))
            {
                double inStage = n * shareOfMaturity(age.Maturity);
                double males =
                    n
                    * MalesPerFemale(history, age.Age)
                    * shareOfMaturity(
                        history.Males?.Maturity is { } mature ? Schedules.AtAge(mature, age.Age) : age.Maturity
                    );
                (allFemales, allMales) = (allFemales + inStage, allMales + males);
                grams +=
                    (inStage * age.WeightG)
                    + (males * (maleGrowth is null ? age.WeightG : age.Morph.Weight?.At(maleGrowth.LengthMm(age.Age))));
            }

            return new(name, allFemales, allMales, grams / 1000);
        }

        double eggs = stable.Eggs(females);
        return
        [
            new(Young, eggs, eggs * MalesPerFemale(history, 0), null),
            Stage(Juveniles, m => 1 - m),
            Stage(Adults, m => m),
            Stage(Age1Plus, _ => 1),
        ];
    }

    public static double MalesPerFemale(LifeHistory history, int age)
    {
        double male =
            age > 0 && history.Males?.Proportion is { } byAge
                ? Schedules.AtAge(byAge, age)
                : 1 - history.ProportionFemale;
        return male / (1 - male);
    }
}
