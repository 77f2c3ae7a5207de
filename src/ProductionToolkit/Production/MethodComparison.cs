using ProductionToolkit.Statistics;

namespace ProductionToolkit.Production;

/// <summary>The mean percent difference of a method from <c>standard</c> (MacLeod 2024, Figure 2.2).</summary>
internal sealed record MethodComparison(
    ProductionMethod Method,
    string Period,
    int Years,
    int YearsWithZeroStandard,
    Estimate? PercentDifference
)
{
    public static IEnumerable<MethodComparison> Of(
        IReadOnlyList<ProductionEstimate> production,
        YearLabel label,
        IEnumerable<Period> periods,
        double level
    )
    {
        var standard = production
            .Where(year => year is { Method: ProductionMethod.Standard, ProductionKg: not null })
            .ToDictionary(year => year.YearFrom, year => year.ProductionKg!.Value);
        return production
            .Where(year =>
                year.Method != ProductionMethod.Standard
                && year.ProductionKg is not null
                && standard.ContainsKey(year.YearFrom)
            )
            .GroupBy(year => year.Method)
            .SelectMany(method =>
                periods
                    .Prepend(new Period { Name = "all", To = int.MaxValue })
                    .Select(period =>
                    {
                        ProductionEstimate[] years = [.. method.Where(year => period.Holds(year.Year(label)))];
                        var percent = Moments.Of(
                            years
                                .Where(year => standard[year.YearFrom] > 0)
                                .Select(year => 100 * ((year.ProductionKg!.Value / standard[year.YearFrom]) - 1))
                        );
                        Estimate? mean =
                            percent.N >= 2
                                ? Estimate.Symmetric(
                                    percent.Mean,
                                    Math.Sqrt(percent.Variance / percent.N),
                                    Estimate.T(level, percent.N - 1)
                                )
                            : percent.N == 1 ? new(percent.Mean)
                            : null;
                        return new MethodComparison(
                            method.Key,
                            period.Name,
                            (int)percent.N,
                            years.Length - (int)percent.N,
                            mean
                        );
                    })
            );
    }
}
