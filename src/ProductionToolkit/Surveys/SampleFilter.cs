namespace ProductionToolkit.Surveys;

/// <summary>Which of a population's captures make its samples.</summary>
internal sealed record SampleFilter(
    IReadOnlyList<int>? Months = null,
    double? MinLengthMm = null,
    IReadOnlyList<string>? Gear = null,
    Marks? Marks = null
)
{
    /// <summary>Years with recorded effort. However few fish they hold, they were surveys.</summary>
    public IReadOnlyCollection<int> NettedYears { get; init; } = [];

    /// <summary>A recapture that bears no known tag has lost one, and is new to its survey.</summary>
    public bool FollowsTagLoss { get; init; }

    public bool Keeps(in Capture capture, Season season) =>
        capture.Count > 0 && season.Holds(capture) && !IsTooShort(capture) && IsInGear(capture);

    /// <summary>A fish with no length is not.</summary>
    public bool IsTooShort(in Capture capture) => capture.LengthMm < MinLengthMm;

    public bool IsInGear(in Capture capture) =>
        Gear is null || Gear.Contains(capture.Gear, StringComparer.OrdinalIgnoreCase);

    /// <summary>An angler's return or a mistyped date would otherwise make a survey of one fish.</summary>
    public int[] StrayYears(IReadOnlyDictionary<int, double> fishByYear)
    {
        double usualFish = fishByYear.Values.Order().ElementAtOrDefault(fishByYear.Count / 2);
        return [.. fishByYear.Keys.Where(year => Strays.AreFew(fishByYear[year], usualFish)).Except(NettedYears)];
    }
}
