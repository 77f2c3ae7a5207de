using ProductionToolkit.Pipeline.Reading;
using ProductionToolkit.Pipeline.Settings;

namespace ProductionToolkit.Pipeline.Stages;

/// <summary>A population's settings, with the rows that they select.</summary>
internal sealed record Population(string Name, PopulationSettings Settings, CaptureGroup[] Groups)
{
    public string[] Sites => Distinct(Settings.Site ?? Groups.Select(group => group.Site));

    public string[] Species => Distinct(Settings.Species ?? Groups.Select(group => group.Species));

    /// <summary>Those listed, or else one for each site and species.</summary>
    public static Population[] Of(PipelineSettings settings, IReadOnlyList<CaptureGroup> groups)
    {
        PopulationSettings defaults = settings.Defaults ?? new();
        Population[] populations = settings.Populations is { } listed
            ?
            [
                .. listed.Select(one => new Population(
                    one.Name ?? NameOf(one.Site, one.Species),
                    one,
                    [.. groups.Where(group => group.IsIn(one.Site, one.Species))]
                )),
            ]
            :
            [
                .. groups
                    .Where(group => group.IsIn(defaults.Site, defaults.Species))
                    .GroupBy(group =>
                        (defaults.Site is null ? group.Site : "", defaults.Species is null ? group.Species : "")
                    )
                    .Select(found => new Population(
                        NameOf(defaults.Site ?? [found.Key.Item1], defaults.Species ?? [found.Key.Item2]),
                        defaults,
                        [.. found]
                    )),
            ];
        string[] names =
        [
            .. populations.Select(population => population.Name),
            .. (settings.Communities ?? []).Select(community => community.Name),
        ];
        if (
            names.GroupBy(name => name, StringComparer.OrdinalIgnoreCase).FirstOrDefault(same => same.Count() > 1) is
            { } repeated
        )
            throw new InputException(
                $"Two populations or communities are named '{repeated.Key}'. Give each its own name."
            );
        return populations;
    }

    public static Population Named(IReadOnlyList<Population> populations, string name, string key) =>
        populations.FirstOrDefault(population =>
            population.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase)
        )
        ?? throw new InputException(
            $"{key}: there is no population named '{name}'. Did you mean '{SettingsBinder.Nearest(name, populations.Select(population => population.Name))}'?"
        );

    public static string NameOf(IEnumerable<string>? sites, IEnumerable<string>? species) =>
        string.Join(
            '/',
            new[] { sites, species }
                .Select(names => string.Join('+', Distinct(names ?? [])))
                .Where(part => part.Length > 0)
        )
            is { Length: > 0 } name
            ? name
            : "all";

    public bool Owns(RowScope row) =>
        (row.Population is null || CaptureData.Matches([Name], row.Population))
        && (row.Site is null || Sites.Length == 0 || CaptureData.Matches(Sites, row.Site))
        && (row.Species is null || Species.Length == 0 || CaptureData.Matches(Species, row.Species))
        && (row.Gear is null || CaptureData.Matches(Settings.Gear, row.Gear));

    private static string[] Distinct(IEnumerable<string> names) =>
        [.. names.Where(name => name.Length > 0).Distinct(StringComparer.OrdinalIgnoreCase)];
}
