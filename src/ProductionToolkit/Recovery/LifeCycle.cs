namespace ProductionToolkit.Recovery;

/// <summary>
/// A Leslie model, held as its rates. Each morph is a run of classes from age 1. Both censuses share one characteristic
/// equation, sum of l(x) m(x) lambda^-x = 1, whose positive root is right for periodic matrices too.
/// </summary>
internal sealed record LifeCycle(AgeClass[] Classes, double YoySurvival)
{
    public double Lambda => Rates().Lambda();

    /// <summary>Daughters of an age-1 female over her life.</summary>
    public double EggsPerRecruit => Survivorship().Zip(Classes, (alive, age) => alive * age.Fertility).Sum();

    /// <summary>sum(x lx mx) / sum(lx mx).</summary>
    public double GenerationTime =>
        Survivorship().Zip(Classes, (alive, age) => age.MeanAge * alive * age.Fertility).Sum() / EggsPerRecruit;

    public IReadOnlyList<MorphCurves> Morphs => [.. Classes.Where(age => age.Age == 1).Select(age => age.Morph)];

    /// <summary>A population falls no faster than its plus group dies.</summary>
    public double LowestLambda => Classes.Max(age => age.IsPlusGroup ? age.Survival : 0);

    /// <summary>The first-year survival that gives this lambda, which must be above the lowest.</summary>
    public double YoySurvivalFor(double lambda) =>
        lambda / Survivorship(lambda).Zip(Classes, (alive, age) => alive * age.Fertility).Sum();

    /// <summary>Females in each class of the stable population, for each adult female.</summary>
    public double[] StablePerAdult()
    {
        double[] numbers = Survivorship(Lambda);
        double adults = numbers.Zip(Classes, (n, age) => n * age.Maturity).Sum();
        return Array.ConvertAll(numbers, n => n / adults);
    }

    /// <summary>Female eggs laid by these females.</summary>
    public double Eggs(double[] females) => females.Zip(Classes, (n, age) => n * age.Fertility).Sum();

    /// <summary>
    /// The share of age-1 fish that reach each class, discounted by lambda for each year after. A plus group holds the
    /// sum over its ages.
    /// </summary>
    public double[] Survivorship(double lambda = 1)
    {
        double[] alive = new double[Classes.Length];
        for (int i = 0; i < alive.Length; i++)
        {
            AgeClass age = Classes[i];
            double reaching = age.Age == 1 ? age.Morph.Share : alive[i - 1] * Classes[i - 1].Survival / lambda;
            alive[i] = reaching * age.YearsSpent(lambda);
        }

        return alive;
    }

    public YearRates Rates() => new(Classes) { YoySurvival = YoySurvival };
}
