using ProductionToolkit.Growth;
using ProductionToolkit.Production;

namespace ProductionToolkit.Uncertainty;

/// <summary>One value for each of the three things that a year's production rests on.</summary>
internal readonly record struct VarianceSources(double Abundance, double AgeComposition, double Weights)
{
    public double Total => Abundance + AgeComposition + Weights;

    /// <summary>The estimate redone three times, each time with one ingredient from the replicate and the others as they were.</summary>
    public static VarianceSources Swap(ProductionEstimate estimate, ProductionEstimate replicate)
    {
        double abundance = 0,
            ages = 0,
            weights = 0;
        var (startTotal, endTotal) = (replicate.Terms[0].Start.Abundance, replicate.Terms[0].End.Abundance);
        int next = 0;
        foreach (CohortTerm term in estimate.Terms)
        {
            while (next < replicate.Terms.Count && replicate.Terms[next].Ages.First < term.Ages.First)
                next++;
            if (!term.InSum)
                continue;
            CohortTerm? other =
                next < replicate.Terms.Count && replicate.Terms[next].Ages == term.Ages ? replicate.Terms[next] : null;
            var (start, end) = (term.Start, term.End);
            double Kg(double? first, double? second, MeanWeight? firstWeight, MeanWeight? secondWeight) =>
                CohortTerm
                    .Of(
                        term.Ages,
                        new(first ?? 0, 0, firstWeight, start.Source),
                        new(second ?? 0, 0, secondWeight, end.Source),
                        estimate.Method
                    )
                    .ProductionG
                / 1000
                / estimate.Years;

            abundance += Kg(start.Proportion * startTotal, end.Proportion * endTotal, start.Weight, end.Weight);
            ages += Kg(
                other?.Start.Proportion * start.Abundance,
                other?.End.Proportion * end.Abundance,
                start.Weight,
                end.Weight
            );
            weights += Kg(
                start.Number,
                end.Number,
                other?.Start.Weight ?? start.Weight,
                other?.End.Weight ?? end.Weight
            );
        }

        return new(abundance, ages, weights);
    }
}
