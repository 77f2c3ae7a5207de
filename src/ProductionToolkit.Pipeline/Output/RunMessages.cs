using ProductionToolkit.Pipeline.Reading;
using ProductionToolkit.Pipeline.Stages;
using Serilog;
using Serilog.Events;

namespace ProductionToolkit.Pipeline.Output;

/// <summary>Shows a run's warnings, notes and failures in the log.</summary>
internal static class RunMessages
{
    /// <summary>With more, their own messages go to the file alone.</summary>
    private const int MostPopulationsShown = 20;

    public static void Log(RunResult run, ILogger log)
    {
        foreach (InputRecord input in run.Inputs)
            log.Debug("Read {File:l}, SHA-256 {Hash:l}", input.Name, input.Sha256);
        Log(run.Raised, log);

        bool many = run.Populations.Count > MostPopulationsShown;
        LogPopulations(run.Populations, many, log);
        foreach (PopulationResult failed in run.Populations.Where(population => population.Failure is not null))
            log.Error(failed.Bug, "{Population:l} failed: {Failure:l}.", failed.Name, failed.Failure);

        int warned = run.Populations.Count(population => population.Warnings.Count > 0);
        if (many && warned > 0)
            log.Warning("{Count} populations have warnings; see the report or tables/warnings.csv.", warned);
    }

    public static void Log(IEnumerable<Warning> warnings, ILogger log)
    {
        foreach (Warning warning in warnings)
            log.Write(LevelOf(warning.Severity), "{Warning:l}", warning.Text);
    }

    /// <summary>Populations with the same message share a line.</summary>
    private static void LogPopulations(IReadOnlyList<PopulationResult> populations, bool toFileAlone, ILogger log)
    {
        var raised = populations.SelectMany(
            population => population.Notes.Concat(population.Warnings),
            (population, warning) => (population.Name, warning.Severity, warning.Text)
        );
        foreach (var same in raised.GroupBy(one => (one.Severity, one.Text), one => one.Name))
        {
            string about = populations.Count > 1 ? $"{string.Join(", ", same)}: " : "";
            LogEventLevel level = toFileAlone ? LogEventLevel.Debug : LevelOf(same.Key.Severity);
            log.Write(level, "{About:l}{Message:l}", about, same.Key.Text);
        }
    }

    private static LogEventLevel LevelOf(Severity severity) =>
        severity == Severity.Note ? LogEventLevel.Information : LogEventLevel.Warning;
}
