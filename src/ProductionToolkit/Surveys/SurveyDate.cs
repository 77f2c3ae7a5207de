namespace ProductionToolkit.Surveys;

/// <summary>When a survey was made. Its year is only a label: a winter survey may end in the next one.</summary>
/// <param name="Year">0 where the data have no years.</param>
/// <param name="Day">The day by which half its fish were caught; none where the data have no dates.</param>
internal sealed record SurveyDate(int Year, DateOnly? Day = null)
{
    public DateOnly? FirstDay { get; init; } = Day;

    public DateOnly? LastDay { get; init; } = Day;

    /// <summary>A survey known only by its year, as in a table of estimates, matches any survey of that year.</summary>
    public bool Matches(SurveyDate other) =>
        Year == other.Year && (Day is null || other.Day is null || Day == other.Day);
}
