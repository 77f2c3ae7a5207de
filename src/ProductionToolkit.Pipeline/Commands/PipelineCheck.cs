using System.Diagnostics;
using ProductionToolkit.Pipeline.Commands.Drafts;
using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Pipeline.Reading.Issues;
using ProductionToolkit.Pipeline.Reading.Layouts;
using ProductionToolkit.Pipeline.Stages;
using ProductionToolkit.Pipeline.Timing;
using ProductionToolkit.Recovery;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Commands;

internal sealed record PopulationCounts(
    string Name,
    string Years,
    double Fish,
    double Tagged,
    double Aged,
    double Weighed
);

/// <summary>What a pipeline's data hold and what is wrong with them, found without fitting anything.</summary>
internal sealed record PipelineCheck(PopulationCounts[] Populations, IReadOnlyList<DataIssue> Issues)
{
    /// <summary>It holds life histories, which work.</summary>
    public bool IsOfLifeHistories { get; private init; }

    /// <summary>Why the settings cannot be used, in which case nothing else was checked.</summary>
    public IReadOnlyList<SettingFault> Faults { get; init; } = [];

    public IReadOnlyList<RowCount> Rows { get; private init; } = [];

    public IReadOnlyList<Warning> Notes { get; private init; } = [];

    /// <summary>None where the data have errors.</summary>
    public LikelyTime? RunTime { get; private init; }

    public static PipelineCheck Of(string path, Execution execution)
    {
        var (root, files) = SettingsReader.Open(path);
        if (SettingsFile.IsLifeHistory(root))
            return OfLifeHistories([new(path, SettingsFile.LifeHistory(root, path))], files, execution);
        PipelineSettings settings = SettingsFile.Pipeline(root, path);
        if (settings.Data.LifeHistories is { } patterns)
            return OfLifeHistories(SettingsReader.LifeHistories(patterns, files), files, execution);

        foreach (PopulationSettings population in settings.AsStated)
            new LifeHistoryFile(path, population.Recovery ?? new()).Use(Assessment.WithAWorkableMvp);

        var clock = Stopwatch.StartNew();
        var input = new StepInput(settings, new(files, execution));
        if (input.Read(new()) is not { } inputs)
            return OfTable(input);
        TimeSpan reading = clock.Elapsed;
        Population[] populations = inputs.Issues.HasErrors ? [] : inputs.Populations;
        PopulationCounts[] counts = execution.Map(populations.Length, i => Count(inputs, populations[i], path));
        var idle = populations.SelectMany(population => IdleSettings.OfMethod(population.Settings));

        // The ledger is made only for data that can be read.
        return new(counts, inputs.Issues.All)
        {
            Rows = populations.Length == 0 ? [] : files.Rows.Counts,
            Notes = [.. inputs.Notes, .. idle.Distinct().Select(one => one.AsWarning(settings))],
            RunTime = inputs.Issues.HasErrors ? null : TimeOfARun(inputs, reading, execution.Threads),
        };
    }

    /// <summary>A table is small, and its faults show only as it is analysed.</summary>
    private static PipelineCheck OfTable(StepInput input) =>
        FirstReading.Tried(input) is { } run
            ? new([], run.Issues) { Rows = run.Rows, Notes = run.ReadingNotes }
            : new([], input.Issues.All);

    private static LikelyTime TimeOfARun(RunInputs inputs, TimeSpan reading, int threads)
    {
        var stages = inputs
            .Populations.Select(population => PopulationCost.Of(population, inputs.Captures))
            .SelectMany(cost => cost.Stages(inputs.Settings.Uncertainty, Reach.Recovery).Append(cost.Writing));
        var analysis = LikelyTime.Of(stages, threads);
        return analysis with { Time = reading + analysis.Time };
    }

    private static PipelineCheck OfLifeHistories(LifeHistoryFile[] histories, InputFiles files, Execution execution)
    {
        foreach (LifeHistoryFile file in histories)
            file.Use(history => Rehearsal.Of(history, execution));
        return new([], [])
        {
            Notes = files.TextNotes,
            IsOfLifeHistories = true,
            RunTime = LikelyTime.Of(histories.SelectMany(file => AssessmentCost.Of(file.History)), execution.Threads),
        };
    }

    /// <summary>One pass over the rows, with no sorting into samples: repeat captures count again here.</summary>
    private static PopulationCounts Count(RunInputs inputs, Population population, string path)
    {
        SampleFilter filter = population.Settings.Filter;
        Season season = filter.Season;
        var years = new HashSet<int>();
        double fish = 0,
            tagged = 0,
            aged = 0,
            weighed = 0;
        foreach (var (fileNumber, row) in population.Rows())
        {
            CaptureFile file = inputs.Captures.Files[fileNumber];
            Capture capture = file.Outline(row);
            if (!filter.Keeps(capture, season))
                continue;
            years.Add(season.YearOf(capture));
            fish += capture.Count;
            tagged += file.Tags[row] is null ? 0 : capture.Count;
            aged += file.CohortOf(row, capture.Year) is null ? 0 : capture.Count;
            weighed += file.WeightG(row) is null ? 0 : capture.Count;
        }

        if (fish == 0)
            inputs.Issues.Add(
                new(path, null, null, population.Name, "a population has no fish", inputs.WhyEmpty(population))
                {
                    IsError = true,
                }
            );
        string span = fish == 0 ? "" : $"{years.Count} ({years.Min()} to {years.Max()})";
        return new(population.Name, span, fish, tagged, aged, weighed);
    }
}
