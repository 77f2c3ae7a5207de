using System.CommandLine;
using ProductionToolkit.Pipeline.Commands;
using ProductionToolkit.Pipeline.Output;
using ProductionToolkit.Pipeline.Settings;
using ProductionToolkit.Pipeline.Stages;
using ProductionToolkit.Pipeline.Tables;

namespace ProductionToolkit.Cli;

/// <summary>The commands that do one step on one file and print a table.</summary>
internal static class StepCommands
{
    /// <summary>What fits a terminal. CSV always has every column.</summary>
    private static readonly Dictionary<string, string[]> ForReading = new()
    {
        ["growth"] =
        [
            "population",
            "cohort",
            "n",
            "linf_mm",
            "linf_se_mm",
            "k",
            "k_se",
            "t0",
            "t0_se",
            "weight_intercept",
            "weight_slope",
            "flag",
        ],
        ["production"] =
        [
            "population",
            "year_from",
            "year_to",
            "method",
            "production_kg",
            "se_kg",
            "lower_kg",
            "upper_kg",
            "production_kg_ha",
            "biomass_kg",
            "p_b",
            "flag",
        ],
        ["regressions"] =
        [
            "predictor",
            "lag",
            "log",
            "n",
            "intercept",
            "slope",
            "slope_se",
            "adjusted_r2",
            "p",
            "shapiro_p",
        ],
    };

    public static Option<string> Format() =>
        new Option<string>("--format")
        {
            Description = "A table for reading, or CSV with every column and digit.",
            DefaultValueFactory = _ => "table",
        }.AcceptOnlyFromAmong("table", "csv");

    public static void AddTo(Commands commands)
    {
        var inp = new Option<string>("--write-inp")
        {
            Description = "Also write the capture histories for Program MARK.",
            HelpName = "FILE",
        };
        SettingOptions abundance = Estimators(
                new SettingOptions(
                    "abundance",
                    "Estimate abundance from captures, Schnabel counts or capture histories."
                ).Selection(),
                "--method"
            )
            .Value(
                "--first-year",
                "defaults.abundance.first_year",
                "YEAR",
                "The year of a capture history's first occasion."
            )
            .List(
                "--years",
                "defaults.abundance.years",
                "YEARS",
                "The year of each occasion, where they are not consecutive."
            )
            .Value("--groups", "defaults.abundance.groups", "N", "The groups in a MARK .inp file.");
        abundance.Command.Add(inp);
        Add(
            commands,
            abundance,
            "counts.csv --method schnabel",
            ["abundance", "abundance-models", "jolly-seber", "assumption-checks", "popan-rates"],
            3,
            (steps, _, parsed) =>
            {
                RunResult run = AbundanceStep.Run(steps);
                if (parsed.GetValue(inp) is { } path)
                {
                    SetUpCommands.WriteNew(
                        path,
                        run.Populations is [{ MarkInput: { } text }]
                            ? text
                            : throw new InputException(
                                "--write-inp needs one population whose tags recur over three or more years. Choose it with --site and --species."
                            )
                    );
                }

                return run;
            }
        );

        SettingOptions growth = Curves(
            new SettingOptions(
                "growth",
                "Fit von Bertalanffy curves and length-weight lines, by cohort and pooled."
            ).Selection()
        );
        Add(commands, growth, "netting.csv --t0 free", ["growth", "age-composition", "indicators"], 1, (steps, _, _) =>
            GrowthStep.Run(steps)
        );

        SettingOptions production = Curves(
                Estimators(
                    new SettingOptions(
                        "production",
                        "Estimate production from captures, or from a table of age-class or length-group summaries."
                    ).Selection(),
                    "--abundance"
                )
            )
            .List(
                "--method",
                "defaults.production.methods",
                "METHODS",
                "standard, modified, modified-zeroed, predicted, increment-summation, removal-summation, allen-curve or size-frequency."
            )
            .Value(
                "--abundance-file",
                "defaults.abundance.file",
                "FILE",
                "With --abundance supplied: a table of year, estimate and se."
            )
            .Value("--area-ha", "defaults.area_ha", "HA", "The area, for per-hectare results.")
            .Value(
                "--cutoff",
                "defaults.production.cutoff",
                "N",
                "The fewest weighed fish whose mean is trusted. Left out, derived for each age."
            )
            .Value("--plus-group", "defaults.ages.plus_group", "AGE", "Pool this age and over.")
            .Value(
                "--year-label",
                "defaults.production.year_label",
                "END",
                "end or start: which survey names an interval."
            )
            .List(
                "--length-groups-mm",
                "defaults.production.length_groups_mm",
                "LIMITS",
                "Use length groups with these upper limits, in place of ages."
            )
            .Value(
                "--cohort-interval",
                "defaults.production.cohort_interval_years",
                "YEARS",
                "For size-frequency: the years to pass through all length groups."
            )
            .Value(
                "--replicates",
                "uncertainty.replicates",
                "N",
                "Bootstrap replicates for captures; 0 for formula intervals. Left out, 1000."
            )
            .Value("--seed", "seed", "N", "The bootstrap's seed.");
        Add(
            commands,
            production,
            "age-classes.csv --area-ha 0.181",
            ["production", "production-by-cohort", "cutoffs", "variance-sources", "method-comparison"],
            1,
            (steps, _, _) => ProductionStep.Run(steps)
        );

        SettingOptions drivers = new SettingOptions(
            "drivers",
            "Correlate a column of any table with the others, at lags of whole years."
        )
            .List(
                "--response",
                "drivers.responses",
                "COLUMN",
                "The column to be explained.",
                required: true,
                splits: false
            )
            .List(
                "--predictors",
                "drivers.predictors",
                "COLUMNS",
                "The columns to try. Left out, every other column of numbers."
            )
            .Value(
                "--max-lag",
                "drivers.max_lag",
                "YEARS",
                "The longest lag. Left out, 3; none in a table with no years."
            )
            .List("--log", "drivers.log", "COLUMNS", "Regress these as natural logs.")
            .Flag("--across-sites", "drivers.across_sites", "Compare the sites' means over the years.")
            .List("--site", "defaults.site", "NAME", "Keep this site.", splits: false)
            .Periods();
        Add(
            commands,
            drivers,
            "yearly.csv --response production_kg_ha",
            ["drivers", "regressions", "anova", "tukey", "predictor-correlations"],
            4,
            (steps, settings, _) => DriversStep.Run(steps)
        );
    }

    private static SettingOptions Estimators(SettingOptions options, string method) =>
        options
            .Value(
                method,
                "defaults.abundance.method",
                "METHOD",
                "popan, jolly-seber, schnabel, schumacher-eschmeyer or chapman. Left out, chosen from the data."
            )
            .Value(
                "--model",
                "defaults.abundance.model",
                "MODEL",
                "One POPAN model, such as \"phi(t)p(.)pent(t)\". Left out, the best by AICc."
            )
            .Flag("--model-averaging", "defaults.abundance.model_averaging", "Average the POPAN models.")
            .Value("--c-hat", "defaults.abundance.c_hat", "C", "Overdispersion: a number, or estimated.")
            .Flag("--no-plus-one", "defaults.abundance.plus_one", "Schnabel without Chapman's correction.", "false")
            .Flag("--interpolate", "defaults.abundance.interpolate", "Fill years that have no estimate.")
            .Value("--level", "uncertainty.level", "LEVEL", "The level of the intervals. Left out, 0.95.");

    private static SettingOptions Curves(SettingOptions options) =>
        options
            .Value("--t0", "defaults.growth.t0", "T0", "A number, or free. Left out, 0.")
            .Value(
                "--hatch-length-mm",
                "defaults.growth.hatch_length_mm",
                "MM",
                "Force the curves through this length at age 0."
            )
            .Value("--key", "defaults.ages.key", "KEY", "The age-length key for unaged fish: annual or pooled.")
            .Value("--bin-mm", "defaults.ages.bin_mm", "MM", "Its bin width. Left out, 10.");

    /// <summary>CSV holds the first of <paramref name="tables"/>; for reading, the first <paramref name="shown"/> are printed.</summary>
    private static void Add(
        Commands commands,
        SettingOptions options,
        string example,
        string[] tables,
        int shown,
        Func<StepInput, PipelineSettings, ParseResult, RunResult> step
    )
    {
        var (format, chosen) = (
            Format(),
            new Option<string>("--table") { Description = "Print this table instead." }.AcceptOnlyFromAmong([
                .. tables,
                "data-issues",
                WarningsTable.Name,
            ])
        );
        options.Command.Add(format);
        options.Command.Add(chosen);
        commands.Add(options.Command, example, (parsed, terminal) =>
        {
            PipelineSettings settings = options.Bind(parsed);
            RunResult run = terminal.Working(execution => step(new StepInput(settings, execution), settings, parsed));
            if (run.Populations.Count > 0 && run.Populations.All(population => population.Failure is not null))
                throw new InputException(
                    string.Join(
                        '\n',
                        run.Populations.Select(population =>
                            $"{string.Join(", ", settings.Data.Captures!.Files)}{(population.Name == "all" ? "" : $" ({population.Name})")}: {population.Failure}."
                        )
                    )
                );
            RunMessages.Log(run with { Issues = [] }, terminal.Log.Logger);
            if (run.Issues.Count > 0)
                terminal.Log.Logger.Warning(
                    "The data have issues; --table data-issues lists them all.\n{Issues:l}",
                    Pipeline.Reading.DataIssues.Summary(run.Issues, 1)
                );

            bool csv = parsed.GetValue(format) == "csv";
            string[] wanted = parsed.GetValue(chosen) is { } name ? [name] : tables[..(csv ? 1 : shown)];
            foreach (
                var (i, table) in wanted
                    .Select(one => ResultTables.All(run).Single(table => table.Name == one))
                    .Where(table => csv || !table.IsEmpty)
                    .Index()
            )
            {
                terminal.Out.Write(i == 0 ? "" : $"\n{table.Meaning}\n");
                terminal.Print(
                    table,
                    csv,
                    [
                        .. (
                            ForReading.GetValueOrDefault(table.Name) ?? table.Columns.Select(column => column.Name)
                        ).Where(column => column != "population" || run.Populations.Count > 1),
                    ]
                );
            }

            return run.HasFailures ? ExitCodes.SomeFailed : ExitCodes.Done;
        });
    }
}
