using ProductionToolkit.Production;
using ProductionToolkit.Statistics;
using ProductionToolkit.Uncertainty;

namespace ProductionToolkit.Pipeline.Stages;

/// <summary>A production estimate as it is reported: with its year, its intervals, and its flag.</summary>
internal sealed record ProductionRow(
    int Year,
    ProductionEstimate Estimate,
    Estimate? Formula,
    double? AreaHa,
    string Flag
)
{
    public ProductionIntervals? Bootstrap { get; private init; }

    /// <summary>What in the flag bears on a sum over species.</summary>
    public string? FlagOfTotal { get; private init; }

    /// <summary>With the bootstrap's interval, or the formula's where no bootstrap was run.</summary>
    public Estimate? Kg
    {
        get
        {
            if (Estimate.ProductionKg is not { } kg)
                return null;
            Estimate? withInterval = Bootstrap is null ? Formula : Bootstrap.Kg;
            return withInterval ?? new(kg);
        }
    }

    public Estimate? KgPerHa => AreaHa is { } area ? Kg?.Times(1 / area) : null;

    public static ProductionRow Of(
        int year,
        ProductionEstimate estimate,
        ProductionChain chain,
        double? areaHa,
        double level
    )
    {
        if (estimate.Reason is { } reason)
            return new(year, estimate, null, areaHa, reason);
        var caveats = ProductionCaveats.Of(estimate, chain);
        string flag = Flags.Join(caveats.OfSurveys, caveats.OfCohorts);
        return new(year, estimate, estimate.FormulaInterval(level), areaHa, flag) { FlagOfTotal = caveats.OfTotal };
    }

    public ProductionRow With(ProductionIntervals? intervals) =>
        this with
        {
            Bootstrap = intervals,
            Flag = Flags.Join(Flag, intervals?.Flag),
        };
}
