using System.Collections;
using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace ProductionToolkit.Pipeline.Settings;

/// <summary>Writes settings records back out, with their defaults filled in and every digit kept.</summary>
internal static class SettingsWriter
{
    public static readonly JsonSerializerOptions Indented = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static JsonNode? ToJson(object? value) =>
        value switch
        {
            null => null,
            string text => text,
            bool flag => flag,
            Enum choice => choice.Word(),
            double number => number,
            int or long => Convert.ToInt64(value, CultureInfo.InvariantCulture),
            IDictionary pairs => new JsonObject(
                pairs
                    .Keys.Cast<object>()
                    .Select(key =>
                        KeyValuePair.Create(
                            key is Enum choice
                                ? choice.Word().Replace('-', '_')
                                : Convert.ToString(key, CultureInfo.InvariantCulture)!,
                            ToJson(pairs[key])
                        )
                    )
            ),
            IEnumerable items => new JsonArray([.. items.Cast<object>().Select(ToJson)]),
            _ when SettingKey.ArgumentsOf(value.GetType(), typeof(NumberOr<>)) is not null => ToJson(
                value.GetType().GetProperties().Select(part => part.GetValue(value)).First(part => part is not null)
            ),
            _ => new JsonObject(
                SettingKey
                    .Of(value.GetType())
                    .Select(key => KeyValuePair.Create(key.Name, ToJson(key.Property.GetValue(value))))
                    .Where(pair => pair.Value is not null)
            ),
        };

    /// <summary><paramref name="comment"/> is asked about each dotted key; a list's items are numbered from 1.</summary>
    public static string ToYaml(object settings, Func<string, string?> comment)
    {
        var yaml = new StringBuilder();
        void Line(string text, string path) =>
            yaml.Append(comment(path) is { } note ? $"{text.PadRight(34)}  # {OneLine(note)}" : text).Append('\n');
        void Write(JsonObject section, string firstIndent, string indent, string prefix)
        {
            foreach (var (i, (key, value)) in section.Index())
            {
                string start = $"{(i == 0 ? firstIndent : indent)}{key}:",
                    path = prefix + key;
                bool asBlock =
                    value is JsonObject { Count: > 0 }
                    || (
                        value is JsonArray { Count: > 0 } items
                        && (items[0] is JsonObject || comment($"{path}.1") is not null)
                    );
                Line(asBlock ? start : $"{start} {Inline(value)}", path);
                if (asBlock && value is JsonObject inner)
                    Write(inner, indent + "  ", indent + "  ", path + ".");
                foreach (var (n, item) in asBlock && value is JsonArray list ? list.Index() : [])
                {
                    if (item is JsonObject entry)
                        Write(entry, indent + "  - ", indent + "    ", $"{path}.{n + 1}.");
                    else
                        Line($"{indent}  - {Inline(item)}", $"{path}.{n + 1}");
                }
            }
        }

        Write((JsonObject)ToJson(settings)!, "", "", "");
        return yaml.ToString();
    }

    /// <summary>Users' text as a YAML value that reads back as the same text.</summary>
    public static string Quote(string text) =>
        text is not ("" or "null")
        && char.IsAsciiLetter(text[0])
        && text.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_' or '/' or '.')
            ? text
            : $"\"{string.Concat(text.Select(letter => letter is '"' or '\\' ? $"\\{letter}" : IsBreak(letter) ? $"\\u{(int)letter:X4}" : letter.ToString()))}\"";

    public static string OneLine(string text) => string.Concat(text.Select(letter => IsBreak(letter) ? ' ' : letter));

    private static bool IsBreak(char letter) => char.IsControl(letter) || letter is '\u2028' or '\u2029';

    public static string Inline(JsonNode? value) =>
        value switch
        {
            JsonObject pairs =>
                $"{{{string.Join(", ", pairs.Select(pair => $"{Quote(pair.Key)}: {Inline(pair.Value)}"))}}}",
            JsonArray items => $"[{string.Join(", ", items.Select(Inline))}]",
            JsonValue single when single.TryGetValue(out string? text) => Quote(text),
            JsonValue single when single.TryGetValue(out double number) => number.ToString(
                "R",
                CultureInfo.InvariantCulture
            ),
            JsonValue single when single.TryGetValue(out long whole) => whole.ToString(CultureInfo.InvariantCulture),
            JsonValue single => single.GetValue<bool>() ? "true" : "false",
            _ => "null",
        };
}
