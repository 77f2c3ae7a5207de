namespace ProductionToolkit.Surveys;

/// <summary>The result of the surveys stage: one population's samples, in order of date.</summary>
internal sealed record SurveySeries(Sample[] Samples)
{
    /// <summary>Years that hold only a stray fish or two, and so have no sample.</summary>
    public IReadOnlyList<int> StrayYears { get; init; } = [];

    /// <summary>Surveys that were made and caught none of these fish, and so have no sample.</summary>
    public SurveyDate[] EmptySurveys { get; init; } = [];

    /// <summary>Of the captures themselves: their ages, and those that a filter dropped.</summary>
    public Warning[] Doubts { get; init; } = [];

    public bool IsSeasonal => Samples is [{ Date.Season: not null }, ..];

    public IEnumerable<Warning> Warnings =>
        [
            .. IsSeasonal ? [] : SurveyTiming.OutOfSeason(Samples.Select(sample => sample.Date)),
            .. MarkDoubt.Warnings("Marks", Samples, sample => sample.MarkDoubt),
            .. Doubts,
            .. OfStrayYears(),
            .. OfOpenAge(),
        ];

    private IEnumerable<Warning> OfStrayYears()
    {
        if (StrayYears.Count == 0)
            yield break;
        yield return new(
            WarningKind.StrayYear,
            $"So few fish were caught{YearList.In(StrayYears)} that they were left out as strays.",
            "Check their dates. If the lake was netted and that was the catch, list the year in data.effort.",
            StrayYears
        );
    }

    private IEnumerable<Warning> OfOpenAge()
    {
        if (Samples.FirstOrDefault()?.KnownAges.Open is not { } age)
            yield break;
        yield return Warning.Note(
            WarningKind.OpenAge,
            $"The oldest age is an open class, and was read as {age} and over. "
                + "Those fish are not in the growth curves, and form a plus group in production and survival.",
            $"If it means just {age}, set ages.oldest_is_open to false."
        );
    }
}
