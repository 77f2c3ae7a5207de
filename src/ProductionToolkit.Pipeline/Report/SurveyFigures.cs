using OxyPlot;
using ProductionToolkit.Abundance;
using ProductionToolkit.Growth;
using ProductionToolkit.Pipeline.Stages;
using ProductionToolkit.Production;
using ProductionToolkit.Statistics;

namespace ProductionToolkit.Pipeline.Report;

/// <summary>The figures of a population's surveys. Each is absent where there is nothing to draw.</summary>
internal sealed class SurveyFigures(RunResult run, PopulationResult population, string stem)
{
    private string Bars => $"Bars are {Rounded.Percent(run.Level)} intervals.";

    /// <summary>A line through yearly values, broken where a year is missing.</summary>
    public static IEnumerable<(double X, double Y)> Broken(
        IEnumerable<(int Year, double Value)> series,
        double shift = 0
    )
    {
        int? last = null;
        foreach (var (year, value) in series)
        {
            if (year > last + 1)
                yield return (year - 1, double.NaN);
            yield return (year + shift, value);
            last = year;
        }
    }

    /// <summary>Production over the years, with zero marked and each negative year ringed.</summary>
    public static Chart Production(
        RunResult run,
        bool perHectare,
        IReadOnlyList<(string? Name, int Style, bool Main, (int Year, Estimate Value)[] Years)> series
    )
    {
        int[] years = [.. series.SelectMany(one => one.Years.Select(entry => entry.Year))];
        bool dips = series.Any(one => one.Years.Any(entry => (entry.Value.Lower ?? entry.Value.Value) < 0));
        var chart = new Chart(
            "Year",
            Scale.Years,
            $"Production ({(perHectare ? "kg/ha" : "kg")} a year)",
            dips ? Scale.Linear : Scale.FromZero
        )
        {
            Height = series.Count > 1 ? 400 : 340,
        }
            .Periods(run.Pipeline?.Periods, years.Min(), years.Max())
            .Rule(0, style: LineStyle.Solid);
        double Shift(int i) => (i - ((series.Count - 1) / 2.0)) * 0.6 / series.Count;
        foreach (var (i, (name, style, main, values)) in series.Index())
        {
            chart
                .Intervals(values.Select(entry => (entry.Year + Shift(i), (Estimate?)entry.Value)), Chart.Colour(style))
                .Line(
                    name,
                    Broken(values.Select(entry => (entry.Year, entry.Value.Value)), Shift(i)),
                    Chart.Colour(style),
                    main ? LineStyle.Solid : LineStyle.None,
                    style,
                    1.6
                );
        }

        return chart.Rings(
            "negative",
            series.SelectMany(
                (one, i) =>
                    one
                        .Years.Where(entry => entry.Value.Value < 0)
                        .Select(entry => (entry.Year + Shift(i), entry.Value.Value))
            )
        );
    }

    public Figure? Abundance()
    {
        AbundanceYear[] years = [.. (population.Abundance?.Years ?? []).Where(year => year.Fish is not null)];
        if (years.Length == 0)
            return null;
        var chart = new Chart("Year", Scale.Years, "Abundance (fish)", Scale.FromZero) { Height = 320 }
            .Periods(run.Pipeline?.Periods, years[0].Year, years[^1].Year)
            .Intervals(years.Select(year => ((double)year.Year, year.Fish)), Chart.Colour(0))
            .Line(
                null,
                Broken(years.Select(year => (year.Year, year.Fish!.Value))),
                Chart.Colour(0),
                marker: 0,
                thickness: 1.6
            )
            .Points(
                "interpolated or borrowed",
                years.Where(year => year.Filled).Select(year => ((double)year.Year, year.Fish!.Value, 4.5)),
                Chart.Colour(1),
                1,
                open: true
            );
        return new(
            $"{stem}-abundance",
            $"Abundance of {population.Name}, by {population.Abundance!.Method.Word()}. {Bars}",
            $"Abundance of {population.Name} from {years[0].Year} to {years[^1].Year}, between {Rounded.Digits(years.Min(year => year.Fish!.Value), 2)} and {Rounded.Digits(years.Max(year => year.Fish!.Value), 2)} fish.",
            chart
        );
    }

    public Figure? Ages()
    {
        var shares = population
            .Ages.Surveys.SelectMany(year =>
                year.ByAge.Select((sums, age) => (year.Year, Age: age, Share: sums.Fish / year.Fish))
            )
            .Where(cell => cell.Share > 0)
            .ToArray();
        if (shares.Length == 0)
            return null;
        bool byLength = population.Growth is null;
        int rows = shares.Max(cell => cell.Age) - shares.Min(cell => cell.Age) + 1,
            columns = shares[^1].Year - shares[0].Year + 1;
        double largest = shares.Max(cell => cell.Share),
            radius = Math.Clamp(Math.Min(170.0 / rows, 250.0 / columns), 3, 16);
        var chart = new Chart("Year", Scale.Years, byLength ? "Length group (number)" : "Age (years)", Scale.Years)
            .Periods(null, shares[0].Year, shares[^1].Year)
            .Points(
                null,
                shares.Select(cell => ((double)cell.Year, (double)cell.Age, radius * Math.Sqrt(cell.Share / largest))),
                OxyColor.FromAColor(190, Chart.Colour(0))
            );
        (chart.Y.Minimum, chart.Y.Maximum) = (shares.Min(cell => cell.Age) - 0.8, shares.Max(cell => cell.Age) + 0.8);
        return new(
            $"{stem}-ages",
            $"A circle's area is its share of that year's sample; the largest is {largest:0%}.{(byLength ? "" : " Strong year classes run up the diagonals.")}",
            $"The share of each {(byLength ? "length group" : "age")} of {population.Name} in each year, from {shares.Min(cell => cell.Age)} to {shares.Max(cell => cell.Age)}.",
            chart
        );
    }

    public Figure? Growth()
    {
        if (population.Growth is not { Pooled.Curve: not null } growth)
            return null;
        var seen = population
            .Ages.Surveys.SelectMany(year =>
                year.ByAge.Select((sums, age) => (year.Year, Cohort: year.Year - age, sums.LengthMm))
            )
            .Where(cell => cell.LengthMm.N > 0)
            .ToLookup(cell => cell.Cohort);
        var chart = new Chart("Year", Scale.Years, "Length (mm)", Scale.Linear) { Height = 420 }.Periods(
            run.Pipeline?.Periods,
            population.Ages.Surveys[0].Year,
            population.Ages.Surveys[^1].Year
        );
        foreach (var cohort in seen.OrderBy(cohort => cohort.Key))
        {
            CohortGrowth fit = growth[cohort.Key];
            OxyColor colour = Chart.Colour(Math.Abs(cohort.Key) % 6);
            double first = cohort.Min(cell => cell.Year),
                last = Math.Min(
                    cohort.Max(cell => cell.Year),
                    (cohort.Key + fit.SecondaryGrowth?.Age - 1) ?? int.MaxValue
                );
            var curve = Enumerable
                .Range(0, 13)
                .Select(step => first + ((last - first) * step / 12))
                .Select(year => (year, fit.Curve!.LengthMm(year - cohort.Key)));
            chart
                .Line(
                    null,
                    last > first ? curve : [],
                    colour,
                    fit.BorrowsCurve ? LineStyle.Dash : LineStyle.Solid,
                    thickness: 1.2
                )
                .Points(
                    null,
                    cohort.Select(cell =>
                        ((double)cell.Year, cell.LengthMm.Mean, Math.Min(3.6, 1.2 + (0.3 * Math.Sqrt(cell.LengthMm.N))))
                    ),
                    colour,
                    open: fit.BorrowsCurve
                );
        }

        chart
            .Line("own curve", [], Chart.Grey)
            .Line("fallback: partly from the pooled fit", [], Chart.Grey, LineStyle.Dash);
        return new(
            $"{stem}-growth",
            "Each cohort's curve over its mean lengths. Larger points hold more fish; open points and dashes mark fallbacks.",
            $"Growth curves of {seen.Count} cohorts of {population.Name}, of which {growth.Cohorts.Values.Count(fit => fit.BorrowsCurve)} are fallbacks.",
            chart
        );
    }

    public Figure? Production(bool mainOnly)
    {
        ProductionMethod main = population.Settings.Production.MainMethod();
        double? area = population.Settings.AreaHa;
        var methods = population
            .Production.Rows.Where(row => row.Kg is not null && (!mainOnly || row.Estimate.Method == main))
            .GroupBy(row => row.Estimate.Method)
            .ToArray();
        if (methods.Length == 0)
            return null;
        Chart chart = Production(
            run,
            area is not null,
            [
                .. methods.Select(method =>
                    (
                        mainOnly ? null : method.Key.Word(),
                        method.Key == main ? 0
                        : method.Key < main ? (int)method.Key + 1
                        : (int)method.Key,
                        method.Key == main,
                        method.Select(row => (row.Year, row.Kg!.Times(1 / (area ?? 1)))).ToArray()
                    )
                ),
            ]
        );
        chart.Points(
            "mean over a gap",
            population
                .Production.Main.Where(row => row.Estimate.Years > 1)
                .Select(row => ((double)row.Year, row.Kg!.Value / (area ?? 1), 6.0)),
            Chart.Grey,
            3,
            open: true
        );
        int[] negative = [.. population.Production.Main.Where(row => row.Kg!.Value < 0).Select(row => row.Year)];
        return new(
            $"{stem}-{(mainOnly ? "summary" : "production")}",
            $"Production of {population.Name}{(mainOnly ? $", by the {main.Word()} method" : $" by each method; the line follows {main.Word()}")}. {Bars}",
            $"Yearly production of {population.Name} from {methods[0].First().Year} to {methods[0].Last().Year}. It is {(negative.Length == 0 ? "never negative" : "negative" + YearList.In(negative))}.",
            chart
        );
    }

    public Figure? Weights()
    {
        var pairs = population
            .Production.Rows.Where(row => row.Estimate.Method.UsesCurves())
            .DistinctBy(row => row.Estimate.YearFrom)
            .SelectMany(row => row.Estimate.Terms.SelectMany(term => new[] { term.Start, term.End }))
            .Where(state => state is { ObservedWeightG: not null, PredictedWeightG: not null })
            .DistinctBy(state => (state.ObservedWeightG, state.PredictedWeightG))
            .ToLookup(
                state => state.Weighed >= state.Cutoff,
                state => (X: state.PredictedWeightG!.Value, Y: state.ObservedWeightG!.Value, Size: 2.6)
            );
        if (pairs.Count == 0)
            return null;
        double most = pairs.SelectMany(kind => kind).Max(pair => Math.Max(pair.X, pair.Y));
        var chart = new Chart("Predicted mean weight (g)", Scale.FromZero, "Observed mean weight (g)", Scale.FromZero)
            .Line("equal", [(0, 0), (most, most)], Chart.Grey, LineStyle.Dash, thickness: 1)
            .Points("enough fish weighed", pairs[true], OxyColor.FromAColor(170, Chart.Colour(0)))
            .Points("below the cutoff", pairs[false], Chart.Colour(1), 2, open: true);
        return new(
            $"{stem}-weights",
            "Each point is a cohort in one year. The modified methods replace the open ones with their predictions.",
            $"Observed against predicted mean weights of {population.Name}: {pairs[true].Count()} above their cutoff and {pairs[false].Count()} below.",
            chart
        );
    }
}
