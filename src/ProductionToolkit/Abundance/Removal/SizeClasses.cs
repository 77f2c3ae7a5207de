using ProductionToolkit.Surveys;

namespace ProductionToolkit.Abundance.Removal;

/// <summary>Parts the sizes that the passes show not to be caught alike.</summary>
internal static class SizeClasses
{
    private const int MostLimits = 2;

    private static readonly double[] Quantiles = [0.2, 0.35, 0.5, 0.65, 0.8];

    public static SizeClass[] Of(IReadOnlyList<Sample> samples, AbundanceSettings settings)
    {
        if (settings.SizeClassesMm is { } given)
            return Between(given, samples);
        var lengths = new LengthFrequency(samples);
        double measuredShare =
            lengths.Counts.Sum(length => length.Fish) / samples.Sum(sample => sample.StandsFor.Sum());
        if (settings.Selectivity == SelectivityForm.Flat || !(measuredShare > 1 - Warning.NotableShare))
            return [SizeClass.All];

        double[] candidatesMm =
        [
            .. lengths.Troughs().Concat(Quantiles.Select(lengths.Quantile)).Select(mm => Math.Round(mm)).Distinct(),
        ];
        Split? best = Split.Of([], samples);
        while (best is not null && best.LimitsMm.Length < MostLimits && Finer(best, candidatesMm, samples) is { } finer)
            best = finer;
        return Between(best?.LimitsMm ?? [], samples);
    }

    /// <summary>A likelihood-ratio test of one more limit, with Bonferroni's correction for the choice of it.</summary>
    private static Split? Finer(Split now, double[] candidatesMm, IReadOnlyList<Sample> samples)
    {
        var splits = candidatesMm
            .Except(now.LimitsMm)
            .Select(mm => Split.Of([.. now.LimitsMm.Append(mm).Order()], samples));
        if (splits.OfType<Split>().MaxBy(split => split.LogLikelihood) is not { } best)
            return null;
        var test = new ChiSquare(Math.Max(0, 2 * (best.LogLikelihood - now.LogLikelihood)), DegreesOfFreedom: 1);
        var contrasts = best.SharesCaught.Zip(best.SharesCaught.Skip(1), (a, b) => Math.Max(a / b, b / a));
        return
            test.P * candidatesMm.Length < Thresholds.SizeClassAlpha
            && contrasts.All(ratio => ratio > Thresholds.SmallestContrast)
            ? best
            : null;
    }

    /// <summary>Unmeasured fish join the commonest class.</summary>
    private static SizeClass[] Between(IReadOnlyList<double> limitsMm, IReadOnlyList<Sample> samples)
    {
        SizeClass[] sizes =
        [
            .. limitsMm
                .Prepend(0)
                .Zip(limitsMm.Append(double.PositiveInfinity), (above, upTo) =>
                    new SizeClass(above, upTo) { HoldsUnmeasured = false }
                ),
        ];
        var entries = samples.SelectMany(sample => sample.Entries);
        SizeClass commonest = sizes.MaxBy(size =>
            entries.Where(entry => size.Holds(entry.Fish)).Sum(entry => entry.StandsFor)
        )!;
        return Array.ConvertAll(sizes, size => size with { HoldsUnmeasured = size == commonest });
    }

    private sealed record Split(double[] LimitsMm, double LogLikelihood, double[] SharesCaught)
    {
        /// <summary>None where a class is too thin, or its catches do not fall.</summary>
        public static Split? Of(double[] limitsMm, IReadOnlyList<Sample> samples)
        {
            double logLikelihood = 0;
            var sharesCaught = new List<double>();
            foreach (var reaches in PassCatches.Of(samples, Between(limitsMm, samples)).GroupBy(reach => reach.Size))
            {
                if (
                    reaches.Average(reach => reach.Caught) < Thresholds.FewestFishInAClass
                    || PooledChance.Of(reaches) is not { } chance
                )
                    return null;
                logLikelihood += chance.LogLikelihood;
                sharesCaught.Add(
                    reaches.Where(reach => reach.Passes > 0).Average(reach => chance.ShareCaught(reach.TotalEffort))
                );
            }

            return new(limitsMm, logLikelihood, [.. sharesCaught]);
        }
    }
}
