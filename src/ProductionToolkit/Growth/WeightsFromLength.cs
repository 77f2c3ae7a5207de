using ProductionToolkit.Ages;
using ProductionToolkit.Statistics;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Growth;

internal sealed record WeightSettings
{
    [Setting(
        "The year whose length-weight line serves the years that have none. Left out, the line of all years.",
        Min = Limits.FirstYear,
        Max = Limits.LastYear
    )]
    public int? BorrowYear { get; init; }

    [Setting("The population whose weighed fish give the lines, such as the same species in other gear.")]
    public string? From { get; init; }

    [Setting("With b, a given relation to use in every year: grams = a mm^b.", Above = 0)]
    public double? A { get; init; }

    [Setting("The exponent of the given relation.", Above = 0, Max = 6)]
    public double? B { get; init; }
}

/// <summary>Gives unweighed fish the weight of their length (MacLeod 2024, chapter 3).</summary>
internal static class WeightsFromLength
{
    private const int FewestWeights = 10;

    public static Sample[] Fill(
        IReadOnlyList<Sample> samples,
        WeightSettings settings,
        IReadOnlyList<Sample>? lender = null
    )
    {
        if (settings is { A: { } a, B: { } b })
            return [.. samples.Select(sample => Fill(sample, Math.Log(a), b, "the given relation"))];

        var sums = (lender ?? samples).ToDictionary(sample => sample.Year, sample => SizeSums.Of(sample).LogSizes);
        PairedMoments all = default;
        foreach (PairedMoments year in sums.Values)
            all.Add(year);
        static LineFit? Line(PairedMoments sizes) => sizes.N >= FewestWeights ? LineFit.Of(sizes).Value : null;
        LineFit? borrowed = Line(settings.BorrowYear is { } lent ? sums.GetValueOrDefault(lent) : all);
        string whose = settings.From is null ? "" : $" in {settings.From}";

        return
        [
            .. samples.Select(sample =>
                Line(sums.GetValueOrDefault(sample.Year)) is { } own
                    ? Fill(sample, own.Intercept, own.Slope, $"the year's own line{whose}")
                : borrowed is null
                    ? sample with
                    {
                        WeightFlag =
                            $"no length-weight line, since fewer than {FewestWeights} fish were weighed in the year that lends it",
                    }
                : Fill(
                    sample,
                    borrowed.Intercept,
                    borrowed.Slope,
                    settings.BorrowYear is null
                        ? $"the line of all years{whose}"
                        : $"the line of {settings.BorrowYear}{whose}"
                )
            ),
        ];
    }

    private static Sample Fill(Sample sample, double intercept, double slope, string source) =>
        !sample.Fish.Any(fish => fish.HasLength && !fish.HasWeight)
            ? sample
            : sample with
            {
                Fish = Array.ConvertAll(sample.Fish, fish =>
                    fish.HasWeight || !fish.HasLength
                        ? fish
                        : fish with
                        {
                            WeightG = Math.Exp(intercept + (slope * fish.LnLength)),
                            WeightPredicted = true,
                        }
                ),
                WeightFlag = $"weights predicted from length by {source}",
            };
}
