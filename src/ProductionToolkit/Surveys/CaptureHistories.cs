namespace ProductionToolkit.Surveys;

/// <summary>
/// Fish caught on just these occasions. They are <c>Lost</c> if they were not released from the last.
/// </summary>
internal sealed record CaptureHistory(int[] Occasions, double Count, bool Lost);

/// <summary>The tagged fish of a population, one occasion to a survey.</summary>
internal sealed record CaptureHistories(SurveyDate[] Surveys, IReadOnlyList<CaptureHistory> Histories)
{
    /// <summary>For a table of histories, whose occasions have only years.</summary>
    public CaptureHistories(int[] years, IReadOnlyList<CaptureHistory> histories)
        : this(Array.ConvertAll(years, year => new SurveyDate(year)), histories) { }

    public int[] Years => Array.ConvertAll(Surveys, survey => survey.Year);

    public double Recaptures => Histories.Sum(history => history.Count * (history.Occasions.Length - 1));

    /// <summary>A tag is one fish here, whatever number it stands for in the population.</summary>
    public static CaptureHistories Of(IReadOnlyList<Sample> samples)
    {
        var byTag = new Dictionary<int, CaptureHistory>();
        for (int occasion = 0; occasion < samples.Count; occasion++)
        {
            foreach (Fish fish in samples[occasion].Fish)
            {
                if (!fish.IsTagged)
                    continue;
                int[] earlier = byTag.GetValueOrDefault(fish.Tag)?.Occasions ?? [];
                byTag[fish.Tag] = new([.. earlier, occasion], Count: 1, Lost: fish.Dead);
            }
        }

        SurveyDate[] surveys = [.. samples.Select(sample => sample.Date)];
        return new(surveys, [.. byTag.Values]);
    }

    /// <summary>A survey with no catch says nothing of abundance: it only lengthens the interval around it.</summary>
    public CaptureHistories WithoutEmptySurveys()
    {
        CaptureHistory[] seen = [.. Histories.Where(history => history.Count > 0)];
        int[] kept = [.. seen.SelectMany(history => history.Occasions).Distinct().Order()];
        if (kept.Length == Surveys.Length)
            return this;

        int[] Renumbered(int[] occasions) => Array.ConvertAll(occasions, old => Array.BinarySearch(kept, old));
        return new(
            Array.ConvertAll(kept, occasion => Surveys[occasion]),
            [.. seen.Select(history => history with { Occasions = Renumbered(history.Occasions) })]
        );
    }
}
