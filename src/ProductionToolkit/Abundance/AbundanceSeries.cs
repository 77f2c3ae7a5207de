using ProductionToolkit.Statistics;

namespace ProductionToolkit.Abundance;

/// <summary>A year's number of fish, or none; the flag says why, or how it was filled.</summary>
internal sealed record AbundanceYear(int Year, Estimate? Fish, string Flag)
{
    /// <summary>Interpolated or borrowed, so not evidence of its own.</summary>
    public bool Filled { get; init; }

    public bool FewRecaptures => Flag.Contains(AssumptionCheck.FewRecapturesFlag, StringComparison.Ordinal);
}

internal sealed record AbundanceSeries(AbundanceMethod Method, AbundanceYear[] Years, double[][] Covariance)
{
    /// <summary>Set where the method could not be applied at all.</summary>
    public string? Problem { get; init; }

    public IReadOnlyList<PopanFit> Models { get; init; } = [];

    /// <summary>The POPAN model used, or <c>averaged</c>.</summary>
    public string? Model { get; init; }

    public IReadOnlyList<JollySeberYear> JollySeber { get; init; } = [];

    public Surveys.CaptureHistories? Histories { get; init; }

    public ReleaseCounts? Counts { get; init; }

    /// <summary>Mean yearly survival of tagged fish. Emigration and lost tags count as deaths.</summary>
    public Estimate? ApparentSurvival { get; init; }

    public double CHat { get; init; } = 1;

    public IReadOnlyList<AssumptionCheck> Checks { get; init; } = [];

    public AbundanceYear? this[int year] => Array.Find(Years, entry => entry.Year == year);

    public static AbundanceSeries Independent(AbundanceMethod method, IEnumerable<AbundanceYear> estimates)
    {
        AbundanceYear[] years = [.. estimates];
        double[][] covariance = Cholesky.Square(years.Length);
        for (int i = 0; i < years.Length; i++)
            covariance[i][i] = Math.Pow(years[i].Fish?.Se ?? 0, 2);
        return new(method, years, covariance);
    }

    /// <summary>A series whose years are weighted sums of this one's, with the covariance that follows.</summary>
    public AbundanceSeries Combine(
        IReadOnlyList<(int Year, string Flag, (int Index, double Weight)[] Parts)> recipes,
        double level
    )
    {
        double[][] covariance =
        [
            .. recipes.Select(a =>
                recipes
                    .Select(b => a.Parts.Sum(x => b.Parts.Sum(y => x.Weight * y.Weight * Covariance[x.Index][y.Index])))
                    .ToArray()
            ),
        ];

        Estimate? Sum(int i) =>
            recipes[i].Parts switch
            {
                [] => null,
                [var only] => Years[only.Index].Fish?.Times(only.Weight),
                var parts => Estimate.LogNormal(
                    parts.Sum(part => part.Weight * Years[part.Index].Fish!.Value),
                    covariance[i][i] > 0 ? Math.Sqrt(covariance[i][i]) : null,
                    level
                ),
            };

        return this with
        {
            Covariance = covariance,
            Years =
            [
                .. recipes.Select(
                    (recipe, i) =>
                        new AbundanceYear(recipe.Year, Sum(i), recipe.Flag)
                        {
                            Filled = recipe.Parts.Any(part => Years[part.Index].Year != recipe.Year),
                        }
                ),
            ],
        };
    }
}
