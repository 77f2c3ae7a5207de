using ProductionToolkit.Surveys;

namespace ProductionToolkit.Abundance;

internal static class SurveysToEstimate
{
    /// <summary>Those that were sampled, and any other years that a table of the user's lists.</summary>
    public static SurveyDate[] Of(IReadOnlyList<Sample> samples, IEnumerable<int>? yearsInTable)
    {
        var unsampled = (yearsInTable ?? []).Except(samples.Select(sample => sample.Year));
        var surveys = samples
            .Select(sample => sample.Date)
            .Concat(
                unsampled.Select(year => new SurveyDate(year)
                {
                    Season = samples.Count > 0 ? samples[0].Date.Season : null,
                })
            );
        return [.. surveys.OrderBy(survey => survey.Year)];
    }
}
