using ProductionToolkit.Abundance.Closed;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Abundance.Removal;

/// <summary>What a reader must know of how the passes were fished and written down.</summary>
internal static class PassWarnings
{
    public static IEnumerable<Warning> UnequalEffort(Depletion[] reaches, RemovalEstimator estimator)
    {
        int[] years = [.. reaches.Where(reach => reach.EffortDiffers).Select(reach => reach.Survey.Year)];
        string finding = $"The effort differs between passes{YearList.In(years)}";
        static bool AddsUp(Depletion reach) =>
            reach
                .RelativeEfforts.Index()
                .All(pass => Math.Abs((pass.Item / (pass.Index + 1)) - 1) < Thresholds.MostFromARunningTotal);
        if (
            years.Length > 0
            && estimator != RemovalEstimator.Zippin
            && reaches.Where(reach => reach.EffortDiffers).All(AddsUp)
        )
            yield return new(
                WarningKind.EffortDiffers,
                $"The effort{YearList.In(years)} adds up from pass to pass, "
                    + "like a counter that was not reset. If so, abundance is too low.",
                "Give each pass's own effort, or list that column under ignore.",
                years
            );
        if (years.Length > 0 && estimator == RemovalEstimator.Zippin)
            yield return new(
                WarningKind.EffortDiffers,
                $"{finding}, which Zippin's estimator takes as equal.",
                "Set abundance.estimator to catch-effort.",
                years
            );
        if (years.Length > 0 && estimator == RemovalEstimator.CarleStrub)
            yield return Warning.Note(
                WarningKind.EffortDiffers,
                $"{finding}, so the chance of capture was taken to follow it (catch-effort).",
                "If later passes were only quicker for having fewer fish to handle, list that column under ignore.",
                years
            );
    }

    /// <summary>
    /// A third pass shows that the catch keeps falling. Two could as well be a marking and a recapture.
    /// </summary>
    public static IEnumerable<Warning> CaughtAgain(IReadOnlyList<Sample> samples, double level)
    {
        static double Again(Sample sample) => sample.Occasions.Where(day => day.IsEvent).Sum(day => day.Recaptured);
        Sample[] such = [.. samples.Where(sample => sample.MarkDoubt is null && Again(sample) > 0)];
        if (such is not [.., var last])
            yield break;
        int[] years = [.. such.Select(sample => sample.Year)];
        string finding =
            $"{such.Sum(Again):N0} fish{YearList.In(years)} were caught again in a later pass. "
            + "They were taken to have escaped from the holding net, and count once.";
        yield return last.Occasions.Length == 2 && ClosedPopulation.Chapman(last.Occasions, level).Value is { } marked
            ? new(
                WarningKind.PassesRecaptured,
                finding,
                "If the catch was put back, set abundance.method to chapman, "
                    + $"which gives {Rounded.WithLimits(marked)}.",
                years
            )
            : Warning.Note(WarningKind.PassesRecaptured, finding, years: years);
    }

    /// <summary>A crew may count the other species on just the first pass.</summary>
    public static IEnumerable<Warning> FirstPassAlone(IReadOnlyList<Sample> samples)
    {
        static bool IsSo(Sample sample) =>
            sample.Reaches.Any(reach => reach is { LastPass: > 1, OtherFishOnLastPass: > 0 })
            && sample.Fish.All(fish => fish.Pass <= 1)
            && sample.Handled.Sum() >= Thresholds.FewestOnTheFirstPassAlone;
        if (samples.Where(IsSo).Select(sample => sample.Year).ToArray() is [_, ..] years)
            yield return new(
                WarningKind.CatchesMisfit,
                $"All these fish{YearList.In(years)} are from the first pass, "
                    + "though later ones caught others, and so count as zeros. "
                    + "If these were written down on that pass alone, abundance is only their catch.",
                "Check the field sheets. If so, set abundance.method to none.",
                years
            );
    }

    public static IEnumerable<Warning> FishedTwice(IReadOnlyList<Sample> samples)
    {
        int[] years =
        [
            .. samples.Where(sample => sample.Reaches.Any(reach => reach.WasFishedTwice)).Select(sample => sample.Year),
        ];
        if (years.Length == 0)
            yield break;
        yield return new(
            WarningKind.PassesRepeated,
            $"A reach's passes{YearList.In(years)} began again over a week later. The visits were added together, "
                + "so the same fish may be counted twice.",
            "Keep one visit with months, or name each in seasons. If they are of different water, add a reach column.",
            years
        );
    }
}
