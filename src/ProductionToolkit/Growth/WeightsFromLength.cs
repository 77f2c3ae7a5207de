using ProductionToolkit.Ages;
using ProductionToolkit.Statistics;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Growth;

/// <summary>Gives unweighed fish the weight of their length (MacLeod 2024, chapter 3).</summary>
internal static class WeightsFromLength
{
    private const int FewestWeights = 10;

    /// <summary><paramref name="lender"/> holds the samples of the population whose lines are borrowed.</summary>
    public static Sample[] Fill(
        IReadOnlyList<Sample> samples,
        WeightSettings settings,
        IReadOnlyList<Sample>? lender = null
    )
    {
        if (settings is { A: { } a, B: { } b })
            return [.. samples.Select(sample => Fill(sample, Math.Log(a), b, "the given relation"))];

        var sizesByYear = (lender ?? samples).ToLookup(sample => sample.Year, sample => SizeSums.Of(sample).LogSizes);
        LineFit? fallback = Line(
            settings.BorrowYear is { } year ? sizesByYear[year] : sizesByYear.SelectMany(sizes => sizes)
        );
        string fallbackYears = settings.BorrowYear is null ? "all years" : $"{settings.BorrowYear}";
        string inLender = settings.From is null ? "" : $" in {settings.From}";

        Sample Filled(Sample sample)
        {
            if (Line(sizesByYear[sample.Year]) is { } own)
                return Fill(sample, own.Intercept, own.Slope, $"the year's own line{inLender}");
            if (fallback is not null)
                return Fill(sample, fallback.Intercept, fallback.Slope, $"the line of {fallbackYears}{inLender}");
            return sample with
            {
                WeightFlag =
                    "no length-weight line, "
                    + $"since fewer than {FewestWeights} fish were weighed in the year that lends it",
            };
        }

        return [.. samples.Select(Filled)];
    }

    private static LineFit? Line(IEnumerable<PairedMoments> surveys)
    {
        PairedMoments logSizes = default;
        foreach (PairedMoments survey in surveys)
            logSizes.Add(survey);
        return logSizes.N >= FewestWeights ? LineFit.Of(logSizes).Value : null;
    }

    private static Sample Fill(Sample sample, double intercept, double slope, string source)
    {
        static bool NeedsWeight(Fish fish) => fish.HasLength && !fish.HasWeight;
        Fish Weighed(Fish fish) =>
            fish with
            {
                WeightG = Math.Exp(intercept + (slope * fish.LnLength)),
                WeightPredicted = true,
            };

        if (!sample.Fish.Any(NeedsWeight))
            return sample;
        return sample with
        {
            Fish = Array.ConvertAll(sample.Fish, fish => NeedsWeight(fish) ? Weighed(fish) : fish),
            WeightFlag = $"weights predicted from length by {source}",
        };
    }
}
