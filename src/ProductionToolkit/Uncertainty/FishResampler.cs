using MathNet.Numerics.Distributions;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Uncertainty;

/// <summary>
/// Resamples fish with replacement: a tagged fish with all its captures. Fish are drawn within their year of first capture,
/// aged and unaged apart, so each replicate keeps the survey's design.
/// </summary>
internal sealed class FishResampler
{
    private readonly IReadOnlyList<Sample> samples;
    private readonly int[][] unitOfEntry;
    private readonly List<double> unitCounts = [];
    private readonly Stratum[] strata;

    public FishResampler(IReadOnlyList<Sample> samples)
    {
        this.samples = samples;
        var unitOfTag = new Dictionary<int, int>();
        var groups = new Dictionary<(int Year, bool Tagged, bool Aged), List<int>>();
        unitOfEntry =
        [
            .. samples.Select(sample =>
                sample
                    .Fish.Select(
                        (fish, i) =>
                        {
                            if (fish.IsTagged && unitOfTag.TryGetValue(fish.Tag, out int known))
                                return known;
                            int unit = unitOfTag[fish.Tag] = unitCounts.Count;
                            unitCounts.Add(sample.Counts[i]);
                            var key = (sample.Year, fish.IsTagged, fish.IsAged);
                            (groups.TryGetValue(key, out List<int>? members) ? members : groups[key] = []).Add(unit);
                            return unit;
                        }
                    )
                    .ToArray()
            ),
        ];

        // Where rows stand for many fish each, a Poisson count for each row is the same draw at a fraction of the cost.
        strata =
        [
            .. groups.Values.Select(units =>
                units.Sum(unit => unitCounts[unit]) > 20.0 * units.Count
                    ? new Stratum([.. units], ByRow: true)
                    : new Stratum(
                        [.. units.SelectMany(unit => Enumerable.Repeat(unit, (int)unitCounts[unit]))],
                        ByRow: false
                    )
            ),
        ];
    }

    public Sample[] Draw(Random random)
    {
        double[] drawn = new double[unitCounts.Count];
        foreach (var (units, byRow) in strata)
        {
            foreach (int unit in units)
            {
                if (byRow)
                    drawn[unit] = Poisson.Sample(random, unitCounts[unit]);
                else
                    drawn[units[(int)(random.NextDouble() * units.Length)]]++;
            }
        }

        var resampled = new Sample[samples.Count];
        for (int year = 0; year < resampled.Length; year++)
        {
            int[] units = unitOfEntry[year];
            double[] counts = new double[units.Length];
            for (int i = 0; i < counts.Length; i++)
                counts[i] = drawn[units[i]];
            resampled[year] = samples[year] with { Counts = counts };
        }

        return resampled;
    }

    private sealed record Stratum(int[] Units, bool ByRow);
}
