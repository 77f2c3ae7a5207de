using ProductionToolkit.Ages;
using ProductionToolkit.Growth;
using ProductionToolkit.Production;
using ProductionToolkit.Statistics;

namespace ProductionToolkit.Uncertainty;

/// <summary>One value for each of the three things that a year's production rests on.</summary>
internal readonly record struct VarianceSources(double Abundance, double AgeComposition, double Weights)
{
    public double Total => Abundance + AgeComposition + Weights;

    /// <summary>
    /// The estimate redone three times, each with one ingredient from the replicate and the rest as they were.
    /// </summary>
    public static VarianceSources Swap(ProductionEstimate estimate, ProductionEstimate replicate)
    {
        if (estimate.Seasons.Count > 0)
        {
            VarianceSources[] parts = [.. estimate.Seasons.Zip(replicate.Seasons, Swap)];
            return new(
                parts.Sum(part => part.Abundance),
                parts.Sum(part => part.AgeComposition),
                parts.Sum(part => part.Weights)
            );
        }

        double? drawnAtStart = replicate.Terms[0].Start.Evidence?.Abundance;
        double? drawnAtEnd = replicate.Terms[0].End.Evidence?.Abundance;
        double abundanceKg = 0;
        double agesKg = 0;
        double weightsKg = 0;
        foreach (CohortTerm term in estimate.Terms)
        {
            if (!term.InSum)
                continue;
            double Kg(double? startFish, double? endFish, MeanWeight? startWeight, MeanWeight? endWeight)
            {
                var first = new ClassState(startFish ?? 0, 0, startWeight, term.Start.Source);
                var second = new ClassState(endFish ?? 0, 0, endWeight, term.End.Source);
                return estimate.KgAYear(CohortTerm.Of(term.Ages, first, second, estimate.Method).ProductionG);
            }

            ClassState start = term.Start;
            ClassState end = term.End;
            CohortTerm? drawn = SameCohort(replicate, term.Ages);
            abundanceKg += Kg(
                start.Evidence?.Proportion * drawnAtStart,
                end.Evidence?.Proportion * drawnAtEnd,
                start.Weight,
                end.Weight
            );
            agesKg += Kg(
                drawn?.Start.Evidence?.Proportion * start.Evidence?.Abundance,
                drawn?.End.Evidence?.Proportion * end.Evidence?.Abundance,
                start.Weight,
                end.Weight
            );
            weightsKg += Kg(
                start.Number,
                end.Number,
                drawn?.Start.Weight ?? start.Weight,
                drawn?.End.Weight ?? end.Weight
            );
        }

        return new(abundanceKg, agesKg, weightsKg);
    }

    /// <summary>The variance that each ingredient causes, from many swaps.</summary>
    public static VarianceSources? Over(VarianceSources[] swaps)
    {
        if (swaps.Length < BootstrapInterval.FewestReplicates)
            return null;
        double Variance(Func<VarianceSources, double> source) => Moments.Of(swaps.Select(source)).Variance;
        return new(
            Variance(swap => swap.Abundance),
            Variance(swap => swap.AgeComposition),
            Variance(swap => swap.Weights)
        );
    }

    /// <summary>None where the replicate drew no fish of it.</summary>
    private static CohortTerm? SameCohort(ProductionEstimate replicate, AgeRange ages)
    {
        for (int i = 0; i < replicate.Terms.Count; i++)
        {
            if (replicate.Terms[i].Ages == ages)
                return replicate.Terms[i];
        }

        return null;
    }
}
