using System.CommandLine;
using ProductionToolkit.Pipeline.Commands;
using ProductionToolkit.Pipeline.Output;
using ProductionToolkit.Pipeline.Reading;
using ProductionToolkit.Pipeline.Report;
using ProductionToolkit.Pipeline.Settings;
using ProductionToolkit.Pipeline.Stages;
using ProductionToolkit.Pipeline.Tables;

namespace ProductionToolkit.Cli;

/// <summary>The commands that write an output folder.</summary>
internal static class RunCommands
{
    private const int MostSummaryRows = 30;

    public static void AddTo(Commands commands)
    {
        var file = new Argument<string>("FILE") { Description = "The YAML file." };
        var folder = new Option<string>("--out", "-o")
        {
            Description = "The output folder. Left out, NAME-results, after the file.",
            HelpName = "DIR",
        };
        var seed = new Option<long?>("--seed")
        {
            Description = "Use this seed in place of the file's.",
            HelpName = "N",
        };
        var only = new Option<string[]>("--only")
        {
            Description = "Run just this population; may be repeated.",
            HelpName = "POPULATION",
        };
        string Folder(ParseResult parsed) =>
            NotEmpty(parsed.GetValue(folder))
            ?? $"{Path.GetFileNameWithoutExtension(parsed.GetRequiredValue(file))}-results";
        long? Seed(ParseResult parsed) =>
            parsed.GetValue(seed) is < 0
                ? throw new InputException("--seed must not be negative.")
                : parsed.GetValue(seed);

        commands.Add(
            new("run", "Run a pipeline: abundance, growth, production and recovery, with a report.")
            {
                file,
                folder,
                seed,
                only,
            },
            "pipelines/sample.yaml --out results",
            (parsed, terminal) =>
                Save(terminal, Folder(parsed), execution =>
                    Runner.Run(parsed.GetRequiredValue(file), Seed(parsed), parsed.GetValue(only), execution)
                )
        );

        commands.Add(
            new("recovery", "Run the recovery analyses of a life-history file.") { file, folder, seed },
            "data-samples/life-histories/pygmy-whitefish.yaml",
            (parsed, terminal) =>
                Save(terminal, Folder(parsed), execution =>
                    LifeHistoryRun.Alone(parsed.GetRequiredValue(file), Seed(parsed), execution)
                )
        );

        var demoFolder = new Option<string>("--out", "-o")
        {
            Description = "Where to put them. Left out, fishprod-demo.",
            HelpName = "DIR",
        };
        commands.Add(
            new("demo", "Write simulated sample data and a pipeline, and run them.") { demoFolder },
            "--out demo",
            (parsed, terminal) =>
            {
                string into = NotEmpty(parsed.GetValue(demoFolder)) ?? "fishprod-demo";
                return Save(terminal, into, execution => Runner.Run(WriteSample(into), null, null, execution));
            }
        );

        commands.Add(
            new(
                "simulate",
                "Write a virtual lake's netting files and true values, or study a survey design on many lakes."
            )
            {
                file,
                folder,
                seed,
            },
            "data-samples/lake.yaml --out virtual-lake",
            (parsed, terminal) => Simulate(terminal, parsed.GetRequiredValue(file), Folder(parsed), Seed(parsed))
        );
    }

    private static string? NotEmpty(string? folder) =>
        folder is not null && string.IsNullOrWhiteSpace(folder)
            ? throw new InputException("--out needs the name of a folder.")
            : folder;

    private static int Save(Terminal terminal, string folder, Func<Execution, RunResult> work)
    {
        terminal.Log.Logger.Debug("Started");
        RunResult run = terminal.Working(work);
        RunMessages.Log(run, terminal.Log.Logger);
        WarnOfEdits(
            terminal,
            folder,
            terminal.Working(execution => RunOutput.Save(run, folder, terminal.Log, execution))
        );
        terminal.Summarise(SummaryGrid.Of(run.Populations.Take(MostSummaryRows)));
        terminal.Say(
            $"{(run.Populations.Count > MostSummaryRows ? $"and {run.Populations.Count - MostSummaryRows} more\n" : "")}Report: {Path.Combine(folder, RunOutput.Report)}"
        );
        return run.HasFailures ? ExitCodes.SomeFailed : ExitCodes.Done;
    }

    private static void WarnOfEdits(Terminal terminal, string folder, IEnumerable<string> kept)
    {
        foreach (string path in kept)
            terminal.Log.Logger.Warning(
                "An earlier result had been edited, so it was kept as {File:l}",
                Path.Combine(folder, path)
            );
    }

    private static int Simulate(Terminal terminal, string path, string folder, long? seed)
    {
        var (root, inputs) = SettingsReader.Open(path);
        ScenarioSettings scenario = SettingsFile.Scenario(root, path);
        scenario = scenario with { Seed = seed ?? scenario.Seed };
        Table? study = scenario.Study is { } design
            ? terminal.Working(execution => DesignStudy.Run(scenario, design, execution))
            : null;
        WarnOfEdits(
            terminal,
            folder,
            terminal.Working(execution =>
                new OutputFolder(folder).Replace(
                    study is null
                        ? [.. LakeFiles.Of(scenario, execution)]
                        : [OutputFile.Csv($"tables/{study.Name}.csv", study)],
                    RunRecord.Of("simulate", scenario.Seed, scenario, inputs.Opened),
                    inputs.Opened,
                    execution
                )
            )
        );
        if (study is not null)
            terminal.Print(
                study,
                csv: false,
                [.. study.Columns.Select(column => column.Name).Except(["lakes", "estimates", "coverage_se"])]
            );
        terminal.Say(
            study is null
                ? $"Simulated netting files and true values: {folder}"
                : $"Table: {Path.Combine(folder, "tables", study.Name + ".csv")}"
        );
        return ExitCodes.Done;
    }

    /// <summary>Returns the pipeline's path. A sample file that the user has since changed is never overwritten.</summary>
    private static string WriteSample(string folder)
    {
        var assembly = typeof(RunCommands).Assembly;
        foreach (string name in assembly.GetManifestResourceNames())
        {
            using var sample = new MemoryStream();
            assembly.GetManifestResourceStream(name)!.CopyTo(sample);
            string path = Path.Combine(folder, name);
            if (File.Exists(path) && !File.ReadAllBytes(path).AsSpan().SequenceEqual(sample.ToArray()))
                throw new InputException(
                    $"{path} differs from the sample, and is left as it is. Run it with fishprod run, or choose another folder with --out."
                );
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            if (!File.Exists(path))
                File.WriteAllBytes(path, sample.ToArray());
        }

        return Path.Combine(folder, "pipelines", "sample.yaml");
    }
}
