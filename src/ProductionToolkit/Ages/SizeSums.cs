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
        for (int entry = 0; entry < sample.Fish.Length; entry++)
            sums.Add(sample.Fish[entry], sample.StandsFor[entry]);
        return sums;
    }

    public static SizeSums Total(ReadOnlySpan<SizeSums> groups)
    {
        SizeSums total = default;
        foreach (ref readonly SizeSums group in groups)
            total.Add(group);
        return total;
    }

    public void Add(in Fish fish, double standsFor)
    {
        Fish += standsFor;
        if (fish.HasLength)
            LengthMm.Add(fish.LengthMm, standsFor);
        if (fish.HasWeight)
            WeightG.Add(fish.WeightG, standsFor);
        if (fish.HasLength && fish.HasWeight && !fish.WeightPredicted)
            LogSizes.Add(fish.LnLength, fish.LnWeight, standsFor);
    }

    public void Add(in SizeSums other, double share = 1)
    {
        Fish += share * other.Fish;
        LengthMm.Add(other.LengthMm, share);
        WeightG.Add(other.WeightG, share);
        LogSizes.Add(other.LogSizes, share);
    }
}
