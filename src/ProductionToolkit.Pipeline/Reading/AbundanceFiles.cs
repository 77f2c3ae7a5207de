using ProductionToolkit.Abundance;
using ProductionToolkit.Pipeline.Settings;
using ProductionToolkit.Statistics;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Reading;

/// <summary>Reads the tables that populations name under <c>abundance.file</c>, each once.</summary>
internal sealed class AbundanceFiles(TableFormat format, InputFiles files, DataIssues issues, Execution execution)
{
    private readonly Dictionary<string, FieldReader[]> tables = [];
    private readonly Dictionary<string, SuppliedRow[]> supplied = [];
    private readonly Dictionary<string, SeasonCounts[]> counts = [];

    public AbundanceInputs For(Population population, bool isOnlyPopulation)
    {
        if (population.Settings.Abundance.File is not { } file)
            return new();
        return population.Settings.Abundance.Method switch
        {
            AbundanceMethod.Popan or AbundanceMethod.JollySeber => new() { Histories = Histories(file, population) },
            AbundanceMethod.Supplied => new() { Supplied = Supplied(file, population, isOnlyPopulation) },
            _ => new() { Counts = Counts(file, population, isOnlyPopulation) },
        };
    }

    private static T Cached<T>(Dictionary<string, T> cache, string key, Func<T> read)
    {
        if (!cache.TryGetValue(key, out T? value))
            cache[key] = value = read();
        return value;
    }

    private static InputException Stop(string file, string? value, string problem, string remedy) =>
        DataIssues.Stop(file, null, null, value, problem, remedy);

    private FieldReader[] Tables(string file) =>
        Cached(tables, file, () => FieldReader.Open([file], format, files, issues, execution));

    private Dictionary<int, Estimate> Supplied(string file, Population population, bool isOnlyPopulation)
    {
        SuppliedRow[] rows = Cached(supplied, file, () => [.. Tables(file).SelectMany(SideTables.Supplied)]);
        var estimates = rows.Where(row => row.Fish is not null)
            .Select(row => new YearRow<Estimate>(row.Scope, row.Year, row.Fish!));
        return OwnYears([.. estimates], file, population, isOnlyPopulation);
    }

    private Dictionary<int, Occasion[]> Counts(string file, Population population, bool isOnlyPopulation)
    {
        IReadOnlyList<int>? months = population.Settings.Months;
        string fileAndMonths = $"{file} {string.Join(',', months ?? [])}";
        SeasonCounts[] seasons = Cached(counts, fileAndMonths, () =>
            [.. Tables(file).SelectMany(table => CountsTable.Read(table, months))]
        );
        if (seasons.Any(season => season.Year == 0) && population.Groups.Length > 0)
            throw Stop(
                file,
                null,
                "the counts have no year",
                "add a year column, so that they can be matched with the captures"
            );

        var rows = seasons.Select(season => new YearRow<Occasion[]>(season.Scope, season.Year, season.Occasions));
        return OwnYears([.. rows], file, population, isOnlyPopulation);
    }

    private Dictionary<int, T> OwnYears<T>(YearRow<T>[] rows, string file, Population population, bool isOnlyPopulation)
    {
        // With a single population, a table that holds a single one is its table, whatever name it gives.
        bool tableHoldsOne = rows.DistinctBy(row => row.Scope.Population).Count() == 1;
        bool ignoresName = isOnlyPopulation && population.Settings.Name is null && tableHoldsOne;
        YearRow<T>[] own =
        [
            .. rows.Where(row => population.Owns(ignoresName ? row.Scope with { Population = null } : row.Scope)),
        ];
        if (own.Length == 0)
        {
            const string Action = "it will have no abundance; check the population, site and species columns";
            issues.Add(
                new(file, null, null, population.Name, "no row of an abundance file is for a population", Action)
            );
        }

        if (own.GroupBy(row => row.Year).FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            string remedy = $"keep one for {population.Name}, or tell them apart with a population column";
            throw Stop(file, $"{repeated.Key}", "a year is listed more than once for one population", remedy);
        }

        return own.ToDictionary(row => row.Year, row => row.Value);
    }

    private CaptureHistories? Histories(string file, Population population)
    {
        AbundanceSettings settings = population.Settings.Abundance;
        if (MarkFile.Is(file))
            return FromMarkFile(file, settings);

        FieldReader[] found = Tables(file);
        if (found.Length == 0)
            return null;
        if (found.Length > 1)
            throw Stop(file, null, "capture histories come from several tables", "put them in one");
        var own = HistoryTable
            .Read(found[0], settings.Years, settings.FirstYear)
            .Where(group => population.Owns(group.Scope));
        return HistoryTable.Pool(own.Select(group => group.Histories));
    }

    private CaptureHistories FromMarkFile(string file, AbundanceSettings settings)
    {
        string text = TextEncoding.Decode(files.Open(file));
        var groups = MarkFile.Read(text, file, settings.Groups, settings.Years, settings.FirstYear);
        if (settings.Group is not { } chosen)
            return HistoryTable.Pool(groups.Select(group => group.Histories));
        if (chosen > groups.Length)
            throw Stop(
                file,
                $"{chosen}",
                "there is no such group",
                $"abundance.group must be from 1 to {groups.Length}"
            );
        return groups[chosen - 1].Histories;
    }

    private sealed record YearRow<T>(RowScope Scope, int Year, T Value);
}
