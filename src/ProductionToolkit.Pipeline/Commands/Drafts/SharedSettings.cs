using ProductionToolkit.Design;

namespace ProductionToolkit.Pipeline.Commands.Drafts;

/// <summary>The settings of many populations, each given once.</summary>
internal static class SharedSettings
{
    private const int MostValuesShown = 3;
    private const int MostNamed = 4;

    /// <summary>A new site could not meet these in its first year, so they are always left to its data.</summary>
    private static readonly string[] NeverFixed = ["abundance", "production", "seasons", "gear"];

    /// <summary>
    /// What all share is set. What differs is left to the data, and shown with the exceptions by name.
    /// </summary>
    public static IEnumerable<RecommendedSetting> Of(PopulationDraft[] populations)
    {
        var byKey = populations
            .SelectMany(population => population.Settings, (population, setting) => (population.Name, Setting: setting))
            .Where(one => one.Setting.Key is not ("site" or "species" or "area_ha"))
            .GroupBy(one => one.Setting.Key);
        foreach (var key in byKey.OrderBy(key => (key.Key != "from_data", key.All(one => one.Setting.IsExample))))
        {
            var values = key.Where(one => !one.Setting.IsExample)
                .GroupBy(one => one.Setting.Value)
                .OrderByDescending(value => value.Count())
                .ToArray();
            if (values.Length == 0 || (values[0].Count() == populations.Length && !NeverFixed.Contains(key.Key)))
            {
                yield return key.First().Setting;
                continue;
            }

            foreach (var value in values.Take(MostValuesShown))
            {
                string[] names = [.. value.Select(one => one.Name)];
                string whose = names.Length <= MostNamed ? Prose.List(names) : $"{names.Length:N0} populations";
                yield return value.First().Setting with
                {
                    IsProvisional = true,
                    Why = whose,
                };
            }
        }
    }
}
