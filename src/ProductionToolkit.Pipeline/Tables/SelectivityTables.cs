using ProductionToolkit.Abundance.ByLength;
using ProductionToolkit.Pipeline.Stages;
using ProductionToolkit.Statistics;

namespace ProductionToolkit.Pipeline.Tables;

internal static class SelectivityTables
{
    public static Table[] Of(RunResult run) => [Curve(run), Forms(run)];

    private static Table Curve(RunResult run) =>
        run.Each(
                "selectivity",
                "The gear's chance of capture by length: fitted, given, or found by the test of another method.",
                one => one.Abundance?.Selectivity?.Points
            )
            .With("length_mm", "The middle of the length class.", point => point.LengthMm)
            .With("relative_chance", "The chance of capture, over that of the length caught best.", point =>
                point.Relative.Value
            )
            .WithInterval("lower", "upper", "its confidence interval", point => WithRoundedLimits(point.Relative))
            .With("chance", "The chance of capture in a usual survey.", point => point.Chance)
            .With("recaptures", "Recaptures at this length, which between years is forecast.", point =>
                point.Chance is null ? (double?)null : point.Recaptures
            )
            .With("expected_recaptures", "Those that the best form expects.", point =>
                point.Chance is null ? (double?)null : point.Expected
            )
            .With("apparent_survival", "Yearly survival from this length, by the best form.", point =>
                point.YearlySurvival
            )
            .WithFlag(Flag);

    /// <summary>They come from numerical derivatives, whose last digits differ between operating systems.</summary>
    private static Estimate WithRoundedLimits(Estimate relative)
    {
        const int Decimals = 6;
        return relative is { Lower: { } lower, Upper: { } upper }
            ? relative with
            {
                Lower = Math.Round(lower, Decimals),
                Upper = Math.Round(upper, Decimals),
            }
            : relative;
    }

    private static string? Flag(SelectivityPoint point) =>
        point.HeldAtMm is { } mm ? $"too small or uncertain to scale from, so the chance at {mm} mm was used" : null;

    private static Table Forms(RunResult run) =>
        run.Each("selectivity-models", "The forms of selectivity that were fitted, best first.", one =>
                one.Abundance?.Selectivity?.Forms
            )
            .With("form", "flat, logistic, dome or given.", form => form.Name)
            .With("parameters", "Parameters of capture and survival.", form => form.Parameters)
            .With("neg2loglik", "-2 ln likelihood of the recaptures, without the penalty.", form =>
                form.Neg2LogLikelihood
            )
            .With("aicc", "AICc; QAICc where c_hat is above 1.", form => form.Aicc)
            .With("weight", "The form's Akaike weight.", form => form.Weight);
}
