using ProductionToolkit.Statistics;

namespace ProductionToolkit.Abundance.ByLength;

/// <summary>Says which sizes a corrected estimate covers, and what was done where the curve cannot be scaled from.</summary>
internal static class SizesCovered
{
    /// <summary>This share of the marked fish, at each end, is too few to show the curve there.</summary>
    private const double ShareBeyondMarks = 0.01;

    /// <summary><paramref name="population"/> is by length class, over all the surveys.</summary>
    public static IEnumerable<Warning> Of(SelectivityCurve curve, SizeCorrection correction, double[] population)
    {
        if (population.Sum() == 0)
            yield break;
        LengthClasses classes = correction.Lengths.Classes;
        yield return Warning.Note(
            WarningCode.SizesCovered,
            $"The results cover the sizes that the gear caught: {classes.ShortestMm} to {classes.LongestMm} mm, "
                + "and a few fish beyond. They say nothing of smaller or larger fish. "
                + HowCorrected(curve)
        );
        if (Held(correction, population) is { } held)
            yield return held;
        if (correction.SetsAbundance && curve.Forms[0].Name != SelectivityShape.GivenName && Extended(curve, correction, population) is { } extended)
            yield return extended;
    }

    private static string HowCorrected(SelectivityCurve curve)
    {
        if (curve.Forms is [] or [{ Name: SelectivityShape.GivenName }])
            return "They are corrected by the given curve of selectivity, whose own error is not in the intervals.";
        if (curve.Forms is [var only])
            return $"Selectivity was fitted as {only.Name}.";
        return $"Selectivity is averaged by AICc: {string.Join(", ", curve.Forms.Select(form => $"{form.Name} {form.Weight:0.00}"))}.";
    }

    private static Warning? Held(SizeCorrection correction, double[] population)
    {
        CaptureChances chances = correction.Chances;
        LengthClasses classes = correction.Lengths.Classes;
        int[] held = [.. Enumerable.Range(0, classes.Count).Where(length => chances.ClassUsed[length] != length)];
        if (held.Length == 0)
            return null;

        // Classes in a row all stand at the same distance from their place in the list.
        var runs = held.Index().GroupBy(entry => entry.Item - entry.Index, entry => entry.Item);
        string Span(IEnumerable<int> run)
        {
            if (run.First() == 0)
                return $"under {classes.FromMm(run.Last() + 1)} mm";
            return run.Last() == classes.Count - 1
                ? $"over {classes.FromMm(run.First())} mm"
                : $"of {classes.FromMm(run.First())} to {classes.FromMm(run.Last() + 1)} mm";
        }

        double share = held.Sum(length => population[length]) / population.Sum();
        bool tooSmall = chances.RelativeChance(held.MaxBy(length => population[length])) < CaptureChances.LeastRelativeChance;
        string why = tooSmall ? $"too small to scale from, at under {CaptureChances.LeastRelativeChance:0%} of the best" : "too uncertain to scale from";
        return new(
            WarningCode.SizesHeld,
            $"The chance of catching fish {string.Join(" or ", runs.Select(Span))} is {why}. "
                + $"They were given the chance of the nearest length that is not, and make {share:0.#%} of the estimate. "
                + "If they are harder to catch than that, there are more of them.",
            "Take their number as a minimum. To leave small fish out, set min_length_mm or production.first_age."
        )
        {
            Severity = share >= Warning.NotableShare / 2 ? Severity.Warning : Severity.Note,
        };
    }

    /// <summary>A tagged fish has grown by the next survey, so no recapture is as small as the youngest catch.</summary>
    private static Warning? Extended(SelectivityCurve curve, SizeCorrection correction, double[] population)
    {
        var marksByClass = curve.Points.Select((point, length) => (length, Math.Max(0, point.ExpectedIfBest))).ToArray();
        double marks = marksByClass.Sum(entry => entry.Item2);
        int first = RunningTotal.Reaching(ShareBeyondMarks * marks, marksByClass) ?? 0;
        int last = RunningTotal.Reaching((1 - ShareBeyondMarks) * marks, marksByClass) ?? 0;

        double[] perCatch = correction.Chances.FishPerCatch[^1];
        double fish = population.Sum();
        double shareBeyond = population.Where((_, length) => length < first || length > last).Sum() / fish;
        if (shareBeyond < Warning.NotableShare)
            return null;
        double ifLevel = population.Select((count, length) => count * perCatch[Math.Clamp(length, first, last)] / perCatch[length]).Sum();
        double change = (ifLevel / fish) - 1;
        LengthClasses classes = correction.Lengths.Classes;
        return new(
            WarningCode.SizesExtrapolated,
            $"Marked fish were at large only at {classes.FromMm(first)} to {classes.FromMm(last + 1)} mm. "
                + $"Other sizes make {shareBeyond:0%} of the estimate, and their chance of capture is the curve's, "
                + $"carried on. If it were level beyond those lengths, abundance would change by {change:+0%;-0%;0%}.",
            "To measure it, mark and recapture small fish within one season."
        )
        {
            Severity = Math.Abs(change) >= Warning.NotableShare ? Severity.Warning : Severity.Note,
        };
    }
}
