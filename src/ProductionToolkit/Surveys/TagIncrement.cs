using MathNet.Numerics.Statistics;

namespace ProductionToolkit.Surveys;

/// <summary>A tagged fish's growth from one measurement to its next, in a later survey.</summary>
/// <param name="Years">Between the two surveys.</param>
internal readonly record struct TagIncrement(double FromMm, double ToMm, double Years)
{
    private const int MostPeerGroups = 10;

    public double GrowthMm => ToMm - FromMm;

    /// <summary>Between the days on which it was measured.</summary>
    public double YearsAtLarge { get; init; } = Years;

    /// <summary>The places of the two surveys in their series.</summary>
    public (int From, int To) Surveys { get; init; }

    /// <summary>Its place in the later sample.</summary>
    public int Entry { get; init; }

    /// <summary>The times that it counts, which a bootstrap changes.</summary>
    public double Fish { get; init; } = 1;

    /// <summary>Without slips, since one mistyped length would outweigh hundreds of fish in least squares.</summary>
    public static TagIncrement[] In(IReadOnlyList<Sample> samples, Func<double, bool>? isCredibleMm = null)
    {
        var lastMeasured = new Dictionary<int, (int Survey, DateOnly? Day, double LengthMm)>();
        var increments = new List<TagIncrement>();
        foreach (var (survey, sample) in samples.Index())
        {
            foreach (var (entry, fish) in sample.Fish.Index())
            {
                if (!fish.IsTagged || !fish.HasLength || isCredibleMm?.Invoke(fish.LengthMm) == false)
                    continue;
                if (lastMeasured.TryGetValue(fish.Tag, out var last))
                {
                    double years = new SurveyInterval(samples[last.Survey].Date, sample.Date).Years;
                    int? days = fish.Day?.DayNumber - last.Day?.DayNumber;
                    increments.Add(
                        new(last.LengthMm, fish.LengthMm, years)
                        {
                            YearsAtLarge = days > 0 ? days.Value / SurveyInterval.DaysInAYear : years,
                            Surveys = (last.Survey, survey),
                            Entry = entry,
                        }
                    );
                }

                lastMeasured[fish.Tag] = (survey, fish.Day, fish.LengthMm);
            }
        }

        return WithoutSlips(increments);
    }

    /// <summary>Each is judged beside those of its length.</summary>
    public static TagIncrement[] WithoutSlips(IReadOnlyCollection<TagIncrement> increments)
    {
        int groups = Math.Clamp(increments.Count / Thresholds.FewestPeers, 1, MostPeerGroups);
        int fishPerGroup = 1 + (increments.Count / groups);
        return [.. increments.OrderBy(fish => fish.FromMm).Chunk(fishPerGroup).SelectMany(LikeTheirPeers)];
    }

    /// <summary>Those of a yearly series that were measured in one year and the next.</summary>
    public static TagIncrement[] Yearly(IReadOnlyList<Sample> samples) =>
        [.. In(samples).Where(fish => samples[fish.Surveys.To].Year - samples[fish.Surveys.From].Year == 1)];

    /// <summary>Next year's length on this year's. None where there are too few.</summary>
    public static LineFit? WalfordLine(TagIncrement[] yearly) =>
        yearly.Length < Thresholds.FewestIncrements
            ? null
            : LineFit.Of(yearly.Select(fish => (fish.FromMm, fish.ToMm))).Value;

    private static IEnumerable<TagIncrement> LikeTheirPeers(TagIncrement[] peers)
    {
        double usualMmPerYear = Math.Max(0, peers.Select(fish => fish.GrowthMm / fish.Years).Median());
        double ShareOfUsual(TagIncrement fish) => fish.ToMm / (fish.FromMm + (usualMmPerYear * fish.Years));
        return peers.Where(fish =>
            ShareOfUsual(fish) is > 1 / Thresholds.SlippedLengthRatio and < Thresholds.SlippedLengthRatio
        );
    }
}
