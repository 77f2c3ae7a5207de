using System.Text.Json;
using System.Text.Json.Nodes;
using ProductionToolkit.Pipeline.Reading;
using ProductionToolkit.Pipeline.Settings;

namespace ProductionToolkit.Pipeline.Output;

/// <summary><c>run.json</c>: what made an output folder, and which of its files are the tool's.</summary>
internal static class RunRecord
{
    public const string FileName = "run.json";
    public const int FormatVersion = 1;

    public static JsonObject Of(string command, long seed, object settings, IEnumerable<InputRecord> inputs) =>
        new()
        {
            ["tool"] = "fishprod",
            ["version"] = Resources.Version,
            ["format_version"] = FormatVersion,
            ["command"] = command,
            ["seed"] = seed,
            ["inputs"] = new JsonArray([
                .. inputs.Select(input => new JsonObject { ["file"] = input.Name, ["sha256"] = input.Sha256 }),
            ]),
            ["settings"] = SettingsWriter.ToJson(settings),
        };

    /// <summary>None where the folder has no record of this tool's.</summary>
    public static JsonObject? Read(string folder)
    {
        string path = Path.Combine(folder, FileName);
        JsonObject? record;
        try
        {
            record =
                File.Exists(path)
                && JsonNode.Parse(File.ReadAllText(path)) is JsonObject parsed
                && Text(parsed["tool"]) == "fishprod"
                    ? parsed
                    : null;
        }
        catch (Exception error) when (error is JsonException or ArgumentException)
        {
            throw new InputException(
                $"{path} is damaged, or is not fishprod's, so the results beside it cannot be told from other files. Use another folder.",
                error
            );
        }

        return
            record?["format_version"] is JsonValue version
            && version.TryGetValue(out int number)
            && number > FormatVersion
            ? throw new InputException(
                $"{path} was written by a newer fishprod. Update this one, or use another folder."
            )
            : record;
    }

    /// <summary>Each file with its SHA-256, from the record's <c>inputs</c> or <c>outputs</c>.</summary>
    public static Dictionary<string, string> Files(JsonObject? record, string list) =>
        (record?[list] as JsonArray ?? [])
            .OfType<JsonObject>()
            .Select(entry => (File: Text(entry["file"]) ?? "", Hash: Text(entry["sha256"]) ?? ""))
            .DistinctBy(entry => entry.File)
            .ToDictionary();

    private static string? Text(JsonNode? node) =>
        node is JsonValue value && value.TryGetValue(out string? text) ? text : null;
}
