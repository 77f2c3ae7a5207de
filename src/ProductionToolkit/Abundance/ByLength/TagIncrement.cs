using MathNet.Numerics.Statistics;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Abundance.ByLength;

/// <summary>A tagged fish's growth from one measurement to its next, in a later survey.</summary>
internal readonly record struct TagIncrement(double FromMm, double ToMm, double Years)
{
    /// <summary>Only a slip makes a fish this many times as long, or as short, as its peers have become.</summary>
    private const double FarRatio = 2;

    private const int FewestPeers = 10;
    private const int MostPeerGroups = 10;

    public double GrowthMm => ToMm - FromMm;

    /// <summary>Without slips, since one mistyped length would outweigh hundreds of fish in least squares.</summary>
    public static TagIncrement[] In(IReadOnlyList<Sample> samples, LengthClasses classes)
    {
        var lastMeasured = new Dictionary<int, (SurveyDate Date, double LengthMm)>();
        var increments = new List<TagIncrement>();
        foreach (Sample sample in samples)
        {
            foreach (Fish fish in sample.Fish.Where(fish => fish.IsTagged && classes.IsCredible(fish.LengthMm)))
            {
                if (lastMeasured.TryGetValue(fish.Tag, out var last))
                    increments.Add(new(last.LengthMm, fish.LengthMm, new SurveyInterval(last.Date, sample.Date).Years));
                lastMeasured[fish.Tag] = (sample.Date, fish.LengthMm);
            }
        }

        int groups = Math.Clamp(increments.Count / FewestPeers, 1, MostPeerGroups);
        int fishPerGroup = 1 + (increments.Count / groups);
        return [.. increments.OrderBy(fish => fish.FromMm).Chunk(fishPerGroup).SelectMany(WithoutSlips)];
    }

    private static IEnumerable<TagIncrement> WithoutSlips(TagIncrement[] peers)
    {
        double usualMmPerYear = Math.Max(0, peers.Select(fish => fish.GrowthMm / fish.Years).Median());
        double ShareOfUsual(TagIncrement fish) => fish.ToMm / (fish.FromMm + (usualMmPerYear * fish.Years));
        return peers.Where(fish => ShareOfUsual(fish) is > 1 / FarRatio and < FarRatio);
    }
}
