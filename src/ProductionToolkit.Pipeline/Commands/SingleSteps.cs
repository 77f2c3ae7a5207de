using ProductionToolkit.Abundance;
using ProductionToolkit.Drivers;
using ProductionToolkit.Pipeline.Reading;
using ProductionToolkit.Pipeline.Settings;
using ProductionToolkit.Pipeline.Stages;
using ProductionToolkit.Production;

namespace ProductionToolkit.Pipeline.Commands;

/// <summary>One step on one file. The kind of table is told from its columns; captures go through the pipeline's own stages.</summary>
internal sealed class SingleSteps(PipelineSettings settings, Execution execution)
{
    private readonly InputFiles files = new("");
    private readonly DataIssues issues = new();

    private CaptureSource Source => settings.Data.Captures!;

    private PopulationSettings Wanted => settings.Defaults!;

    public RunResult Abundance()
    {
        AbundanceSettings wanted = Wanted.Abundance;
        if (Source.Files is [var only] && MarkFile.Is(only))
        {
            var groups = MarkFile.Read(
                TextEncoding.Decode(files.Open(only)),
                only,
                wanted.Groups,
                wanted.Years,
                wanted.FirstYear
            );
            return FromTables(
                groups.Select(group =>
                    (groups.Length == 1 ? "all" : group.Group, new AbundanceInputs { Histories = group.Histories })
                ),
                open: true
            );
        }

        FieldReader[] tables = Open();
        if (tables.All(CountsTable.Is))
        {
            SeasonCounts[] seasons = [.. tables.SelectMany(table => CountsTable.Read(table, Wanted.Months))];
            return FromTables(
                ByPopulation(seasons, season => season.Scope)
                    .Select(one =>
                        (
                            one.Key,
                            new AbundanceInputs
                            {
                                Counts =
                                    one.DistinctBy(season => season.Year).Count() == one.Count()
                                        ? one.ToDictionary(season => season.Year, season => season.Occasions)
                                        : throw new InputException(
                                            $"{one.Key}: two tables hold counts for the same year. Add a site or year column to tell them apart."
                                        ),
                            }
                        )
                    ),
                open: false
            );
        }

        return tables is [var table] && HistoryTable.Is(table)
            ? FromTables(
                ByPopulation(HistoryTable.Read(table, wanted.Years, wanted.FirstYear), group => group.Scope)
                    .Select(one =>
                        (
                            one.Key,
                            new AbundanceInputs { Histories = HistoryTable.Pool(one.Select(group => group.Histories)) }
                        )
                    ),
                open: true
            )
            : FromCaptures(tables, Reach.Abundance);
    }

    public RunResult Growth()
    {
        FieldReader[] tables = Open();
        foreach (
            FieldReader table in tables.Where(table => !table.Has(Field.ForkLength) && !table.Has(Field.TotalLength))
        )
            table.Require(Field.Length);
        if (!tables.Any(table => table.Has(Field.Age) || table.Has(Field.Cohort)))
            tables[0].Require(Field.Age, " or cohort");

        // With no years there are no cohorts, and only the pooled fit means anything.
        bool dated = tables.Any(table =>
            table.Has(Field.Date) || table.Has(Field.Year) || Dates.YearIn(table.Table.Sheet ?? "") is not null
        );
        RunResult run = FromCaptures(tables, Reach.Growth, dated);
        return run with
        {
            Populations =
            [
                .. run.Populations.Select(one =>
                    one with
                    {
                        Growth =
                            dated || one.Growth is null
                                ? one.Growth
                                : one.Growth with
                                {
                                    Cohorts = new Dictionary<int, Growth.CohortGrowth>(),
                                },
                        Failure = one.Failure
                            ?? (one.Growth?.Pooled.Curve is null ? "a curve needs lengths at two or more ages" : null),
                    }
                ),
            ],
        };
    }

    public RunResult Production()
    {
        FieldReader[] tables = Open();
        if (!tables.All(SummaryTable.Is))
            return FromCaptures(tables, Reach.Production);

        bool byLength = tables[0].Has(Field.LengthGroup),
            hasVariances = tables.All(SummaryTable.HasVariances);
        IReadOnlyList<ProductionMethod> methods = Wanted.Production.Methods
            ?? [byLength ? ProductionMethod.SizeFrequency : ProductionMethod.Standard];
        if (methods.Any(method => method.UsesCurves() || (method == ProductionMethod.SizeFrequency && !byLength)))
            throw new InputException(
                "A summary table has no lengths to fit curves to. Use standard, increment-summation, removal-summation or allen-curve; or, with length groups, size-frequency."
            );
        var rows = tables.SelectMany(table => SummaryTable.Read(table, Source.Units.Weight)).ToArray();
        issues.ThrowIfErrors();

        IEnumerable<(ProductionEstimate Estimate, int? Days)> Estimates(
            AgeClassSummary[] classes,
            ProductionMethod method
        ) =>
            method != ProductionMethod.SizeFrequency
                ? AgeClassSummaries.Production(classes, method, byLength)
                : classes
                    .GroupBy(row => (row.Year, row.Date))
                    .Select(survey =>
                        (
                            SizeFrequency.Estimate(
                                survey.Key.Year,
                                survey.Key.Year,
                                [.. survey.OrderBy(row => row.Age).Select(row => row.State)],
                                Wanted.Production.CohortIntervalYears
                                    ?? throw new InputException(
                                        "size-frequency needs --cohort-interval: the years that a cohort takes to pass through all the length groups."
                                    )
                            ),
                            (int?)null
                        )
                    );

        ProductionRow Row(ProductionEstimate estimate, int? days) =>
            new(
                estimate.Year(Wanted.YearLabel),
                estimate,
                hasVariances ? estimate.FormulaInterval(settings.Uncertainty.Level) : null,
                null,
                Wanted.AreaHa,
                estimate.Reason
                    ?? Flags.Join(
                        days is { } span && Math.Abs(span - (365.25 * estimate.Years)) > 45
                            ? $"over {span} days{(estimate.Years == 1 ? ", not a yearly rate" : "")}"
                            : null,
                        ProductionRow.GapFlag(estimate),
                        ProductionRow.LeftOutFlag(estimate),
                        hasVariances ? null : "no error, since the table lacks abundance_var or mean_weight_var"
                    )
            );
        return Result(
            ByPopulation(rows, row => row.Scope)
                .Select(one =>
                {
                    if (
                        one.Select(row => row.Summary)
                            .GroupBy(row => (row.Year, row.Date, row.Age))
                            .FirstOrDefault(same => same.Count() > 1) is
                        { } repeated
                    )
                        throw new InputException(
                            $"{string.Join(", ", Source.Files)}: class {repeated.Key.Age} is listed twice for the survey of {repeated.Key.Year}. Keep one row, or add a site column."
                        );
                    ProductionRow[] production =
                    [
                        .. methods
                            .SelectMany(method => Estimates([.. one.Select(row => row.Summary)], method))
                            .Select(interval => Row(interval.Estimate, interval.Days)),
                    ];
                    return new PopulationResult(one.Key, Wanted)
                    {
                        Production = production,
                        Failure = production.Length == 0 ? "production needs two surveys, and there is one" : null,
                    };
                })
        );
    }

    /// <summary>A table with no years, or one compared across sites, has no lags.</summary>
    public RunResult Drivers(DriverSettings wanted)
    {
        Covariates[] tables = [.. Open().Select(SideTables.Covariates)];
        issues.ThrowIfErrors();
        var rows = tables
            .SelectMany(table =>
                table.Rows.Select(
                    (row, i) =>
                        (
                            Table: table,
                            Row: row,
                            Unit: new Unit(
                                row.Site?.ToUpperInvariant() ?? (row.Year is null ? $"{table.File} {i}" : ""),
                                row.Year ?? 0
                            )
                        )
                )
            )
            .Where(row => CaptureData.Matches(Wanted.Site, row.Row.Site))
            .ToArray();
        if (rows.Length == 0)
            throw new InputException($"{tables[0].File} matches no site named {string.Join(", ", Wanted.Site ?? [])}.");
        Variable[] variables =
        [
            .. tables
                .SelectMany(table => table.Names)
                .Distinct()
                .Select(name =>
                    Variable.Of(
                        name,
                        rows.Select(row =>
                            (
                                row.Unit,
                                Array.IndexOf(row.Table.Names, name) is >= 0 and var i ? row.Row.Values[i] : null
                            )
                        )
                    )
                )
                .Select(variable => wanted.AcrossSites ? variable.SiteMeans() : variable),
        ];
        string[] names = [.. variables.Select(variable => variable.Name)];
        DriverStage.Require(wanted.Responses, names, "--response");
        DriverStage.Require(wanted.Predictors, names, "--predictors");
        DriverStage.Require(wanted.Log, [.. names, "response"], "--log");

        Variable[] Pick(IEnumerable<string> chosen) =>
            [
                .. chosen
                    .Select(name =>
                        variables.First(variable => variable.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                    )
                    .Distinct(),
            ];
        Variable[] responses = Pick(wanted.Responses!),
            predictors = [.. Pick(wanted.Predictors ?? names).Except(responses)];
        bool hasLags = !wanted.AcrossSites && rows.Any(row => row.Row.Year is not null);
        var analysis = DriverAnalysis.Of(
            [.. responses.Select(response => new DriverQuestion(response, predictors))],
            hasLags ? wanted.MaxLag : 0,
            wanted.IsLogged
        );
        if (analysis.Tests.All(test => test.Rho is null))
            throw new InputException(
                $"Nothing can be tested: {Flags.Join(analysis.Tests.Select(test => test.Flag).Take(8).DefaultIfEmpty("the table has no other column of numbers"))}."
            );
        return Result([]) with
        {
            Drivers = analysis,
            PeriodTests = settings.Periods is { } periods
                ?
                [
                    .. responses.Select(response =>
                        (response.Name, DriverAnalysis.AcrossPeriods(response, periods, settings.Uncertainty.Level))
                    ),
                ]
                : [],
        };
    }

    private FieldReader[] Open()
    {
        FieldReader[] tables = FieldReader.Open(Source.Files, Source, files, issues, execution);
        issues.ThrowIfErrors();
        return tables;
    }

    private IGrouping<string, T>[] ByPopulation<T>(IEnumerable<T> rows, Func<T, RowScope> scope) =>
        rows.Where(row =>
                CaptureData.Matches(Wanted.Site, scope(row).Site)
                && CaptureData.Matches(Wanted.Species, scope(row).Species)
            )
            .GroupBy(
                row => scope(row).Population ?? Population.NameOf([scope(row).Site ?? ""], [scope(row).Species ?? ""]),
                StringComparer.OrdinalIgnoreCase
            )
            .ToArray()
            is { Length: > 0 } found
            ? found
            : throw new InputException("No rows match that site and species.");

    private RunResult FromCaptures(FieldReader[] tables, Reach reach, bool needsDates = true) =>
        Runner.Run(new RunInputs(settings, files, issues, execution, tables, needsDates), execution, reach: reach);

    private RunResult FromTables(IEnumerable<(string Name, AbundanceInputs Inputs)> populations, bool open)
    {
        (string Name, AbundanceInputs Inputs)[] read = [.. populations];
        issues.ThrowIfErrors();
        AbundanceMethod[] suited = open
            ? [AbundanceMethod.Popan, AbundanceMethod.JollySeber]
            : [AbundanceMethod.Schnabel, AbundanceMethod.SchumacherEschmeyer, AbundanceMethod.Chapman];
        PopulationSettings wanted = Wanted with
        {
            Abundance = Wanted.Abundance with { Method = Wanted.Abundance.Method ?? suited[0] },
        };
        return Result(
            read.Select(one =>
            {
                // The histories of one season's occasions give the closed methods their counts.
                AbundanceInputs inputs =
                    one.Inputs.Histories is { } histories
                    && wanted.Abundance.Method
                        is AbundanceMethod.Schnabel
                            or AbundanceMethod.SchumacherEschmeyer
                            or AbundanceMethod.Chapman
                        ? new()
                        {
                            Counts = new Dictionary<int, Surveys.Occasion[]>
                            {
                                [0] = new ReleaseCounts(histories).Occasions,
                            },
                        }
                    : suited.Contains(wanted.Abundance.Method.Value) ? one.Inputs
                    : throw new InputException(
                        $"{Source.Files[0]} holds {(open ? "capture histories" : "counts")}, which suit {string.Join(", ", suited.Select(method => method.Word()))}."
                    );
                AbundanceSeries series = AbundanceEstimation.Series(
                    [],
                    inputs,
                    wanted.Abundance,
                    settings.Uncertainty.Level
                );
                var result = new PopulationResult(one.Name, wanted)
                {
                    Abundance = series,
                    MarkInput = one.Inputs.Histories is { } all ? MarkFile.Write(all) : null,
                    Failure = series.Problem is { } problem ? $"there is no estimate: {problem}" : null,
                };
                return result.WithMessages(Reach.Abundance);
            })
        );
    }

    private RunResult Result(IEnumerable<PopulationResult> populations) =>
        new([.. populations]) { Pipeline = settings, Issues = issues.All };
}
