using System.Text.Json.Nodes;
using ProductionToolkit.Design;
using ProductionToolkit.Pipeline.Reading.Fields;

namespace ProductionToolkit.Pipeline.Commands;

/// <summary>Writes a draft as a pipeline file, with its reasons as comments.</summary>
internal static class DraftText
{
    public static string Of(PipelineDraft draft)
    {
        string[] lines =
        [
            "# A pipeline drafted from the data. Check it with: fishprod check THIS-FILE",
            "version: 1",
            "seed: 1",
            "data:",
            "  captures:",
            .. Captures(draft).Select(line => $"    {line}"),
            .. SideTable("effort", draft.Data.Effort),
            .. SideTable("retags", draft.Data.Retags),
            "populations:",
            .. draft.Populations.SelectMany(Population).Select(line => $"  {line}"),
            "uncertainty: {replicates: 1000, level: 0.95}   # 0 replicates: formula intervals only",
        ];
        return string.Join('\n', lines) + '\n';
    }

    private static IEnumerable<string> Captures(PipelineDraft draft)
    {
        var keys = (JsonObject)SettingsWriter.ToJson(draft.Data.Captures)!;
        foreach (var (key, value) in keys.Where(entry => entry.Value is not JsonObject { Count: 0 }))
            yield return $"{key}: {SettingsWriter.Inline(value)}";

        FieldReader first = draft.Inputs.Captures.Files[0].Reader;
        var fieldsRead = Enum.GetValues<Field>().Where(field => first.Claimed(field) is not null);
        var read = fieldsRead.Select(field => $"{FieldReader.Key(field)} = {first.Claimed(field)?.Header}");
        yield return Comment($"Columns read: {string.Join("; ", read)}");
        if (string.Join("; ", first.Unclaimed.Select(column => column.Header)) is { Length: > 0 } unread)
            yield return Comment(
                $"Not read: {unread}. Map one with columns: {{weight: NAME}}, or list it under ignore"
            );
        yield return Comment("Sizes are mm and g unless a header or units: {length: cm, weight: kg} says otherwise.");
    }

    private static string[] SideTable(string key, TableSource? source) =>
        source is null ? [] : [$"  {key}: {SettingsWriter.Inline(SettingsWriter.ToJson(source.Files))}"];

    private static IEnumerable<string> Population(PopulationDraft draft)
    {
        if (draft.Problem is not null)
            yield return Comment($"No abundance estimate: {draft.Problem}. For totals, give method supplied or cpue.");
        yield return $"- name: {SettingsWriter.Quote(draft.Name)}";
        yield return $"  # {draft.Summary}";
        foreach (RecommendedSetting setting in draft.Settings)
        {
            string line = $"{(setting.IsExample || setting.IsProvisional ? "# " : "")}{setting.Key}: {setting.Value}";
            string? why = setting.IsProvisional ? $"for now: {setting.Why}" : setting.Why;
            yield return why is null ? $"  {line}" : $"  {line, -36}  # {why}";
        }
    }

    private static string Comment(string text) => $"# {SettingsWriter.OneLine(text)}";
}
