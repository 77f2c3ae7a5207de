using ProductionToolkit.Pipeline.Reading;
using ProductionToolkit.Pipeline.Settings;
using ProductionToolkit.Pipeline.Stages;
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
internal sealed record PipelineCheck(
    PopulationCounts[] Populations,
    IReadOnlyList<DataIssue> Issues,
    string[] UnreadColumns
)
{
    /// <summary>None for a life history that works.</summary>
    public static PipelineCheck? Of(string path, Execution execution)
    {
        var (root, files) = SettingsReader.Open(path);
        if (SettingsFile.IsLifeHistory(root))
        {
            LifeHistory history = SettingsFile.LifeHistory(root, path);
            Runner.InFile(path, () => new PopulationModel(history));
            return null;
        }

        PipelineSettings settings = SettingsFile.Pipeline(root, path);
        if (settings.Data.LifeHistories is { } histories)
        {
            foreach (var (name, history) in Runner.LifeHistories(histories, files))
                Runner.InFile(name, () => new PopulationModel(history));
            return null;
        }

        var inputs = new RunInputs(settings, files, new(), execution);
        PopulationCounts[] counts = inputs.Issues.HasErrors
            ? []
            : execution.Map("populations", inputs.Populations.Length, i => Count(inputs, inputs.Populations[i], path));
        return new(counts, inputs.Issues.All, inputs.Captures.UnreadColumns);
    }

    private static PopulationCounts Count(RunInputs inputs, Population population, string path)
    {
        // One pass over the rows, with no sorting into samples: repeat captures count again here.
        SampleFilter filter = population.Settings.Filter;
        var season = new Season(filter.Months);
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
        return new(
            population.Name,
            fish == 0 ? "" : $"{years.Count} ({years.Min} to {years.Max})",
            fish,
            tagged,
            aged,
            weighed
        );
    }
}
