using ProductionToolkit.Abundance;
using ProductionToolkit.Abundance.Open;
using ProductionToolkit.Design;
using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Layouts;
using ProductionToolkit.Pipeline.Stages;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Commands;

/// <summary><c>fishprod abundance</c>. The kind of table is told from its columns.</summary>
internal static class AbundanceStep
{
    public static RunResult Run(StepInput input)
    {
        Evidence? asked = input.Wanted.Abundance.Method?.Estimator().Evidence;
        AbundanceLayout? layout = TableLayout.OfAbundance.FirstOrDefault(one => one.CouldBe(input.Set, asked));
        input.Issues.ThrowIfErrors();
        if (layout is not null)
            return OfTable(input, layout);
        bool isOneUndatedSurvey = input.Captures.All(one =>
            !one.Has(Field.Date) && !one.Has(Field.Year) && DesignColumns.AreIn(one)
        );
        return input.FromCaptures(Reach.Abundance, needsDates: !isOneUndatedSurvey);
    }

    /// <summary>With a trial of each column that could be read another way.</summary>
    public static RunResult OfTable(StepInput input, AbundanceLayout layout)
    {
        RunResult run = AsRead(input, layout);
        IReadOnlyList<PopulationResult>? ResultsWith(ColumnFinding finding)
        {
            StepInput other = input.With(finding);
            return other.Issues.Attempt("", () => AsRead(other, layout))?.Populations ?? [];
        }

        UnsettledColumn[] unsettled = UnsettledColumn.Among(
            input.Set.Opened.FirstOrDefault()?.Findings ?? [],
            run.Populations,
            ResultsWith
        );
        return run with
        {
            Populations = [.. run.Populations.Select(one => one.With(UnsettledColumn.Warnings(unsettled, one.Name)))],
            Columns = UnsettledColumn.Marking(run.Columns, unsettled),
        };
    }

    private static RunResult AsRead(StepInput input, AbundanceLayout layout)
    {
        TableRow[] rows = layout.Read(input.Set, input.Settings.AsStated.First().Abundance);
        OwnRows[] populations = [.. input.ByPopulation(rows, canPool: true).Select(own => WithItsSeasons(own, layout))];
        layout.Account(input.Set, populations);
        populations = StepInput.InSeason(populations, layout);

        OwnRows[] parts = [.. layout.Parts(populations, input.Set)];
        AbundanceRequest[] requests = Array.ConvertAll(parts, own => Request(input, layout, own));
        WaterSizes sizes = input.Sizes();
        input.Issues.ThrowIfErrors();

        string[] taken = ["area_ha", .. layout.Options(rows, requests[0].Settings)];
        IdleSetting[] idle = Idle(input, layout, parts[0].Population.Settings, requests[0], taken);
        RunResult run = input.Result(
            parts.Zip(requests, (own, request) => Estimate(own.Population, request, layout, sizes)),
            idle
        );
        var summed = populations.Where(own => layout.SumsItsParts && layout.Parts([own], input.Set).Count() > 1);
        return run with
        {
            ReadingNotes = [.. run.ReadingNotes, .. summed.SelectMany(own => Totals(own, Request(input, layout, own)))],
        };
    }

    /// <summary>Visits that are months apart are each a survey.</summary>
    private static OwnRows WithItsSeasons(OwnRows own, AbundanceLayout layout)
    {
        PopulationSettings settings = own.Population.Settings;
        if (settings is not { Months: null, Seasons: null } || !layout.HasSeveralVisits(own.Rows))
            return own;
        var seasons = SurveySeasons.Of(own.Rows.Select(row => row.When));
        return own with { Population = own.Population with { Settings = settings with { Seasons = seasons } } };
    }

    private static AbundanceRequest Request(StepInput input, AbundanceLayout layout, OwnRows own)
    {
        GivenTable? OfSeason(Population season)
        {
            if (season.Season is null)
                return layout.Gather(own.Rows, season);
            Season months = season.Settings.Filter.Season;
            var days = own
                .Rows.Select(row => row.When)
                .Where(when => when.Date is not null && months.Holds(when))
                .GroupBy(when => months.YearOf(when))
                .ToDictionary(year => year.Key, year => year.Min(when => when.Date));
            return days.Count == 0
                ? null
                : layout.Gather(own.Rows, season) with
                {
                    Season = season.Season,
                    Days = days,
                };
        }

        AbundanceSettings settings = own.Population.Settings.Abundance;
        GivenTable[] tables =
        [
            .. own
                .Population.BySeason()
                .OrderBy(season => season.Settings.Filter.Season.Start)
                .Select(OfSeason)
                .OfType<GivenTable>(),
        ];
        if (tables is not [var first, ..])
            throw new InputException(
                $"{input.Settings.NameOf("seasons")} cannot act on {input.Source.Files[0]}: "
                    + "the table has no dates. Leave it out."
            );
        AbundanceMethod method = settings.Method
            ?? (
                first is GivenEstimates
                    ? AbundanceMethod.Supplied
                    : Recommendation.Method(MarkFindings.Of(first)).Method
            );

        // The histories of one season's occasions give the closed methods their counts.
        if (first is GivenHistories given && method.Estimator().IsClosed)
        {
            tables = [GivenCounts.Of(new ReleaseCounts(given.Histories).Occasions)];
        }
        else if (method.Estimator().Evidence != layout.Evidence)
        {
            string suited = AbundanceMethods.Named(other => other.Evidence == layout.Evidence);
            throw new InputException($"{input.Source.Files[0]} holds {layout.Holds}, which suit {suited}.");
        }

        return new([], new(method), settings, input.Level) { Inputs = new() { Tables = tables } };
    }

    /// <summary>An option that would do nothing is refused, lest the user think that it had.</summary>
    private static IdleSetting[] Idle(
        StepInput input,
        AbundanceLayout layout,
        PopulationSettings settings,
        AbundanceRequest request,
        string[] taken
    )
    {
        var others = input
            .NotTaken(layout, taken)
            .Where(one => !one.Key.StartsWith("abundance.", StringComparison.Ordinal));
        IdleSetting[] idle = [.. IdleSettings.OfAbundance(settings, request, taken), .. others];
        bool IsRefused(IdleSetting one) =>
            input.IsACommand
            && !layout.Tolerates.Contains(one.Key)
            && !one.Key.StartsWith("data.", StringComparison.Ordinal);
        return Array.Find(idle, IsRefused) is var (key, why)
            ? throw new InputException(
                $"{input.Settings.NameOf(key)} cannot act on {input.Source.Files[0]}: {why}. Leave it out."
            )
            : idle;
    }

    private static PopulationResult Estimate(
        Population population,
        AbundanceRequest request,
        AbundanceLayout layout,
        WaterSizes sizes
    )
    {
        AbundanceSeries series = AbundanceEstimation.Series(request);
        return (PopulationResult.OfTable(population, layout) with { Water = sizes.For(population) }).With(
            series,
            request
        ) with
        {
            MarkInput = request.Table is GivenHistories given ? MarkFile.Write(given.Histories) : null,
            Failure = series.Problem is { } problem ? $"there is no estimate: {problem}" : null,
        };
    }

    private static IEnumerable<Warning> Totals(OwnRows whole, AbundanceRequest request)
    {
        string whose = whole.Population.Name == "all" ? "The groups" : $"The groups of {whole.Population.Name}";
        foreach (
            AbundanceYear year in AbundanceEstimation
                .Series(request)
                .Years.Where(year => year is { Fish: not null, Flag.Length: > 0 })
        )
            yield return Warning.Note(
                WarningKind.AbundanceMethod,
                $"{whose} together{YearList.In([year.Year])}: {Rounded.WithLimits(year.Fish)} fish ({year.Flag})."
            );
    }
}
