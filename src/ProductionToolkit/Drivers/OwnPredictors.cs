namespace ProductionToolkit.Drivers;

/// <summary>A variable that could explain production. Unless <c>ByDefault</c>, it is tried only when named.</summary>
internal sealed record Candidate(Variable Variable, bool ByDefault);

/// <summary>A population's own yearly measures, as possible drivers of its production.</summary>
internal static class OwnPredictors
{
    public const string AbundancePerHa = "abundance_ha";
    public const string BiomassPerHa = "biomass_kg_ha";

    private static readonly (string Name, bool ByDefault, Func<YearIndicators, double?> Value)[] OfIndicators =
    [
        ("mean_length_mm", true, year => year.MeanLengthMm),
        ("length_95_mm", true, year => year.Length95Mm),
        ("mean_weight_g", true, year => year.MeanWeightG),
        ("weight_95_g", true, year => year.Weight95G),
        ("relative_weight", true, year => year.RelativeWeight),
        ("cpue", false, year => year.Cpue),
        ("biomass_per_effort_kg", false, year => year.BiomassPerEffortKg),
    ];

    public static IEnumerable<string> Names =>
        [.. OfIndicators.Select(indicator => indicator.Name), AbundancePerHa, BiomassPerHa];

    /// <summary>Abundance and biomass are parts of production itself, so they are never tried unless named.</summary>
    public static IEnumerable<Candidate> Of(
        IndicatorSeries indicators,
        IEnumerable<(int Year, double? Value)> abundancePerHa,
        IEnumerable<(int Year, double? Value)> biomassPerHa
    )
    {
        foreach (var (name, byDefault, value) in OfIndicators)
            yield return new(Yearly(name, indicators.Years.Select(year => (year.Year, value(year)))), byDefault);
        yield return new(Yearly(AbundancePerHa, abundancePerHa), ByDefault: false);
        yield return new(Yearly(BiomassPerHa, biomassPerHa), ByDefault: false);
    }

    /// <summary>The years of one site.</summary>
    public static Variable Yearly(string name, IEnumerable<(int Year, double? Value)> values) =>
        Variable.Of(name, values.Select(entry => (new Unit("", entry.Year), entry.Value)));
}
