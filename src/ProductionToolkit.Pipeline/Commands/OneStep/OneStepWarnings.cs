namespace ProductionToolkit.Pipeline.Commands.OneStep;

/// <summary>
/// What one step left unread. They join the run's own warnings, since the report is what gets passed on.
/// </summary>
internal static class OneStepWarnings
{
    private const int MostNamed = 30;

    public static IEnumerable<Warning> Unread(string[] paths) =>
        LeftOut(paths, "These were not read", "Give a folder by its own name, and save other formats as CSV or xlsx.");

    public static IEnumerable<Warning> PassedOver(string[] files) =>
        LeftOut(
            files,
            "These do not look like netting files, and were passed over",
            "If one is, name its columns with --column length=HEADER."
        );

    public static IEnumerable<Warning> NotInPipeline(string[] files) =>
        LeftOut(
            files,
            "The pipeline does not name these, so the results leave them out",
            "To use them, add them under files."
        );

    private static IEnumerable<Warning> LeftOut(string[] names, string finding, string remedy)
    {
        string more = names.Length > MostNamed ? $" and {names.Length - MostNamed} more" : "";
        if (names.Length > 0)
            yield return new(
                WarningKind.FilesLeftOut,
                $"{finding}: {string.Join(", ", names.Take(MostNamed))}{more}.",
                remedy
            );
    }
}
