using ProductionToolkit.Surveys;

namespace ProductionToolkit.Growth;

/// <summary>Upper limits for length groups that are each about a year's growth wide.</summary>
internal static class LengthGroupLimits
{
    private const int MostLimits = 12;

    /// <summary>The groups reach this quantile of length, so that little biomass lies in the open last one.</summary>
    private const double TopQuantile = 0.99;

    private const double BottomQuantile = 0.02;

    /// <summary>From the tagged fish's growth, or else the length modes, or failing both the quartiles.</summary>
    public static double[] Of(IReadOnlyList<Sample> samples)
    {
        var lengths = new LengthFrequency(samples);
        if (lengths.IsEmpty)
            return [];
        double[] troughsMm = lengths.Troughs();
        if (FromTags(samples, lengths, troughsMm) is { Length: > 0 } grown)
            return Rounded(grown);
        return Rounded(
            troughsMm.Length > 0 ? troughsMm : [lengths.Quantile(0.25), lengths.Quantile(0.5), lengths.Quantile(0.75)]
        );
    }

    /// <summary>Each limit is where a fish at the one before would be a year on, by the Walford line.</summary>
    private static double[] FromTags(IReadOnlyList<Sample> samples, LengthFrequency lengths, double[] troughsMm)
    {
        TagIncrement[] increments = TagIncrement.Yearly(samples);
        if (TagIncrement.WalfordLine(increments) is not { } walford)
            return [];

        // The youngest fish are often too small to tag, but their mode stands apart.
        double limitMm = troughsMm.Length > 0 ? troughsMm[0] : walford.At(lengths.Quantile(BottomQuantile));
        double topMm = lengths.Quantile(TopQuantile);
        var limitsMm = new List<double>();
        while (limitMm < topMm && limitsMm.Count < MostLimits)
        {
            limitsMm.Add(limitMm);
            double nextMm = walford.At(limitMm);
            if (nextMm < limitMm + 2)
                break;
            limitMm = nextMm;
        }

        return [.. limitsMm];
    }

    private static double[] Rounded(double[] limitsMm) =>
        [.. limitsMm.Select(mm => Math.Max(1, Math.Round(mm))).Distinct()];
}
