using System.CommandLine;
using System.Runtime.InteropServices;
using System.Text;
using ProductionToolkit.Pipeline;

namespace ProductionToolkit.Cli;

internal static class ExitCodes
{
    public const int Done = 0,
        Bug = 1,
        BadInput = 2,
        SomeFailed = 3,
        Interrupted = 130;
}

/// <summary>Where a command writes, and whether a person is watching.</summary>
internal sealed record Streams(
    TextWriter Out,
    TextWriter Error,
    bool OutIsTerminal = false,
    bool ErrorIsTerminal = false
);

internal static class Program
{
    public static int Main(string[] args)
    {
        // A signal asks the work to stop, so that it never lands in the middle of replacing the results.
        using var stop = new CancellationTokenSource();
        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = !stop.IsCancellationRequested;
            stop.Cancel();
        }

        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        Console.OutputEncoding = new UTF8Encoding(false);
        return Run(
            args,
            new(Console.Out, Console.Error, !Console.IsOutputRedirected, !Console.IsErrorRedirected),
            stop.Token
        );
    }

    public static int Run(string[] args, Streams streams, CancellationToken cancellation) =>
        Analysis.Invariantly(() =>
        {
            ParseResult parsed = new Commands(streams, cancellation).Root.Parse(
                args.Length == 0 ? ["--help"] : args,
                new() { ResponseFileTokenReplacer = null }
            );
            if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
            {
                foreach (var error in parsed.Errors)
                    streams.Error.WriteLine($"error: {UsersText.Printable(error.Message)}");
                streams.Error.WriteLine(
                    $"See: fishprod {(parsed.CommandResult.Command is RootCommand ? "" : parsed.CommandResult.Command.Name + " ")}--help"
                );
                return ExitCodes.BadInput;
            }

            try
            {
                return parsed.Invoke(
                    new()
                    {
                        Output = streams.Out,
                        Error = streams.Error,
                        EnableDefaultExceptionHandler = false,
                        ProcessTerminationTimeout = null,
                    }
                );
            }
            catch (Exception failure)
            {
                var (message, code) = failure switch
                {
                    InputException => (failure.Message, ExitCodes.BadInput),
                    OperationCanceledException => ("Stopped. Earlier results are as they were.", ExitCodes.Interrupted),
                    IOException or UnauthorizedAccessException => (failure.Message, ExitCodes.BadInput),
                    OutOfMemoryException => (
                        "There is not enough memory. Try fewer replicates, or one population at a time with --only.",
                        ExitCodes.BadInput
                    ),
                    _ => (
                        $"This is a fault in fishprod, not in your data. Please report it, with what --verbose prints.\n{(args.Contains("--verbose") ? failure : failure.Message)}",
                        ExitCodes.Bug
                    ),
                };
                streams.Error.WriteLine($"error: {UsersText.Printable(message)}");
                return code;
            }
        });
}
