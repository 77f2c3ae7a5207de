namespace ProductionToolkit.Recovery;

/// <summary>
/// Vital rates that change together, as the weight of each in the group. Juveniles and adults split an age's survival by
/// the share mature at that age.
/// </summary>
internal sealed record RateGroup(
    string Rate,
    string? Morph,
    int? Age,
    double Yoy,
    double[] Fertility,
    double[] Survival
)
{
    public const string Fecundity = "fecundity",
        YoySurvival = "yoy_survival",
        JuvenileSurvival = "juvenile_survival",
        AdultSurvival = "adult_survival";
    public const string Age1PlusSurvival = "age_1_plus_survival",
        AllSurvival = "all_survival",
        MorphShare = "p";

    /// <summary>One of the four rates of the whole population; its three survivals' elasticities sum to 1.</summary>
    public bool IsMain =>
        Morph is null && Age is null && Rate is Fecundity or YoySurvival or JuvenileSurvival or AdultSurvival;

    public bool IsStage => Age is null && Rate != MorphShare;

    public static RateGroup[] All(LifeCycle cycle)
    {
        AgeClass[] classes = cycle.Classes;
        RateGroup Group(
            string rate,
            string? morph,
            int? age,
            double yoy,
            Func<AgeClass, double>? fertility,
            Func<AgeClass, double>? survival
        )
        {
            double[] Weights(Func<AgeClass, double>? weight) =>
                Array.ConvertAll(classes, c =>
                    weight is not null && (morph is null || c.Morph.Name == morph) && (age is null || c.Age == age)
                        ? weight(c)
                        : 0
                );
            return new(rate, morph, age, yoy, Weights(fertility), Weights(survival));
        }

        IEnumerable<RateGroup> Stages(string? morph) =>
            [
                Group(Fecundity, morph, null, 0, _ => 1, null),
                .. morph is null ? [Group(YoySurvival, null, null, 1, null, null)] : Array.Empty<RateGroup>(),
                Group(JuvenileSurvival, morph, null, 0, null, c => 1 - c.Maturity),
                Group(AdultSurvival, morph, null, 0, null, c => c.Maturity),
                Group(Age1PlusSurvival, morph, null, 0, null, _ => 1),
            ];

        List<RateGroup> groups = [.. Stages(null), Group(AllSurvival, null, null, 1, null, _ => 1)];
        if (cycle.Morphs is [var first, var second])
        {
            // Raising p scales all the first morph's offspring up, and the second's down by p / (1 - p) as much.
            groups.AddRange([.. Stages(first.Name), .. Stages(second.Name)]);
            groups.Add(Group(MorphShare, null, null, 0, c => c.Morph == first ? 1 : -first.Share / second.Share, null));
        }

        groups.AddRange(
            classes.Where(c => c.Fertility > 0).Select(c => Group(Fecundity, c.Morph.Name, c.Age, 0, _ => 1, null))
        );
        groups.AddRange(
            classes.Where(c => c.Survival > 0).Select(c => Group("survival", c.Morph.Name, c.Age, 0, null, _ => 1))
        );
        return [.. groups];
    }

    /// <summary>Each group's elasticity of lambda.</summary>
    public static double[] Elasticities(IReadOnlyList<RateGroup> groups, YearRates rates, double lambda)
    {
        double[] toFertility = new double[rates.Classes.Length],
            toSurvival = new double[rates.Classes.Length];
        double toYoy = rates.Elasticities(lambda, toFertility, toSurvival);
        return [.. groups.Select(group => group.Sum(toYoy, toFertility, toSurvival))];
    }

    public double Sum(double yoy, ReadOnlySpan<double> fertility, ReadOnlySpan<double> survival)
    {
        double sum = Yoy * yoy;
        for (int i = 0; i < Survival.Length; i++)
            sum += (Fertility[i] * fertility[i]) + (Survival[i] * survival[i]);
        return sum;
    }
}
