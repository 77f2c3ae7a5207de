using ProductionToolkit.Abundance;
using ProductionToolkit.Statistics;

namespace ProductionToolkit.VitalRates;

/// <summary>One yearly survival for both sexes, which describes the fish of <c>FromAge</c> and over.</summary>
internal sealed record AdultSurvival(Outcome<Estimate> Rate, SurvivalSource Source, int FromAge)
{
    /// <summary>An age with less of the catch than this has too few tags to count in their survival.</summary>
    private const double SmallestShareTagged = 0.05;

    /// <summary>What the rate is, where it is from tags.</summary>
    public string OfTags { get; private init; } = "";

    public static AdultSurvival Of(AbundanceSeries abundance, CatchCurves curves, SurvivalSource? stated)
    {
        SurvivalSource source = stated
            ?? (abundance.ApparentSurvival is null ? SurvivalSource.ChapmanRobson : SurvivalSource.Popan);
        Outcome<Estimate> rate = source switch
        {
            SurvivalSource.Popan => FromTags(abundance.ApparentSurvival),
            SurvivalSource.ChapmanRobson => curves.Pooled.ChapmanRobsonSurvival,
            SurvivalSource.CatchCurve => FromCatchCurve(curves.Pooled.CatchCurveZ),
            _ => FromYearlyCatchCurves(curves.Yearly),
        };
        return new(
            rate,
            source,
            source == SurvivalSource.Popan ? YoungestWellCaughtAge(curves.PooledCatch) : curves.FirstAge
        )
        {
            OfTags = Describe(abundance),
        };
    }

    private static string Describe(AbundanceSeries abundance)
    {
        string whose = abundance.Method == AbundanceMethod.ByLength ? "by-length's" : "POPAN's";
        return abundance.TagLoss is null
            ? $"{whose} apparent survival of tagged fish: emigration and lost tags count as deaths"
            : $"{whose} apparent survival of tagged fish, corrected for tag loss: emigration counts as death";
    }

    private static int YoungestWellCaughtAge(double[] catchAtAge)
    {
        double fewest = SmallestShareTagged * catchAtAge.Sum();
        return Array.FindIndex(catchAtAge, fish => fish >= fewest);
    }

    private static Outcome<Estimate> FromTags(Estimate? apparentSurvival)
    {
        if (apparentSurvival is null)
            return new NoEstimate("POPAN was not fitted");
        if (apparentSurvival.Value > 0.9999)
            return new NoEstimate("the tagged fish's survival is at its bound of 1");
        return apparentSurvival;
    }

    private static Outcome<Estimate> FromCatchCurve(Outcome<Estimate> z) =>
        z.HasValue ? FromZ(z.Value.Value, z.Value.Se) : z;

    private static Outcome<Estimate> FromYearlyCatchCurves(CatchAtAgeFit[] years)
    {
        var z = Moments.Of(years.Select(year => year.CatchCurveZ.Value?.Value).OfType<double>());
        if (z.N < 2)
            return new NoEstimate("fewer than two years have a catch curve");
        return FromZ(z.Mean, Math.Sqrt(z.Variance / z.N));
    }

    /// <summary>S = exp(-Z).</summary>
    private static Estimate FromZ(double z, double? se) => new(Math.Exp(-z), Math.Exp(-z) * se);
}
