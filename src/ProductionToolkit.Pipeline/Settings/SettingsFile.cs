using System.Globalization;
using System.Text.RegularExpressions;
using ProductionToolkit.Recovery;

namespace ProductionToolkit.Pipeline.Settings;

/// <summary>Opens the three kinds of settings file: pipelines, life histories and scenarios.</summary>
internal static partial class SettingsFile
{
    /// <summary>The version of all three formats.</summary>
    public const int Version = 1;

    private const long MostValuesFromDefaults = 10L * Limits.YamlNodes;

    public static YamlMap Parse(string text, string name)
    {
        if (YamlReader.Parse(PastedSpaces().Replace(text, " "), name) is not YamlMap root)
            throw new InputException(
                $"{name} is not a settings file: it must be keys and values, starting with version: {Version}. "
                    + "To make a pipeline for a data file, use fishprod init."
            );
        if (root["version"] is YamlText version && IsNewer(version.Text))
            throw new InputException(
                $"{name}, line {version.Line}: version {version.Text} needs a newer fishprod. "
                    + $"This one reads version {Version}."
            );
        return root;
    }

    /// <summary>A life history has no <c>data</c>, and has vital rates of its own.</summary>
    public static bool IsLifeHistory(YamlMap root) =>
        root["data"] is null && (root["max_age"] ?? root["morphs"] ?? root["survival"] ?? root["maturity"]) is not null;

    public static PipelineSettings Pipeline(YamlMap root, string name)
    {
        if (IsLifeHistory(root))
            throw new InputException(
                $"{name} is a life history, not a pipeline. Run it with: fishprod recovery {name}"
            );
        root = WithDefaults(root);
        PipelineSettings settings = SettingsBinder.Bind<PipelineSettings>(root, name);
        YamlNode?[] sections = [.. (root["populations"] as YamlList)?.Items ?? [root["populations"] ?? root]];
        settings = settings with
        {
            Defaults = settings.Defaults is { } defaults
                ? defaults with
                {
                    AsWritten = root["defaults"] as YamlMap,
                }
                : null,
            Populations = settings
                .Populations?.Zip(sections, (own, keys) => own with { AsWritten = keys as YamlMap })
                .ToArray(),
        };
        PipelineRules.Check(settings, root, name);
        return settings;
    }

    public static LifeHistory LifeHistory(YamlMap root, string name)
    {
        if (root["data"] is not null)
            throw new InputException($"{name} is a pipeline, not a life history. Run it with: fishprod run {name}");
        LifeHistory history = SettingsBinder.Bind<LifeHistory>(root, name);
        if (history.Version is null)
            throw new InputException($"{name}, line {root.Line}: version is required. Add version: {Version}.");
        return history with { Name = history.Name ?? Path.GetFileNameWithoutExtension(name) };
    }

    public static ScenarioSettings Scenario(YamlMap root, string name)
    {
        ScenarioSettings scenario = SettingsBinder.Bind<ScenarioSettings>(WithDefaults(root), name);
        PipelineRules.Check(scenario, name);
        if (scenario.LastYear - scenario.FirstYear is < 0 or >= Limits.YearsInASeries)
            throw new InputException(
                $"{name}: last_year must be from 0 to {Limits.YearsInASeries - 1} years after first_year."
            );
        var distinct = scenario.Populations.DistinctBy(lake =>
            (lake.Site.ToUpperInvariant(), lake.Species.ToUpperInvariant())
        );
        if (distinct.Count() < scenario.Populations.Count)
            throw new InputException($"{name}: two populations have the same site and species.");
        return scenario;
    }

    private static bool IsNewer(string version) =>
        double.TryParse(version, CultureInfo.InvariantCulture, out double number) && number > Version;

    /// <summary>
    /// Listed populations take the defaults in; without a list, or with other_populations, the defaults stay, for
    /// the populations found in the data.
    /// </summary>
    private static YamlMap WithDefaults(YamlMap root)
    {
        IReadOnlyList<YamlNode>? populations = root["populations"] switch
        {
            YamlList list => list.Items,
            YamlMap one => [one],
            _ => null,
        };
        bool defaultsAreRepeated = root.Entries.Count(entry => entry.Key.Text == "defaults") > 1;
        if (root["defaults"] is not YamlMap defaults || populations is null || defaultsAreRepeated)
            return root;
        if (defaults.Size * populations.Count > MostValuesFromDefaults)
            throw new InputException(
                $"defaults, repeated for each population, passes the limit of {MostValuesFromDefaults:N0} values."
            );

        var merged = new YamlList(
            root["populations"]!.Line,
            [.. populations.Select(entry => entry is YamlMap own ? own.Over(defaults) : entry)]
        );
        var kept = root.Entries.Where(entry => entry.Key.Text != "defaults" || root["other_populations"] is not null);
        return new(root.Line, [.. kept.Select(entry => entry.Key.Text == "populations" ? (entry.Key, merged) : entry)]);
    }

    /// <summary>
    /// The no-break spaces that come with text pasted from mail or a web page, where YAML needs plain ones.
    /// </summary>
    [GeneratedRegex(@"(?<=(^|[:,-])[ \u00A0]{0,40})\u00A0", RegexOptions.Multiline)]
    private static partial Regex PastedSpaces();
}
