namespace ProductionToolkit.Surveys;

/// <summary><c>Count</c> fish caught on just these occasions; <c>Lost</c> if they were not released from the last.</summary>
internal sealed record CaptureHistory(int[] Occasions, double Count, bool Lost);

/// <summary>The tagged fish of a population, one occasion to a year.</summary>
internal sealed record CaptureHistories(int[] Years, IReadOnlyList<CaptureHistory> Histories)
{
    public double Recaptures => Histories.Sum(history => history.Count * (history.Occasions.Length - 1));

    public static CaptureHistories Of(IReadOnlyList<Sample> samples)
    {
        var seen = new Dictionary<int, CaptureHistory>();
        for (int occasion = 0; occasion < samples.Count; occasion++)
        {
            foreach (Fish fish in samples[occasion].Fish)
            {
                if (fish.IsTagged)
                    seen[fish.Tag] = new(
                        [.. seen.GetValueOrDefault(fish.Tag)?.Occasions ?? [], occasion],
                        1,
                        fish.Dead
                    );
            }
        }

        return new([.. samples.Select(sample => sample.Year)], [.. seen.Values]);
    }

    /// <summary>A year with no catch says nothing of abundance: it only lengthens the interval around it.</summary>
    public CaptureHistories WithoutEmptyYears()
    {
        int[] kept =
        [
            .. Histories
                .Where(history => history.Count > 0)
                .SelectMany(history => history.Occasions)
                .Distinct()
                .Order(),
        ];
        return kept.Length == Years.Length
            ? this
            : new(
                [.. kept.Select(occasion => Years[occasion])],
                [
                    .. Histories
                        .Where(h => h.Count > 0)
                        .Select(h => h with { Occasions = [.. h.Occasions.Select(o => Array.BinarySearch(kept, o))] }),
                ]
            );
    }
}
