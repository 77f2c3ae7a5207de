using ProductionToolkit.Biology;

namespace ProductionToolkit.Recovery;

internal sealed record AbundanceElasticity(
    string Rate,
    string? Morph,
    int? Age,
    double Eggs,
    double? Juveniles,
    double Adults
);

/// <summary>
/// Elasticities of equilibrium abundance (Caswell 2019, chapter 10). With density dependence in the first year alone,
/// his matrix formula has a closed form: eggs follow from the stock-recruitment curve, recruits are eggs over eggs per
/// recruit, and each stage is recruits times survivorship.
/// </summary>
internal static class EquilibriumElasticities
{
    public static AbundanceElasticity[] Of(LifeCycle stable, Compensation compensation, IEnumerable<RateGroup> groups)
    {
        // The elasticity of eggs to lifetime reproduction at zero density.
        double gain =
            compensation.Form == RecruitmentForm.BevertonHolt
                ? compensation.C / (compensation.C - 1)
                : 1 / compensation.Beta;

        bool hasJuveniles = stable.Classes.Any(age => age.Maturity < 1);
        AbundanceElasticity SameForEveryStage(string parameter, double elasticity) =>
            new(parameter, null, null, elasticity, hasJuveniles ? elasticity : null, elasticity);

        return
        [
            .. groups.Select(group => ToGroup(stable, group, gain)),
            SameForEveryStage("maximum_yoy_survival", gain),
            SameForEveryStage("beta", -1),
            SameForEveryStage("egg_capacity", 1),
        ];
    }

    /// <summary>Every quantity here is an elasticity, so those of a product add.</summary>
    private static AbundanceElasticity ToGroup(LifeCycle stable, RateGroup group, double gain)
    {
        double eggsPerRecruit = PerRecruit(stable, group, age => age.Fertility, isEggs: true) ?? 0;
        double? juvenilesPerRecruit = PerRecruit(stable, group, age => 1 - age.Maturity, isEggs: false);
        double adultsPerRecruit = PerRecruit(stable, group, age => age.Maturity, isEggs: false) ?? 0;

        double eggs = gain * (eggsPerRecruit + group.Yoy);
        double recruits = eggs - eggsPerRecruit;
        return new(
            group.Rate,
            group.Morph,
            group.Age,
            eggs,
            recruits + juvenilesPerRecruit,
            recruits + adultsPerRecruit
        );
    }

    /// <summary>The elasticity of a sum over ages, per recruit, to a group's rates.</summary>
    private static double? PerRecruit(LifeCycle stable, RateGroup group, Func<AgeClass, double> perFish, bool isEggs)
    {
        double[] alive = stable.Survivorship();
        bool scalesWithFertility = isEggs || group.Rate == RateGroup.MorphShare;
        double total = 0;
        double change = 0;
        double throughSurvival = 0;
        for (int i = 0; i < alive.Length; i++)
        {
            AgeClass age = stable.Classes[i];
            throughSurvival = age.Age == 1 ? 0 : throughSurvival + group.Survival[i - 1];
            double throughStaying = group.Survival[i] * (age.YearsSpent() - 1);
            double throughFertility = scalesWithFertility ? group.Fertility[i] : 0;
            double term = alive[i] * perFish(age);
            total += term;
            change += term * (throughSurvival + throughStaying + throughFertility);
        }

        return total > 0 ? change / total : null;
    }
}
