using System.Collections.Concurrent;
using System.Reflection;

namespace ProductionToolkit.Pipeline.Settings;

/// <summary>A key of a settings record, found from its <see cref="SettingAttribute"/>.</summary>
internal sealed record SettingKey(string Name, PropertyInfo Property, SettingAttribute Rule)
{
    private static readonly ConcurrentDictionary<Type, SettingKey[]> Known = new();

    public static SettingKey[] Of(Type section) =>
        Known.GetOrAdd(section, type =>
            [
                .. type.GetProperties()
                    .Where(property => property.IsDefined(typeof(SettingAttribute)))
                    .OrderBy(property =>
                        (
                            property.Name is not ("Version" or "Name" or "Seed" or "Census" or "Files"),
                            property.DeclaringType == type,
                            property.MetadataToken
                        )
                    )
                    .Select(property => new SettingKey(
                        Names.Separate(property.Name, '_'),
                        property,
                        property.GetCustomAttribute<SettingAttribute>()!
                    )),
            ]
        );

    /// <summary>The type arguments, where <paramref name="type"/> is made from that generic type.</summary>
    public static Type[]? ArgumentsOf(Type type, Type generic) =>
        type.IsGenericType && type.GetGenericTypeDefinition() == generic ? type.GetGenericArguments() : null;

    public static string[] Words(Type choices) =>
        [.. Enum.GetValues(choices).Cast<Enum>().Select(choice => choice.Word())];

    public static string Range(SettingAttribute rule) =>
        string.Join(
            " and ",
            new[]
            {
                double.IsFinite(rule.Above) ? $"above {rule.Above}"
                : double.IsFinite(rule.Min) ? $"at least {rule.Min}"
                : null,
                double.IsFinite(rule.Below) ? $"below {rule.Below}"
                : double.IsFinite(rule.Max) ? $"at most {rule.Max:0.###}"
                : null,
            }.OfType<string>()
        );
}
