namespace ProductionToolkit.Surveys;

/// <summary>When a survey was made. Its year is only a label: a winter survey may end in the next one.</summary>
/// <param name="Year">0 where the data have no years.</param>
/// <param name="Day">The day by which half its fish were caught; none where the data have no dates.</param>
internal sealed record SurveyDate(int Year, DateOnly? Day = null)
{
    /// <summary>Its name, where each year has several surveys.</summary>
    public string? Season { get; init; }

    /// <summary>"2005", or "spring 2005".</summary>
    public string Name => Year == 0 ? "the survey" : $"{Season} {Year}".TrimStart();

    /// <summary>The start of the netting, stragglers aside.</summary>
    public DateOnly? FirstDay { get; init; } = Day;

    /// <summary>Its end, stragglers aside.</summary>
    public DateOnly? LastDay { get; init; } = Day;

    public int? DaysLong => LastDay?.DayNumber - FirstDay?.DayNumber;

    public static SurveyDate Of(int year, IEnumerable<Occasion> occasions)
    {
        Occasion[] days = [.. occasions.Where(day => day is { Date: not null, Caught: > 0 }).OrderBy(day => day.Date)];
        if (days.Length == 0)
            return new(year);
        double fish = days.Sum(day => day.Caught);
        double stragglers =
            fish < Thresholds.FewestFishWithAStraggler
                ? 0
                : Math.Max(1, Math.Floor(Thresholds.ShareOfStragglers * fish));
        return new(year, DayOfFish(days, fish / 2))
        {
            FirstDay = DayOfFish(days, stragglers + 1),
            LastDay = DayOfFish(days, fish - stragglers),
        };
    }

    /// <summary>A survey known only by its year, as in a table of estimates, matches any survey of that year.</summary>
    public bool Matches(SurveyDate other) =>
        Year == other.Year
        && (Season is null || other.Season is null || Season == other.Season)
        && (Day is null || other.Day is null || Day == other.Day);

    /// <summary>The day by which so many fish had been caught.</summary>
    private static DateOnly? DayOfFish(Occasion[] days, double fish) =>
        RunningTotal.Reaching(fish, days.Select(day => (day.Date!.Value, day.Caught)));
}
