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
            if (
                !key.Rule.Required
                && SettingsWriter.ToJson(key.Property.GetValue(defaults))
                    is (JsonValue or JsonArray { Count: > 0 })
                        and var usual
            )
                value["default"] = usual;
            keys[key.Name] = value;
        }

        // A virtual lake's required keys may come from defaults instead.
        var section = new JsonObject
        {
            ["type"] = new JsonArray("object", "null"),
            ["additionalProperties"] = false,
            ["properties"] = keys,
        };
        if (
            type != typeof(Simulation.LakePopulation)
            && SettingKey.Of(type).Where(key => key.Rule.Required).Select(key => JsonValue.Create(key.Name)).ToArray()
                is { Length: > 0 } required
        )
            section["required"] = new JsonArray(required);
        return section;
    }

    private static JsonObject Value(Type type, SettingAttribute rule, JsonObject sections)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        static JsonObject AnyOf(params JsonNode[] forms) => new() { ["anyOf"] = new JsonArray(forms) };
        if (SettingKey.Of(type) is { Length: > 0 } keys)
        {
            sections[type.Name] ??= Section(type, sections);
            var reference = new JsonObject { ["$ref"] = $"#/definitions/{type.Name}" };
            return keys.Any(key => key.Name == "files")
                ? AnyOf(reference, Value(typeof(IReadOnlyList<string>), rule, sections))
                : AnyOf(reference);
        }

        if (SettingKey.ArgumentsOf(type, typeof(IReadOnlyList<>)) is [var item])
            return AnyOf(
                new JsonObject
                {
                    ["type"] = "array",
                    ["minItems"] = 1,
                    ["items"] = Value(item, rule, sections),
                },
                Value(item, rule, sections)
            );
        if (SettingKey.ArgumentsOf(type, typeof(NumberOr<>)) is [var rules])
            return AnyOf(Value(typeof(double), rule, sections), Value(rules, rule, sections));
        if (SettingKey.ArgumentsOf(type, typeof(IReadOnlyDictionary<,>)) is [var name, var entry])
        {
            return name.IsEnum
                ? new()
                {
                    ["type"] = "object",
                    ["additionalProperties"] = false,
                    ["properties"] = new JsonObject(
                        SettingKey
                            .Words(name)
                            .Select(word =>
                                KeyValuePair.Create(word.Replace('-', '_'), (JsonNode?)Value(entry, rule, sections))
                            )
                    ),
                }
                : new() { ["type"] = "object", ["additionalProperties"] = Value(entry, rule, sections) };
        }

        if (type.IsEnum)
            return new()
            {
                ["enum"] = new JsonArray([.. SettingKey.Words(type).Select(word => JsonValue.Create(word))]),
            };
        if (type == typeof(string) || type == typeof(bool))
            return new() { ["type"] = type == typeof(bool) ? "boolean" : new JsonArray("string", "number") };

        var number = new JsonObject { ["type"] = type == typeof(double) ? "number" : "integer" };
        foreach (
            var (limit, value) in new[]
            {
                ("minimum", rule.Min),
                ("exclusiveMinimum", rule.Above),
                ("maximum", rule.Max),
                ("exclusiveMaximum", rule.Below),
            }.Where(bound => double.IsFinite(bound.Item2))
        )
            number[limit] = value;
        return number;
    }
}
