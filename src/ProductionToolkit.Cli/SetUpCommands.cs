using System.CommandLine;
using System.Text;
using ProductionToolkit.Pipeline.Commands;
using ProductionToolkit.Pipeline.Output;
using ProductionToolkit.Pipeline.Reading;
using ProductionToolkit.Pipeline.Settings;

namespace ProductionToolkit.Cli;

/// <summary>The commands around a run: drafting a pipeline, checking it, and comparing its results with last year's.</summary>
internal static class SetUpCommands
{
    private const int MostMovesShown = 15;

    private static readonly string[] Causes = ["input", "setting"];

    public static void AddTo(Commands commands)
    {
        var init = new SettingOptions("init", "Look at netting files and write a commented pipeline for them.");
        var draft = new Option<string>("--out", "-o")
        {
            Description = "The pipeline to write.",
            HelpName = "FILE",
            DefaultValueFactory = _ => "pipeline.yaml",
        };
        init.Command.Add(draft);
        commands.Add(init.Command, "netting/*.xlsx", (parsed, terminal) =>
        {
            string path = parsed.GetRequiredValue(draft),
                folder =
                    Path.GetDirectoryName(
                        Path.GetFullPath(
                            path.Length > 0 ? path : throw new InputException("--out needs the name of a file.")
                        )
                    )!;
            RunInputs inputs = terminal.Working(execution => new RunInputs(
                init.Bind(parsed),
                new(""),
                new(),
                execution
            ));
            var (yaml, problems) = PipelineDraft.Write(inputs, folder);
            WriteNew(path, yaml);
            foreach (string problem in problems.Take(20))
                terminal.Log.Logger.Warning("{Problem:l}", problem);
            if (inputs.Issues.All is { Count: > 0 } issues)
                terminal.Log.Logger.Warning(
                    "The data have issues; fishprod check lists them.\n{Issues:l}",
                    DataIssues.Summary(issues, 1)
                );
            terminal.Say(
                $"Wrote {path}, with {inputs.Populations.Length} population{(inputs.Populations.Length == 1 ? "" : "s")}. Read it over, then: fishprod run {path}"
            );
            return ExitCodes.Done;
        });

        var (pipeline, format) = (
            new Argument<string>("FILE") { Description = "A pipeline or life-history file." },
            StepCommands.Format()
        );
        commands.Add(
            new("check", "Check a pipeline's settings and data, and list every problem. Fits nothing.")
            {
                pipeline,
                format,
            },
            "pipeline.yaml",
            (parsed, terminal) => Check(terminal, parsed.GetRequiredValue(pipeline), parsed.GetValue(format) == "csv")
        );

        var (before, after) = (
            new Argument<string>("OLD") { Description = "The earlier output folder." },
            new Argument<string>("NEW") { Description = "The later one." }
        );
        commands.Add(
            new("compare", "Say which estimates moved between two runs, and which inputs or settings differ.")
            {
                before,
                after,
                format,
            },
            "results-2025 results-2026",
            (parsed, terminal) =>
                Compare(
                    terminal,
                    Comparison.Of(parsed.GetRequiredValue(before), parsed.GetRequiredValue(after)),
                    parsed.GetValue(format) == "csv"
                )
        );

        var kind = new Argument<string>("KIND") { Description = "The kind of settings file." }.AcceptOnlyFromAmong([
            .. SettingsSchema.Kinds.Keys,
        ]);
        commands.Add(
            new("schema", "Print the JSON Schema that gives an editor completion for a settings file.") { kind },
            "pipeline > pipeline.schema.json",
            (parsed, terminal) =>
            {
                terminal.Out.Write(SettingsSchema.Of(parsed.GetRequiredValue(kind)));
                return ExitCodes.Done;
            }
        );
    }

    public static void WriteNew(string path, string text)
    {
        if (Path.Exists(path) || path.Length == 0)
            throw new InputException(
                $"'{path}' already exists, and is left as it is. Give another name, or remove it first."
            );
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        using var file = new FileStream(path, FileMode.CreateNew);
        file.Write(Encoding.UTF8.GetBytes(text));
    }

    private static int Check(Terminal terminal, string path, bool csv)
    {
        if (terminal.Working(execution => PipelineCheck.Of(path, execution)) is not { } check)
        {
            terminal.Say("The life history makes a matrix. No problems found.");
            return ExitCodes.Done;
        }

        RunMessages.Log(ReadingWarnings.OfUnreadColumns(check.UnreadColumns), terminal.Log.Logger);
        if (csv)
        {
            terminal.Print(Pipeline.Tables.ResultTables.Issues(check.Issues), csv: true);
        }
        else
        {
            terminal.Summarise(
                Pipeline.Report.Grid.Of(
                    check.Populations,
                    ("Population", one => one.Name),
                    ("Years", one => one.Years),
                    ("Fish", one => $"{one.Fish:N0}"),
                    ("Tagged", one => $"{one.Tagged:N0}"),
                    ("Aged", one => $"{one.Aged:N0}"),
                    ("Weighed", one => $"{one.Weighed:N0}")
                )
            );
            terminal.Out.WriteLine(
                check.Issues.Count == 0
                    ? "No problems found."
                    : $"\n{DataIssues.Summary(check.Issues, 5)}\n\nAdd --format csv for every row."
            );
        }

        return check.Issues.Count(issue => issue.IsError) is > 0 and var errors
            ? throw new InputException(
                $"{errors:N0} problem{(errors == 1 ? "" : "s")} must be mended before this pipeline can run. The first: {check.Issues.First(issue => issue.IsError)}"
            )
            : ExitCodes.Done;
    }

    private static int Compare(Terminal terminal, Difference[] differences, bool csv)
    {
        if (csv)
        {
            terminal.Print(Comparison.ToTable(differences), csv: true);
            return ExitCodes.Done;
        }

        foreach (string kind in Causes.Where(kind => differences.All(one => one.Kind != kind)))
            terminal.Out.WriteLine($"No {kind} differs.");
        if (differences.All(one => one.Change != "moved"))
            terminal.Out.WriteLine("No earlier estimate moved.");
        foreach (var kind in differences.GroupBy(one => one.Kind))
        {
            terminal.Out.WriteLine(
                $"\n{kind.Key}: {string.Join(", ", kind.CountBy(one => one.Change).Select(count => $"{count.Value} {count.Key}"))}"
            );
            int most = Causes.Contains(kind.Key) ? int.MaxValue : MostMovesShown;
            terminal.Print(
                Comparison.ToTable(
                    kind.OrderByDescending(one => Math.Abs(one.InStandardErrors ?? one.Percent / 100 ?? -0.0))
                        .Take(most)
                ),
                csv: false,
                ["subject", "change", "old", "new", "percent", "in_old_se"]
            );
            terminal.Out.Write(
                kind.Count() > most ? $"and {kind.Count() - most} smaller or added; --format csv lists all\n" : ""
            );
        }

        return ExitCodes.Done;
    }
}
