using OxyPlot;
using ProductionToolkit.Abundance;
using ProductionToolkit.Ages;
using ProductionToolkit.Growth;
using ProductionToolkit.Pipeline.Stages;
using ProductionToolkit.Production;

namespace ProductionToolkit.Pipeline.Report;

/// <summary>The figures of a population's surveys. Each is absent where there is nothing to draw.</summary>
internal sealed class SurveyFigures(RunResult run, PopulationResult population, string stem)
{
    private string Bars => $"Bars are {Rounded.Percent(run.Level)} intervals.";

    private string Name => population.Name;

    public Figure? Abundance()
    {
        AbundanceYear[] years = [.. (population.Abundance?.Years ?? []).Where(year => year.Fish is not null)];
        if (years is [] or [{ Year: 0 }])
            return null;
        bool isSeasonal = years[0].Date.Season is not null;
        double When(AbundanceYear year) => isSeasonal ? YearlyChart.Position(year.Date) : year.Year;
        var line = isSeasonal
            ? years.Select(year => (When(year), year.Fish!.Value))
            : YearlyChart.Broken(years.Select(year => (year.Year, year.Fish!.Value)));
        var filled = years.Where(year => year.Filled).Select(year => (When(year), year.Fish!.Value, 4.5));
        var chart = new Chart("Year", Scale.Years, "Abundance (fish)", Scale.FromZero) { Height = 320 }
            .Periods(run.Pipeline?.Periods, years[0].Year, When(years[^1]))
            .Intervals(years.Select(year => (When(year), year.Fish)), Chart.Colour(0))
            .Line(null, line, Chart.Colour(0), marker: 0, thickness: 1.6)
            .Points("interpolated or borrowed", filled, Chart.Colour(1), marker: 1, open: true);
        string fewest = Rounded.Digits(years.Min(year => year.Fish!.Value), 2);
        string most = Rounded.Digits(years.Max(year => year.Fish!.Value), 2);
        return new(
            $"{stem}-abundance",
            $"Abundance of {Name}, by {population.Abundance!.Estimator.Title}. {Bars}",
            $"Abundance of {Name} from {years[0].Year} to {years[^1].Year}, between {fewest} and {most} fish.",
            chart
        );
    }

    public Figure? Ages()
    {
        AgeInYear[] caught = [.. AgesByYear().Where(cell => cell.Share > 0)];
        if (caught.Length == 0)
            return null;
        bool byLength = population.Growth is null;
        int youngest = caught.Min(cell => cell.Age);
        int oldest = caught.Max(cell => cell.Age);
        int rows = oldest - youngest + 1;
        int columns = caught[^1].Year - caught[0].Year + 1;
        double largest = caught.Max(cell => cell.Share);
        double largestRadius = Math.Clamp(Math.Min(170.0 / rows, 250.0 / columns), 3, 16);
        double Radius(AgeInYear cell) => largestRadius * Math.Sqrt(cell.Share / largest);
        var circles = caught.Select(cell => ((double)cell.Year, (double)cell.Age, Radius(cell)));
        var chart = new Chart("Year", Scale.Years, byLength ? "Length group (number)" : "Age (years)", Scale.Years)
            .Periods(null, caught[0].Year, caught[^1].Year)
            .Points(null, circles, OxyColor.FromAColor(190, Chart.Colour(0)));
        chart.Y.Minimum = youngest - 0.8;
        chart.Y.Maximum = oldest + 0.8;
        string whole = population.Settings.Abundance.CorrectsForSelectivity ? "population" : "sample";
        string caption = Prose.Paragraph(
            $"A circle's area is its share of that year's {whole}; the largest is {largest:0%}.",
            byLength ? null : "Strong year classes run up the diagonals.",
            population.Ages.Known.Open is { } open ? $"Age {open} holds all older fish too." : null,
            population.Indicators.MainSeason is { } season ? $"These are the {season} surveys." : null
        );
        string group = byLength ? "length group" : "age";
        string description = $"The share of each {group} of {Name} in each year, from {youngest} to {oldest}.";
        return new($"{stem}-ages", caption, description, chart);
    }

    public Figure? Growth()
    {
        if (population.Growth is not { Pooled.Curve: not null } growth)
            return null;
        var cohorts = AgesByYear().Where(cell => cell.Sums.LengthMm.N > 0).ToLookup(cell => cell.Year - cell.Age);
        AgeComposition[] surveys = population.Ages.Surveys;
        var chart = new Chart("Year", Scale.Years, "Length (mm)", Scale.Linear) { Height = 420 };
        chart.Periods(run.Pipeline?.Periods, surveys[0].Year, surveys[^1].Year);
        foreach (var cohort in cohorts.OrderBy(cohort => cohort.Key))
            DrawCohort(chart, cohort.Key, [.. cohort], growth[cohort.Key]);

        // Empty lines, for the legend.
        chart.Line("own curve", [], Chart.Grey);
        chart.Line("partly from the pooled fit", [], Chart.Grey, LineStyle.Dash);
        int fallbacks = growth.Cohorts.Values.Count(fit => fit.BorrowsCurve);
        return new(
            $"{stem}-growth",
            "Each cohort's curve over its mean lengths. "
                + "Larger points hold more fish; open points and dashes mark cohorts that borrow from the pooled fit.",
            $"Growth curves of {cohorts.Count} cohorts of {Name}, of which {fallbacks} are fallbacks.",
            chart
        );
    }

    public Figure? Production(bool mainOnly)
    {
        ProductionMethod main = population.Settings.Production.MainMethod();
        double areaHa = population.Settings.AreaHa ?? 1;
        var drawn = population.Production.Rows.Where(row => row is { Kg: not null, Year: > 0 });
        var series = new List<YearlySeries>();
        foreach (var method in drawn.GroupBy(row => row.Estimate.Method).Where(rows => !mainOnly || rows.Key == main))
        {
            string? name = mainOnly ? null : method.Key.Label();
            var years = method.Select(row => (row.Year, row.KgPerHa ?? row.Kg!));
            series.Add(new(name, StyleOf(method.Key, main), IsMain: method.Key == main, [.. years]));
        }

        if (series.Count == 0)
            return null;
        Chart chart = YearlyChart.Production(run, perHectare: population.Settings.AreaHa is not null, series);
        var overGaps = population.Production.Main.Where(row => row.Estimate.Years > 1);
        var gapMarks = overGaps.Select(row => ((double)row.Year, row.Kg!.Value / areaHa, 6.0));
        chart.Points("mean over a gap", gapMarks, Chart.Grey, marker: 3, open: true);

        string caption = mainOnly
            ? $"Production of {Name}, by {main.Title()}. {Bars}"
            : $"Production of {Name} by each method; the line follows {main.Title()}. {Bars}";
        int[] negative = [.. population.Production.Main.Where(row => row.Kg!.Value < 0).Select(row => row.Year)];
        string description = Prose.Paragraph(
            $"Yearly production of {Name} from {series[0].Years[0].Year} to {series[0].Years[^1].Year}.",
            negative.Length == 0 ? "It is never negative." : $"It is negative{YearList.In(negative)}."
        );
        return new(mainOnly ? $"{stem}-summary" : $"{stem}-production", caption, description, chart);
    }

    public Figure? Weights()
    {
        var sums = population
            .Production.Rows.Select(row => row.Estimate)
            .Where(sum => sum.Method.UsesCurves())
            .DistinctBy(sum => sum.YearFrom);
        ClassEvidence[] states =
        [
            .. sums.SelectMany(sum => sum.Terms)
                .SelectMany(term => new[] { term.Start.Evidence, term.End.Evidence })
                .OfType<ClassEvidence>()
                .Where(state => state is { ObservedWeightG: not null, PredictedWeightG: not null })
                .DistinctBy(state => (state.ObservedWeightG, state.PredictedWeightG)),
        ];
        if (states.Length == 0)
            return null;
        var byTrust = states.ToLookup(
            state => state.EnoughWeighed,
            state => (state.PredictedWeightG!.Value, state.ObservedWeightG!.Value, 2.6)
        );
        var trusted = byTrust[true];
        var replaced = byTrust[false];
        double heaviestG = states.Max(state => Math.Max(state.PredictedWeightG!.Value, state.ObservedWeightG!.Value));
        var chart = new Chart("Predicted mean weight (g)", Scale.FromZero, "Observed mean weight (g)", Scale.FromZero)
            .Line("equal", [(0, 0), (heaviestG, heaviestG)], Chart.Grey, LineStyle.Dash, thickness: 1)
            .Points("enough fish weighed", trusted, OxyColor.FromAColor(170, Chart.Colour(0)))
            .Points("below the cutoff", replaced, Chart.Colour(1), marker: 2, open: true);
        return new(
            $"{stem}-weights",
            "Each point is a cohort in one year. The modified methods replace the open ones with their predictions.",
            $"Observed against predicted mean weights of {Name}: "
                + $"{trusted.Count()} above their cutoff and {replaced.Count()} below.",
            chart
        );
    }

    /// <summary>The main method takes the first style, and the others keep their order after it.</summary>
    private static int StyleOf(ProductionMethod method, ProductionMethod main)
    {
        if (method == main)
            return 0;
        return method < main ? (int)method + 1 : (int)method;
    }

    /// <summary>The curve stops where secondary growth starts, since it is not used from there on.</summary>
    private static void DrawCohort(Chart chart, int hatchYear, AgeInYear[] seen, CohortGrowth fit)
    {
        const int Steps = 12;
        double firstYear = seen.Min(cell => cell.Year);
        double lastYear = seen.Max(cell => cell.Year);
        if (fit.SecondaryGrowth is { } secondary)
            lastYear = Math.Min(lastYear, hatchYear + secondary.Age - 1);
        var years = Enumerable.Range(0, Steps + 1).Select(step => firstYear + ((lastYear - firstYear) * step / Steps));
        var curve = lastYear > firstYear ? years.Select(year => (year, fit.Curve!.LengthMm(year - hatchYear))) : [];

        static double Radius(AgeInYear cell) => Math.Min(3.6, 1.2 + (0.3 * Math.Sqrt(cell.Sums.LengthMm.N)));
        var meanLengths = seen.Select(cell => ((double)cell.Year, cell.Sums.LengthMm.Mean, Radius(cell)));
        OxyColor colour = Chart.Hue(Math.Abs(hatchYear));
        chart.Line(null, curve, colour, fit.BorrowsCurve ? LineStyle.Dash : LineStyle.Solid, thickness: 1.2);
        chart.Points(null, meanLengths, colour, open: fit.BorrowsCurve);
    }

    private IEnumerable<AgeInYear> AgesByYear() =>
        population.Ages.Surveys.SelectMany(survey =>
            survey.ByAge.Select((sums, age) => new AgeInYear(survey.Year, age, sums, sums.Fish / survey.Fish))
        );

    private sealed record AgeInYear(int Year, int Age, SizeSums Sums, double Share);
}
