using MathNet.Numerics;

namespace ProductionToolkit.Abundance;

/// <summary>
/// A gear's relative catch rate by length, from another study: as points, a logistic or a normal curve.
/// </summary>
internal sealed record KnownSelectivity
{
    [Setting("Rising lengths. The curve is straight between them, and level beyond.", Above = 0, Max = 3000)]
    public IReadOnlyList<double>? LengthsMm { get; init; }

    [Setting("The relative catch rate at each of lengths_mm, on any scale.", Min = 0)]
    public IReadOnlyList<double>? Relative { get; init; }

    [Setting("For a logistic curve: the length that is 50% selected.", Above = 0, Max = 3000)]
    public double? L50Mm { get; init; }

    [Setting("The length that is 95% selected.", Above = 0, Max = 3000)]
    public double? L95Mm { get; init; }

    [Setting("For a normal curve, as of a gill net: the length that is caught best.", Above = 0, Max = 3000)]
    public double? PeakMm { get; init; }

    [Setting("That curve's standard deviation.", Above = 0, Max = 3000)]
    public double? SdMm { get; init; }

    public double At(double lengthMm)
    {
        if (L50Mm is { } halfMm && L95Mm is { } nearlyAllMm)
            return SpecialFunctions.Logistic(
                SpecialFunctions.Logit(0.95) * (lengthMm - halfMm) / (nearlyAllMm - halfMm)
            );
        if (PeakMm is { } peakMm && SdMm is { } sdMm)
            return Math.Exp(-Math.Pow((lengthMm - peakMm) / sdMm, 2) / 2);
        double withinPointsMm = Math.Clamp(lengthMm, LengthsMm![0], LengthsMm[^1]);
        return Interpolate.Linear(LengthsMm, Relative).Interpolate(withinPointsMm) / Relative!.Max();
    }

    /// <summary>What is wrong with these keys together, if anything.</summary>
    public string? Fault()
    {
        int[] keysOfEachKind = [Given(LengthsMm, Relative), Given(L50Mm, L95Mm), Given(PeakMm, SdMm)];
        if (keysOfEachKind.Sum() != 2 || keysOfEachKind.Max() != 2)
            return "needs just one of: lengths_mm and relative; l50_mm and l95_mm; or peak_mm and sd_mm";
        if (L50Mm is not null && L50Mm == L95Mm)
            return "needs different lengths for l50_mm and l95_mm";
        if (LengthsMm is null || Relative is null)
            return null;
        if (LengthsMm.Count < 2 || LengthsMm.Count != Relative.Count)
            return "needs two or more lengths_mm, and a relative value for each";
        if (LengthsMm.Zip(LengthsMm.Skip(1)).Any(pair => pair.Second <= pair.First))
            return "needs lengths_mm that rise";
        return Relative.Max() > 0 ? null : "needs a relative value above 0";
    }

    private static int Given(params object?[] keys) => keys.Count(key => key is not null);
}
