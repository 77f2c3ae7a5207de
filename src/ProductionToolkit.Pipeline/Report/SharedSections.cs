using OxyPlot;
using ProductionToolkit.Drivers;
using ProductionToolkit.Pipeline.Stages;
using ProductionToolkit.Statistics;
using static ProductionToolkit.Pipeline.Report.Rounded;

namespace ProductionToolkit.Pipeline.Report;

/// <summary>The parts of the report that span populations.</summary>
internal static class SharedSections
{
    private const int MostNamed = 30,
        MostHeatMaps = 12,
        MostRegressions = 4;

    /// <summary>Each population's latest year, side by side.</summary>
    public static Figure? Comparison(RunResult run)
    {
        PopulationResult[] estimated = [.. run.Populations.Where(population => population.Production.Main.Any())];
        bool perHectare = estimated.All(population => population.Settings.AreaHa is not null),
            named = estimated.Length <= MostNamed;
        var latest = estimated
            .Select(population =>
                (
                    population.Name,
                    Kg: population
                        .Production.Main.Last()
                        .Kg!.Times(perHectare ? 1 / population.Settings.AreaHa!.Value : 1)
                )
            )
            .OrderByDescending(one => one.Kg.Value)
            .ToArray();
        if (latest.Length < 2)
            return null;
        var value = Chart.AxisOf(
            $"Latest production ({(perHectare ? "kg/ha" : "kg")} a year)",
            latest.Any(one => (one.Kg.Lower ?? one.Kg.Value) < 0) ? Scale.Linear : Scale.FromZero
        );
        Chart chart = named
            ? new(value, Chart.Names(null, [.. latest.Select(one => one.Name)], vertical: true))
            {
                Height = 80 + (26 * latest.Length),
            }
            : new(Chart.AxisOf("Populations, in order", Scale.Years), value);
        chart
            .Rule(0, vertical: named, LineStyle.Solid)
            .Intervals(
                latest.Select((one, i) => (named ? i : i + 1.0, (Estimate?)one.Kg)),
                Chart.Colour(named ? 0 : 5),
                horizontal: named
            )
            .Points(
                null,
                latest.Select((one, i) => named ? (one.Kg.Value, i, 4.0) : (i + 1.0, one.Kg.Value, 1.8)),
                Chart.Colour(0)
            );
        return new(
            "populations",
            $"Each population's latest production, by its main method. Bars are {Percent(run.Level)} intervals.",
            $"The latest production of {latest.Length} populations, highest in {latest[0].Name} and lowest in {latest[^1].Name}.",
            chart
        );
    }

    public static Section Community(RunResult run, CommunityResult community, string stem)
    {
        double area = community.AreaHa ?? 1;
        (int Year, Estimate Value)[] years =
        [
            .. community.Years.Where(row => row.Kg is not null).Select(row => (row.Sum.Year, row.Kg!.Times(1 / area))),
        ];
        Figure? figure =
            years.Length == 0
                ? null
                : new(
                    $"{stem}-community",
                    $"The sum of the community's populations, with {Percent(run.Level)} intervals, and each population's part.",
                    $"Production of {community.Name} from {years[0].Year} to {years[^1].Year}.",
                    community
                        .Members.Index()
                        .Aggregate(
                            SurveyFigures.Production(run, community.AreaHa is not null, [("total", 6, true, years)]),
                            (chart, member) =>
                                chart.Line(
                                    member.Item.Name,
                                    SurveyFigures.Broken(
                                        member.Item.Production.Yearly.Select(year =>
                                            (year.Year, year.Row.Kg!.Value / area)
                                        )
                                    ),
                                    Chart.Colour(member.Index % 6),
                                    thickness: 1.2
                                )
                        )
                );
        if (figure is not null && community.Members.Any(member => member.Production.Main.Any(row => row.Kg!.Value < 0)))
            figure.Chart.Y.Minimum = double.NaN;
        return new(
            $"Community: {community.Name}",
            [
                new(
                    null,
                    null,
                    figure,
                    Grid.Of(
                        community.Years,
                        ("Year", row => $"{row.Sum.Year}"),
                        ("Production (kg)", row => Value(row.Kg)),
                        ($"{Percent(run.Level)} interval", row => Limits(row.Kg)),
                        ("Note", row => row.Sum.Flag)
                    )
                ),
                new(
                    Table: Grid.Of(
                        community.BiomassCaught,
                        ("Population", row => row.Population),
                        ("Share of the biomass caught", row => Percent(row.Share))
                    )
                ),
            ]
        );
    }

    public static Section Periods(RunResult run) =>
        new(
            "Periods",
            [
                new(
                    Table: Grid.Of(
                        run.PeriodTests.Take(100),
                        ("Production of", test => test.Response),
                        ("Years", test => $"{test.Anova.Value?.N}"),
                        ("F", test => Digits(test.Anova.Value?.F)),
                        ("p", test => P(test.Anova.Value?.P)),
                        ("Periods that differ (Tukey)", test =>
                            test.Anova.Reason
                            ?? string.Join(
                                "; ",
                                test.Anova.Value!.Contrasts.Where(pair => pair.P < DriverAnalysis.Alpha)
                                    .Select(pair =>
                                        $"{pair.Second} {(pair.Difference.Value > 0 ? "above" : "below")} {pair.First}"
                                    )
                                    .DefaultIfEmpty("none")
                            )
                        )
                    )
                ),
            ]
        );

    public static Section Drivers(RunResult run, Func<string, string> stemOf) =>
        new(
            "Drivers",
            [
                .. (run.Drivers?.Tests ?? [])
                    .GroupBy(test => test.Response)
                    .Take(MostHeatMaps)
                    .SelectMany(tests =>
                    {
                        DriverRegression[] lines =
                        [
                            .. run.Drivers!.Regressions.Where(line =>
                                    line.Test.Response == tests.Key && line.Line.HasValue
                                )
                                .OrderBy(line => line.Test.P),
                        ];
                        string unit =
                            (
                                run.Populations.FirstOrDefault(one => one.Name == tests.Key)?.Settings.AreaHa
                                ?? run.Communities.FirstOrDefault(one => one.Name == tests.Key)?.AreaHa
                            )
                                is not null
                            || run.Pipeline!.Drivers!.AcrossSites
                                ? "kg/ha"
                                : "kg";
                        return lines
                            .Where((line, rank) => rank == 0 || line.Test.PAdjusted < DriverAnalysis.Alpha)
                            .Take(MostRegressions)
                            .Select(line => new Block(
                                Figure: Regression(
                                    line,
                                    unit,
                                    $"{stemOf(tests.Key)}-regression-{stemOf(line.Test.Predictor)}"
                                )
                            ))
                            .Prepend(
                                new(
                                    tests.Key,
                                    null,
                                    HeatMap([.. tests], $"{stemOf(tests.Key)}-drivers"),
                                    Grid.Of(
                                        tests.Where(test => test.IsBestLag).OrderBy(test => test.P),
                                        ("Predictor", test => test.Predictor),
                                        ("Best lag", test => $"{test.Lag}"),
                                        ("n", test => $"{test.N}"),
                                        ("rho", test => $"{test.Rho:0.00}"),
                                        ("Adjusted p", test => P(test.PAdjusted)),
                                        ("Note", test => test.Flag)
                                    )
                                )
                            );
                    }),
            ]
        );

    public static Section Issues(RunResult run) =>
        new(
            "Data issues",
            [
                run.Issues.Count == 0
                    ? new(Text: !run.HasSurveys ? null : "None were found.")
                    : new(
                        Text: "Suspicious values were kept. tables/data-issues.csv lists every one.",
                        Table: Grid.Of(
                            run.Issues.GroupBy(issue => issue.Problem).OrderByDescending(kind => kind.Count()),
                            ("Problem", kind => kind.Key),
                            ("Count", kind => $"{kind.Count():N0}"),
                            ("First example", kind => kind.First().Place),
                            ("Action", kind => kind.First().Action)
                        )
                    ),
            ]
        );

    private static Figure HeatMap(DriverTest[] tests, string name)
    {
        string[] predictors = [.. tests.Select(test => test.Predictor).Distinct()];
        var chart = new Chart(
            Chart.Names("Lag (years)", [.. tests.Select(test => $"{test.Lag}").Distinct()]),
            Chart.Names(null, predictors, vertical: true)
        )
        {
            Height = 76 + (30 * predictors.Length),
        };
        chart.Y.MajorGridlineStyle = LineStyle.None;
        foreach (DriverTest test in tests)
        {
            chart.Cell(
                test.Lag,
                Array.IndexOf(predictors, test.Predictor),
                OxyColor.Interpolate(
                    OxyColors.White,
                    Chart.Colour(test.Rho < 0 ? 1 : 0),
                    0.7 * Math.Abs(test.Rho ?? 0)
                ),
                test.Rho is { } rho
                    ? $"{Math.Round(rho, 2) + 0.0:0.00}{(test.PAdjusted < DriverAnalysis.Alpha ? " *" : "")}"
                    : "no test"
            );
        }

        return new(
            name,
            "Spearman's rho: blue is positive and orange negative. A star marks an adjusted p under 0.05. A correlation does not show a cause.",
            $"Correlations of the production of {tests[0].Response} with {predictors.Length} predictors; {tests.Count(test => test.PAdjusted < DriverAnalysis.Alpha)} are significant.",
            chart
        );
    }

    private static Figure Regression(DriverRegression regression, string unit, string name)
    {
        var (test, line) = (regression.Test, regression.Line.Value!);
        double from = regression.Points.Min(point => point.X),
            to = regression.Points.Max(point => point.X),
            t = Estimate.T(0.95, line.N - 2);
        double[] along = [.. Enumerable.Range(0, 21).Select(step => from + ((to - from) * step / 20))];
        string lag = test.Lag == 0 ? "" : $", {test.Lag} year{(test.Lag == 1 ? "" : "s")} earlier";
        var chart = new Chart(
            $"{(regression.LogPredictor ? "ln " : "")}{test.Predictor}{lag}",
            Scale.Linear,
            $"{(regression.LogResponse ? "ln production" : "Production")} ({unit} a year)",
            Scale.Linear
        )
        {
            Height = 300,
        }
            .Band(
                [
                    .. along.Select(x =>
                        (
                            x,
                            line.At(x) - (t * Math.Sqrt(line.VarianceAt(x))),
                            line.At(x) + (t * Math.Sqrt(line.VarianceAt(x)))
                        )
                    ),
                ],
                Chart.Colour(0)
            )
            .Line(null, along.Select(x => (x, line.At(x))), Chart.Colour(0))
            .Points(null, regression.Points.Select(point => (point.X, point.Y, 3.5)), OxyColors.Black);
        return new(
            name,
            $"{test.Response} on {test.Predictor}{lag}, with the line's 95% band: n = {test.N}, adjusted R² = {line.AdjustedRSquared:0.00}, Shapiro-Wilk p {(regression.Residuals?.P < 0.001 ? "" : "= ")}{P(regression.Residuals?.P)}.",
            $"Production of {test.Response} {(line.Slope > 0 ? "rises" : "falls")} with {test.Predictor}.",
            chart
        );
    }
}
