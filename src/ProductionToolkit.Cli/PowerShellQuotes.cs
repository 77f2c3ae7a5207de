namespace ProductionToolkit.Cli;

/// <summary>
/// Windows PowerShell completes a folder as '.\two years\', and passes it in double quotes. The last backslash then
/// escapes the closing quote, which stays in the argument with whatever was typed after it.
/// </summary>
internal static class PowerShellQuotes
{
    public static string[] Undo(string[] args) =>
        [
            .. args.SelectMany(
                (argument, i) => Undo(argument, isAResultsFolder: i > 0 && args[i - 1] is "--out" or "-o")
            ),
        ];

    private static string[] Undo(string argument, bool isAResultsFolder)
    {
        if (argument.Split('"', 2) is not [var typed, ("" or [' ', ..]) and var rest] || Path.Exists(argument))
            return [argument];
        string folder = typed.Replace('\\', Path.DirectorySeparatorChar);
        return Directory.Exists(folder) || isAResultsFolder
            ? [folder, .. rest.Split(' ', StringSplitOptions.RemoveEmptyEntries)]
            : [argument];
    }
}
