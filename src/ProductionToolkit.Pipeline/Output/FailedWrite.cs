namespace ProductionToolkit.Pipeline.Output;

/// <summary>
/// Says that something could not be written. Callers of the library get an <see cref="InputException"/>, and the
/// command tells it from bad input by its cause.
/// </summary>
internal static class FailedWrite
{
    public static bool Is(Exception failure) => failure is InputException { InnerException: WriteFault };

    public static InputException Blocked(string message) => new(message, new WriteFault(message, null));

    public static InputException Of(string path, Exception error, string reassurance = "")
    {
        string advice = error switch
        {
            _ when IsInsideAFile(path) => "A file stands where its folder should be; choose another with --out.",
            DirectoryNotFoundException or FileNotFoundException => "Check that its drive or network folder is there.",
            UnauthorizedAccessException => "Make it writable, or choose another place with --out.",
            _ => "Close any of its files that are open in another program, let any other run into it finish, "
                + "check for free space, and run again.",
        };
        string message = $"Could not write to {path}: {error.Message.TrimEnd('.')}. {$"{reassurance} {advice}".Trim()}";
        return new(message, new WriteFault(error.Message, error));
    }

    public static void Guard(string path, Action write, string reassurance = "")
    {
        try
        {
            write();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Of(path, error, reassurance);
        }
    }

    private static bool IsInsideAFile(string path)
    {
        string? folder = Path.GetFullPath(path);
        while (folder is not null && !Path.Exists(folder))
            folder = Path.GetDirectoryName(folder);
        return File.Exists(folder);
    }

    private sealed class WriteFault(string message, Exception? cause) : IOException(message, cause);
}
