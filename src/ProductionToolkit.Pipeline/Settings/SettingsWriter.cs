using System.Collections;
using System.Globalization;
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
            IDictionary pairs => PairsToJson(pairs),
            IEnumerable items => new JsonArray([.. items.Cast<object>().Select(ToJson)]),
            _ when IsNumberOrChoice(value) => ToJson(GivenPart(value)),
            _ => SectionToJson(value),
        };

    /// <summary>
    /// <paramref name="comment"/> is asked about each dotted key; a list's items are numbered from 1.
    /// </summary>
    public static string ToYaml(object settings, Func<string, string?> comment) =>
        YamlLines.Of((JsonObject)ToJson(settings)!, comment);

    /// <summary>Users' text as a YAML value that reads back as the same text.</summary>
    public static string Quote(string text)
    {
        bool isPlainWord = text is not ("" or "null") && char.IsAsciiLetter(text[0]) && text.All(IsPlain);
        if (isPlainWord)
            return text;
        string escaped = string.Concat(text.Select(Escape));
        return $"\"{escaped}\"";
    }

    public static string OneLine(string text) => string.Concat(text.Select(letter => IsBreak(letter) ? ' ' : letter));

    public static string Inline(JsonNode? value) =>
        value switch
        {
            JsonObject pairs => "{" + string.Join(", ", pairs.Select(InlinePair)) + "}",
            JsonArray items => "[" + string.Join(", ", items.Select(Inline)) + "]",
            JsonValue single => InlineSingle(single),
            _ => "null",
        };

    private static JsonObject PairsToJson(IDictionary pairs)
    {
        var json = new JsonObject();
        foreach (DictionaryEntry pair in pairs)
        {
            string name = pair.Key is Enum choice
                ? choice.Word().Replace('-', '_')
                : Convert.ToString(pair.Key, CultureInfo.InvariantCulture)!;
            json.Add(name, ToJson(pair.Value));
        }

        return json;
    }

    private static JsonObject SectionToJson(object section)
    {
        var json = new JsonObject();
        foreach (SettingKey key in SettingKey.Of(section.GetType()))
        {
            if (ToJson(key.Property.GetValue(section)) is { } value)
                json.Add(key.Name, value);
        }

        return json;
    }

    private static bool IsNumberOrChoice(object value) =>
        SettingKey.ArgumentsOf(value.GetType(), typeof(NumberOr<>)) is not null;

    private static object? GivenPart(object numberOrChoice)
    {
        IEnumerable<object?> parts = numberOrChoice
            .GetType()
            .GetProperties()
            .Select(part => part.GetValue(numberOrChoice));
        return parts.First(part => part is not null);
    }

    private static string InlinePair(KeyValuePair<string, JsonNode?> pair) =>
        $"{Quote(pair.Key)}: {Inline(pair.Value)}";

    private static string InlineSingle(JsonValue value)
    {
        if (value.TryGetValue(out string? text))
            return Quote(text);
        if (value.TryGetValue(out double number))
            return number.ToString("R", CultureInfo.InvariantCulture);
        if (value.TryGetValue(out long whole))
            return whole.ToString(CultureInfo.InvariantCulture);
        return value.GetValue<bool>() ? "true" : "false";
    }

    private static string Escape(char letter)
    {
        if (letter is '"' or '\\')
            return $"\\{letter}";
        return IsBreak(letter) ? $"\\u{(int)letter:X4}" : letter.ToString();
    }

    private static bool IsPlain(char letter) => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_' or '/' or '.';

    private static bool IsBreak(char letter) => char.IsControl(letter) || letter is '\u2028' or '\u2029';
}
