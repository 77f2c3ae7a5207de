using System.Collections.Concurrent;
using ProductionToolkit.Abundance;
using ProductionToolkit.Drivers;
using ProductionToolkit.Pipeline.Settings;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Reading;

/// <summary>Everything that a pipeline names, read and checked. Nothing is fitted until all of it has been.</summary>
internal sealed class RunInputs
{
    private const long RowsOfAVeryLargeRun = 5_000_000;
    private const int MostNamesListed = 12;

    private readonly Execution execution;
    private readonly Dictionary<string, AbundanceInputs> abundance;
    private readonly ConcurrentDictionary<string, LengthConversion?> conversions = new(
        StringComparer.OrdinalIgnoreCase
    );

    /// <summary><paramref name="tables"/> are captures that were opened already, in place of the pipeline's.</summary>
    public RunInputs(
        PipelineSettings settings,
        InputFiles files,
        DataIssues issues,
        Execution execution,
        IReadOnlyList<FieldReader>? tables = null,
        bool needsDates = true
    )
    {
        Settings = settings;
        Files = files;
        Issues = issues;
        this.execution = execution;

        Captures = ReadCaptures(tables, needsDates);
        EffortRow[] effort = [.. ReadEach(settings.Data.Effort, SideTables.Effort).SelectMany(rows => rows)];
        Covariates = ReadEach(settings.Data.Covariates, SideTables.Covariates);
        Populations = Population.Of(settings, Captures.Groups);
        FileChecks.Run(Captures, execution);
        CheckTags();
        abundance = ReadAbundanceInputs(effort);
        if (!issues.HasErrors)
            NameChecks.Run(this);
    }

    public PipelineSettings Settings { get; }

    public InputFiles Files { get; }

    public DataIssues Issues { get; }

    public CaptureData Captures { get; }

    public Population[] Populations { get; }

    public Covariates[] Covariates { get; }

    /// <summary>The end of a message about a site or species that matches nothing.</summary>
    public string NamesInData =>
        $"The data's sites are: {Listed(group => group.Site)}; and its species: {Listed(group => group.Species)}";

    public AbundanceInputs AbundanceInputs(Population population) => abundance[population.Name];

    public Capture[] CapturesOf(Population population) => [.. Captures.Captures(population.Groups)];

    /// <summary>Why a population has no fish, if it has none.</summary>
    public string WhyEmpty(Population population) =>
        population.Groups.Length == 0
            ? $"no captures match its site and species. {NamesInData}"
            : "none of its captures is left after months, gear and min_length_mm";

    /// <summary>From every fish of the species that has both lengths, at any site (MacLeod 2024, chapter 4).</summary>
    public LengthConversion? TotalLengthConversion(Population population)
    {
        if (!Captures.Files.Any(file => file.Reader.Has(Field.TotalLength)))
            return null;
        string[] species = population.Species;
        var atAnySite = Captures.Groups.Where(group => species.Length == 0 || group.IsIn(null, species));
        return conversions.GetOrAdd(string.Join('\n', species), _ =>
            LengthConversion.Fit(Captures.Captures(atAnySite))
        );
    }

    private static Dictionary<int, double> EffortByYear(Population population, EffortRow[] rows)
    {
        var season = new Season(population.Settings.Months);
        var own = rows.Where(row => season.Holds(row.When) && population.Owns(row.Scope));
        return own.GroupBy(row => season.YearOf(row.When))
            .ToDictionary(year => year.Key, year => year.Sum(row => row.Effort));
    }

    private string Listed(Func<CaptureGroup, string> name)
    {
        var names = Captures.Groups.Select(name).Where(text => text.Length > 0).Distinct();
        return string.Join(", ", names.Take(MostNamesListed).DefaultIfEmpty("none"));
    }

    private FieldReader[] Open(TableSource source) => FieldReader.Open(source.Files, source, Files, Issues, execution);

    /// <summary>A table that cannot be read is an error among the issues, and is left out.</summary>
    private T[] ReadEach<T>(TableSource? source, Func<FieldReader, T> read)
        where T : class
    {
        FieldReader[] tables = source is null ? [] : Open(source);
        return [.. tables.Select(table => Issues.Attempt(table.Table.Name, () => read(table))).OfType<T>()];
    }

    private CaptureData ReadCaptures(IReadOnlyList<FieldReader>? opened, bool needsDates)
    {
        CaptureSource source = Settings.Data.Captures!;
        var retags = Issues.Attempt("retags", () => SideTables.Retags(ReadEach(Settings.Data.Retags, table => table)));
        return new(opened ?? Open(source), source, retags ?? [], Issues, execution, needsDates);
    }

    private void CheckTags()
    {
        // Following tags is the peak of a very large run, so what reading left behind is given back first.
        if (Captures.Files.Sum(file => (long)file.Rows) > RowsOfAVeryLargeRun)
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);

        var owners = Populations
            .SelectMany(population => population.Groups, (population, group) => (Population: population, Group: group))
            .ToLookup(pair => pair.Group, pair => pair.Population);
        bool ShareAPopulation(CaptureGroup a, CaptureGroup b) => owners[a].Any(owners[b].Contains);
        Season? SeasonOf(CaptureGroup group) =>
            owners[group].FirstOrDefault() is { } owner ? new(owner.Settings.Months) : null;
        TagChecks.Run(Captures, ShareAPopulation, SeasonOf, execution);
    }

    private Dictionary<string, AbundanceInputs> ReadAbundanceInputs(EffortRow[] effort)
    {
        var tables = new AbundanceFiles(Settings.Data.AbundanceFormat ?? new(), Files, Issues, execution);
        AbundanceInputs Of(Population population)
        {
            string file = population.Settings.Abundance.File ?? "";
            AbundanceInputs? given = Issues.Attempt(file, () => tables.For(population, Populations.Length == 1));
            return (given ?? new()) with
            {
                AreaHa = population.Settings.AreaHa,
                Effort = EffortByYear(population, effort),
            };
        }

        return Populations.ToDictionary(population => population.Name, Of);
    }
}
