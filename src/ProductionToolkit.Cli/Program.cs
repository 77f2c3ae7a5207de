using System.CommandLine;
using System.CommandLine.Invocation;
using System.Runtime.InteropServices;
using System.Text;
using ProductionToolkit.Pipeline;
using ProductionToolkit.Pipeline.Output;

namespace ProductionToolkit.Cli;

internal static class ExitCodes
{
    public const int Done = 0,
        Bug = 1,
        NotWritten = 1,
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
)
{
    /// <summary>Set where a person can see a question and answer it.</summary>
    public TextReader? Keyboard { get; init; }

    /// <summary>Set where that person has a screen on which to open a file.</summary>
    public Action<string>? OpenOnDesktop { get; init; }

    /// <summary>The window closes when the command ends.</summary>
    public bool OwnsWindow { get; init; }
}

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
        bool isWatched = !Console.IsErrorRedirected;
        var streams = new Streams(Console.Out, Console.Error, !Console.IsOutputRedirected, isWatched)
        {
            Keyboard = isWatched && !Console.IsInputRedirected ? Console.In : null,
            OpenOnDesktop = isWatched && Desktop.IsPresent ? Desktop.Open : null,
            OwnsWindow = Desktop.OwnsWindow,
        };
        return Run(args, streams, stop.Token);
    }

    public static int Run(string[] args, Streams streams, CancellationToken cancellation) =>
        Invariant.Run(() =>
        {
            RootCommand root = new Commands(streams, cancellation).Root;
            args = PowerShellQuotes.Undo(args);
            string[] whole = [];
            int exitCode = Guarded(args, streams, () =>
            {
                whole = args.Length == 0 ? ["--help"] : ImpliedCommand.AddTo(args, root);
                return ParseAndInvoke(whole, root, streams);
            });

            // A scheduled command has a window of its own too, and nobody to close it.
            bool wasDroppedOn = whole.Length > args.Length && args.All(Path.Exists);
            if (wasDroppedOn && streams is { OwnsWindow: true, Keyboard: { } keyboard })
                HoldWindow(new(keyboard, streams.Error, CancellationToken.None), hadFiles: args.Length > 0);
            return exitCode;
        });

    private static void HoldWindow(Prompts user, bool hadFiles) =>
        user.Ask(
            hadFiles
                ? "\nPress Enter to close this window."
                : "\nTo analyse netting files, drop them or their folder on this program's icon. Press Enter to close."
        );

    private static int Guarded(string[] args, Streams streams, Func<int> command)
    {
        try
        {
            return command();
        }
        catch (Exception failure)
        {
            var (message, exitCode) = Explain(failure, verbose: args.Contains("--verbose"));
            WriteError(message, streams);
            return exitCode;
        }
    }

    private static int ParseAndInvoke(string[] args, RootCommand root, Streams streams)
    {
        ParseResult parsed = root.Parse(args, new() { ResponseFileTokenReplacer = null });
        string[] unknownOptions = [.. UnknownOptions.In(parsed)];
        if (
            parsed.Action is ParseErrorAction
            || (unknownOptions.Length > 0 && parsed.Action?.ClearsParseErrors != true)
        )
        {
            ExplainUsage(parsed, unknownOptions, streams);
            return ExitCodes.BadInput;
        }

        var configuration = new InvocationConfiguration
        {
            Output = streams.Out,
            Error = streams.Error,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = null,
        };
        return parsed.Invoke(configuration);
    }

    private static void ExplainUsage(ParseResult parsed, string[] unknownOptions, Streams streams)
    {
        foreach (
            string error in unknownOptions.Length > 0 ? unknownOptions : parsed.Errors.Select(error => error.Message)
        )
            WriteError(error, streams);
        Command command = parsed.CommandResult.Command;
        streams.Error.WriteLine(
            command is RootCommand ? "See: fishprod --help" : $"See: fishprod {command.Name} --help"
        );
    }

    private static Failure Explain(Exception failure, bool verbose) =>
        failure switch
        {
            _ when FailedWrite.Is(failure) => new(failure.Message, ExitCodes.NotWritten),
            InputException or IOException or UnauthorizedAccessException => new(failure.Message, ExitCodes.BadInput),
            OperationCanceledException => new("Stopped. Earlier results are as they were.", ExitCodes.Interrupted),
            OutOfMemoryException => new(
                "There is not enough memory. Try fewer replicates, or one population at a time with --only.",
                ExitCodes.BadInput
            ),
            _ => new(
                "This is a fault in fishprod, not in your data. Please report it, with what --verbose prints.\n"
                    + (verbose ? failure.ToString() : failure.Message),
                ExitCodes.Bug
            ),
        };

    private static void WriteError(string message, Streams streams) =>
        streams.Error.WriteLine($"error: {UsersText.Printable(message)}");

    private sealed record Failure(string Message, int ExitCode);
}
