using ProductionToolkit.Abundance;
using ProductionToolkit.Pipeline.Reading;
using ProductionToolkit.Pipeline.Settings;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Stages;

/// <summary>Reads the tables that populations name under <c>abundance.file</c>, each once.</summary>
internal sealed class AbundanceFiles(TableFormat format, InputFiles files, DataIssues issues, Execution execution)
{
    private readonly Dictionary<string, FieldReader[]> tables = [];
    private readonly Dictionary<string, SuppliedRow[]> supplied = [];
    private readonly Dictionary<string, SeasonCounts[]> counts = [];

    public AbundanceInputs For(Population population, bool isOnlyPopulation)
    {
        AbundanceSettings settings = population.Settings.Abundance;
        if (settings.File is not { } file)
            return new();
        if (settings.Method is AbundanceMethod.Popan or AbundanceMethod.JollySeber)
            return new() { Histories = Histories(file, settings, population) };

        // With a single population, a table that holds a single one is its table, whatever name it gives.
        T[] Own<T>(T[] rows, Func<T, RowScope> scope, Func<T, int> year)
        {
            bool unnamed =
                isOnlyPopulation
                && population.Settings.Name is null
                && rows.DistinctBy(row => scope(row).Population).Count() == 1;
            T[] own =
            [
                .. rows.Where(row => population.Owns(unnamed ? scope(row) with { Population = null } : scope(row))),
            ];
            if (own.Length == 0)
                issues.Add(
                    new(
                        file,
                        null,
                        null,
                        population.Name,
                        "no row of an abundance file is for a population",
                        "it will have no abundance; check the population, site and species columns"
                    )
                );
            return own.GroupBy(year).FirstOrDefault(same => same.Count() > 1) is { } repeated
                ? throw DataIssues.Stop(
                    file,
                    null,
                    null,
                    $"{repeated.Key}",
                    "a year is listed more than once for one population",
                    $"keep one for {population.Name}, or tell them apart with a population column"
                )
                : own;
        }

        if (settings.Method == AbundanceMethod.Supplied)
        {
            SuppliedRow[] rows = Cached(supplied, file, () => [.. Tables(file).SelectMany(SideTables.Supplied)]);
            return new()
            {
                Supplied = Own([.. rows.Where(row => row.Fish is not null)], row => row.Scope, row => row.Year)
                    .ToDictionary(row => row.Year, row => row.Fish!),
            };
        }

        SeasonCounts[] seasons = Cached(counts, $"{file} {string.Join(',', population.Settings.Months ?? [])}", () =>
            [.. Tables(file).SelectMany(table => CountsTable.Read(table, population.Settings.Months))]
        );
        return seasons.Any(season => season.Year == 0) && population.Groups.Length > 0
            ? throw DataIssues.Stop(
                file,
                null,
                null,
                null,
                "the counts have no year",
                "add a year column, so that they can be matched with the captures"
            )
            : new()
            {
                Counts = Own(seasons, season => season.Scope, season => season.Year)
                    .ToDictionary(season => season.Year, season => season.Occasions),
            };
    }

    private static T Cached<T>(Dictionary<string, T> cache, string file, Func<T> read) =>
        cache.TryGetValue(file, out T? known) ? known : cache[file] = read();

    private FieldReader[] Tables(string file) =>
        Cached(tables, file, () => FieldReader.Open([file], format, files, issues, execution));

    private CaptureHistories? Histories(string file, AbundanceSettings settings, Population population)
    {
        if (!MarkFile.Is(file))
        {
            return Tables(file) switch
            {
                [] => null,
                [var only] => HistoryTable.Pool(
                    HistoryTable
                        .Read(only, settings.Years, settings.FirstYear)
                        .Where(group => population.Owns(group.Scope))
                        .Select(group => group.Histories)
                ),
                _ => throw DataIssues.Stop(
                    file,
                    null,
                    null,
                    null,
                    "capture histories come from several tables",
                    "put them in one"
                ),
            };
        }

        var groups = MarkFile.Read(
            TextEncoding.Decode(files.Open(file)),
            file,
            settings.Groups,
            settings.Years,
            settings.FirstYear
        );
        return settings.Group is not { } group ? HistoryTable.Pool(groups.Select(one => one.Histories))
            : group <= groups.Length ? groups[group - 1].Histories
            : throw DataIssues.Stop(
                file,
                null,
                null,
                $"{group}",
                "there is no such group",
                $"abundance.group must be from 1 to {groups.Length}"
            );
    }
}
