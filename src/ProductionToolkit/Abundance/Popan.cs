using ProductionToolkit.Statistics;

namespace ProductionToolkit.Abundance;

/// <summary>
/// One fitted model. <c>Values</c> holds each year's abundance and then mean yearly survival, with their <c>Covariance</c>.
/// A model with a <c>Problem</c> has no covariance and takes no weight.
/// </summary>
internal sealed record PopanFit(
    PopanModel Model,
    int Parameters,
    double Neg2LogLikelihood,
    double? Aicc,
    double SuperPopulation,
    double[] Values,
    double[][] Covariance,
    double[] YearlySurvival,
    double[] CaptureProbability,
    string[] YearFlags,
    string? Problem
)
{
    public double Weight { get; init; }

    /// <summary>How much ln capture probability really varies between years, where the model lets it.</summary>
    public double CatchabilityVariance { get; init; }
}

internal static class Popan
{
    /// <summary>Fits the models and ranks them by AICc, or by QAICc where c-hat is above 1.</summary>
    public static PopanFit[] Compare(ReleaseCounts counts, IEnumerable<PopanModel> models, double cHat = 1)
    {
        PopanFit[] fits =
        [
            .. models
                .Select(model => Fit(counts, model, cHat))
                .OrderBy(fit => fit.Problem is not null)
                .ThenBy(fit => fit.Aicc),
        ];
        double[] support =
        [
            .. fits.Select(fit => fit.Problem is null ? Math.Exp((fits[0].Aicc - fit.Aicc ?? 0) / 2) : 0),
        ];
        return [.. fits.Select((fit, i) => fit with { Weight = support[i] > 0 ? support[i] / support.Sum() : 0 })];
    }

    public static double[] Average(IReadOnlyList<PopanFit> fits) =>
        [.. fits[0].Values.Select((_, i) => fits.Where(fit => fit.Weight > 0).Sum(fit => fit.Weight * fit.Values[i]))];

    /// <summary>Each model's covariance and its distance from the estimates, by its weight (Burnham and Anderson 2004).</summary>
    public static double[][] CovarianceAbout(IReadOnlyList<PopanFit> fits, double[] estimates)
    {
        PopanFit[] used = [.. fits.Where(fit => fit.Weight > 0)];
        double Between(int i, int j) =>
            used.Sum(fit =>
                fit.Weight * (fit.Covariance[i][j] + ((fit.Values[i] - estimates[i]) * (fit.Values[j] - estimates[j])))
            );
        return [.. estimates.Select((_, i) => estimates.Select((_, j) => Between(i, j)).ToArray())];
    }

    public static PopanFit Fit(ReleaseCounts counts, PopanModel model, double cHat = 1)
    {
        var likelihood = new PopanLikelihood(counts, model);
        double[] lower = likelihood.LowerBounds,
            upper = likelihood.UpperBounds;
        int years = counts.Years.Length;

        // Of fish known to be alive, the share caught; and the survival that would give the observed rate of return.
        double capture = Math.Clamp(counts.Marked.Sum() / (counts.Marked.Sum() + counts.Missed.Sum()), 0.05, 0.9);
        double returns = counts.SeenAgain.Sum() / counts.Released[..^1].Sum();
        double survival = Math.Clamp(returns / (capture + (returns * (1 - capture))), 0.1, 0.95);
        Minimum best = BoundedNewton.Minimise(likelihood, likelihood.Start(survival, capture), lower, upper);
        if (!best.Converged || best.Free.Length < likelihood.Parameters)
        {
            // A bound can trap the search, so it is tried again from elsewhere.
            Minimum second = BoundedNewton.Minimise(
                likelihood,
                likelihood.Start(0.5 + (survival / 2.5), capture / 3),
                lower,
                upper
            );
            best = second.Converged && (!best.Converged || second.Value < best.Value) ? second : best;
        }

        double[] Derived(double[] x) =>
            [
                .. likelihood.Abundance(x),
                Math.Exp(
                    Enumerable
                        .Range(0, years - 1)
                        .Sum(i => (counts.Years[i + 1] - counts.Years[i]) * Math.Log(x[likelihood.SurvivalIndex(i)]))
                        / (counts.Years[^1] - counts.Years[0])
                ),
            ];

        double[] LogCapture(double[] x) =>
            [.. Enumerable.Range(1, years - 2).Select(i => Math.Log(x[likelihood.CaptureIndex(i)]))];

        // Estimating c-hat costs a parameter (Burnham and Anderson 2002, section 2.5).
        double k = likelihood.Parameters + (cHat > 1 ? 1 : 0),
            spare = counts.Caught.Sum() - k - 1;
        string? problem =
            spare <= 0 ? "more parameters than the captures can support"
            : !best.Converged ? "the fit did not converge"
            : best.Information.IsSingular || best.X[^1] >= upper[^1] ? "the recaptures cannot identify its parameters"
            : null;
        return new PopanFit(
            model,
            likelihood.Parameters,
            2 * best.Value,
            spare > 0 ? (2 * best.Value / cHat) + (2 * k) + (2 * k * (k + 1) / spare) : null,
            likelihood.SuperPopulation(best.X),
            Derived(best.X),
            problem is null ? DeltaCovariance(Derived, best, cHat) : [],
            [.. Enumerable.Range(0, years - 1).Select(i => best.X[likelihood.SurvivalIndex(i)])],
            [.. Enumerable.Range(0, years).Select(i => best.X[likelihood.CaptureIndex(i)])],
            [.. Enumerable.Range(0, years).Select(i => YearFlag(likelihood, model, best, i, years))],
            problem
        )
        {
            CatchabilityVariance =
                problem is null && model is { CaptureByYear: true, EntryByYear: true }
                    ? ModelUncertainty.VarianceBeyondErrors(LogCapture(best.X), DeltaCovariance(LogCapture, best, cHat))
                    : 0,
        };
    }

    private static double[][] DeltaCovariance(Func<double[], double[]> derived, Minimum fit, double cHat)
    {
        double[] values = derived(fit.X);
        double[][] slopes =
        [
            .. fit.Free.Select(index =>
            {
                double[] x = [.. fit.X];
                double step = 1e-7 * Math.Max(x[index], 1e-2);
                x[index] += step;
                return derived(x).Select((moved, i) => (moved - values[i]) / step).ToArray();
            }),
        ];
        double[][] white =
        [
            .. values.Select((_, i) => fit.Information.Whiten(Array.ConvertAll(slopes, slope => slope[i]))),
        ];
        return Array.ConvertAll(white, a => Array.ConvertAll(white, b => cHat * Cholesky.Dot(a, b)));
    }

    private static string YearFlag(PopanLikelihood likelihood, PopanModel model, Minimum fit, int i, int years)
    {
        string? OnBound(int index, string name) =>
            fit.Free.Contains(index) ? null : $"{name} on a boundary, so the error is too small";
        return Flags.Join(
            model.CaptureByYear && (i < 2 || i >= years - 2)
                ? "capture probability tied to the next or previous year"
                : null,
            i > 0 ? OnBound(likelihood.SurvivalIndex(i - 1), "survival") : null,
            OnBound(likelihood.CaptureIndex(i), "capture probability"),
            i > 0 ? OnBound(likelihood.EntryIndex(i), "entry") : null
        );
    }
}
