namespace ProductionToolkit.Pipeline.Settings;

/// <summary>An entry of <c>exclude</c> or <c>events</c>: what its rows have, and its reason or name.</summary>
/// <param name="Wanted">By field or header, or under <c>file</c> and <c>rows</c>.</param>
internal sealed record RowRule(string Label, IReadOnlyDictionary<string, IReadOnlyList<string>> Wanted)
{
    public const string File = "file";
    public const string Rows = "rows";
    public const string Why = "why";
    public const string Name = "name";

    /// <summary>For a message, as "flood: year 2004".</summary>
    public string Text =>
        $"{Label}: {string.Join("; ", Wanted.Select(part => $"{part.Key} {string.Join(", ", part.Value)}"))}";

    public static RowRule[] Exclusions(TableFormat? source) => Of((source as CaptureSource)?.Exclude, Why);

    public static RowRule[] Events(CaptureSource source) => Of(source.Events, Name);

    public static IEnumerable<SettingFault> Faults(CaptureSource source)
    {
        foreach (
            var (rules, key, label) in new[] { (Exclusions(source), "exclude", Why), (Events(source), "events", Name) }
        )
        {
            SettingFault Fault(string what) =>
                new($"data.captures.{key}", $"each entry of data.captures.{key} {what}.");
            if (rules.Any(rule => string.IsNullOrWhiteSpace(rule.Label) || rule.Wanted.Count == 0))
                yield return Fault($"needs {label}, and the rows that it means, as {{year: 2004, {label}: TEXT}}");
            if (rules.Any(rule => rule.Wanted.ContainsKey(Rows) && !rule.Wanted.ContainsKey(File)))
                yield return Fault("that gives rows needs their file");
        }
    }

    private static RowRule[] Of(
        IEnumerable<IReadOnlyDictionary<string, IReadOnlyList<string>>>? entries,
        string label
    ) =>
        [
            .. (entries ?? []).Select(entry => new RowRule(
                string.Join(", ", entry.GetValueOrDefault(label) ?? []),
                entry.Where(pair => pair.Key != label).ToDictionary()
            )),
        ];
}
