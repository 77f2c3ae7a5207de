using Microsoft.Data.Analysis;
using ProductionToolkit.Pipeline.Output;
using ProductionToolkit.Pipeline.Stages;
using ProductionToolkit.Pipeline.Tables;
using ProductionToolkit.Pipeline.Timing;

namespace ProductionToolkit.Pipeline;

/// <summary>The results of an <see cref="Analysis"/>.</summary>
public sealed class AnalysisResults
{
    private readonly RunResult run;
    private readonly Timeline timeline;

    internal AnalysisResults(RunResult run, Timeline timeline)
    {
        this.run = run;
        this.timeline = timeline;
        TableNames = [.. ResultTables.Written(run).Select(table => table.Name)];
        Warnings =
        [
            .. run.Warnings.Concat(run.Populations.SelectMany(one => one.Warnings)).Select(one => one.NamedText),
        ];
        Failures = run
            .Populations.Where(population => population.Failure is not null)
            .ToDictionary(population => population.Name, population => population.Failure!);
    }

    /// <summary>The tables that an output folder would hold, such as <c>abundance</c> and <c>production</c>.</summary>
    public IReadOnlyList<string> TableNames { get; }

    /// <summary>What a reader of the results must know. The <c>warnings</c> table adds codes and years.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The populations that failed, each with the reason. The others' results stand.</summary>
    public IReadOnlyDictionary<string, string> Failures { get; }

    /// <summary>A table by name, with the columns of its CSV file. Missing values are null.</summary>
    /// <exception cref="ArgumentException">There is no table of that name.</exception>
    public DataFrame Table(string name) =>
        Invariant.Run(() =>
        {
            Table table = Array.Find(ResultTables.All(run), table => table.Name == name)
                ?? throw new ArgumentException(
                    $"There is no table named '{name}'. This run has {string.Join(", ", TableNames)}.",
                    nameof(name)
                );
            object?[][] rows = [.. table.Rows];
            return new DataFrame(table.Columns.Select((column, i) => Typed(column, rows.Select(row => row[i]))));
        });

    /// <summary>
    /// Writes the output folder, report included, replacing earlier results there whole or not at all.
    /// </summary>
    /// <exception cref="InputException">The folder cannot be written.</exception>
    public void Save(string folder) =>
        Invariant.Run(() =>
        {
            var log = new RunLog { Timeline = timeline };
            RunMessages.Log(run, log.Logger);
            return RunOutput.Save(run, new(folder), log, Execution.Default with { Watcher = timeline });
        });

    private static DataFrameColumn Typed(TableColumn column, IEnumerable<object?> cells)
    {
        if (column.Type == typeof(double))
            return new DoubleDataFrameColumn(column.Name, cells.Select(cell => (double?)cell));
        if (column.Type == typeof(int))
            return new Int32DataFrameColumn(column.Name, cells.Select(cell => (int?)cell));
        return new StringDataFrameColumn(column.Name, cells.Select(cell => (string?)cell));
    }
}
