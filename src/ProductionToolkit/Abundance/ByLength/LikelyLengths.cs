using ProductionToolkit.Statistics;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Abundance.ByLength;

/// <summary>A length for a fish that was not measured, from its tag's earlier length or else from its weight.</summary>
internal sealed record LikelyLengths(LengthClasses Classes, LengthForecast? Growth, LineFit? LogLengthOnLogWeight)
{
    public static LikelyLengths Of(IReadOnlyList<Sample> samples, LengthClasses classes)
    {
        PairedMoments logSizes = default;
        foreach (var (fish, standsFor) in samples.SelectMany(sample => sample.Entries))
        {
            if (fish.HasLength && fish.HasWeight)
                logSizes.Add(fish.LnWeight, fish.LnLength, standsFor);
        }

        return new(classes, LengthForecast.Of(samples), LineFit.Of(logSizes).Value);
    }

    /// <summary>None where nothing tells its length.</summary>
    public int? ClassOf(in Fish fish)
    {
        if (fish.HasLength)
            return Classes.ClassOf(fish.LengthMm);
        if (fish.HasWeight && LogLengthOnLogWeight is { } line)
            return Classes.ClassOf(Math.Exp(line.At(fish.LnWeight)));
        if (fish.YearsSinceFirst > 0 && Growth is { } growth)
            return Classes.ClassOf(growth.After(fish.YearsSinceFirst, fish.FirstLengthMm));
        return null;
    }
}
