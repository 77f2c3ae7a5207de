using ProductionToolkit.Pipeline;
using ProductionToolkit.Pipeline.Output;
using ProductionToolkit.Pipeline.Report;
using ProductionToolkit.Pipeline.Tables;
using Serilog.Events;
using Spectre.Console;
using Table = ProductionToolkit.Pipeline.Tables.Table;

namespace ProductionToolkit.Cli;

/// <summary>One command's dealings with its user: results to standard output, progress and warnings to standard error.</summary>
internal sealed class Terminal(Streams streams, bool quiet, bool verbose, Execution execution)
{
    public RunLog Log { get; } =
        new(
            streams.Error,
            quiet ? LogEventLevel.Error
                : verbose ? LogEventLevel.Debug
                : LogEventLevel.Information
        );

    public TextWriter Out => streams.Out;

    /// <summary>Does long work under a progress bar, where there is a terminal to show one.</summary>
    public T Working<T>(Func<Execution, T> work)
    {
        if (!streams.ErrorIsTerminal || quiet)
            return work(execution);
        return ConsoleOn(streams.Error)
            .Progress()
            .AutoClear(true)
            .Columns(
                new ProgressBarColumn { Width = 24 },
                new PercentageColumn(),
                new TaskDescriptionColumn { Alignment = Justify.Left }
            )
            .Start(context =>
            {
                ProgressTask bar = context.AddTask("starting", maxValue: 1);
                return work(
                    execution with
                    {
                        Progress = (task, done) =>
                            (bar.Description, bar.Value) = (
                                Markup.Escape(UsersText.Shorten(task, 46)),
                                Math.Min(done, 0.999)
                            ),
                    }
                );
            });
    }

    public void Say(string line)
    {
        if (!quiet)
            streams.Out.WriteLine(UsersText.Printable(line));
    }

    public void Summarise(Pipeline.Report.Grid? grid)
    {
        if (!quiet && grid is not null)
            Show(grid);
    }

    /// <summary>As CSV with every column; or for reading, with the chosen columns that hold anything.</summary>
    public void Print(Table table, bool csv, IReadOnlyCollection<string>? columns = null)
    {
        if (csv)
        {
            CsvOutput.Write(table, streams.Out);
            return;
        }

        static string Cell(object? cell) =>
            cell switch
            {
                double number when number == Math.Floor(number) && Math.Abs(number) < 1e15 => $"{number:0}",
                double number => Math.Abs(number) >= 1000 ? $"{number:0.0}" : $"{number:G5}",
                _ => $"{cell}",
            };
        if (
            Pipeline.Report.Grid.Of(
                table.Rows,
                [
                    .. table
                        .Columns.Index()
                        .Where(column => columns?.Contains(column.Item.Name) ?? true)
                        .Select(column =>
                            (column.Item.Name, (Func<object?[], string>)(row => Cell(row[column.Index])))
                        ),
                ]
            ) is
            { } grid
        )
            Show(grid);
    }

    private static IAnsiConsole ConsoleOn(TextWriter writer)
    {
        bool coloured = string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));
        return AnsiConsole.Create(
            new()
            {
                Out = new AnsiConsoleOutput(writer),
                ColorSystem = coloured ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
                Interactive = InteractionSupport.Yes,
                Enrichment = new() { UseDefaultEnrichers = false },
            }
        );
    }

    /// <summary>A terminal gets a table wrapped to its width. A pipe gets one line for each row, whatever its length.</summary>
    private void Show(Pipeline.Report.Grid grid)
    {
        string[][] lines =
        [
            .. grid
                .Rows.Prepend(grid.Headers)
                .Select(row =>
                    Array.ConvertAll(row, cell => UsersText.Shorten(cell == Rounded.Missing ? "" : cell, 1000))
                ),
        ];
        if (!streams.OutIsTerminal)
        {
            int[] widths = [.. grid.Headers.Select((_, i) => lines.Max(row => row[i].Length))];
            foreach (string[] row in lines)
                streams.Out.WriteLine(string.Join("  ", row.Select((cell, i) => cell.PadRight(widths[i]))).TrimEnd());
            return;
        }

        var table = new Spectre.Console.Table { Border = TableBorder.SimpleHeavy };
        foreach (var (i, header) in lines[0].Index())
            table.AddColumn(
                new Spectre.Console.TableColumn(new Text(header))
                {
                    Padding = new(0, 0, 1, 0),
                    NoWrap =
                        lines.Skip(1).All(row => !row[i].Contains(' ', StringComparison.Ordinal))
                        && !header.Contains(' ', StringComparison.Ordinal),
                }
            );
        foreach (string[] row in lines.Skip(1))
            table.AddRow(row.Select(cell => new Text(cell)));
        ConsoleOn(streams.Out).Write(table);
    }
}
