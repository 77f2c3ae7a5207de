using ProductionToolkit.Abundance;
using ProductionToolkit.Abundance.Open;
using ProductionToolkit.Design;
using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Layouts;
using ProductionToolkit.Pipeline.Stages;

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
            return WithTrials(input, layout);
        bool isOneUndatedSurvey = input.Captures.All(one =>
            !one.Has(Field.Date) && !one.Has(Field.Year) && DesignColumns.AreIn(one)
        );
        return input.FromCaptures(Reach.Abundance, needsDates: !isOneUndatedSurvey);
    }

    private static RunResult WithTrials(StepInput input, AbundanceLayout layout)
    {
        RunResult run = FromTable(input, layout);
        IReadOnlyList<PopulationResult>? ResultsWith(ColumnFinding finding)
        {
            StepInput other = input.With(finding);
            return other.Issues.Attempt("", () => FromTable(other, layout))?.Populations ?? [];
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

    private static RunResult FromTable(StepInput input, AbundanceLayout layout)
    {
        TableRow[] rows = layout.Read(input.Set, input.Wanted.Abundance);
        OwnRows[] populations = input.ByPopulation(rows, canPool: true);
        layout.Account(input.Set, populations);
        populations = input.InSeason(populations, layout);
        OwnRows[] parts = [.. layout.Parts(populations, input.Set)];
        GivenTable[] tables = Array.ConvertAll(parts, own => layout.Gather(own.Rows, own.Population));
        input.Issues.ThrowIfErrors();

        string[] taken = [.. layout.Options(rows, input.Wanted.Abundance)];
        IdleSetting[] idle = Idle(input, layout, Request(input, layout, tables[0]), taken);
        var results = parts.Zip(tables, (own, table) => Estimate(input, layout, own.Population.Name, table));
        RunResult run = input.Result(results, idle);
        var summed = populations.Where(own => layout.SumsItsParts && layout.Parts([own], input.Set).Count() > 1);
        return run with
        {
            ReadingNotes = [.. run.ReadingNotes, .. summed.SelectMany(own => Totals(input, layout, own))],
        };
    }

    private static AbundanceRequest Request(StepInput input, AbundanceLayout layout, GivenTable table)
    {
        AbundanceMethod method = input.Wanted.Abundance.Method ?? Recommendation.Method(MarkFindings.Of(table)).Method;

        // The histories of one season's occasions give the closed methods their counts.
        if (table is GivenHistories given && method.Estimator().IsClosed)
            table = GivenCounts.Of(new ReleaseCounts(given.Histories).Occasions);
        else if (method.Estimator().Evidence != layout.Evidence)
        {
            string suited = AbundanceMethods.Named(other => other.Evidence == layout.Evidence);
            throw new InputException($"{input.Source.Files[0]} holds {layout.Holds}, which suit {suited}.");
        }

        return AbundanceRequest.Of(table, method, input.Wanted.Abundance, input.Level);
    }

    /// <summary>An option that would do nothing is refused, lest the user think that it had.</summary>
    private static IdleSetting[] Idle(StepInput input, AbundanceLayout layout, AbundanceRequest request, string[] taken)
    {
        var ofAbundance = IdleSettings.OfAbundance(input.Wanted, request, taken);
        var others = input
            .NotTaken(layout, taken)
            .Where(one => !one.Key.StartsWith("abundance.", StringComparison.Ordinal));
        IdleSetting[] idle = [.. ofAbundance, .. others];
        bool IsRefused(IdleSetting one) =>
            !layout.Tolerates.Contains(one.Key) && !one.Key.StartsWith("data.", StringComparison.Ordinal);
        return Array.Find(idle, IsRefused) is var (key, why)
            ? throw new InputException(
                $"{input.Settings.NameOf(key)} cannot act on {input.Source.Files[0]}: {why}. Leave it out."
            )
            : idle;
    }

    private static PopulationResult Estimate(StepInput input, AbundanceLayout layout, string name, GivenTable table)
    {
        AbundanceRequest request = Request(input, layout, table);
        AbundanceSeries series = AbundanceEstimation.Series(request);
        return new PopulationResult(name, input.Wanted).With(series, request) with
        {
            MarkInput = table is GivenHistories given ? MarkFile.Write(given.Histories) : null,
            Failure = series.Problem is { } problem ? $"there is no estimate: {problem}" : null,
        };
    }

    private static IEnumerable<Warning> Totals(StepInput input, AbundanceLayout layout, OwnRows whole)
    {
        string whose = whole.Population.Name == "all" ? "The groups" : $"The groups of {whole.Population.Name}";
        AbundanceSeries sums = AbundanceEstimation.Series(
            Request(input, layout, layout.Gather(whole.Rows, whole.Population))
        );
        foreach (AbundanceYear year in sums.Years.Where(year => year is { Fish: not null, Flag.Length: > 0 }))
            yield return Warning.Note(
                WarningKind.AbundanceMethod,
                $"{whose} together{YearList.In([year.Year])}: {Rounded.WithLimits(year.Fish)} fish ({year.Flag})."
            );
    }
}
