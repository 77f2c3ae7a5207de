using ProductionToolkit.Pipeline.Reading.Fields;

namespace ProductionToolkit.Pipeline.Reading.Layouts;

/// <summary>A population's settings, with the rows that they select.</summary>
internal sealed record Population(string Name, PopulationSettings Settings, CaptureGroup[] Groups)
{
    /// <summary>Another name that a side table gives it.</summary>
    public string? Alias { get; init; }

    /// <summary>Set where its months are those of one of its several seasons, so that its tables need dates.</summary>
    public string? Season { get; private init; }

    public string[] Sites => Distinct(Settings.Site ?? Groups.Select(group => group.Site));

    public string[] Species => Distinct(Settings.Species ?? Groups.Select(group => group.Species));

    /// <summary>It was found in the data, and has the defaults.</summary>
    public bool IsUnlisted { get; private init; }

    /// <summary>Those listed, and without a list or beside it one for each site and species that has fish.</summary>
    public static Population[] Of(PipelineSettings settings, CaptureData data)
    {
        Population[] populations = [.. (settings.Populations ?? []).Select(one => Listed(one, data.Groups))];
        if (settings.Populations is null || settings.OtherPopulations)
        {
            var others = data.Sampled.Except(populations.SelectMany(population => population.Groups));
            populations = [.. populations, .. FoundInData(settings.Defaults ?? new(), others)];
        }

        var communities = (settings.Communities ?? []).Select(community => community.Name);
        var names = populations.Select(population => population.Name).Concat(communities);
        var repeated = names
            .GroupBy(name => name, StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(same => same.Count() > 1);
        if (repeated is not null)
            throw new InputException(
                $"Two populations or communities are named '{repeated.Key}'. Give each its own name."
            );
        return populations;
    }

    public RowAt[] Rows() => [.. Groups.SelectMany(group => group.Rows)];

    /// <summary>Itself, or each of its seasons as if it were a population.</summary>
    public Population[] BySeason() =>
        Settings
            .Seasons?.Select(own =>
                this with
                {
                    Settings = Settings with { Months = own.Value, Seasons = null },
                    Season = own.Key,
                }
            )
            .ToArray()
        ?? [this];

    /// <summary><paramref name="key"/> is the setting that asks for it.</summary>
    public static Population Named(IReadOnlyList<Population> populations, string name, string key)
    {
        if (populations.FirstOrDefault(population => IsSameName(population.Name, name)) is { } found)
            return found;
        string? nearest = SettingsBinder.Nearest(name, populations.Select(population => population.Name));
        throw new InputException($"{key}: there is no population named '{name}'. Did you mean '{nearest}'?");
    }

    public static bool IsSameName(string name, string asked) =>
        name.Equals(asked.Trim(), StringComparison.OrdinalIgnoreCase);

    /// <summary>SITE/SPECIES, with a plus between names that are pooled.</summary>
    public static string NameOf(IEnumerable<string>? sites, IEnumerable<string>? species)
    {
        string[] parts = [string.Join('+', Distinct(sites ?? [])), string.Join('+', Distinct(species ?? []))];
        return string.Join('/', parts.Where(part => part.Length > 0).DefaultIfEmpty("all"));
    }

    /// <summary>With every name that its gear has in the data.</summary>
    public Population WithGear(Func<string, IEnumerable<string>> namesOf) =>
        this with
        {
            Settings = Settings with
            {
                Gear = Settings.Gear?.SelectMany(namesOf).Distinct(StringComparer.OrdinalIgnoreCase).ToArray(),
            },
        };

    /// <summary>A row of a side table is the population's unless it names another.</summary>
    public bool Owns(RowScope row)
    {
        bool nameFits = row.Population is null || CaptureData.Matches([Name, Alias ?? Name], row.Population);
        bool siteFits = row.Site is null || Sites.Length == 0 || CaptureData.Matches(Sites, row.Site);
        bool speciesFits = row.Species is null || Species.Length == 0 || CaptureData.Matches(Species, row.Species);
        bool gearFits = row.Gear is null || CaptureData.Matches(Settings.Gear, row.Gear);
        return nameFits && siteFits && speciesFits && gearFits;
    }

    private static Population Listed(PopulationSettings settings, IEnumerable<CaptureGroup> groups) =>
        new(
            settings.Name ?? NameOf(settings.Site, settings.Species),
            settings,
            [.. groups.Where(group => group.IsIn(settings.Site, settings.Species))]
        );

    /// <summary>Sites or species that the defaults list are pooled; the others are kept apart.</summary>
    private static IEnumerable<Population> FoundInData(PopulationSettings defaults, IEnumerable<CaptureGroup> groups)
    {
        (string Site, string Species) KeptApart(CaptureGroup group) =>
            (defaults.Site is null ? group.Site : "", defaults.Species is null ? group.Species : "");

        foreach (var found in groups.Where(group => group.IsIn(defaults.Site, defaults.Species)).GroupBy(KeptApart))
        {
            string name = NameOf(defaults.Site ?? [found.Key.Site], defaults.Species ?? [found.Key.Species]);
            yield return new(name, defaults, [.. found]) { IsUnlisted = true };
        }
    }

    private static string[] Distinct(IEnumerable<string> names) =>
        [.. names.Where(name => name.Length > 0).Distinct(StringComparer.OrdinalIgnoreCase)];
}
