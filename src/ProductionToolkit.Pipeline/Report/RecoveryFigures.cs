using OxyPlot;
using ProductionToolkit.Pipeline.Stages;
using ProductionToolkit.Recovery;
using ProductionToolkit.Statistics;

namespace ProductionToolkit.Pipeline.Report;

/// <summary>The figures of a recovery assessment. Each is absent where its analysis was not run.</summary>
internal sealed class RecoveryFigures(PopulationResult population, Assessment assessment, string stem)
{
    public static string Label(RateGroup rate) =>
        (rate.Morph is null ? "" : rate.Morph + " ")
        + rate.Rate switch
        {
            RateGroup.YoySurvival => "first year",
            RateGroup.JuvenileSurvival => "juveniles",
            RateGroup.AdultSurvival => "adults",
            RateGroup.Age1PlusSurvival => "age 1+",
            RateGroup.AllSurvival => "all ages",
            var other => other,
        };

    public Figure Elasticities()
    {
        int[] main = [.. Enumerable.Range(0, assessment.Rates.Length).Where(i => assessment.Rates[i].IsMain)];
        var chart = new Chart(
            Chart.Names("Fecundity, and survival by stage", [.. main.Select(i => Label(assessment.Rates[i]))]),
            Chart.AxisOf("Elasticity of lambda (no unit)", Scale.FromZero)
        );
        foreach (var (s, state) in assessment.States.Index())
        {
            double shift = (s - ((assessment.States.Length - 1) / 2.0)) * 0.7 / assessment.States.Length;
            chart
                .Intervals(
                    main.Select(
                        (i, x) =>
                            (
                                x + shift,
                                state.Stochastic?.Elasticities[i] is { } drawn
                                    ? new Estimate(drawn.Mean, null, drawn.Lower, drawn.Upper)
                                    : null
                            )
                    ),
                    Chart.Colour(s)
                )
                .Points(
                    $"{state.Solved.State.Word()} ({state.Solved.Lambda:0.00})",
                    main.Select((i, x) => (x + shift, state.Elasticities[i], 4.5)),
                    Chart.Colour(s),
                    s
                );
        }

        return new(
            $"{stem}-elasticities",
            $"The change in the lambda of {population.Name} for a proportional change in each rate, in each state (with its lambda).{(assessment.States[0].Stochastic is null ? "" : " Bars span 95% of yearly matrices.")}",
            $"Elasticities of {population.Name}. {Findings.MostSensitive(assessment)}",
            chart
        );
    }

    public Figure? Transient() =>
        assessment.Transient.Length == 0
            ? null
            : new(
                $"{stem}-transient-harm",
                $"A single removal from a {assessment.History.Harm!.Transient!.State.Word()} population. Bands hold 95% of runs.",
                $"The fall in mean lambda of {population.Name} rises with the share removed.",
                ByStage(
                    assessment.Transient,
                    harm => harm.Stage,
                    harm => (harm.Removal, harm.Fall.Mean, harm.Fall.Lower, harm.Fall.Upper),
                    new(
                        "Share removed, once",
                        Scale.Percent,
                        $"Fall in lambda over {Harm.TransientYears(assessment.Model.Stable, assessment.History.Harm.Transient)} years (per year)",
                        Scale.FromZero
                    )
                )
            );

    public Figure? Decline() =>
        assessment.Decline.Length == 0
            ? null
            : new(
                $"{stem}-decline",
                $"Yearly removals from a {assessment.History.Harm!.Decline!.State.Word()} population. Solid lines are the long term, and dashed lines a single year.",
                $"The probability that {population.Name} declines rises with the share removed.",
                assessment
                    .Decline.GroupBy(risk => risk.Stage)
                    .Index()
                    .Aggregate(
                        new Chart(
                            "Share removed each year",
                            Scale.Percent,
                            "Probability of decline",
                            Scale.Percent
                        ).Rule(0.5, style: LineStyle.Dot),
                        (chart, curve) =>
                            chart
                                .Line(
                                    Label(curve.Item.Key),
                                    curve.Item.Select(risk => (risk.Removal, risk.LongTerm)),
                                    Chart.Colour(curve.Index),
                                    marker: curve.Index
                                )
                                .Line(
                                    null,
                                    curve.Item.Select(risk => (risk.Removal, risk.Yearly)),
                                    Chart.Colour(curve.Index),
                                    LineStyle.Dash,
                                    thickness: 1
                                )
                    )
            );

    public IEnumerable<Figure> Periodic() =>
        assessment
            .Periodic.GroupBy(harm => harm.EveryYears)
            .Select(every => new Figure(
                $"{stem}-periodic-harm-{every.Key}",
                $"Removals {(every.Key == 1 ? "every year" : $"every {every.Key} years")}: the mean of the runs. The dashed line is a fall of {Rounded.Percent(assessment.History.Harm!.Periodic!.AdultsFall)}.",
                $"Adults of {population.Name} as a share of capacity, against the share removed every {every.Key} years.",
                ByStage(
                    every,
                    harm => harm.Stage,
                    harm => (harm.Removal, harm.AdultsOverCapacity.Mean, double.NaN, double.NaN),
                    new Chart("Share removed each time", Scale.Percent, "Adults (share of capacity)", Scale.Percent)
                    {
                        Height = 330,
                    }.Rule(1 - assessment.History.Harm.Periodic.AdultsFall)
                )
            ));

    public Figure? Extinction()
    {
        RecoveryTargets[] curves = [.. assessment.Targets.Where(set => set.Curve.Length > 0)];
        if (curves.Length == 0)
            return null;
        var chart = new Chart(
            "Adult females at the start",
            Scale.Log,
            $"Risk of extinction in {assessment.History.Mvp!.Years} years",
            Scale.LogPercent
        )
        {
            Height = 380,
        };
        (chart.Y.Maximum, chart.Y.Minimum) = (
            1.15,
            0.8 * curves.Min(set => set.Curve.Where(point => point.Risk > 0).Min(point => point.Risk))
        );
        foreach (var (i, set) in curves.Index())
        {
            chart
                .Line(
                    $"catastrophes: {Rounded.Percent(set.Catastrophes.PerGeneration)}",
                    set.Curve.Where(point => point.Risk > 0),
                    Chart.Colour(i)
                )
                .Points(
                    null,
                    set.Targets.Where(target => target.AdultFemales is not null)
                        .Select(target => (target.AdultFemales!.Value, target.Risk, 5.0)),
                    Chart.Colour(i),
                    i
                );
        }

        foreach (double risk in assessment.History.Mvp.Risks)
            chart.Rule(risk, style: LineStyle.Dot);
        if (assessment.History.Current is { } now)
            chart.Line(
                "latest abundance",
                [(now.AdultFemales, chart.Y.Minimum), (now.AdultFemales, chart.Y.Maximum)],
                OxyColors.Black,
                LineStyle.Dash,
                thickness: 1.5
            );
        return new(
            $"{stem}-extinction",
            $"Extinction risk of {population.Name} at each rate of catastrophes per generation. Points mark the MVP at each accepted risk. Both axes are logarithmic.",
            $"The extinction curve of {population.Name}. {Findings.Target(population)}",
            chart
        );
    }

    public Figure? Times(PassageTimes[] times, string name, string verb, string start)
    {
        if (times.Length == 0)
            return null;
        int last = times.Max(one => one.YearsUntil(0.995) ?? one.ShareByYear.Length - 1);
        var chart = new Chart("Time (years)", Scale.Years, $"Runs that have {verb}", Scale.Percent) { Height = 320 };
        (chart.X.Minimum, chart.Y.Maximum) = (0, 1.02);
        foreach (var (i, one) in times.Index())
            chart.Line(
                $"catastrophes: {Rounded.Percent(one.Catastrophes.PerGeneration)}",
                one.ShareByYear.Take(Math.Max(2, last + 1)).Select((share, year) => ((double)year, share)),
                Chart.Colour(i)
            );
        return new(
            $"{stem}-{name}",
            $"The share of runs that have {verb} by each year, starting from {start} in the {times[0].State.Word()} state.",
            $"The share of runs of {population.Name} that have {verb}, over {last} years.",
            chart
        );
    }

    private static Chart ByStage<T>(
        IEnumerable<T> points,
        Func<T, RateGroup> stage,
        Func<T, (double X, double Y, double Lower, double Upper)> values,
        Chart chart
    )
    {
        foreach (var (i, curve) in points.GroupBy(stage, values).Index())
        {
            chart
                .Band(
                    [
                        .. curve
                            .Where(point => !double.IsNaN(point.Lower))
                            .Select(point => (point.X, point.Lower, point.Upper)),
                    ],
                    Chart.Colour(i)
                )
                .Line(
                    Label(curve.Key),
                    curve.Select(point => (point.X, point.Y)),
                    Chart.Colour(i),
                    marker: i,
                    thickness: 1.6
                );
        }

        return chart;
    }
}
