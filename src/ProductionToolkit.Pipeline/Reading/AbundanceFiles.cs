using ProductionToolkit.Abundance;
using ProductionToolkit.Abundance.Removal;
using ProductionToolkit.Pipeline.Settings;
using ProductionToolkit.Statistics;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Reading;

/// <summary>Reads the tables that populations name under <c>abundance.file</c>, each once.</summary>
internal sealed class AbundanceFiles(TableFormat format, InputFiles files, DataIssues issues, Execution execution)
{
    private readonly Dictionary<string, FieldReader[]> tables = [];
    private readonly Dictionary<string, SuppliedRow[]> supplied = [];
    private readonly Dictionary<string, CountRow[]> counts = [];
    private readonly Dictionary<string, PassRow[]> passes = [];
    private readonly Dictionary<string, PetersenRow[]> groups = [];
    private readonly Dictionary<string, MarkFileUse> markFilesByPopulation = [];

    public IEnumerable<FieldReader> Readers => tables.Values.SelectMany(readers => readers);

    public AbundanceInputs For(Population population, bool isOnlyPopulation)
    {
        if (population.Settings.Abundance.File is not { } file)
            return new();
        return population.Settings.Abundance.Method switch
        {
            AbundanceMethod.Popan or AbundanceMethod.JollySeber => new() { Histories = Histories(file, population) },
            AbundanceMethod.Supplied => new() { Supplied = Supplied(file, population, isOnlyPopulation) },
            AbundanceMethod.Removal => new() { Passes = Passes(file, population, isOnlyPopulation) },
            _ when Tables(file) is { Length: > 0 } found && found.All(PetersenTable.Is) => Petersen(
                file,
                population,
                isOnlyPopulation
            ),
            _ => Counts(file, population, isOnlyPopulation),
        };
    }

    public void Account(Population[] analysed, bool isOnlyPopulation)
    {
        foreach (var users in analysed.GroupBy(population => population.Settings.Abundance.File ?? ""))
        {
            FieldReader[] readers = tables.GetValueOrDefault(users.Key) ?? [];
            RowScope[] scopes =
            [
                .. readers.SelectMany(reader => Enumerable.Range(0, reader.Table.Rows).Select(RowScope.Of(reader))),
            ];
            Population[] owners = [.. users.Select(population => AsNamedIn(scopes, population, isOnlyPopulation))];
            foreach (FieldReader reader in readers)
                SideRows.Account(
                    reader,
                    owners,
                    bySeason: counts.ContainsKey(users.Key) || passes.ContainsKey(users.Key),
                    files.Rows
                );
        }

        var markFiles = analysed.Select(one => markFilesByPopulation.GetValueOrDefault(one.Name)).OfType<MarkFileUse>();
        foreach (var uses in markFiles.GroupBy(use => use.File))
        {
            var chosen = uses.SelectMany(use => use.Chosen, (use, group) => (use.Population, group));
            MarkRows.Account(uses.Key, uses.First().All, [.. chosen], files.Rows);
        }
    }

    /// <summary>
    /// With a single population, a table that holds a single one is its table, whatever name it gives.
    /// </summary>
    private static Population AsNamedIn(RowScope[] scopes, Population population, bool isOnlyPopulation)
    {
        bool ignoresName = isOnlyPopulation && population.Settings.Name is null;
        return ignoresName && scopes.Select(scope => scope.Population).Distinct().ToArray() is [var only]
            ? population with
            {
                Alias = only,
            }
            : population;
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
        SuppliedRow[] own = Own(
            [.. rows.Where(row => row.Fish is not null)],
            row => row.Scope,
            file,
            population,
            isOnlyPopulation
        );
        Season season = population.Settings.Filter.Season;
        int YearOf(SuppliedRow row) => population.IsOneOfSeasons ? season.YearOf(row.When) : row.When.Year;
        CheckDates(own.Select(row => row.When), file, population);
        own = [.. own.Where(row => !population.IsOneOfSeasons || season.Holds(row.When))];
        if (own.GroupBy(YearOf).FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            string remedy = $"keep one for {population.Name}, or tell them apart with a population column";
            throw Stop(file, $"{repeated.Key}", "a year is listed more than once for one population", remedy);
        }

        return own.ToDictionary(YearOf, row => row.Fish!);
    }

    private AbundanceInputs Counts(string file, Population population, bool isOnlyPopulation)
    {
        CountRow[] rows = Cached(counts, file, () =>
            [.. Tables(file).SelectMany(table => new CountsTable(table).Rows)]
        );
        CheckDates(rows.Select(row => row.When), file, population);
        return CountSeasons.Of(Own(rows, row => row.Scope, file, population, isOnlyPopulation), population);
    }

    private AbundanceInputs Petersen(string file, Population population, bool isOnlyPopulation)
    {
        PetersenRow[] rows = Cached(groups, file, () => [.. Tables(file).SelectMany(PetersenTable.Read)]);
        CheckDates(rows.Select(row => row.When), file, population);
        return PetersenTable.Inputs(Own(rows, row => row.Scope, file, population, isOnlyPopulation), population);
    }

    private Depletion[] Passes(string file, Population population, bool isOnlyPopulation)
    {
        PassRow[] rows = Cached(passes, file, () => [.. Tables(file).SelectMany(PassTable.Read)]);
        CheckDates(rows.Select(row => row.When), file, population);
        return PassTable.Depletions(Own(rows, row => row.Scope, file, population, isOnlyPopulation), population);
    }

    private static void CheckDates(IEnumerable<Capture> rows, string file, Population population)
    {
        if (rows.Any(row => row.Year == 0) && population.Groups.Length > 0)
            throw Stop(
                file,
                null,
                "the counts have no year",
                "add a year column, so that they can be matched with the captures"
            );
        if (population.IsOneOfSeasons && rows.Any(row => row.Date is null))
            throw Stop(file, null, "a row has no date or month", "add one, so that it can be matched with its season");
    }

    private T[] Own<T>(T[] rows, Func<T, RowScope> scopeOf, string file, Population population, bool isOnlyPopulation)
    {
        Population named = AsNamedIn([.. rows.Select(scopeOf)], population, isOnlyPopulation);
        T[] own = [.. rows.Where(row => named.Owns(scopeOf(row)))];
        if (own.Length == 0)
        {
            const string Action = "it will have no abundance; check the population, site and species columns";
            issues.Add(
                new(file, null, null, population.Name, "no row of an abundance file is for a population", Action)
            );
        }

        return own;
    }

    private CaptureHistories? Histories(string file, Population population)
    {
        AbundanceSettings settings = population.Settings.Abundance;
        if (MarkFile.Is(file))
            return FromMarkFile(files.FindOne(file), population);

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

    private CaptureHistories FromMarkFile(string file, Population population)
    {
        AbundanceSettings settings = population.Settings.Abundance;
        MarkGroup[] all = MarkFile.Read(
            files.OpenText(file),
            file,
            settings.Groups,
            settings.Years,
            settings.FirstYear
        );
        if (settings.Group > all.Length)
            throw Stop(
                file,
                $"{settings.Group}",
                "there is no such group",
                $"abundance.group must be from 1 to {all.Length}"
            );

        MarkGroup[] chosen = settings.Group is { } number ? [all[number - 1]] : all;
        markFilesByPopulation[population.Name] = new(population.Name, file, all, chosen);
        return HistoryTable.Pool(chosen.Select(group => group.Histories));
    }

    private sealed record MarkFileUse(string Population, string File, MarkGroup[] All, MarkGroup[] Chosen);
}
