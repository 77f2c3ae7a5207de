using ProductionToolkit.Abundance;
using ProductionToolkit.Ages;
using ProductionToolkit.Pipeline.Settings;
using ProductionToolkit.Production;
using ProductionToolkit.Statistics;
using ProductionToolkit.Uncertainty;

namespace ProductionToolkit.Pipeline.Stages;

/// <summary>A production estimate as it is reported: with its year, its intervals, and all that a reader should be told of it.</summary>
internal sealed record ProductionRow(
    int Year,
    ProductionEstimate Estimate,
    Estimate? Formula,
    ProductionIntervals? Bootstrap,
    double? AreaHa,
    string Flag
)
{
    private const double MuchLeftOut = 0.25;

    /// <summary>With the bootstrap's interval, or the formula's where no bootstrap was run.</summary>
    public Estimate? Kg =>
        Estimate.ProductionKg is { } kg ? (Bootstrap is null ? Formula : Bootstrap.Kg) ?? new(kg) : null;

    public static ProductionRow[] Of(
        ProductionChain chain,
        AbundanceSeries abundance,
        ProductionIntervals?[]? intervals,
        PopulationSettings settings,
        double level
    ) =>
        [
            .. chain
                .Production.SelectMany(
                    (estimate, i) =>
                    {
                        var row = new ProductionRow(
                            estimate.Year(settings.YearLabel),
                            estimate,
                            estimate.FormulaInterval(level),
                            intervals?[i],
                            settings.AreaHa,
                            estimate.Reason ?? FlagOf(estimate, chain, abundance, intervals?[i], settings)
                        );
                        return settings.Production.SpreadGaps
                            ? estimate.YearsCovered(settings.YearLabel).Select(year => row with { Year = year })
                            : [row];
                    }
                )
                .OrderBy(row => row.Year),
        ];

    public static string? GapFlag(ProductionEstimate estimate) =>
        estimate.Years > 1 ? $"yearly mean over a gap of {estimate.Years} years" : null;

    public static string? LeftOutFlag(ProductionEstimate estimate) =>
        Flags.Join(
            estimate.BiomassLeftOut > MuchLeftOut ? $"{estimate.BiomassLeftOut:0%} of biomass left out" : null,
            estimate.FishLeftOutUnweighed >= 0.01
                ? $"{estimate.FishLeftOutUnweighed:0%} of fish left out for want of weights"
                : null
        );

    private static string FlagOf(
        ProductionEstimate estimate,
        ProductionChain chain,
        AbundanceSeries abundance,
        ProductionIntervals? bootstrap,
        PopulationSettings settings
    )
    {
        AgeComposition[] ends =
        [
            .. chain.Ages.Where(year => year.Year == estimate.YearFrom || year.Year == estimate.YearTo),
        ];
        int borrowed = estimate.Terms.Count(term =>
            term.InSum
            && (term.Start.Source == WeightSource.Predicted || term.End.Source == WeightSource.Predicted)
            && chain.Growth![estimate.YearFrom - term.Ages.First].BorrowsCurve
        );
        return Flags.Join([
            GapFlag(estimate),
            .. chain
                .Ages.Where(year => year.Year > estimate.YearFrom && year.Year < estimate.YearTo)
                .Select(year => ProductionSeries.Lack(year, abundance)),
            .. ends.Select(year =>
                abundance[year.Year] is { Filled: true } filled
                    ? $"abundance in {year.Year} {filled.Flag.Split(" (")[0]}"
                    : null
            ),
            abundance.Method == AbundanceMethod.Cpue ? "abundance predicted from CPUE" : null,
            ends.Any(year => abundance[year.Year]?.Fish?.Se is null) ? "abundance taken as exact" : null,
            settings.Ages.Key == KeyKind.Borrowed && ends.Any(year => year.AgedByKey > 0)
                ? $"age-length key borrowed from {settings.Ages.From}"
                : null,
            .. ends.Select(year => year.Flag.Length > 0 ? $"in {year.Year}: {year.Flag.Replace(';', ',')}" : null),
            .. ends.Select(year => year.WeightFlag),
            settings.Production.LengthGroupsMm is not null && estimate.Terms.Count > 0
                ? "assumes growth of one length group a year"
                : null,
            estimate.PredictedWeights > 0
                ? $"{estimate.PredictedWeights} of {estimate.PredictedWeights + estimate.ObservedWeights} mean weights predicted"
                : null,
            borrowed > 0 ? $"{borrowed} cohort curve{(borrowed == 1 ? "" : "s")} partly borrowed" : null,
            estimate.Terms.Any(term =>
                term.InSum && (term.Start.Source == WeightSource.AgeMean || term.End.Source == WeightSource.AgeMean)
            )
                ? "an age's mean over all years stands in where the curve gives no length"
                : null,
            estimate.Method == ProductionMethod.Predicted && estimate.ObservedWeights > 0
                ? "observed weights used where the curve gives no length"
                : null,
            estimate.Method.UsesCurves() && estimate.PredictedWeights > 0 ? chain.Growth?.Warning : null,
            LeftOutFlag(estimate),
            bootstrap?.Failed > 0
                ? $"{bootstrap.Failed} of {bootstrap.Draws.Length} replicates failed{(bootstrap.Kg is null ? ", so there is no interval" : "")}"
                : null,
        ]);
    }
}
