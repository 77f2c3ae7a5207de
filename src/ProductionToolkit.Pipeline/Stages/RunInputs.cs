using System.Collections.Concurrent;
using ProductionToolkit.Abundance;
using ProductionToolkit.Drivers;
using ProductionToolkit.Pipeline.Reading;
using ProductionToolkit.Pipeline.Settings;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Stages;

/// <summary>Everything that a pipeline names, read and checked. Nothing is fitted until all of it has been.</summary>
internal sealed class RunInputs
{
    private readonly Dictionary<string, AbundanceInputs> abundance = [];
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
        (Settings, Files, Issues) = (settings, files, issues);
        T[] Each<T>(TableSource? source, Func<FieldReader, T> read)
            where T : class =>
            source is null
                ? []
                :
                [
                    .. FieldReader
                        .Open(source.Files, source, files, issues, execution)
                        .Select(reader => issues.Attempt(reader.Table.Name, () => read(reader)))
                        .OfType<T>(),
                ];

        CaptureSource source = settings.Data.Captures!;
        Dictionary<string, string> retags = issues.Attempt("retags", () =>
            SideTables.Retags(Each(settings.Data.Retags, reader => reader))
        ) ?? [];
        Captures = new CaptureData(
            tables ?? FieldReader.Open(source.Files, source, files, issues, execution),
            source,
            retags,
            issues,
            execution,
            needsDates
        );
        EffortRow[] effort = [.. Each(settings.Data.Effort, SideTables.Effort).SelectMany(rows => rows)];
        Covariates = Each(settings.Data.Covariates, SideTables.Covariates);
        Populations = Population.Of(settings, Captures.Groups);

        var owners = Populations
            .SelectMany(population => population.Groups.Select(group => (Group: group, Population: population)))
            .ToLookup(pair => pair.Group, pair => pair.Population);
        FileChecks.Run(Captures, execution);

        // Following tags is the peak of a very large run, so what reading left behind is given back first.
        if (Captures.Files.Sum(file => (long)file.Rows) > 5_000_000)
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        TagChecks.Run(
            Captures,
            (a, b) => owners[a].Any(owners[b].Contains),
            group => owners[group].Select(owner => new Season(owner.Settings.Months)).FirstOrDefault(),
            execution
        );

        var sideFiles = new AbundanceFiles(settings.Data.AbundanceFormat ?? new(), files, issues, execution);
        foreach (Population population in Populations)
        {
            var season = new Season(population.Settings.Months);
            abundance[population.Name] = (
                issues.Attempt(population.Settings.Abundance.File ?? "", () =>
                    sideFiles.For(population, Populations.Length == 1)
                ) ?? new()
            ) with
            {
                AreaHa = population.Settings.AreaHa,
                Effort = effort
                    .Where(row => season.Holds(row.When) && population.Owns(row.Scope))
                    .GroupBy(row => season.YearOf(row.When))
                    .ToDictionary(year => year.Key, year => year.Sum(row => row.Effort)),
            };
        }

        if (!issues.HasErrors)
            CheckNames();
    }

    public PipelineSettings Settings { get; }

    public InputFiles Files { get; }

    public DataIssues Issues { get; }

    public CaptureData Captures { get; }

    public Population[] Populations { get; }

    public Covariates[] Covariates { get; }

    public AbundanceInputs AbundanceInputs(Population population) => abundance[population.Name];

    public Sample[] Samples(Population population) =>
        Sampling.YearlySamples([.. Captures.Captures(population.Groups)], population.Settings.Filter);

    /// <summary>Why a population has no fish, if it has none.</summary>
    public string WhyEmpty(Population population)
    {
        string Listed(Func<CaptureGroup, string> name) =>
            string.Join(", ", Captures.Groups.Select(name).Where(text => text.Length > 0).Distinct().Take(12))
                is { Length: > 0 } list
                ? list
                : "none";
        return population.Groups.Length == 0
            ? $"no captures match its site and species. The data's sites are: {Listed(group => group.Site)}; and its species: {Listed(group => group.Species)}"
            : "none of its captures is left after months, gear and min_length_mm";
    }

    /// <summary>From every fish of the species that has both lengths, at any site (MacLeod 2024, chapter 4).</summary>
    public LengthConversion? TotalLengthConversion(Population population) =>
        !Captures.Files.Any(file => file.Reader.Has(Field.TotalLength))
            ? null
            : conversions.GetOrAdd(string.Join('\n', population.Species), _ =>
                LengthConversion.Fit(
                    Captures
                        .Captures(
                            Captures.Groups.Where(group =>
                                group.IsIn(null, population.Species.Length > 0 ? population.Species : null)
                            )
                        )
                        .Where(fish => fish is { LengthMm: not null, TotalLengthMm: not null })
                        .Select(fish => (fish.LengthMm!.Value, fish.TotalLengthMm!.Value))
                        .Order()
                )
            );

    /// <summary>One misspelt name in a list would otherwise just lose its fish.</summary>
    private void ReportUnmatched(
        string key,
        Func<PopulationSettings, IReadOnlyList<string>?> names,
        IEnumerable<string> inData
    )
    {
        var known = inData.ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (
            string name in Populations
                .SelectMany(population => names(population.Settings) ?? [])
                .Distinct()
                .Where(name => !known.Contains(UsersText.AsName(name)))
        )
            Issues.Add(
                new(
                    "settings",
                    null,
                    key,
                    name,
                    $"a {key} in the settings is not in the data",
                    $"it selects no fish; did you mean '{SettingsBinder.Nearest(name, known)}'?"
                )
            );
    }

    private void CheckNames()
    {
        if (Populations.Length == 0)
            throw new InputException(
                $"{WhyEmpty(new("", new(), []))}.".Replace(
                    "no captures match its",
                    "No captures match that",
                    StringComparison.Ordinal
                )
            );
        ReportUnmatched("site", population => population.Site, Captures.Groups.Select(group => group.Site));
        ReportUnmatched("species", population => population.Species, Captures.Groups.Select(group => group.Species));
        ReportUnmatched(
            "gear",
            population => population.Gear,
            Captures.Files.SelectMany(file => file.Gears.Values ?? []).OfType<string>()
        );
        foreach (PopulationSettings population in Populations.Select(population => population.Settings))
        {
            foreach (
                var (key, lender) in new[]
                {
                    ("ages.from", population.Ages.From),
                    ("weights.from", population.Weights?.From),
                }.Where(link => link.Item2 is not null)
            )
                Population.Named(Populations, lender!, key);
        }

        foreach (string member in (Settings.Communities ?? []).SelectMany(community => community.Populations))
            Population.Named(Populations, member, "communities");
        DriverStage.CheckNames(this);
    }
}
