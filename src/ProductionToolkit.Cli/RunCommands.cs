using System.CommandLine;
using ProductionToolkit.Pipeline;
using ProductionToolkit.Pipeline.Output;
using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Pipeline.Report;
using ProductionToolkit.Pipeline.Stages;

namespace ProductionToolkit.Cli;

/// <summary>The commands that write an output folder.</summary>
internal sealed class RunCommands(Commands commands)
{
    private const int MostSummaryRows = 30;

    /// <summary>The columns of a design study that do not fit a terminal.</summary>
    private static readonly string[] StudyDetails = ["lakes", "estimates", "coverage_se"];

    private readonly Argument<string> file = new("FILE") { Description = "The YAML file." };
    private readonly Option<string> folder = FolderOption("The output folder. Left out, NAME-results, after the file.");
    private readonly Option<long?> seed = new("--seed")
    {
        Description = "Use this seed in place of the file's.",
        HelpName = "N",
    };

    public void AddAll()
    {
        AddRun();
        AddRecovery();
        AddDemo();
        AddSimulate();
    }

    public static Option<string> FolderOption(string description) =>
        new("--out", "-o") { Description = description, HelpName = "DIR" };

    private void AddRun()
    {
        const string Description = "Run a pipeline: abundance, growth, production and recovery, with a report.";
        var only = new Option<string[]>("--only")
        {
            Description = "Run just this population; may be repeated.",
            HelpName = "POPULATION",
        };
        int Run(ParseResult parsed, Terminal terminal) =>
            Save(terminal, Folder(parsed), execution =>
                terminal.Workspace.Run(FilePath(parsed), execution, Seed(parsed), parsed.GetValue(only))
            );
        commands.Add(new("run", Description) { file, folder, seed, only }, "pipelines/sample.yaml --out results", Run);
    }

    private void AddRecovery()
    {
        const string Description = "Run the recovery analyses of a life-history file.";
        const string Example = "data-samples/life-histories/pygmy-whitefish.yaml";
        int Run(ParseResult parsed, Terminal terminal) =>
            Save(terminal, Folder(parsed), execution =>
                terminal.Workspace.Recover(FilePath(parsed), execution, Seed(parsed))
            );
        commands.Add(new("recovery", Description) { file, folder, seed }, Example, Run);
    }

    private void AddDemo()
    {
        const string Description = "Write simulated sample data and a pipeline, and run them.";
        Option<string> demoFolder = FolderOption("Where to put them. Left out, fishprod-demo.");
        int Run(ParseResult parsed, Terminal terminal)
        {
            string into = NotEmpty(parsed.GetValue(demoFolder)) ?? "fishprod-demo";
            return Save(terminal, into, execution =>
                terminal.Workspace.Run(WriteSample(into, terminal.Workspace), execution)
            );
        }

        commands.Add(new("demo", Description) { demoFolder }, "--out demo", Run);
    }

    private void AddSimulate()
    {
        const string Description =
            "Write a virtual lake's netting files and true values, or study a survey design on many lakes.";
        const string Example = "data-samples/lake.yaml --out virtual-lake";
        commands.Add(new("simulate", Description) { file, folder, seed }, Example, Simulate);
    }

    private string FilePath(ParseResult parsed) => SettingsReader.Locate(parsed.GetRequiredValue(file));

    private string Folder(ParseResult parsed) =>
        NotEmpty(parsed.GetValue(folder)) ?? $"{Path.GetFileNameWithoutExtension(FilePath(parsed))}-results";

    private long? Seed(ParseResult parsed)
    {
        long? given = parsed.GetValue(seed);
        if (given < 0)
            throw new InputException("--seed must not be negative.");
        return given;
    }

    private int Simulate(ParseResult parsed, Terminal terminal)
    {
        string into = Folder(parsed);
        var (study, setAside) = terminal.Working(execution =>
            terminal.Workspace.Simulate(FilePath(parsed), into, Seed(parsed), terminal.Log.Logger, execution)
        );
        WarnOfEdits(terminal, into, setAside);
        if (study is null)
        {
            terminal.Say($"Simulated netting files and true values: {into}");
            return ExitCodes.Done;
        }

        terminal.Print(study, csv: false, [.. study.Columns.Select(column => column.Name).Except(StudyDetails)]);
        terminal.Say($"Table: {Path.Combine(into, "tables", study.Name + ".csv")}");
        return ExitCodes.Done;
    }

    public static string? NotEmpty(string? folder)
    {
        if (folder is not null && string.IsNullOrWhiteSpace(folder))
            throw new InputException("--out needs the name of a folder.");
        return folder;
    }

    public static int Save(Terminal terminal, string folder, Func<Execution, RunResult> work, OutputFolder? held = null)
    {
        terminal.Log.Logger.Debug("Started");
        OutputFolder output = held ?? terminal.Workspace.Output(folder);
        if (terminal.WithoutProgress.Threads > 1)
            ReportPage.PrepareTemplate();
        RunResult run = terminal.Working(work);
        RunMessages.Log(run, terminal.Log.Logger);
        var kept = terminal.Working(execution => Workspace.Save(run, output, terminal.Log, execution));
        WarnOfEdits(terminal, folder, kept);
        terminal.Summarise(SummaryGrid.Of(run, run.Populations.Take(MostSummaryRows)));
        if (run.Populations.Count > MostSummaryRows)
            terminal.Say($"and {run.Populations.Count - MostSummaryRows} more");
        terminal.Say($"Report: {Path.Combine(folder, RunOutput.Report)}");
        return run.HasFailures ? ExitCodes.SomeFailed : ExitCodes.Done;
    }

    private static void WarnOfEdits(Terminal terminal, string folder, IEnumerable<string> kept)
    {
        const string Message = "An earlier result had been edited, so it was kept as {File:l}";
        foreach (string path in kept)
            terminal.Log.Logger.Warning(Message, Path.Combine(folder, path));
    }

    /// <summary>Returns the pipeline's path. A sample file that the user has changed is never overwritten.</summary>
    private static string WriteSample(string folder, Workspace workspace)
    {
        var assembly = typeof(RunCommands).Assembly;
        foreach (string name in assembly.GetManifestResourceNames())
        {
            using var sample = new MemoryStream();
            assembly.GetManifestResourceStream(name)!.CopyTo(sample);
            string path = Path.Combine(folder, name);
            if (File.Exists(path) && !File.ReadAllBytes(path).AsSpan().SequenceEqual(sample.ToArray()))
                throw new InputException(
                    $"{path} differs from the sample, and is left as it is. "
                        + "Run it with fishprod run, or choose another folder with --out."
                );
            if (!File.Exists(path))
                workspace.SaveNew(path, sample.ToArray());
        }

        return Path.Combine(folder, "pipelines", "sample.yaml");
    }
}
