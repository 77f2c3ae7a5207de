namespace ProductionToolkit.Surveys;

/// <summary>A day, gear, reach and pass that is known to have been fished, whatever it caught.</summary>
/// <param name="OtherFish">
/// The fish of other species or sizes that show it. With none, it is a record of effort or of an empty catch.
/// </param>
internal sealed record Fishing(Capture When, double OtherFish = 0)
{
    /// <summary>In any unit that its reach's passes share.</summary>
    public double? Effort { get; init; }

    public static Fishing InYear(int year) => new(new Capture(year));

    /// <summary>
    /// The <paramref name="others"/> that could have caught a species: with a gear that has, and within a month of a
    /// time of year at which it has. Their year must have fished a reach in which it has been.
    /// </summary>
    public static IEnumerable<Fishing> ThatCouldCatch(IEnumerable<Capture> own, IEnumerable<Fishing> others)
    {
        var ways = own.Select(capture => (Gear: capture.Gear?.ToUpperInvariant(), capture.Date?.Month)).ToHashSet();
        static bool AreNear(int? month, int? other) => (month - other + 12) % 12 is null or 0 or 1 or 11;
        bool CouldCatch(Capture when) =>
            ways.Any(way =>
                (when.Gear is null || when.Gear.Equals(way.Gear, StringComparison.OrdinalIgnoreCase))
                && AreNear(way.Month, when.Date?.Month)
            );
        var reaches = own.Select(capture => capture.Reach).ToHashSet(StringComparer.OrdinalIgnoreCase);
        return others
            .Where(fishing => CouldCatch(fishing.When))
            .GroupBy(fishing => fishing.When.Year)
            .Where(year => year.Any(fishing => fishing.When.Reach is null || reaches.Contains(fishing.When.Reach)))
            .SelectMany(year => year);
    }

    /// <summary>A stray fish or two of another species make no survey.</summary>
    public static IEnumerable<int> SurveyYears(ILookup<int, Fishing> byYear)
    {
        static double Fish(IEnumerable<Fishing> year) => year.Sum(fishing => fishing.OtherFish);
        double mostFish = byYear.Select(Fish).DefaultIfEmpty().Max();
        return byYear
            .Where(year => year.Any(fishing => fishing.OtherFish == 0) || !Strays.AreFew(Fish(year), mostFish))
            .Select(year => year.Key);
    }
}
