using ProductionToolkit.Abundance;
using ProductionToolkit.Pipeline.Stages;
using ProductionToolkit.Production;
using ProductionToolkit.Statistics;
using ProductionToolkit.Uncertainty;
using static ProductionToolkit.Pipeline.Report.Rounded;

namespace ProductionToolkit.Pipeline.Report;

/// <summary>A population's part of the report.</summary>
internal sealed class PopulationSection(RunResult run, PopulationResult population, string stem)
{
    private readonly SurveyFigures figures = new(run, population, stem);

    private string IntervalHeader => $"{Percent(run.Level)} interval";

    private ProductionMethod MainMethod => population.Settings.Production.MainMethod();

    /// <summary>Years with no estimate too, so that their reasons are shown.</summary>
    private IEnumerable<ProductionRow> MainRows =>
        population.Production.Rows.Where(row => row.Estimate.Method == MainMethod);

    public Section Build()
    {
        Block[] blocks =
        [
            Warnings(),
            Abundance(),
            Models(),
            .. population.Abundance?.Selectivity is { } curve
                ? new SelectivityBlocks(curve, population, run.Level, stem).All()
                : [],
            Checks(),
            new(population.Growth is null ? "Length composition" : "Age composition", Figure: figures.Ages()),
            new("Growth", PooledCurve(), figures.Growth()),
            Production(),
            YearlyNotes(),
            new(Text: SourcesOfVariance()),
            Comparisons(),
            new("Observed and predicted weights", Figure: figures.Weights()),
            .. population.Assessment is { } assessment ? new RecoveryBlocks(population, assessment, stem).All() : [],
        ];
        return new(population.Name, blocks);
    }

    private static Estimate? Plain(double? value) => value is { } number ? new(number) : null;

    private Block Warnings() =>
        new(Text: population.Failure is { } failure ? $"This population failed: {failure}." : null)
        {
            Items = [.. population.Warnings.Concat(population.Notes).Select(warning => warning.Text)],
        };

    private Block Abundance()
    {
        Grid? years = Grid.Of(
            population.Abundance?.Years ?? [],
            ("Year", year => $"{year.Year}"),
            ("Fish", year => Value(year.Fish)),
            (IntervalHeader, year => Limits(year.Fish)),
            ("Note", year => year.Flag)
        );
        return new("Abundance", Figure: figures.Abundance(), Table: years) { Folded = "Abundance by year" };
    }

    private Block Models()
    {
        AbundanceSeries series = population.Abundance ?? AbundanceSeries.None;
        Grid? models = Grid.Of(
            series.Models,
            ("POPAN model", fit => fit.Model.Name),
            ("Parameters", fit => $"{fit.Parameters}"),
            ($"Δ{series.Criterion}", fit => fit.Problem is null ? $"{fit.Aicc - series.Models[0].Aicc:0.0}" : Missing),
            ("Weight", fit => $"{fit.Weight:0.00}"),
            ("Note", fit => fit.Problem ?? (fit.Model.Name == series.Model ? "used" : ""))
        );
        return new(Table: models);
    }

    private Block Checks()
    {
        Grid? checks = Grid.Of(
            population.Abundance?.Checks ?? [],
            ("Test", check => check.Test),
            ("Year", check => $"{check.Year}"),
            ("Statistic", check => Digits(check.Statistic)),
            ("p", check => P(check.P)),
            ("Finding", check => check.Finding)
        );
        return new(Table: checks) { Folded = "Checks on the assumptions" };
    }

    private string? PooledCurve()
    {
        if (population.Growth?.Pooled is not { HasAsymptote: true, Curve: { } curve })
            return null;
        string linf = Value(new(curve.LinfMm, curve.LinfSe));
        string k = Value(new(curve.K, curve.KSe));
        string t0 = Value(new(curve.T0, curve.T0Se));
        return $"Pooled over cohorts, L∞ is {linf} mm, k is {k} a year and t0 is {t0} years.";
    }

    private Block Production()
    {
        Grid? years = Grid.Of(
            MainRows,
            ("Year", row => $"{row.Year}"),
            ("Days", row => row.Estimate.Interval.Days is { } days ? $"{days}" : Missing),
            ($"{MainMethod.Word()} (kg)", row => Value(row.Kg)),
            (IntervalHeader, row => Limits(row.Kg)),
            ("kg/ha", row => Value(row.KgPerHa)),
            ("Biomass (kg)", row => Value(row.Bootstrap?.BiomassKg ?? Plain(row.Estimate.BiomassKg))),
            ("P/B", row => Value(row.Bootstrap?.PerBiomass ?? Plain(row.Estimate.PerBiomass))),
            ("Chance negative", row => Chance(row.Bootstrap?.ProbabilityNegative))
        );
        return new("Production", Figure: figures.Production(mainOnly: false), Table: years);
    }

    private Block YearlyNotes()
    {
        var flagged = MainRows.Where(row => row.Flag.Length > 0);
        Grid? notes = Grid.Of(flagged, ("Year", row => $"{row.Year}"), ("Note", row => row.Flag));
        return new(Table: notes) { Folded = "What was predicted, borrowed or left out in each year" };
    }

    private string? SourcesOfVariance()
    {
        VarianceSources[] years =
        [
            .. MainRows
                .Select(row => row.Bootstrap?.Variances)
                .OfType<VarianceSources>()
                .Where(parts => parts.Total > 0),
        ];
        if (years.Length == 0)
            return null;
        double abundance = years.Average(parts => parts.Abundance / parts.Total);
        double composition = years.Average(parts => parts.AgeComposition / parts.Total);
        double weights = years.Average(parts => parts.Weights / parts.Total);
        return $"In the average year, {abundance:0%} of the variance comes from abundance, "
            + $"{composition:0%} from the composition of the catch, and {weights:0%} from mean weights. "
            + "Effort pays best on the largest.";
    }

    private Block Comparisons()
    {
        Grid? methods = Grid.Of(
            population.Production.Comparisons,
            ("Method", row => row.Method.Word()),
            ("Period", row => row.Period),
            ("Years", row => $"{row.Years}"),
            ("Difference (%)", row => WithLimits(row.PercentDifference))
        );
        return new(Table: methods) { Folded = "Each method's mean difference from standard" };
    }
}
