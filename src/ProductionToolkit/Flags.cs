namespace ProductionToolkit;

internal static class Flags
{
    /// <summary>The text of a table's flag column: every note that applies, once.</summary>
    public static string Join(params IEnumerable<string?> notes) =>
        string.Join("; ", notes.Where(note => !string.IsNullOrEmpty(note)).Distinct());
}
