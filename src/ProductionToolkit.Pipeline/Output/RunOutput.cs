using System.Text.Json.Nodes;
using ProductionToolkit.HandOff;
using ProductionToolkit.Pipeline.Report;
using ProductionToolkit.Pipeline.Settings;
using ProductionToolkit.Pipeline.Stages;
using ProductionToolkit.Pipeline.Tables;

namespace ProductionToolkit.Pipeline.Output;

/// <summary>Lays a run's results out as an output folder.</summary>
internal static class RunOutput
{
    public const string Report = "report.html";

    /// <summary>Returns any edited earlier results that were set aside.</summary>
    public static IReadOnlyList<string> Save(RunResult run, string folder, RunLog log, Execution execution)
    {
        var names = new FileNames();
        Table[] tables = ResultTables.Written(run);
        OutputFile[] ofPopulations =
        [
            .. run.Populations.SelectMany(population => FilesOf(population, names[population.Name])),
        ];
        ReportPage page = ReportPage.Of(run, name => names[name]);
        log.Logger.Debug(
            "fishprod {Version:l}, seed {Seed}: writing {Tables} tables and {Figures} figures",
            Resources.Version,
            run.Seed,
            tables.Length,
            page.Figures.Count()
        );

        JsonObject record = RunRecord.Of(
            run.Pipeline is null ? "recovery" : "run",
            run.Seed,
            (object?)run.Pipeline ?? run.Populations[0].Assessment!.History,
            run.Inputs
        );
        record["populations"] = new JsonArray([
            .. run.Populations.Select(population => Describe(population, run.HasSurveys)),
        ]);
        OutputFile[] files =
        [
            new("results.xlsx", stream => WorkbookOutput.Write(tables, stream)),
            new(Report, page.Write),
            .. tables.Select(table => OutputFile.Csv($"tables/{table.Name}.csv", table)),
            .. page.Figures.Select(figure => new OutputFile($"figures/{figure.Name}.svg", stream =>
                stream.Write(System.Text.Encoding.UTF8.GetBytes(figure.Svg))
            )),
            .. ofPopulations,
            OutputFile.Text("run.log", log.Text),
        ];
        return new OutputFolder(folder).Replace(files, record, run.Inputs, execution);
    }

    public static string LifeHistoryText(FittedLifeHistory handOff)
    {
        var sources = handOff.Sources.ToDictionary(
            source => source.Key,
            source => source.Se is { } se ? $"se {se:G4}; {source.Source}" : source.Source
        );
        return "# A life history of females, with each value's source and standard error. Lists start at age 1, and their last value repeats.\n"
            + "# To change it, edit a copy and run: fishprod recovery COPY.yaml\n"
            + (
                handOff.Lacks is { } lacks
                    ? $"# It makes no matrix yet: {SettingsWriter.OneLine(lacks.Replace("recovery.", "", StringComparison.Ordinal))}.\n"
                    : ""
            )
            + SettingsWriter.ToYaml(handOff.History, sources.GetValueOrDefault);
    }

    private static IEnumerable<OutputFile> FilesOf(PopulationResult population, string name)
    {
        if (population.HandOff is { } handOff)
            yield return OutputFile.Text($"life-history/{name}.yaml", LifeHistoryText(handOff));
        if (population.MarkInput is { } histories)
            yield return OutputFile.Text($"capture-histories/{name}.inp", histories);
        foreach (var (solved, matrix, _, _) in population.Assessment?.States ?? [])
        {
            var table = Table.Of("matrix", "", matrix.Stages.Zip(matrix.Rows)).With("stage", "", row => row.First);
            foreach (var (column, stage) in matrix.Stages.Index())
                table.With(stage, "", row => row.Second[column]);
            yield return OutputFile.Csv($"matrices/{name}.{solved.State.Word()}.csv", table);
        }
    }

    /// <summary>With the choices that the run made where the settings left them open.</summary>
    private static JsonObject Describe(PopulationResult population, bool surveyed) =>
        new()
        {
            ["name"] = population.Name,
            ["status"] = population.Failure is null ? "done" : "failed",
            ["failure"] = population.Failure,
            ["settings"] = !surveyed
                ? SettingsWriter.ToJson(population.Assessment?.History)
                : SettingsWriter.ToJson(
                    population.Settings with
                    {
                        Abundance = population.Settings.Abundance with
                        {
                            Method = population.Abundance?.Method,
                            Model = population.Abundance?.Model,
                        },
                        Production = population.Settings.Production with
                        {
                            Methods = population.Settings.Production.MethodsUsed(),
                            YearLabel = population.Settings.YearLabel,
                        },
                    }
                ),
            ["warnings"] = new JsonArray([.. population.Warnings.Select(warning => JsonValue.Create(warning))]),
        };
}
