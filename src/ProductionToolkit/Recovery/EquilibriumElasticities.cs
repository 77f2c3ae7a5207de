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
/// Elasticities of equilibrium abundance (Caswell 2019, chapter 10). With density dependence in the first year alone, his matrix
/// formula has a closed form: eggs follow from the stock-recruitment curve, recruits are eggs over eggs per recruit, and each
/// stage is recruits times survivorship.
/// </summary>
internal static class EquilibriumElasticities
{
    public static AbundanceElasticity[] Of(LifeCycle stable, Compensation compensation, IEnumerable<RateGroup> groups)
    {
        AgeClass[] classes = stable.Classes;
        double[] alive = stable.Survivorship();

        // The elasticity of eggs to lifetime reproduction at zero density.
        double gain =
            compensation.Form == RecruitmentForm.BevertonHolt
                ? compensation.C / (compensation.C - 1)
                : 1 / compensation.Beta;

        // The elasticity of a sum over ages, per recruit, to a group's rates.
        double? PerRecruit(RateGroup group, Func<AgeClass, double> value, bool isEggs)
        {
            double total = 0,
                change = 0,
                exposure = 0;
            for (int i = 0; i < classes.Length; i++)
            {
                exposure = classes[i].Age == 1 ? 0 : exposure + group.Survival[i - 1];
                total += alive[i] * value(classes[i]);
                change +=
                    alive[i]
                    * value(classes[i])
                    * (exposure + (isEggs || group.Rate == RateGroup.MorphShare ? group.Fertility[i] : 0));
            }

            return total > 0 ? change / total : null;
        }

        AbundanceElasticity Of(RateGroup group)
        {
            double perRecruit = PerRecruit(group, age => age.Fertility, true) ?? 0,
                eggs = gain * (perRecruit + group.Yoy),
                recruits = eggs - perRecruit;
            return new(
                group.Rate,
                group.Morph,
                group.Age,
                eggs,
                recruits + PerRecruit(group, age => 1 - age.Maturity, false),
                recruits + (PerRecruit(group, age => age.Maturity, false) ?? 0)
            );
        }

        bool hasJuveniles = classes.Any(age => age.Maturity < 1);
        AbundanceElasticity Alike(string parameter, double value) =>
            new(parameter, null, null, value, hasJuveniles ? value : null, value);
        return [.. groups.Select(Of), Alike("maximum_yoy_survival", gain), Alike("beta", -1), Alike("egg_capacity", 1)];
    }
}
