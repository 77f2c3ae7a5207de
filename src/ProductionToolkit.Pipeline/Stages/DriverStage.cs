using ProductionToolkit.Drivers;
using ProductionToolkit.Pipeline.Reading;
using ProductionToolkit.Pipeline.Settings;

namespace ProductionToolkit.Pipeline.Stages;

/// <summary>Joins production with covariates, indicators and other species' production, by site and calendar year.</summary>
internal static class DriverStage
{
    private static readonly (string Name, bool ByDefault, Func<YearIndicators, double?> Value)[] Indicators =
    [
        ("mean_length_mm", true, year => year.MeanLengthMm),
        ("length_95_mm", true, year => year.Length95Mm),
        ("mean_weight_g", true, year => year.MeanWeightG),
        ("weight_95_g", true, year => year.Weight95G),
        ("relative_weight", true, year => year.RelativeWeight),
        ("cpue", false, year => year.Cpue),
        ("biomass_per_effort_kg", false, year => year.BiomassPerEffortKg),
    ];

    /// <summary>Parts of production itself, so never predictors unless asked for.</summary>
    private static readonly string[] Components = ["abundance_ha", "biomass_kg_ha"];

    public static void CheckNames(RunInputs inputs)
    {
        if (inputs.Settings.Drivers is not { } drivers)
            return;
        string[] series =
        [
            .. inputs.Populations.Select(population => population.Name),
            .. (inputs.Settings.Communities ?? []).Select(community => community.Name),
        ];
        string[] variables =
        [
            .. inputs.Populations.Where(_ => !drivers.AcrossSites).Select(population => population.Name),
            .. Indicators.Select(indicator => indicator.Name),
            .. Components,
            .. inputs.Covariates.SelectMany(table => table.Names),
        ];
        Require(drivers.Responses, series, "drivers.responses");
        Require(drivers.Predictors, variables, "drivers.predictors");
        Require(drivers.Log, [.. variables, .. series, "response"], "drivers.log");

        string[] sites =
        [
            .. inputs.Populations.SelectMany(population => population.Sites.Append(population.Name)).Distinct(),
        ];
        foreach (Covariates table in inputs.Covariates)
        {
            if (table.Names.Length == 0)
                throw new InputException($"{table.File} has no column of numbers to use as a covariate.");
            if (!drivers.AcrossSites && table.Rows.All(row => row.Year is null))
                throw new InputException(
                    $"{table.File} has no year column, so it cannot explain yearly production. Add one, or set drivers.across_sites."
                );
            if (table.Rows.All(row => row.Site is not null && !CaptureData.Matches(sites, row.Site)))
            {
                throw new InputException(
                    $"{table.File} matches no site. It has {string.Join(", ", table.Rows.Select(row => row.Site).Distinct().Take(12))}, "
                        + $"and the populations are at {string.Join(", ", inputs.Populations.SelectMany(population => population.Sites).Distinct().Take(12).DefaultIfEmpty("no named site"))}."
                );
            }
        }

        if (
            drivers.AcrossSites
            && Array.Find(inputs.Populations, population =>
                population.Settings.AreaHa is null && Wanted(drivers.Responses, population.Name)
            )
                is { } unsized
        )
            throw new InputException(
                $"drivers.across_sites compares production per hectare, so {unsized.Name} needs area_ha."
            );
    }

    public static void Require(IReadOnlyList<string>? names, IReadOnlyCollection<string> known, string key)
    {
        if (names?.FirstOrDefault(name => !known.Contains(name, StringComparer.OrdinalIgnoreCase)) is { } unknown)
            throw new InputException(
                $"{key}: '{unknown}' is not known. Did you mean '{SettingsBinder.Nearest(unknown, known)}'? The choices are {string.Join(", ", known.Distinct().Take(40))}."
            );
    }

    public static DriverAnalysis Run(
        DriverSettings settings,
        IReadOnlyList<Covariates> covariates,
        IReadOnlyList<PopulationResult> populations,
        IReadOnlyList<CommunityResult> communities
    )
    {
        IEnumerable<Variable> Chosen(IEnumerable<(Variable Variable, bool ByDefault)> candidates) =>
            candidates
                .Where(one =>
                    settings.Predictors is null
                        ? one.ByDefault && one.Variable.Values.Count > 0
                        : Wanted(settings.Predictors, one.Variable.Name)
                )
                .Select(one => one.Variable);

        PopulationResult[] responses =
        [
            .. populations.Where(population => Wanted(settings.Responses, population.Name)),
        ];
        if (settings.AcrossSites)
        {
            // Each population is one site; its yearly values are averaged before the sites are compared.
            IEnumerable<Variable> Means(
                IEnumerable<PopulationResult> sites,
                Func<PopulationResult, IEnumerable<Variable>> variables
            ) =>
                sites
                    .SelectMany(site => variables(site).Select(variable => (site.Name, Variable: variable)))
                    .GroupBy(entry => entry.Variable.Name)
                    .Select(same =>
                        Variable.Of(
                            same.Key,
                            same.SelectMany(entry =>
                                entry.Variable.Values.Values.Select(value => (new Unit(entry.Name, 0), (double?)value))
                            )
                        )
                    );
            var bySpecies = responses.GroupBy(
                population => Population.NameOf(null, population.Species),
                StringComparer.OrdinalIgnoreCase
            );
            return DriverAnalysis.Of(
                [
                    .. bySpecies.Select(sites => new DriverQuestion(
                        Means(sites, site => [Production(site) with { Name = sites.Key }]).Single(),
                        [
                            .. Means(sites, site =>
                                Chosen([.. CovariatesAt(covariates, [.. site.Sites, site.Name]), .. Own(site)])
                            ),
                        ]
                    )),
                ],
                0,
                settings.IsLogged
            );
        }

        IEnumerable<(Variable, bool)> Others(string[] sites, Func<PopulationResult, bool> isPart) =>
            populations
                .Where(other => !isPart(other))
                .Select(other =>
                    (
                        Production(other),
                        sites.Length == 0 || other.Sites.Intersect(sites, StringComparer.OrdinalIgnoreCase).Any()
                    )
                );
        return DriverAnalysis.Of(
            [
                .. responses.Select(one => new DriverQuestion(
                    Production(one),
                    [
                        .. Chosen([
                            .. CovariatesAt(covariates, [.. one.Sites, one.Name]),
                            .. Own(one),
                            .. Others(one.Sites, other => other.Name == one.Name),
                        ]),
                    ]
                )),
                .. communities
                    .Where(community => Wanted(settings.Responses, community.Name))
                    .Select(community =>
                        (Community: community, Sites: community.Members.SelectMany(member => member.Sites).ToArray())
                    )
                    .Select(one => new DriverQuestion(
                        Production(one.Community),
                        [
                            .. Chosen([
                                .. CovariatesAt(covariates, one.Sites),
                                .. Others(one.Sites, other =>
                                    one.Community.Members.Any(member => member.Name == other.Name)
                                ),
                            ]),
                        ]
                    )),
            ],
            settings.MaxLag,
            settings.IsLogged
        );
    }

    /// <summary>Per hectare where there is an area. A gap's years share one estimate, which counts once.</summary>
    public static Variable Production(PopulationResult population) =>
        Yearly(
            population.Name,
            population
                .MainProduction.GroupBy(row => row.Estimate.YearFrom)
                .Select(interval =>
                    (
                        interval.First().Estimate.Year(population.Settings.YearLabel),
                        interval.First().Kg?.Value / (population.Settings.AreaHa ?? 1)
                    )
                )
        );

    public static Variable Production(CommunityResult community)
    {
        var repeats = community
            .Members.SelectMany(member =>
                member.YearlyProduction.Where(year => year.Year != year.Row.Estimate.Year(member.Settings.YearLabel))
            )
            .Select(year => year.Year)
            .ToHashSet();
        return Yearly(
            community.Name,
            community
                .Years.Where(row => !repeats.Contains(row.Sum.Year))
                .Select(row => (row.Sum.Year, row.Kg?.Value / (community.AreaHa ?? 1)))
        );
    }

    private static bool Wanted(IReadOnlyList<string>? names, string name) =>
        names?.Contains(name, StringComparer.OrdinalIgnoreCase) ?? true;

    private static Variable Yearly(string name, IEnumerable<(int Year, double? Value)> values) =>
        Variable.Of(name, values.Select(entry => (new Unit("", entry.Year), entry.Value)));

    private static IEnumerable<(Variable, bool)> Own(PopulationResult population) =>
        [
            .. Indicators.Select(indicator =>
                (
                    Yearly(indicator.Name, population.Indicators.Select(year => (year.Year, indicator.Value(year)))),
                    indicator.ByDefault
                )
            ),
            (
                Yearly(
                    Components[0],
                    (population.Abundance?.Years ?? []).Select(year =>
                        (year.Year, year.Fish?.Value / population.Settings.AreaHa)
                    )
                ),
                false
            ),
            (
                Yearly(
                    Components[1],
                    population.MainProduction.Select(row =>
                        (row.Year, row.Estimate.BiomassKg / population.Settings.AreaHa)
                    )
                ),
                false
            ),
        ];

    /// <summary>Pooled sites are averaged, and a row with no site applies to all.</summary>
    private static IEnumerable<(Variable, bool)> CovariatesAt(IEnumerable<Covariates> tables, string[] sites) =>
        tables
            .SelectMany(table =>
                table.Names.Select(
                    (name, i) =>
                        (
                            Name: name,
                            Values: table
                                .Rows.Where(row => row.Site is null || CaptureData.Matches(sites, row.Site))
                                .Select(row => (row.Year ?? 0, row.Values[i]))
                        )
                )
            )
            .GroupBy(column => column.Name, StringComparer.OrdinalIgnoreCase)
            .Select(same => (Yearly(same.Key, same.SelectMany(column => column.Values)), true));
}
