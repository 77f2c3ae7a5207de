using ProductionToolkit.Production;
using ProductionToolkit.Statistics;

namespace ProductionToolkit.Drivers;

/// <summary>A response and the predictors to try on it.</summary>
internal sealed record DriverQuestion(Variable Response, IReadOnlyList<Variable> Predictors);

internal sealed record DriverRegression(
    DriverTest Test,
    bool LogResponse,
    bool LogPredictor,
    (double X, double Y)[] Points,
    Outcome<LineFit> Line,
    ShapiroWilk? Residuals
)
{
    public double? F => Line.Value is { SlopeVariance: > 0 } line ? line.Slope * line.Slope / line.SlopeVariance : null;

    public double? P => F is { } f ? RankCorrelation.TwoSidedT(Math.Sqrt(f), Points.Length - 2) : null;
}

/// <summary>The drivers stage (MacLeod 2024, chapters 3 and 4).</summary>
internal sealed record DriverAnalysis(
    DriverTest[] Tests,
    (string Response, DriverTest Test)[] AmongPredictors,
    DriverRegression[] Regressions
)
{
    public const double Alpha = 0.05;

    /// <summary>Every test of every response is one family for the false discovery rate. <paramref name="logged"/> names the variables regressed as natural logs.</summary>
    public static DriverAnalysis Of(
        IReadOnlyList<DriverQuestion> questions,
        int maxLag,
        Func<string, bool, bool> logged
    )
    {
        var pairs = questions
            .SelectMany(question => question.Predictors.Select(predictor => (question.Response, Predictor: predictor)))
            .ToArray();
        DriverTest[] tests =
        [
            .. pairs.SelectMany(pair =>
                Enumerable.Range(0, maxLag + 1).Select(lag => DriverTest.Of(pair.Response, pair.Predictor, lag))
            ),
        ];
        var adjusted = new Queue<double>(
            RankCorrelation.AdjustForFalseDiscovery([.. tests.Select(test => test.P).OfType<double>()])
        );
        tests = [.. tests.Select(test => test.P is null ? test : test with { PAdjusted = adjusted.Dequeue() })];

        var regressions = new List<DriverRegression>();
        for (int i = 0; i < pairs.Length; i++)
        {
            // The strongest significant lag; failing one, the strongest.
            int best = Enumerable
                .Range(i * (maxLag + 1), maxLag + 1)
                .MaxBy(t => (tests[t].PAdjusted < Alpha, Math.Abs(tests[t].Rho ?? 0), tests[t].Rho is not null));
            if (tests[best].Rho is null)
                continue;
            tests[best] = tests[best] with { IsBestLag = true };
            regressions.Add(
                Regress(
                    tests[best],
                    pairs[i].Response,
                    pairs[i].Predictor,
                    logged(pairs[i].Response.Name, true),
                    logged(pairs[i].Predictor.Name, false)
                )
            );
        }

        var among = questions.SelectMany(question =>
            question.Predictors.SelectMany(
                (first, i) =>
                    question
                        .Predictors.Skip(i + 1)
                        .Select(second => (question.Response.Name, DriverTest.Of(first, second, 0)))
            )
        );
        return new(tests, [.. among], [.. regressions]);
    }

    public static Outcome<Anova> AcrossPeriods(Variable response, IEnumerable<Period> periods, double level) =>
        Anova.Of(
            periods.Select(period =>
                (
                    period.Name,
                    response.Values.Where(entry => period.Holds(entry.Key.Year)).Select(entry => entry.Value).ToArray()
                )
            ),
            level
        );

    private static DriverRegression Regress(
        DriverTest test,
        Variable response,
        Variable predictor,
        bool logResponse,
        bool logPredictor
    )
    {
        (double X, double Y)[] points =
        [
            .. response
                .PairedWith(predictor, test.Lag)
                .Select(pair => (logPredictor ? Math.Log(pair.X) : pair.X, logResponse ? Math.Log(pair.Y) : pair.Y)),
        ];
        if (points.Any(point => !double.IsFinite(point.X + point.Y)))
            return new(
                test,
                logResponse,
                logPredictor,
                points,
                new NoEstimate("a value is zero or negative, so it has no logarithm"),
                null
            );
        Outcome<LineFit> line = LineFit.Of(points);
        return new(
            test,
            logResponse,
            logPredictor,
            points,
            line,
            line.Value is { } fit ? ShapiroWilk.Of(points.Select(point => point.Y - fit.At(point.X))) : null
        );
    }
}
