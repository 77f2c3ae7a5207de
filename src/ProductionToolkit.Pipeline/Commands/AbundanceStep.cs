using ProductionToolkit.Abundance;
using ProductionToolkit.Pipeline.Reading;
using ProductionToolkit.Pipeline.Stages;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Commands;

/// <summary><c>fishprod abundance</c>. The kind of table is told from its columns.</summary>
internal static class AbundanceStep
{
    private static readonly AbundanceMethod[] OpenMethods = [AbundanceMethod.Popan, AbundanceMethod.JollySeber];
    private static readonly AbundanceMethod[] ClosedMethods =
    [
        AbundanceMethod.Schnabel,
        AbundanceMethod.SchumacherEschmeyer,
        AbundanceMethod.Chapman,
    ];

    public static RunResult Run(StepInput input)
    {
        if (input.Source.Files is [var only] && MarkFile.Is(only))
            return Estimate(input, FromMarkFile(input, only));

        FieldReader[] tables = input.Open();
        if (tables.All(CountsTable.Is))
            return Estimate(input, FromCounts(input, tables));
        if (tables is [var table] && HistoryTable.Is(table))
            return Estimate(input, FromHistories(input, table));
        return input.FromCaptures(tables, Reach.Abundance);
    }

    private static Tabled[] FromMarkFile(StepInput input, string file)
    {
        AbundanceSettings wanted = input.Wanted.Abundance;
        string text = TextEncoding.Decode(input.Files.Open(file));
        var groups = MarkFile.Read(text, file, wanted.Groups, wanted.Years, wanted.FirstYear);
        return
        [
            .. groups.Select(group => new Tabled(
                groups.Length == 1 ? "all" : group.Group,
                new() { Histories = group.Histories }
            )),
        ];
    }

    private static Tabled[] FromCounts(StepInput input, FieldReader[] tables)
    {
        static Tabled Of(IGrouping<string, SeasonCounts> seasons)
        {
            if (seasons.DistinctBy(season => season.Year).Count() < seasons.Count())
                throw new InputException(
                    $"{seasons.Key}: two tables hold counts for the same year. "
                        + "Add a site or year column to tell them apart."
                );
            return new(
                seasons.Key,
                new() { Counts = seasons.ToDictionary(season => season.Year, season => season.Occasions) }
            );
        }

        SeasonCounts[] all = [.. tables.SelectMany(table => CountsTable.Read(table, input.Wanted.Months))];
        return [.. input.ByPopulation(all, season => season.Scope).Select(Of)];
    }

    private static Tabled[] FromHistories(StepInput input, FieldReader table)
    {
        var groups = HistoryTable.Read(table, input.Wanted.Abundance.Years, input.Wanted.Abundance.FirstYear);
        var populations = input.ByPopulation(groups, group => group.Scope);
        return
        [
            .. populations.Select(own => new Tabled(
                own.Key,
                new() { Histories = HistoryTable.Pool(own.Select(group => group.Histories)) }
            )),
        ];
    }

    private static RunResult Estimate(StepInput input, Tabled[] populations)
    {
        input.Issues.ThrowIfErrors();
        return input.Result(populations.Select(population => Estimate(input, population)));
    }

    private static PopulationResult Estimate(StepInput input, Tabled population)
    {
        CaptureHistories? histories = population.Inputs.Histories;
        AbundanceMethod[] suited = histories is null ? ClosedMethods : OpenMethods;
        AbundanceMethod method = input.Wanted.Abundance.Method ?? suited[0];
        AbundanceInputs inputs = population.Inputs;
        if (histories is not null && ClosedMethods.Contains(method))
        {
            // The histories of one season's occasions give the closed methods their counts.
            inputs = new()
            {
                Counts = new Dictionary<int, Occasion[]> { [0] = new ReleaseCounts(histories).Occasions },
            };
        }
        else if (!suited.Contains(method))
        {
            string kind = histories is null ? "counts" : "capture histories";
            string methods = string.Join(", ", suited.Select(one => one.Word()));
            throw new InputException($"{input.Source.Files[0]} holds {kind}, which suit {methods}.");
        }

        AbundanceSettings settings = input.Wanted.Abundance with { Method = method };
        AbundanceSeries series = AbundanceEstimation.Series([], inputs, settings, input.Level);
        return new(population.Name, input.Wanted with { Abundance = settings })
        {
            Abundance = series,
            MarkInput = histories is null ? null : MarkFile.Write(histories),
            Failure = series.Problem is { } problem ? $"there is no estimate: {problem}" : null,
        };
    }

    /// <summary>A population that comes as counts or histories, with no captures.</summary>
    private sealed record Tabled(string Name, AbundanceInputs Inputs);
}
