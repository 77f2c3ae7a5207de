using ProductionToolkit.Surveys;

namespace ProductionToolkit.Production;

/// <summary>A year of several surveys. It ends with its last season's survey, or starts with its first's.</summary>
/// <param name="Boundary">That season.</param>
internal sealed record SeasonalYear(YearLabel Label, string? Boundary)
{
    /// <summary>Unless stated, it starts with the first season only where that completes more years.</summary>
    public static SeasonalYear Of(IReadOnlyList<SurveyDate> surveys, YearLabel? stated)
    {
        var seasons = SurveyTiming.BySeason(surveys, survey => survey);
        bool startCompletesMore = surveys[0].Season == seasons[0].Key && surveys[^1].Season != seasons[^1].Key;
        YearLabel label = stated ?? (startCompletesMore ? YearLabel.Start : YearLabel.End);
        return new(label, label == YearLabel.Start ? seasons[0].Key : seasons[^1].Key);
    }

    /// <summary>The year that an interval belongs to.</summary>
    public int YearOf(ProductionEstimate part) => part.Year(Label);

    /// <summary>For each method and year. A year that the series starts or ends in the middle of has none.</summary>
    public ProductionEstimate[] Totals(IReadOnlyList<ProductionEstimate> parts)
    {
        var totals = new List<ProductionEstimate>();
        foreach (var method in parts.GroupBy(part => part.Method))
        {
            ProductionEstimate[][] years = [.. method.GroupBy(YearOf, (_, own) => own.ToArray())];
            foreach (var (i, own) in years.Index())
            {
                var whole = new SurveyInterval(own[0].Interval.From, own[^1].Interval.To);
                bool isCutShort =
                    Label == YearLabel.End
                        ? i == years.Length - 1 && whole.To.Season != Boundary
                        : i == 0 && whole.From.Season != Boundary;
                if (whole.YearsApart > 0 && !isCutShort)
                    totals.Add(Total(whole, own));
            }
        }

        return [.. totals.OrderBy(YearOf)];
    }

    /// <summary>Biomass is the mean of the intervals', each counted by its length.</summary>
    private static ProductionEstimate Total(SurveyInterval whole, ProductionEstimate[] parts)
    {
        if (Array.Find(parts, part => part.ProductionKg is null) is { } lacking)
            return ProductionEstimate.None(whole, lacking.Method, lacking.Reason!) with { Seasons = parts };

        double MeanOverTime(Func<ProductionEstimate, double?> value) =>
            parts.Sum(part => (value(part) ?? 0) * part.Interval.Years) / parts.Sum(part => part.Interval.Years);
        double variance = parts.Sum(part => Math.Pow(part.FormulaSeKg ?? 0, 2));
        return new(whole, parts[0].Method, [.. parts.SelectMany(part => part.Terms)])
        {
            Seasons = parts,
            ProductionKg = parts.Sum(part => part.ProductionKg) / whole.YearsApart,
            FormulaSeKg = parts[0].FormulaSeKg is null ? null : Math.Sqrt(variance) / whole.YearsApart,
            BiomassKg = MeanOverTime(part => part.BiomassKg),
            BiomassLeftOut = MeanOverTime(part => part.BiomassLeftOut),
        };
    }
}
