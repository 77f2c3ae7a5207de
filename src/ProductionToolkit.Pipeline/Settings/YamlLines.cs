using System.Text;
using System.Text.Json.Nodes;

namespace ProductionToolkit.Pipeline.Settings;

/// <summary>Lays settings out as indented YAML, with a comment beside each key that has one.</summary>
internal sealed class YamlLines
{
    private const int WidthBeforeComment = 34;

    private readonly StringBuilder yaml = new();
    private readonly Func<string, string?> commentOn;

    private YamlLines(Func<string, string?> commentOn) => this.commentOn = commentOn;

    public static string Of(JsonObject settings, Func<string, string?> commentOn)
    {
        var lines = new YamlLines(commentOn);
        lines.WriteSection(settings, firstIndent: "", indent: "", pathPrefix: "");
        return lines.yaml.ToString();
    }

    /// <summary><paramref name="firstIndent"/> holds the dash, where the section is an item of a list.</summary>
    private void WriteSection(JsonObject section, string firstIndent, string indent, string pathPrefix)
    {
        foreach (var (i, (key, value)) in section.Index())
        {
            string label = $"{(i == 0 ? firstIndent : indent)}{key}:";
            string path = pathPrefix + key;
            if (value is JsonObject { Count: > 0 } inner)
            {
                WriteLine(label, path);
                WriteSection(inner, indent + "  ", indent + "  ", path + ".");
            }
            else if (value is JsonArray { Count: > 0 } items && NeedsALineEach(items, path))
            {
                WriteLine(label, path);
                WriteItems(items, indent, path);
            }
            else
            {
                WriteLine($"{label} {SettingsWriter.Inline(value)}", path);
            }
        }
    }

    private bool NeedsALineEach(JsonArray items, string path) =>
        items[0] is JsonObject || commentOn($"{path}.1") is not null;

    private void WriteItems(JsonArray items, string indent, string path)
    {
        foreach (var (i, item) in items.Index())
        {
            string itemPath = $"{path}.{i + 1}";
            if (item is JsonObject section)
                WriteSection(section, indent + "  - ", indent + "    ", itemPath + ".");
            else
                WriteLine($"{indent}  - {SettingsWriter.Inline(item)}", itemPath);
        }
    }

    private void WriteLine(string text, string path)
    {
        if (commentOn(path) is { } comment)
            text = $"{text.PadRight(WidthBeforeComment)}  # {SettingsWriter.OneLine(comment)}";
        yaml.Append(text).Append('\n');
    }
}
