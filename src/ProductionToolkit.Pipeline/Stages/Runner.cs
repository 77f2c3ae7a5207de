using ProductionToolkit.Pipeline.Reading;
using ProductionToolkit.Pipeline.Settings;
using ProductionToolkit.Recovery;
using Serilog;
using Serilog.Events;

namespace ProductionToolkit.Pipeline.Stages;

/// <summary>Runs a pipeline, or a life history alone.</summary>
internal static class Runner
{
    public static RunResult Run(string path, long? seed, IReadOnlyList<string>? only, Execution execution)
    {
        var (root, files) = SettingsReader.Open(path);
        PipelineSettings settings = SettingsFile.Pipeline(root, path);
        settings = settings with { Seed = seed ?? settings.Seed };
        if (settings.Data.LifeHistories is not { } patterns)
            return Run(new RunInputs(settings, files, new(), execution), execution, only);

        var histories = LifeHistories(patterns, files);
        DriverStage.Require(only, [.. histories.Select(one => one.History.Name!)], "--only");
        PopulationResult[] results =
        [
            .. histories
                .Where(one =>
                    only is not { Count: > 0 } || only.Contains(one.History.Name, StringComparer.OrdinalIgnoreCase)
                )
                .Select(one =>
                {
                    try
                    {
                        return Assess(
                            one.File,
                            one.History with
                            {
                                Seed = seed ?? one.History.Seed ?? settings.Seed,
                            },
                            execution.About(one.History.Name!)
                        );
                    }
                    catch (InputException refusal) when (histories.Length > 1)
                    {
                        return new(one.History.Name!, new()) { Failure = refusal.Message.TrimEnd('.') };
                    }
                }),
        ];
        return new(results)
        {
            Title = settings.Title ?? "Recovery potential",
            Pipeline = settings,
            Inputs = files.Opened,
        };
    }

    public static (string File, LifeHistory History)[] LifeHistories(IEnumerable<string> patterns, InputFiles files)
    {
        (string File, LifeHistory History)[] histories =
        [
            .. patterns
                .SelectMany(files.Find)
                .Distinct()
                .Select(name =>
                    (
                        name,
                        SettingsFile.LifeHistory(
                            SettingsFile.Parse(TextEncoding.Decode(files.Open(name, Limits.YamlBytes)), name),
                            name
                        )
                    )
                ),
        ];
        return
            histories
                .GroupBy(one => one.History.Name, StringComparer.OrdinalIgnoreCase)
                .FirstOrDefault(same => same.Count() > 1)
                is { } repeated
            ? throw new InputException($"Two life histories are named '{repeated.Key}'. Give each its own name.")
            : histories;
    }

    public static RunResult Run(
        RunInputs inputs,
        Execution execution,
        IReadOnlyList<string>? only = null,
        Reach reach = Reach.Recovery
    )
    {
        inputs.Issues.ThrowIfErrors();
        PipelineSettings settings = inputs.Settings;
        Population[] chosen = only is { Count: > 0 }
            ?
            [
                .. only.Select(name => Population.Named(inputs.Populations, name, "--only"))
                    .DistinctBy(population => population.Name),
            ]
            : inputs.Populations;

        // With few populations the threads are better spent inside each one's bootstrap and simulations.
        bool sideBySide = chosen.Length >= 4 * execution.Threads;
        PopulationResult[] results = sideBySide
            ? execution.Map("populations", chosen.Length, i =>
                PopulationRun.Analyse(chosen[i], inputs, reach, execution.Inner)
            )
            :
            [
                .. chosen.Select(population =>
                    PopulationRun.Analyse(population, inputs, reach, execution.About(population.Name))
                ),
            ];
        if (results.All(result => result is { Abundance: null, Bug: null }))
            throw new InputException(
                string.Join('\n', results.Take(20).Select(result => $"{result.Name}: {result.Failure}."))
            );

        CommunityResult[] communities = [.. CommunityStage.Run(settings, results)];
        return new(results)
        {
            Title = settings.Title ?? "Fish abundance and production",
            Pipeline = settings,
            Communities = communities,
            Drivers = settings.Drivers is { } drivers
                ? DriverStage.Run(drivers, inputs.Covariates, results, communities)
                : null,
            PeriodTests = settings.Periods is not { Count: > 1 } periods
                ? []
                :
                [
                    .. results
                        .Select(DriverStage.Production)
                        .Concat(communities.Select(DriverStage.Production))
                        .Select(response =>
                            (
                                response.Name,
                                Drivers.DriverAnalysis.AcrossPeriods(response, periods, settings.Uncertainty.Level)
                            )
                        ),
                ],
            Issues = inputs.Issues.All,
            UnreadColumns = inputs.Captures.UnreadColumns,
            Inputs = inputs.Files.Opened,
        };
    }

    public static RunResult Recovery(string path, long? seed, Execution execution)
    {
        var (root, files) = SettingsReader.Open(path);
        LifeHistory history = SettingsFile.LifeHistory(root, path);
        return new([Assess(path, history with { Seed = seed ?? history.Seed ?? 1 }, execution)])
        {
            Title = $"Recovery potential: {history.Name}",
            Inputs = files.Opened,
        };
    }

    /// <summary>A model names the key at fault; this adds the file.</summary>
    public static T InFile<T>(string path, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InputException refusal)
        {
            throw new InputException($"{path}: {refusal.Message}", refusal);
        }
    }

    public static void NoteUnread(IReadOnlyList<string> columns, ILogger log)
    {
        if (columns.Count > 0)
            log.Information(
                "Columns not read: {Columns:l}. If one holds a field under another name, map it under columns (--column).",
                string.Join(", ", columns.Take(30).Select(name => UsersText.Shorten(name)))
            );
    }

    /// <summary>With many populations, their own messages go to the file alone.</summary>
    public static void Log(RunResult run, ILogger log)
    {
        foreach (InputRecord input in run.Inputs)
            log.Debug("Read {File:l}, SHA-256 {Hash:l}", input.Name, input.Sha256);
        NoteUnread(run.UnreadColumns, log);
        foreach (string warning in run.Warnings)
            log.Warning("{Warning:l}", warning);
        bool many = run.Populations.Count > 20;
        var messages = run.Populations.SelectMany(one =>
            one.Notes.Select(note => (one.Name, Level: LogEventLevel.Information, Text: note))
                .Concat(one.Warnings.Select(warning => (one.Name, Level: LogEventLevel.Warning, Text: warning)))
        );
        foreach (var same in messages.GroupBy(message => (message.Level, message.Text), message => message.Name))
            log.Write(
                many ? LogEventLevel.Debug : same.Key.Level,
                "{About:l}{Message:l}",
                run.Populations.Count > 1 ? $"{string.Join(", ", same)}: " : "",
                same.Key.Text
            );
        foreach (PopulationResult population in run.Populations.Where(population => population.Failure is not null))
            log.Error(population.Bug, "{Population:l} failed: {Failure:l}.", population.Name, population.Failure);
        if (many && run.Populations.Count(population => population.Warnings.Count > 0) is > 0 and var warned)
            log.Warning("{Count} populations have warnings; see the report or run.log.", warned);
    }

    private static PopulationResult Assess(string path, LifeHistory history, Execution execution) =>
        new PopulationResult(history.Name!, new())
        {
            Assessment = InFile(path, () => Assessment.Of(history, execution)),
        }.WithMessages(Reach.Recovery);
}
