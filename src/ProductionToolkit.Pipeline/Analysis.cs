using Microsoft.Data.Analysis;
using ProductionToolkit.Pipeline.Reading;
using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Pipeline.Reading.Issues;
using ProductionToolkit.Pipeline.Reading.Layouts;
using ProductionToolkit.Pipeline.Stages;
using ProductionToolkit.Pipeline.Timing;

namespace ProductionToolkit.Pipeline;

/// <summary>Runs the analyses of the <c>fishprod</c> command from code.</summary>
public static class Analysis
{
    /// <summary>Runs a pipeline file, as <c>fishprod run</c> does.</summary>
    /// <exception cref="InputException">The settings or data cannot be used.</exception>
    public static AnalysisResults FromPipeline(string path, CancellationToken cancellation = default) =>
        Run(execution => new Workspace("").Run(path, execution), cancellation);

    /// <summary>Runs a life-history file, as <c>fishprod recovery</c> does.</summary>
    /// <exception cref="InputException">The life history cannot work.</exception>
    public static AnalysisResults FromLifeHistory(string path, CancellationToken cancellation = default) =>
        Run(execution => new Workspace("").Recover(path, execution), cancellation);

    /// <summary>Analyses captures held in memory.</summary>
    /// <param name="captures">One row for each fish, with the columns of a netting file. Tags must be text.</param>
    /// <param name="settings">
    /// A pipeline's YAML, in which <c>version</c> and the capture files may be left out. Paths are relative to the
    /// current directory.
    /// </param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">The settings or data cannot be used.</exception>
    public static AnalysisResults FromCaptures(
        DataFrame captures,
        string settings = "{}",
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(captures);
        return Run(execution => RunInMemory(captures, settings, execution), cancellation);
    }

    private static AnalysisResults Run(Func<Execution, RunResult> run, CancellationToken cancellation)
    {
        var timeline = new Timeline(Execution.Default.Threads);
        Execution execution = Execution.Default with { Watcher = timeline, Cancellation = cancellation };
        return Invariant.Run(() => new AnalysisResults(run(execution), timeline));
    }

    private static RunResult RunInMemory(DataFrame captures, string settings, Execution execution)
    {
        const string Source = nameof(settings);
        string implied = $"{{version: {SettingsFile.Version}, data: {{captures: {{files: [captures]}}}}}}";
        YamlMap whole = SettingsFile.Parse(settings, Source).Over(SettingsFile.Parse(implied, Source));
        PipelineSettings pipeline = SettingsFile.Pipeline(whole, Source);
        var reading = new TableReading(new(""), execution);
        var reader = new FieldReader(
            AsText(captures, reading.Issues).Without(pipeline.Data.Captures!.Ignore),
            pipeline.Data.Captures,
            reading.Issues
        );
        if (reader.Find(Field.Tag) is { } tags && HoldsFloats(captures, tags.Header))
            throw new InputException(
                $"The column '{tags.Header}' holds tags as floats, which drop digits. Load it as text."
            );
        RunInputs inputs = execution.Stage(WorkStage.Reading, _ =>
            InputReading.Read(pipeline, reading, InputReading.Examined(new([reader]), pipeline, reading), new())
        );
        return Runner.Run(inputs, execution);
    }

    private static bool HoldsFloats(DataFrame frame, string header) =>
        frame.Columns.Any(column => column.Name.Trim() == header && column.DataType == typeof(float));

    private static TextTable AsText(DataFrame frame, DataIssues issues)
    {
        string[] headers = [.. frame.Columns.Select(column => column.Name)];
        int rowsExpected = (int)Math.Min(frame.Rows.Count + 1, Limits.Rows);
        var table = new TableBuilder("captures", headers, rowsExpected, issues);
        for (int row = 0; row < frame.Rows.Count; row++)
        {
            for (int column = 0; column < frame.Columns.Count; column++)
                table.Set(column, Workbook.Text(frame[row, column]), row + 1);
            table.EndRow(row + 1);
        }

        return table.Build();
    }
}
