using ProductionToolkit.Ages;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Growth;

/// <summary>A survey's youngest fish, where their lengths stand apart from the rest.</summary>
internal sealed record FirstMode(int Age, double UpToMm)
{
    /// <summary>For each survey of the seasons whose modes the tagged fish bear out.</summary>
    public static Dictionary<SurveyDate, FirstMode> Of(
        IEnumerable<(IReadOnlyList<Sample> Samples, LengthModes? Modes)> seasons
    )
    {
        var bySurvey = new Dictionary<SurveyDate, FirstMode>();
        foreach (var (samples, modes) in seasons)
        {
            if (modes is null || TagsInModes.Of(modes, samples, mode: 0).Contradict)
                continue;
            foreach (var (survey, sample) in samples.Index())
                bySurvey[sample.Date] = new(modes.FirstAge, modes.FirstModeUpToMm(survey));
        }

        return bySurvey;
    }
}
