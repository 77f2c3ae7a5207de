using System.Text.Json.Nodes;
using ProductionToolkit.Recovery;

namespace ProductionToolkit.Pipeline.Settings;

/// <summary>JSON Schemas for editors, made from the same records and attributes as the checks.</summary>
internal static class SettingsSchema
{
    public static IReadOnlyDictionary<string, Type> Kinds { get; } =
        new Dictionary<string, Type>
        {
            ["pipeline"] = typeof(PipelineSettings),
            ["life-history"] = typeof(LifeHistory),
            ["scenario"] = typeof(ScenarioSettings),
        };

    public static string Of(string kind)
    {
        var sections = new JsonObject();
        JsonObject schema = Section(Kinds[kind], sections);
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema.Insert(1, "title", $"fishprod {kind} file, version {SettingsFile.Version}");
        schema["type"] = "object";
        schema["required"] ??= new JsonArray("version");
        schema["definitions"] = sections;
        return schema.ToJsonString(SettingsWriter.Indented) + "\n";
    }

    private static JsonObject Section(Type type, JsonObject sections)
    {
        object defaults = Activator.CreateInstance(type)!;
        var keys = new JsonObject();
        foreach (SettingKey key in SettingKey.Of(type))
        {
            JsonObject value = Value(key.Property.PropertyType, key.Rule, sections);
            value.Insert(0, "description", key.Rule.Meaning);
            JsonNode? usual = SettingsWriter.ToJson(key.Property.GetValue(defaults));
            if (!key.Rule.Required && usual is JsonValue or JsonArray { Count: > 0 })
                value["default"] = usual;
            keys[key.Name] = value;
        }

        var section = new JsonObject
        {
            ["type"] = new JsonArray("object", "null"),
            ["additionalProperties"] = false,
            ["properties"] = keys,
        };

        // A virtual lake's required keys may come from defaults instead.
        string[] required = [.. SettingKey.Of(type).Where(key => key.Rule.Required).Select(key => key.Name)];
        if (required.Length > 0 && type != typeof(Simulation.LakePopulation))
            section["required"] = ArrayOf(required);
        return section;
    }

    private static JsonObject Value(Type type, SettingAttribute rule, JsonObject sections)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (SettingKey.Of(type).Length > 0)
            return SectionReference(type, rule, sections);
        if (SettingKey.ArgumentsOf(type, typeof(IReadOnlyList<>)) is [var item])
            return ListOrOne(item, rule, sections);
        if (SettingKey.ArgumentsOf(type, typeof(NumberOr<>)) is [var choices])
            return AnyOf(Value(typeof(double), rule, sections), Value(choices, rule, sections));
        if (SettingKey.ArgumentsOf(type, typeof(IReadOnlyDictionary<,>)) is [var name, var entry])
            return Pairs(name, entry, rule, sections);
        if (type.IsEnum)
            return new() { ["enum"] = ArrayOf(SettingKey.Words(type)) };
        if (type == typeof(bool))
            return new() { ["type"] = "boolean" };
        if (type == typeof(string))
            return new() { ["type"] = new JsonArray("string", "number") };
        return Number(type, rule);
    }

    /// <summary>A section that has <c>files</c> may be given as just those.</summary>
    private static JsonObject SectionReference(Type type, SettingAttribute rule, JsonObject sections)
    {
        sections[type.Name] ??= Section(type, sections);
        var reference = new JsonObject { ["$ref"] = $"#/definitions/{type.Name}" };
        bool hasFiles = SettingKey.Of(type).Any(key => key.Name == "files");
        return hasFiles ? AnyOf(reference, ListOrOne(typeof(string), rule, sections)) : AnyOf(reference);
    }

    private static JsonObject ListOrOne(Type item, SettingAttribute rule, JsonObject sections)
    {
        var list = new JsonObject
        {
            ["type"] = "array",
            ["minItems"] = 1,
            ["items"] = Value(item, rule, sections),
        };
        return AnyOf(list, Value(item, rule, sections));
    }

    private static JsonObject Pairs(Type name, Type entry, SettingAttribute rule, JsonObject sections)
    {
        if (!name.IsEnum)
            return new() { ["type"] = "object", ["additionalProperties"] = Value(entry, rule, sections) };
        var keys = new JsonObject();
        foreach (string word in SettingKey.Words(name))
            keys.Add(word.Replace('-', '_'), Value(entry, rule, sections));
        return new()
        {
            ["type"] = "object",
            ["additionalProperties"] = false,
            ["properties"] = keys,
        };
    }

    private static JsonObject Number(Type type, SettingAttribute rule)
    {
        var number = new JsonObject { ["type"] = type == typeof(double) ? "number" : "integer" };
        if (double.IsFinite(rule.Min))
            number["minimum"] = rule.Min;
        if (double.IsFinite(rule.Above))
            number["exclusiveMinimum"] = rule.Above;
        if (double.IsFinite(rule.Max))
            number["maximum"] = rule.Max;
        if (double.IsFinite(rule.Below))
            number["exclusiveMaximum"] = rule.Below;
        return number;
    }

    private static JsonObject AnyOf(params JsonNode[] forms) => new() { ["anyOf"] = new JsonArray(forms) };

    private static JsonArray ArrayOf(string[] words) => new([.. words.Select(word => JsonValue.Create(word))]);
}
