namespace ProductionToolkit.Recovery;

/// <summary>The reports' rules for the lambda of each state.</summary>
internal static class StateLambdas
{
    /// <summary>COSEWIC's decline: over three generations or ten years, whichever is longer.</summary>
    public static double Declining(LifeCycle stable, StateSettings wanted)
    {
        double years = Math.Max(10, 3 * stable.GenerationTime);
        return wanted.Declining ?? Math.Pow(1 - wanted.Decline, 1 / years);
    }

    public static double? Growing(LifeCycle stable, StateSettings wanted, Compensation? compensation, double? maximum)
    {
        if (wanted.Growing is { } stated)
            return stated;

        // van der Lee and Koops 2020, after Vélez-Espino and Koops 2007. The stable state's lambda is 1.
        if (wanted.GrowingRule == GrowingRule.MeanOfStates)
            return maximum is null ? null : Math.Cbrt(Declining(stable, wanted) * maximum.Value);
        if (compensation is not null)
            return AtDensity(stable, compensation, eggsOverCapacity: 0.5);
        return maximum is null ? null : Math.Sqrt(maximum.Value);
    }

    public static double? StatedMaximum(LifeCycle stable)
    {
        if (stable.Morphs.Any(morph => morph.MaximumLambda is null))
            return null;
        return stable.Morphs.Sum(morph => morph.Share * morph.MaximumLambda);
    }

    /// <summary>None if any morph has neither a stated maximum nor a weight.</summary>
    public static double? Maximum(LifeCycle stable, LifeHistory history, Compensation? compensation)
    {
        MaximumRule? rule = history.States?.MaximumRule;
        if (StatedMaximum(stable) is { } stated)
            return stated;
        if (compensation is not null && rule is null)
            return AtDensity(stable, compensation, eggsOverCapacity: 0);

        double? mean = 0;
        foreach (MorphCurves morph in stable.Morphs)
        {
            AgeClass[] ages = [.. stable.Classes.Where(age => age.Morph == morph)];
            double? grams =
                rule == MaximumRule.MeanAdultWeight ? MeanAdultWeightG(ages, history.Census) : WeightAtMaturityG(ages);
            mean += morph.Share * (morph.MaximumLambda ?? Allometric(grams));
        }

        return mean;
    }

    private static double AtDensity(LifeCycle stable, Compensation compensation, double eggsOverCapacity) =>
        (stable with { YoySurvival = stable.YoySurvival * compensation.At(eggsOverCapacity) }).Lambda;

    /// <summary>Randall and Minns 2000.</summary>
    private static double? Allometric(double? weightG) =>
        weightG is { } grams ? Math.Exp(2.64 * Math.Pow(grams, -0.35)) : null;

    private static double? WeightAtMaturityG(AgeClass[] ages) =>
        (ages.FirstOrDefault(age => age.Maturity >= 0.5) ?? ages[^1]).WeightG;

    /// <summary>
    /// A post-breeding matrix counts each spawner a year before it spawns, so its breeding ages are a year younger.
    /// </summary>
    private static double? MeanAdultWeightG(AgeClass[] ages, Census census)
    {
        int yearsBefore = census == Census.PostBreeding ? 1 : 0;
        double? WeightG(AgeClass spawner) =>
            spawner.Morph.Growth is { } growth
                ? spawner.Morph.Weight?.At(growth.LengthMm(spawner.Age - yearsBefore))
                : null;
        return ages.Where(age => age.Maturity > 0).Average(WeightG);
    }
}
