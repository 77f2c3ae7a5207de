using ProductionToolkit.Pipeline.Stages;
using ProductionToolkit.Statistics;
using static ProductionToolkit.Pipeline.Report.Rounded;

namespace ProductionToolkit.Pipeline.Report;

/// <summary>A population's part of the report.</summary>
internal static class PopulationSection
{
    public static Section Of(RunResult run, PopulationResult population, string stem)
    {
        var figures = new SurveyFigures(run, population, stem);
        string interval = $"{Percent(run.Level)} interval";
        ProductionRow[] main =
        [
            .. population.Production.Rows.Where(row =>
                row.Estimate.Method == population.Settings.Production.MainMethod()
            ),
        ];
        var sources = main.Select(row => row.Bootstrap?.Variances)
            .Where(parts => parts?.Total > 0)
            .Select(parts => parts!.Value)
            .ToArray();
        Block[] blocks =
        [
            new(Text: population.Failure is { } failure ? $"This population failed: {failure}." : null)
            {
                Items = [.. population.Warnings.Concat(population.Notes).Select(warning => warning.Text)],
            },
            new(
                "Abundance",
                null,
                figures.Abundance(),
                Grid.Of(
                    population.Abundance?.Years ?? [],
                    ("Year", year => $"{year.Year}"),
                    ("Fish", year => Value(year.Fish)),
                    (interval, year => Limits(year.Fish)),
                    ("Note", year => year.Flag)
                )
            )
            {
                Folded = "Abundance by year",
            },
            new(
                Table: Grid.Of(
                    population.Abundance?.Models ?? [],
                    ("POPAN model", fit => fit.Model.Name),
                    ("Parameters", fit => $"{fit.Parameters}"),
                    (population.Abundance?.CHat > 1 ? "ΔQAICc" : "ΔAICc", fit =>
                        fit.Problem is null ? $"{fit.Aicc - population.Abundance!.Models[0].Aicc:0.0}" : Missing
                    ),
                    ("Weight", fit => $"{fit.Weight:0.00}"),
                    ("Note", fit => fit.Problem ?? (fit.Model.Name == population.Abundance!.Model ? "used" : ""))
                )
            ),
            new(
                Table: Grid.Of(
                    population.Abundance?.Checks ?? [],
                    ("Test", check => check.Test),
                    ("Year", check => $"{check.Year}"),
                    ("Statistic", check => Digits(check.Statistic)),
                    ("p", check => P(check.P)),
                    ("Finding", check => check.Finding)
                )
            )
            {
                Folded = "Checks on the assumptions",
            },
            new(population.Growth is null ? "Length composition" : "Age composition", null, figures.Ages()),
            new(
                "Growth",
                population.Growth?.Pooled is { HasAsymptote: true, Curve: { } curve }
                    ? $"Pooled over cohorts, L∞ is {Value(new(curve.LinfMm, curve.LinfSe))} mm, k is {Value(new(curve.K, curve.KSe))} a year and t0 is {Value(new(curve.T0, curve.T0Se))} years."
                    : null,
                figures.Growth()
            ),
            new(
                "Production",
                null,
                figures.Production(mainOnly: false),
                Grid.Of(
                    main,
                    ("Year", row => $"{row.Year}"),
                    ($"{population.Settings.Production.MainMethod().Word()} (kg)", row => Value(row.Kg)),
                    (interval, row => Limits(row.Kg)),
                    ("kg/ha", row => Value(row.AreaHa is { } area ? row.Kg?.Times(1 / area) : null)),
                    ("Biomass (kg)", row => Value(row.Bootstrap?.BiomassKg ?? Plain(row.Estimate.BiomassKg))),
                    ("P/B", row => Value(row.Bootstrap?.PerBiomass ?? Plain(row.Estimate.PerBiomass))),
                    ("Chance negative", row => Chance(row.Bootstrap?.ProbabilityNegative))
                )
            ),
            new(
                Table: Grid.Of(
                    main.Where(row => row.Flag.Length > 0),
                    ("Year", row => $"{row.Year}"),
                    ("Note", row => row.Flag)
                )
            )
            {
                Folded = "What was predicted, borrowed or left out in each year",
            },
            new(
                Text: sources.Length == 0
                    ? null
                    : $"In the average year, {sources.Average(parts => parts.Abundance / parts.Total):0%} of the variance comes from abundance, {sources.Average(parts => parts.AgeComposition / parts.Total):0%} from the "
                        + $"composition of the catch, and {sources.Average(parts => parts.Weights / parts.Total):0%} from mean weights. Effort pays best on the largest."
            ),
            new(
                Table: Grid.Of(
                    population.Production.Comparisons,
                    ("Method", row => row.Method.Word()),
                    ("Period", row => row.Period),
                    ("Years", row => $"{row.Years}"),
                    ("Difference (%)", row => WithLimits(row.PercentDifference))
                )
            )
            {
                Folded = "Each method's mean difference from standard",
            },
            new("Observed and predicted weights", null, figures.Weights()),
            .. population.Assessment is { } assessment ? RecoveryBlocks.Of(population, assessment, stem) : [],
        ];
        return new(population.Name, blocks);
    }

    private static Estimate? Plain(double? value) => value is { } number ? new(number) : null;
}
