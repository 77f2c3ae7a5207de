using System.Collections;
using System.Globalization;

namespace ProductionToolkit.Pipeline.Settings;

/// <summary>Makes settings records from YAML, and reports every fault at once with its line.</summary>
internal sealed class SettingsBinder(string file)
{
    private readonly List<string> faults = [];

    public static T Bind<T>(YamlNode root, string file)
        where T : class
    {
        var binder = new SettingsBinder(file);
        object? settings = binder.Value(typeof(T), root, "", new(""));
        return binder.faults.Count == 0 && settings is T bound
            ? bound
            : throw new InputException(string.Join('\n', binder.faults.Distinct().Take(50)));
    }

    public static object? Choice(Type choices, string word) =>
        Enum.GetValues(choices)
            .Cast<Enum>()
            .FirstOrDefault(choice =>
                choice.Word().Equals(word.Trim().Replace('_', '-'), StringComparison.OrdinalIgnoreCase)
            );

    /// <summary>The candidate that is the fewest typing slips away.</summary>
    public static string? Nearest(string word, IEnumerable<string> candidates) =>
        candidates.MinBy(candidate =>
        {
            string typed = word[..Math.Min(word.Length, 100)].ToUpperInvariant(),
                known = candidate.ToUpperInvariant();
            int[] row = [.. Enumerable.Range(0, known.Length + 1)];
            foreach (char letter in typed)
            {
                int diagonal = row[0]++;
                for (int j = 1; j < row.Length; j++)
                    (diagonal, row[j]) = (
                        row[j],
                        Math.Min(Math.Min(row[j], row[j - 1]) + 1, diagonal + (letter == known[j - 1] ? 0 : 1))
                    );
            }

            return typed.Length > 2 && known.StartsWith(typed, StringComparison.Ordinal)
                ? Math.Min(1, row[^1])
                : row[^1];
        });

    private object? Fault(YamlNode node, string message)
    {
        faults.Add($"{file}, line {node.Line}: {message}");
        return null;
    }

    private object? Value(Type type, YamlNode node, string path, SettingAttribute rule)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (SettingKey.Of(type).Length > 0)
            return Section(type, node, path);
        if (SettingKey.ArgumentsOf(type, typeof(IReadOnlyList<>)) is [var item])
            return List(item, node, path, rule);
        if (SettingKey.ArgumentsOf(type, typeof(IReadOnlyDictionary<,>)) is [var key, var value])
            return Dictionary(key, value, node, path, rule);
        if (node is not YamlText { Text: var text })
            return Fault(node, $"{path} takes a single value, not a list or a section.");

        if (SettingKey.ArgumentsOf(type, typeof(NumberOr<>)) is [var rules])
        {
            return Choice(rules, text) is { } named ? Activator.CreateInstance(type, null, named)
                : Number(
                    typeof(double),
                    node,
                    text,
                    path,
                    rule,
                    $"a number or {string.Join(" or ", SettingKey.Words(rules))}"
                )
                    is { } number
                    ? Activator.CreateInstance(type, number, null)
                : null;
        }

        if (type.IsEnum)
            return Choice(type, text)
                ?? Fault(
                    node,
                    $"'{text}' is not known in {path}. Did you mean '{Nearest(text, SettingKey.Words(type))}'? The choices are {string.Join(", ", SettingKey.Words(type))}."
                );
        if (type == typeof(bool))
            return text.ToUpperInvariant() switch
            {
                "TRUE" or "YES" => true,
                "FALSE" or "NO" => false,
                _ => Fault(node, $"{path} is '{text}', but must be true or false."),
            };
        return type == typeof(string)
            ? text
            : Number(type, node, text, path, rule, type == typeof(double) ? "a number" : "a whole number");
    }

    private object? Number(Type type, YamlNode node, string text, string path, SettingAttribute rule, string wanted)
    {
        if (
            type == typeof(long)
            && long.TryParse(text, CultureInfo.InvariantCulture, out long exact)
            && rule.Allows(exact)
        )
            return exact;
        if (
            !double.TryParse(
                text.Replace("_", "", StringComparison.Ordinal),
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out double number
            )
            || !double.IsFinite(number)
            || (type != typeof(double) && number != Math.Floor(number))
        )
            return Fault(
                node,
                $"{path} is '{text}', but must be {wanted}{(text.Contains(',', StringComparison.Ordinal) ? ", written with a decimal point and no commas" : "")}."
            );
        if (!rule.Allows(number))
            return Fault(node, $"{path} is {text}, but must be {SettingKey.Range(rule)}.");
        return type == typeof(double) || Math.Abs(number) <= int.MaxValue
            ? Convert.ChangeType(number, type, CultureInfo.InvariantCulture)
            : Fault(node, $"{path} is too large: {text}.");
    }

    private object? Section(Type type, YamlNode node, string path)
    {
        SettingKey[] keys = SettingKey.Of(type);
        string prefix = path.Length == 0 ? "" : path + ".";
        YamlMap? map = node switch
        {
            YamlMap given => given,
            YamlText { IsNull: true } => new(node.Line, []),
            _ when keys.Any(key => key.Name == "files") => new(node.Line, [(new(node.Line, "files", false), node)]),
            _ => null,
        };
        if (map is null)
            return Fault(
                node,
                $"{(path.Length == 0 ? "the file" : path)} must be a section of keys, such as {keys[0].Name}: ..."
            );

        object section = Activator.CreateInstance(type)!;
        var seen = new HashSet<string>();
        foreach (var (name, value) in map.Entries)
        {
            if (Array.Find(keys, key => key.Name == name.Text) is not { } key)
                Fault(
                    name,
                    $"'{prefix}{name.Text}' is not a known key. Did you mean '{Nearest(name.Text, keys.Select(known => known.Name))}'?"
                );
            else if (!seen.Add(key.Name))
                Fault(name, $"{prefix}{key.Name} is given twice. Keep one.");
            else if (value is YamlText { IsNull: true } && SettingKey.Of(key.Property.PropertyType).Length == 0)
                seen.Remove(key.Name);
            else if (Value(key.Property.PropertyType, value, prefix + key.Name, key.Rule) is { } bound)
                key.Property.SetValue(section, bound);
        }

        foreach (SettingKey key in keys.Where(key => key.Rule.Required && !seen.Contains(key.Name)))
            Fault(node, $"{prefix}{key.Name} is required. {key.Rule.Meaning}");
        return section;
    }

    /// <summary>A single value stands for a list of one.</summary>
    private object? List(Type item, YamlNode node, string path, SettingAttribute rule)
    {
        IReadOnlyList<YamlNode> items = node is YamlList list ? list.Items : [node];
        if (items.Count == 0)
            return Fault(node, $"{path} is an empty list. Give it a value, or remove the key.");
        var values = Array.CreateInstance(item, items.Count);
        for (int i = 0; i < items.Count; i++)
            values.SetValue(Value(item, items[i], path, rule), i);
        return values;
    }

    private object? Dictionary(Type keyType, Type valueType, YamlNode node, string path, SettingAttribute rule)
    {
        if (node is not YamlMap map)
            return Fault(node, $"{path} must be pairs, such as {{name: value}}.");
        var values = (IDictionary)Activator.CreateInstance(typeof(Dictionary<,>).MakeGenericType(keyType, valueType))!;
        foreach (var (name, value) in map.Entries)
        {
            if (
                Value(keyType, name, path, rule) is not { } key
                || Value(valueType, value, $"{path}.{name.Text}", rule) is not { } bound
            )
                continue;
            if (values.Contains(key))
                Fault(name, $"{path}.{name.Text} is given twice. Keep one.");
            values[key] = bound;
        }

        return values;
    }
}
