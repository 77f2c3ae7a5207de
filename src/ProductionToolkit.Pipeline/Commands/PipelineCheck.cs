using ProductionToolkit.Pipeline.Reading;
using ProductionToolkit.Pipeline.Settings;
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

    public IReadOnlyList<RowCount> Rows { get; private init; } = [];

    public IReadOnlyList<Warning> Notes { get; private init; } = [];

    public static PipelineCheck Of(string path, Execution execution)
    {
        var (root, files) = SettingsReader.Open(path);
        if (SettingsFile.IsLifeHistory(root))
            return OfLifeHistories([new(path, SettingsFile.LifeHistory(root, path))], files);
        PipelineSettings settings = SettingsFile.Pipeline(root, path);
        if (settings.Data.LifeHistories is { } patterns)
            return OfLifeHistories(SettingsReader.LifeHistories(patterns, files), files);

        var inputs = new RunInputs(settings, files, new(), execution);
        Population[] populations = inputs.Issues.HasErrors ? [] : inputs.Populations;
        PopulationCounts[] counts = execution.Map("populations", populations.Length, i =>
            Count(inputs, populations[i], path)
        );
        // The ledger is made only for data that can be read.
        return new(counts, inputs.Issues.All)
        {
            Rows = populations.Length == 0 ? [] : files.Rows.Counts,
            Notes = inputs.Notes,
        };
    }

    private static PipelineCheck OfLifeHistories(LifeHistoryFile[] histories, InputFiles files)
    {
        foreach (LifeHistoryFile file in histories)
            file.Use(history => new PopulationModel(history));
        return new([], files.TextIssues.All) { IsOfLifeHistories = true };
    }

    /// <summary>One pass over the rows, with no sorting into samples: repeat captures count again here.</summary>
    private static PopulationCounts Count(RunInputs inputs, Population population, string path)
    {
        SampleFilter filter = population.Settings.Filter;
        Season season = filter.Season;
        var years = new SortedSet<int>();
        double fish = 0,
            tagged = 0,
            aged = 0,
            weighed = 0;
        foreach (Capture capture in inputs.Captures.Captures(population.Groups))
        {
            if (!filter.Keeps(capture, season))
                continue;
            years.Add(season.YearOf(capture));
            fish += capture.Count;
            tagged += capture.Tag is null ? 0 : capture.Count;
            aged += (capture.Age ?? capture.Cohort) is null ? 0 : capture.Count;
            weighed += capture.WeightG is null ? 0 : capture.Count;
        }

        if (fish == 0)
            inputs.Issues.Add(
                new(path, null, null, population.Name, "a population has no fish", inputs.WhyEmpty(population))
                {
                    IsError = true,
                }
            );
        string span = fish == 0 ? "" : $"{years.Count} ({years.Min} to {years.Max})";
        return new(population.Name, span, fish, tagged, aged, weighed);
    }
}
