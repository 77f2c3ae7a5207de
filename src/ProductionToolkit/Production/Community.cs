namespace ProductionToolkit.Production;

/// <summary>A species' production in one year. <c>Draws</c> are its bootstrap replicates, NaN where one failed.</summary>
internal sealed record SpeciesYear(double Kg, double Variance, float[]? Draws, string? Caveat);

/// <summary>In <c>NoneCaught</c> years it was netted for and not found, which a baseline must not paper over.</summary>
internal sealed record SpeciesSeries(
    string Name,
    Dictionary<int, SpeciesYear> Years,
    IReadOnlyCollection<int> NoneCaught
);

internal sealed record CommunityYear(int Year, double? Kg, double? FormulaSeKg, double[]? Draws, string Flag)
{
    public bool Filled { get; init; }
}

/// <summary>Sums species and their variances. A species that lacks a year takes its mean over a baseline period (MacLeod 2024, chapter 3).</summary>
internal static class Community
{
    public static IEnumerable<CommunityYear> Production(IReadOnlyList<SpeciesSeries> species, Period? baseline)
    {
        SpeciesYear?[] usual =
        [
            .. species.Select(one =>
                Mean([.. one.Years.Where(year => baseline?.Holds(year.Key) == true).Select(year => year.Value)])
            ),
        ];
        foreach (int year in species.SelectMany(one => one.Years.Keys).Distinct().Order())
        {
            SpeciesYear?[] parts =
            [
                .. species.Select(
                    (one, s) => one.Years.GetValueOrDefault(year) ?? (one.NoneCaught.Contains(year) ? null : usual[s])
                ),
            ];
            string Names(Func<int, bool> chosen) =>
                string.Join(", ", species.Where((_, s) => chosen(s)).Select(one => one.Name));
            if (Names(s => parts[s] is null) is { Length: > 0 } lacking)
            {
                yield return new(
                    year,
                    null,
                    null,
                    null,
                    $"no production for {lacking}: {(Names(s => parts[s] is null && usual[s] is not null).Length > 0 ? "netted, but none caught" : "there are no baseline years to fill it from")}"
                );
                continue;
            }

            string filled = Names(s => !species[s].Years.ContainsKey(year));
            yield return new(
                year,
                parts.Sum(part => part!.Kg),
                Math.Sqrt(parts.Sum(part => part!.Variance)),
                parts.All(part => part!.Draws is not null)
                    ? [.. parts[0]!.Draws!.Select((_, r) => parts.Sum(part => (double)part!.Draws![r]))]
                    : null,
                Flags.Join(
                    species
                        .Select((one, s) => parts[s]!.Caveat is { Length: > 0 } caveat ? $"{one.Name}: {caveat}" : null)
                        .Prepend(filled.Length > 0 ? $"{filled} filled from the mean of {baseline!.Name}" : null)
                )
            )
            {
                Filled = filled.Length > 0,
            };
        }
    }

    /// <summary>The formula variance is the baseline's mean, as in the thesis. The replicates take its years in turn, so they also carry the spread between years.</summary>
    private static SpeciesYear? Mean(SpeciesYear[] years) =>
        years.Length == 0
            ? null
            : new(
                years.Average(year => year.Kg),
                years.Average(year => year.Variance),
                years[0].Draws?.Select((_, r) => years[r % years.Length].Draws![r]).ToArray(),
                null
            );
}
