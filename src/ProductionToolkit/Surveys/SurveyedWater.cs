namespace ProductionToolkit.Surveys;

/// <summary>A lake or a reach may have either size, or both.</summary>
internal sealed record WaterSize(double? AreaHa, double? LengthM)
{
    public static WaterSize Unknown { get; } = new(null, null);

    /// <summary>A total is known only if each part's size is.</summary>
    public static WaterSize Sum(WaterSize[] parts)
    {
        double? Total(Func<WaterSize, double?> size) =>
            parts.Length > 0 && parts.All(part => size(part) is not null) ? parts.Sum(size) : null;
        return new(Total(part => part.AreaHa), Total(part => part.LengthM));
    }

    public Estimate? PerHectare(Estimate? fish) => AreaHa is { } hectares ? fish?.Times(1 / hectares) : null;

    public Estimate? Per100M(Estimate? fish) => LengthM is { } metres ? fish?.Times(100 / metres) : null;
}

/// <param name="Name">As a sample names its reach.</param>
/// <param name="When">Its reach is none for a whole site, and its year 0 where the size holds for all.</param>
internal sealed record MeasuredWater(string Site, string Name, Capture When, WaterSize Size);

/// <summary>The water in which a population was surveyed, which its densities are over.</summary>
/// <param name="sites">How many the population pools.</param>
/// <param name="statedAreaHa">It holds for every survey, whatever was measured.</param>
internal sealed class SurveyedWater(int sites, MeasuredWater[] measured, double? statedAreaHa)
{
    private readonly ILookup<string, MeasuredWater> byName = measured.ToLookup(
        one => one.Name,
        StringComparer.OrdinalIgnoreCase
    );

    public static SurveyedWater Unmeasured { get; } = new(1, [], null);

    public bool IsMeasured => measured.Length > 0;

    /// <summary>Where every site was measured whole, only once, and not reach by reach.</summary>
    public double? FixedAreaHa =>
        measured.All(one => one.When.Reach is null) && measured.DistinctBy(one => (one.Site, one.Size)).Count() == sites
            ? Of(new(0), []).AreaHa
            : statedAreaHa;

    /// <summary>The sum of the reaches that were fished; or, unless each has a size, that of the whole sites.</summary>
    public WaterSize Of(SurveyDate survey, IEnumerable<string> reaches)
    {
        WaterSize ofReaches = WaterSize.Sum([.. reaches.Distinct().Select(reach => OfReach(survey, reach))]);
        WaterSize[] whole =
        [
            .. measured.Where(one => one.When.Reach is null).GroupBy(one => one.Site, (_, own) => Nearest(own, survey)),
        ];
        WaterSize ofSites = whole.Length == sites ? WaterSize.Sum(whole) : WaterSize.Unknown;
        bool isPartOfTheSites = ofReaches.LengthM < ofSites.LengthM || ofReaches.AreaHa < ofSites.AreaHa;
        if (isPartOfTheSites)
            ofSites = WaterSize.Unknown;
        return new(statedAreaHa ?? ofReaches.AreaHa ?? ofSites.AreaHa, ofReaches.LengthM ?? ofSites.LengthM);
    }

    public WaterSize OfReach(SurveyDate survey, string reach) => Nearest(byName[reach], survey);

    private static WaterSize Nearest(IEnumerable<MeasuredWater> sizes, SurveyDate survey)
    {
        double YearsAway(MeasuredWater one) =>
            Math.Abs(
                (one.When.Date?.DayNumber - survey.Day?.DayNumber) / SurveyInterval.DaysInAYear
                    ?? one.When.Year - survey.Year
            );
        return sizes.MinBy(YearsAway)?.Size ?? WaterSize.Unknown;
    }
}
