using MathNet.Numerics.Distributions;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Uncertainty;

/// <summary>
/// Resamples fish with replacement: a tagged fish with all its captures. Fish are drawn within their survey of first
/// capture, aged and unaged apart, so each replicate keeps the survey's design.
/// </summary>
internal sealed class FishResampler
{
    /// <summary>Past this many fish to a row, a Poisson count for each row is the same draw at far less cost.</summary>
    private const double BulkFishPerRow = 20;

    private readonly IReadOnlyList<Sample> samples;

    // A unit is what is drawn: one tagged fish in all its surveys, or one untagged entry.
    private readonly int[][] unitOfEntry;
    private readonly List<double> fishInUnit = [];
    private readonly Stratum[] strata;

    public FishResampler(IReadOnlyList<Sample> samples)
    {
        this.samples = samples;
        var unitOfTag = new Dictionary<int, int>();
        var unitsByStratum = new Dictionary<(int Survey, bool Tagged, bool Aged), List<int>>();
        unitOfEntry = new int[samples.Count][];
        foreach (var (survey, sample) in samples.Index())
        {
            unitOfEntry[survey] = new int[sample.Fish.Length];
            foreach (var (entry, fish) in sample.Fish.Index())
            {
                if (!fish.IsTagged || !unitOfTag.TryGetValue(fish.Tag, out int unit))
                {
                    unit = fishInUnit.Count;
                    fishInUnit.Add(sample.Handled[entry]);
                    unitOfTag[fish.Tag] = unit;
                    var stratum = (survey, fish.IsTagged, fish.IsAged);
                    if (!unitsByStratum.TryGetValue(stratum, out List<int>? units))
                        unitsByStratum[stratum] = units = [];
                    units.Add(unit);
                }

                unitOfEntry[survey][entry] = unit;
            }
        }

        strata = [.. unitsByStratum.Values.Select(StratumOf)];
    }

    public Sample[] Draw(Random random)
    {
        int[] timesDrawn = DrawUnits(random);
        var resampled = new Sample[samples.Count];
        for (int survey = 0; survey < resampled.Length; survey++)
        {
            int[] units = unitOfEntry[survey];
            double[] handled = new double[units.Length];
            for (int entry = 0; entry < handled.Length; entry++)
                handled[entry] = timesDrawn[units[entry]];
            resampled[survey] = samples[survey].Redrawn(handled);
        }

        return resampled;
    }

    private Stratum StratumOf(List<int> units)
    {
        bool isBulk = units.Sum(unit => fishInUnit[unit]) > BulkFishPerRow * units.Count;
        if (isBulk)
            return new([.. units], IsBulk: true);
        return new([.. units.SelectMany(unit => Enumerable.Repeat(unit, (int)fishInUnit[unit]))], IsBulk: false);
    }

    private int[] DrawUnits(Random random)
    {
        int[] timesDrawn = new int[fishInUnit.Count];
        foreach (var (units, isBulk) in strata)
        {
            foreach (int unit in units)
            {
                if (isBulk)
                    timesDrawn[unit] = Poisson.Sample(random, fishInUnit[unit]);
                else
                    timesDrawn[units[(int)(random.NextDouble() * units.Length)]]++;
            }
        }

        return timesDrawn;
    }

    /// <summary>A unit is listed once for each of its fish, or in a bulk stratum just once.</summary>
    private sealed record Stratum(int[] Units, bool IsBulk);
}
