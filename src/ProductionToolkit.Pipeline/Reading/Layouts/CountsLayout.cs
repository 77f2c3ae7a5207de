using ProductionToolkit.Abundance;
using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Issues;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Reading.Layouts;

/// <summary>A Schnabel table. A population's sites are pooled by date or by occasion.</summary>
internal sealed class CountsLayout() : AbundanceLayout(Evidence.RecapturesWithinSurveys, "counts")
{
    public override string[] Tolerates => ["abundance.size_classes_mm"];

    protected override Field[] Optional => [Field.Released];

    /// <summary>A column named caught, with no recaptures beside it, may only count each row's fish.</summary>
    public override bool Is(FieldReader reader) =>
        CountColumns.AreIn(reader) && (reader.Has(Field.Recaptured) || !reader.Has(Field.Caught));

    public override bool CouldBe(TableSet set, Evidence? asked) => set.Tables.All(CountColumns.AreIn);

    protected override TableRow[] RowsOf(TableSet set, AbundanceSettings settings)
    {
        CountRow[] rows = [.. set.Tables.SelectMany(table => new CountsTable(table).Rows)];
        return settings.FirstYear is { } year && HaveNoYears(rows)
            ? Array.ConvertAll(rows, row => row with { When = new(year) })
            : rows;
    }

    public override IEnumerable<string> Options(TableRow[] rows, AbundanceSettings settings) =>
        HasDates(rows) ? ["months", "seasons", "abundance.tag_loss"]
        : rows.All(row => row.When.Year == settings.FirstYear) ? ["abundance.first_year"]
        : [];

    /// <summary>Each year's occasions, and each reach's own.</summary>
    public override GivenTable Gather(IEnumerable<TableRow> rows, Population population)
    {
        var years = ByYear<CountRow>(rows, population.Settings.Filter.Season);
        SampledReach[] ByReach(CountRow[] year) =>
            year.All(row => row.Reach is null)
                ? []
                :
                [
                    .. year.GroupBy(
                        row => $"{row.Scope.Site} {row.Reach}".Trim(),
                        (name, own) => new SampledReach(name, 0) { Occasions = Occasions([.. own], population) }
                    ),
                ];
        SurveyCounts Counts(CountRow[] year) => new(Occasions(year, population), ByReach(year));
        return new GivenCounts(years.ToDictionary(year => year.Key, year => Counts(AsDesigned([.. year]))));
    }

    private static bool HaveNoYears(CountRow[] rows) => rows.All(row => row.When.Year == 0);

    /// <summary>
    /// One event names no occasions. A reach that starts with recaptures shares its fish with the others.
    /// </summary>
    private static CountRow[] AsDesigned(CountRow[] year)
    {
        bool hasEvents = year.DistinctBy(row => row.Event?.ToUpperInvariant()).Count() > 1;
        var reaches = year.GroupBy(row => (row.Scope.Site, row.Reach));
        bool standAlone = reaches.All(reach =>
            reach.Count() > 1 && reach.OrderBy(row => (row.When.Date, row.OccasionNumber)).First().Recaptured == 0
        );
        return Array.ConvertAll(year, row =>
            row with
            {
                Event = hasEvents ? row.Event : null,
                Reach = standAlone ? row.Reach : null,
            }
        );
    }

    private static Occasion[] Occasions(CountRow[] rows, Population population)
    {
        CountRow[][] series = [.. rows.GroupBy(row => (row.Table, PlaceOf(row)), (_, own) => own.ToArray())];
        CountedOccasion[] occasions = [.. series.SelectMany(CountSeries.Of)];
        if (series.Length > 1)
        {
            RefuseUnlessPoolable(series, population);
            occasions = Pooled(occasions);
        }

        Occasion[] counts = Array.ConvertAll(occasions, occasion => occasion.Counts);
        foreach (var ((day, row), marksAtLarge) in occasions.Zip(Occasion.MarksAtLarge(counts)))
        {
            if (day.Recaptured > day.Caught || day.Recaptured > marksAtLarge)
                row.ReportError(
                    row.Table.Columns.Recaptured,
                    "more recaptures than fish caught or marks at large",
                    "check the counts; released includes the recaptures put back, and new_marks does not"
                );
        }

        return counts;
    }

    private static string PlaceOf(CountRow row) =>
        $"{row.Scope.Population}\n{row.Scope.Site}\n{row.Scope.Species}\n{row.Reach}".ToUpperInvariant();

    private static void RefuseUnlessPoolable(CountRow[][] series, Population population)
    {
        CountRow last = series[^1][0];
        InputException Refusal(string problem, string remedy) =>
            DataIssues.Stop(
                last.Table.Reader.Table.Name,
                problem,
                remedy,
                value: last.When.Year > 0 ? $"{last.When.Year}" : null
            );

        bool poolsPlaces = population.Sites.Length > 1 || population.Species.Length > 1;
        CountRow[] rows = [.. series.SelectMany(own => own)];
        var tablesByDay = rows.GroupBy(row => (PlaceOf(row), row.When.Date), row => row.Table);
        bool hasSeveralPlaces = series.DistinctBy(own => PlaceOf(own[0] with { Reach = null })).Count() > 1;
        if ((hasSeveralPlaces && !poolsPlaces) || tablesByDay.Any(tables => tables.Distinct().Count() > 1))
            throw Refusal(
                "a year is listed more than once for one population",
                $"keep one for {population.Name}, or tell them apart with a population, site or year column"
            );

        if (
            rows.Any(row => row.When.Date is null)
            && rows.Any(row => row.OccasionNumber is null)
            && rows.Any(row => row.Event is null)
        )
            throw Refusal(
                "the sites' occasions cannot be matched",
                "add a date or occasion column, or choose one site"
            );
    }

    private static CountedOccasion[] Pooled(CountedOccasion[] occasions)
    {
        // Each site may number its own occasions, so dates match them where each has just one a day.
        bool areDated = occasions.All(one => one.Counts.Date is not null);
        bool onePerDay =
            areDated && occasions.DistinctBy(one => (PlaceOf(one.Row), one.Counts.Date)).Count() == occasions.Length;
        List<string?> events =
        [
            .. occasions.OrderBy(one => one.Counts.Date).Select(one => one.Row.Event?.ToUpperInvariant()).Distinct(),
        ];
        (bool, DateOnly?, double?) Time(CountedOccasion one) =>
            events.Contains(null)
                ? (!one.IsEarlierMarking, areDated ? one.Counts.Date : null, onePerDay ? null : one.Row.OccasionNumber)
                : (!one.IsEarlierMarking, null, events.IndexOf(one.Row.Event!.ToUpperInvariant()));

        static CountedOccasion Sum(IEnumerable<CountedOccasion> alike) =>
            alike.First() with
            {
                Counts = alike.First().Counts with
                {
                    Caught = alike.Sum(one => one.Counts.Caught),
                    Recaptured = alike.Sum(one => one.Counts.Recaptured),
                    Released = alike.Sum(one => one.Counts.Released),
                },
            };
        return [.. occasions.GroupBy(Time).OrderBy(alike => alike.Key).Select(Sum)];
    }
}
