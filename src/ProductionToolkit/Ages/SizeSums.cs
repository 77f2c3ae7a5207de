using ProductionToolkit.Statistics;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Ages;

/// <summary>All that later stages need to know of a group of fish. Groups add, whole or by shares.</summary>
internal struct SizeSums
{
    public double Fish;
    public Moments LengthMm;
    public Moments WeightG;

    /// <summary>ln weight on ln length.</summary>
    public PairedMoments LogSizes;

    public static SizeSums Of(Sample sample)
    {
        SizeSums sums = default;
        for (int i = 0; i < sample.Fish.Length; i++)
            sums.Add(sample.Fish[i], sample.Counts[i]);
        return sums;
    }

    public void Add(in Fish fish, double count)
    {
        Fish += count;
        if (fish.HasLength)
            LengthMm.Add(fish.LengthMm, count);
        if (fish.HasWeight)
            WeightG.Add(fish.WeightG, count);
        if (fish.HasLength && fish.HasWeight && !fish.WeightPredicted)
            LogSizes.Add(fish.LnLength, fish.LnWeight, count);
    }

    public void Add(in SizeSums other, double share = 1)
    {
        Fish += share * other.Fish;
        LengthMm.Add(other.LengthMm, share);
        WeightG.Add(other.WeightG, share);
        LogSizes.Add(other.LogSizes, share);
    }
}
