using ProductionToolkit.Statistics;

namespace ProductionToolkit.Production;

/// <summary>One method's yearly production between two surveys, or the reason for none.</summary>
internal sealed record ProductionEstimate(
    int YearFrom,
    int YearTo,
    ProductionMethod Method,
    IReadOnlyList<CohortTerm> Terms
)
{
    public string? Reason { get; init; }

    public double? ProductionKg { get; init; }

    /// <summary>Treats cohorts as independent, so it is too small where abundance is uncertain.</summary>
    public double? FormulaSeKg { get; init; }

    /// <summary>Mean biomass of the cohorts in the sum.</summary>
    public double? BiomassKg { get; init; }

    public double? BiomassLeftOut { get; init; }

    public int Years => Math.Max(1, YearTo - YearFrom);

    public double? PerBiomass => ProductionKg / BiomassKg;

    public int PredictedWeights => CountWeights(source => source is WeightSource.Predicted or WeightSource.AgeMean);

    public int ObservedWeights => CountWeights(source => source == WeightSource.Observed);

    public double FishLeftOutUnweighed =>
        Terms
            .Where(term => term.Treatment == Treatment.LeftOutNoWeight)
            .Sum(term => term.Start.Number + term.End.Number) / Terms.Sum(term => term.Start.Number + term.End.Number);

    public int NegativeCohorts => Terms.Count(term => term.GrowthRate < 0);

    public static ProductionEstimate None(int yearFrom, int yearTo, ProductionMethod method, string reason) =>
        new(yearFrom, yearTo, method, []) { Reason = reason };

    public static ProductionEstimate Sum(
        int yearFrom,
        int yearTo,
        ProductionMethod method,
        IReadOnlyList<CohortTerm> terms
    )
    {
        double grams = 0,
            variance = 0,
            biomass = 0,
            leftOut = 0;
        foreach (CohortTerm term in terms)
        {
            grams += term.ProductionG;
            variance += term.Variance;
            biomass += term.InSum ? term.MeanBiomassG : 0;
            leftOut += term.InSum ? 0 : term.LikelyBiomassG;
        }

        var sum = new ProductionEstimate(yearFrom, yearTo, method, terms);
        return biomass <= 0
            ? sum with
            {
                Reason = "no cohort has a weight at both surveys",
            }
            : sum with
            {
                ProductionKg = grams / 1000 / sum.Years,
                FormulaSeKg = Math.Sqrt(variance) / 1000 / sum.Years,
                BiomassKg = biomass / 1000,
                BiomassLeftOut = leftOut / (biomass + leftOut),
            };
    }

    public Estimate? FormulaInterval(double level)
    {
        if (ProductionKg is not { } kg || FormulaSeKg is not { } se)
            return null;
        var interval = Estimate.Symmetric(kg, se, Estimate.Z(level));
        return Method.ZeroesLosses() ? interval with { Lower = Math.Max(0, interval.Lower ?? 0) } : interval;
    }

    public int Year(YearLabel label) => label == YearLabel.End ? YearTo : YearFrom;

    /// <summary>Every year that the interval covers.</summary>
    public IEnumerable<int> YearsCovered(YearLabel label) =>
        Enumerable.Range(label == YearLabel.End && YearTo > YearFrom ? YearFrom + 1 : YearFrom, Years);

    private int CountWeights(Func<WeightSource, bool> counts) =>
        Terms
            .Where(term => term.InSum)
            .Sum(term => (counts(term.Start.Source) ? 1 : 0) + (counts(term.End.Source) ? 1 : 0));
}
