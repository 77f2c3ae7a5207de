using OxyPlot;
using ProductionToolkit.Ages;
using ProductionToolkit.Pipeline.Stages;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Report;

/// <summary>
/// The figures of surveys with several seasons, no ages or no abundance. Each is absent for the others.
/// </summary>
internal sealed class DesignFigures(RunResult run, PopulationResult population, string stem)
{
    private const int MostPoints = 1500;

    private string Bars => $"Bars are {Rounded.Percent(run.Level)} intervals.";

    private string Name => population.Name;

    public Figure? Turnover()
    {
        ProductionRow[] rows = [.. population.Production.MainRelative];
        if (rows is [] or [{ Year: 0 }])
            return null;

        var chart = new Chart(
            "Year",
            Scale.Years,
            "P/B (a year)",
            YearlyChart.ScaleFor(rows.Select(row => row.PerBiomass!))
        )
        {
            Height = 320,
        }
            .Periods(run.Pipeline?.Periods, rows[0].Year, rows[^1].Year)
            .Intervals(rows.Select(row => ((double)row.Year, row.PerBiomass)), Chart.Colour(0))
            .Line(
                null,
                YearlyChart.Broken(rows.Select(row => (row.Year, row.PerBiomass!.Value))),
                Chart.Colour(0),
                marker: 0,
                thickness: 1.6
            );
        return new(
            $"{stem}-p-b",
            $"Production over biomass of {Name}. It is a rate, and not a total. {Bars}",
            $"P/B of {Name} from {rows[0].Year} to {rows[^1].Year}.",
            chart
        );
    }

    public Figure? BySeason()
    {
        ProductionResult production = population.Production;
        ProductionRow[] rows =
        [
            .. production.BySeason.Where(row => row.Estimate.Method == production.MainMethod && row.Kg is not null),
        ];
        if (rows.Length == 0)
            return null;

        static double Middle(ProductionRow row) =>
            (YearlyChart.Position(row.Estimate.Interval.From) + YearlyChart.Position(row.Estimate.Interval.To)) / 2;
        var chart = new Chart(
            "Year",
            Scale.Years,
            "Production in the interval (kg)",
            YearlyChart.ScaleFor(rows.Select(row => row.Kg!))
        )
            .Periods(run.Pipeline?.Periods, Math.Floor(Middle(rows[0])), Middle(rows[^1]))
            .Rule(0, style: LineStyle.Solid);
        foreach (var (i, season) in rows.GroupBy(row => row.Estimate.Interval.From.Season).Index())
        {
            chart.Intervals(season.Select(row => (Middle(row), row.Kg)), Chart.Colour(i));
            chart.Points(
                $"from {season.Key}",
                season.Select(row => (Middle(row), row.Kg!.Value, 3.5)),
                Chart.Colour(i),
                marker: i
            );
        }

        return new(
            $"{stem}-seasons",
            $"Production between successive surveys, drawn at the middle of each interval. {Bars}",
            $"Production of {Name} in {rows.Length} intervals, by the season in which each starts.",
            chart
        );
    }

    public Figure? Modes()
    {
        if (population.Ages.Modes?.Value is not { } modes)
            return null;

        // The bins are even in ln length, so a count is spread over more millimetres in a long fish's bin.
        IEnumerable<(double X, double Y)> PerMm(Func<double[], double> fish) =>
            modes
                .FishByBin.Select((byAge, bin) => (Mm: Math.Exp(modes.Mixture.Bins.Middle(bin)), Fish: fish(byAge)))
                .Select(bin => (bin.Mm, bin.Fish / (bin.Mm * LengthBins.Width)));

        var chart = new Chart("Length (mm)", Scale.Linear, "Fish in a millimetre", Scale.FromZero);
        chart.Line("all fish", PerMm(byAge => byAge.Sum()), Chart.Grey, thickness: 2.6);
        for (int mode = 0; mode <= modes.Ages; mode++)
        {
            string age = mode < modes.Ages ? $"age {modes.FirstAge + mode}" : $"{modes.OpenAge} and over";
            int column = mode;
            chart.Line(age, [.. PerMm(byAge => byAge[column])], Chart.Hue(mode), thickness: 1.4);
        }

        string surveys = population.Indicators.MainSeason is { } season ? $"the {season} surveys" : "all surveys";
        return new(
            $"{stem}-modes",
            $"The lengths of {surveys} together, as the mixture shares them among ages. Check that "
                + "each age is one clear mode.",
            $"The lengths of {Name}, parted into {modes.Ages + 1} classes of age.",
            chart
        );
    }

    public Figure? Increments()
    {
        if (population.TagGrowth is not { } tags)
            return null;
        const int Steps = 20;
        const double ShortestYears = 0.5;
        TagIncrement[] longEnough = [.. tags.Increments.Where(fish => fish.YearsAtLarge >= ShortestYears)];
        TagIncrement[] shown = longEnough.Length >= Surveys.Thresholds.FewestIncrements ? longEnough : tags.Increments;
        var points = shown
            .Where((_, i) => i % (1 + (shown.Length / MostPoints)) == 0)
            .Select(fish => (fish.FromMm, fish.GrowthMm / fish.YearsAtLarge, 1.8));
        var lengthsMm = Enumerable
            .Range(0, Steps + 1)
            .Select(step => double.Lerp(shown[0].FromMm, shown[^1].FromMm, (double)step / Steps));
        var chart = new Chart("Length at release (mm)", Scale.Linear, "Growth (mm a year)", Scale.Linear)
            .Rule(0, style: LineStyle.Solid)
            .Points("tagged fish", points, OxyColor.FromAColor(110, Chart.Colour(0)))
            .Line(
                "a year on the curve",
                lengthsMm.Select(mm => (mm, tags.ExpectedGrowthMm(mm, years: 1))),
                Chart.Colour(1),
                thickness: 2
            );
        return new(
            $"{stem}-increments",
            "Growth between captures, and the Fabens curve. A fish that was at large for years lies below the line.",
            $"Yearly growth against length for {shown.Length} recaptures of {Name}.",
            chart
        );
    }
}
