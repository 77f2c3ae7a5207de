using ProductionToolkit.Ages;
using ProductionToolkit.Statistics;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Drivers;

internal sealed record IndicatorSettings
{
    [Setting(
        "The standard weight, for relative weight. Left out, the published one for Lake Trout, White Sucker, Brook Trout or Walleye."
    )]
    public StandardWeight? StandardWeight { get; init; }

    [Setting("Total length = a + b x the length in the data. Left out, it is fitted to the fish that have both.")]
    public LengthConversion? TotalLength { get; init; }
}

internal sealed record LengthConversion
{
    [Setting("The intercept, in mm.", Min = -200, Max = 200)]
    public double A { get; init; }

    [Setting("The slope; 1 where the lengths are total lengths already.", Min = 0.5, Max = 2, Required = true)]
    public double B { get; init; }

    public static LengthConversion? Fit(IEnumerable<(double Length, double Total)> fish) =>
        LineFit.Of(fish).Value is { N: >= 10 } line ? new() { A = line.Intercept, B = line.Slope } : null;
}

internal sealed record StandardWeight
{
    [Setting("The intercept of log10 grams on log10 total length in mm.", Min = -10, Max = 0, Required = true)]
    public double A { get; init; }

    [Setting("The slope.", Min = 1, Max = 5, Required = true)]
    public double B { get; init; }

    [Setting("The shortest total length to which it applies.", Min = 0)]
    public double MinLengthMm { get; init; }

    public double Grams(double totalLengthMm) => Math.Pow(10, A + (B * Math.Log10(totalLengthMm)));
}

internal sealed record YearIndicators(
    int Year,
    double Fish,
    double Catch,
    double? MeanLengthMm,
    double? Length95Mm,
    double? MeanWeightG,
    double? Weight95G,
    double? RelativeWeight,
    double RelativeWeightFish,
    double? Effort,
    string Flag
)
{
    public double? BiomassCaughtKg => Catch == 0 ? 0 : Catch * MeanWeightG / 1000;

    public double? Cpue => Catch / Effort;

    public double? BiomassPerEffortKg => BiomassCaughtKg / Effort;
}

/// <summary>Yearly size, condition and catch rate (MacLeod 2024, chapters 3 and 4).</summary>
internal static class Indicators
{
    public static YearIndicators NoneCaught(int year, double effort) =>
        new(year, 0, 0, null, null, null, null, null, 0, effort, "netted, but none caught");

    /// <summary>Relative weight uses the <paramref name="measured"/> sample, since a weight predicted from length says nothing of condition.</summary>
    public static YearIndicators Of(Sample measured, Sample filled, IndicatorSettings settings, double? effort)
    {
        SizeSums sizes = SizeSums.Of(filled);
        Moments relative = default;
        for (int i = 0; settings.StandardWeight is { } standard && i < measured.Fish.Length; i++)
        {
            ref readonly Fish fish = ref measured.Fish[i];
            double total =
                double.IsNaN(fish.TotalLengthMm) && settings.TotalLength is { } line
                    ? line.A + (line.B * fish.LengthMm)
                    : fish.TotalLengthMm;
            if (fish.HasWeight && total > 0 && total >= standard.MinLengthMm)
                relative.Add(100 * fish.WeightG / standard.Grams(total), measured.Counts[i]);
        }

        string? noCondition =
            relative.N > 0 ? null
            : settings.StandardWeight is null ? "no relative weight: give indicators.standard_weight"
            : settings.TotalLength is null ? "no relative weight: give total lengths, or indicators.total_length"
            : "no relative weight: no weighed fish is long enough";
        return new(
            filled.Year,
            sizes.Fish,
            filled.Catch,
            sizes.LengthMm.N > 0 ? sizes.LengthMm.Mean : null,
            Percentile95(filled, fish => fish.LengthMm),
            sizes.WeightG.N > 0 ? sizes.WeightG.Mean : null,
            Percentile95(filled, fish => fish.WeightG),
            relative.N > 0 ? relative.Mean : null,
            relative.N,
            effort > 0 ? effort : null,
            Flags.Join(filled.WeightFlag, noCondition)
        );
    }

    /// <summary>R's type 7, with each entry standing for its count of fish.</summary>
    private static double? Percentile95(Sample sample, Converter<Fish, double> size)
    {
        double[] sizes = Array.ConvertAll(sample.Fish, size),
            counts = [.. sample.Counts];
        Array.Sort(sizes, counts);
        double fish = counts.Where((_, i) => !double.IsNaN(sizes[i])).Sum(),
            fromTop = 0.05 * (fish - 1);
        double NthLargest(double n)
        {
            int i = sizes.Length - 1;
            for (double passed = counts[i]; passed <= n; passed += counts[i])
                i--;
            return sizes[i];
        }

        return fish == 0
            ? null
            : double.Lerp(
                NthLargest(Math.Floor(fromTop)),
                NthLargest(Math.Ceiling(fromTop)),
                fromTop - Math.Floor(fromTop)
            );
    }
}
