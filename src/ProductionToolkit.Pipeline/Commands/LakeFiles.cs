using ProductionToolkit.Pipeline.Output;
using ProductionToolkit.Pipeline.Settings;
using ProductionToolkit.Pipeline.Stages;
using ProductionToolkit.Pipeline.Tables;
using ProductionToolkit.Simulation;
using ProductionToolkit.Statistics;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Commands;

/// <summary>What <c>simulate</c> writes: a virtual lake's netting files and true values, or a study of many lakes.</summary>
internal static class LakeFiles
{
    private const string Notice = "These data are simulated by fishprod. They describe no real lake or fish.";

    public static IEnumerable<OutputFile> Surveys(ScenarioSettings scenario, Execution execution)
    {
        var lakes = execution.Map("virtual lakes", scenario.Populations.Count, i =>
        {
            LakePopulation lake = scenario.Populations[i];
            SimulatedSurveys surveys = VirtualLake.Survey(
                lake,
                scenario.FirstYear,
                scenario.LastYear,
                SeedOf(scenario, lake),
                $"T{i + 1}-",
                execution.Cancellation
            );
            return (
                Lake: lake,
                Name: NameOf(lake),
                surveys.Captures,
                surveys.Effort,
                Abundance: surveys.TrueAbundance(),
                surveys.Truth(scenario.Analysis.Chain).Production
            );
        });

        // Fish that look alike in every field share a row, as minnows do on a field sheet.
        var rows = lakes.SelectMany(lake =>
            lake.Captures.CountBy(capture => capture)
                .Select(same => (lake.Lake, Fish: same.Key with { Count = same.Value }))
        );
        foreach (var year in rows.GroupBy(row => row.Fish.Year).OrderBy(year => year.Key))
            yield return OutputFile.Csv($"simulated-netting-{year.Key}.csv", Netting(year));

        yield return OutputFile.Csv(
            "simulated-effort.csv",
            Table
                .Of(
                    "effort",
                    "",
                    lakes.SelectMany(lake => lake.Effort.Select(year => (lake.Lake, Year: year.Key, Days: year.Value)))
                )
                .With("year", "", row => row.Year)
                .With("site", "", row => row.Lake.Site)
                .With("species", "", row => row.Lake.Species)
                .With("effort", "", row => row.Days)
        );
        yield return OutputFile.Csv(
            "truth/abundance.csv",
            Table
                .Each(lakes, lake => lake.Name, "abundance", "", lake => lake.Abundance.Years)
                .With("year", "", year => year.Year)
                .With("abundance", "", year => year.Fish?.Value)
        );
        yield return OutputFile.Csv(
            "truth/production.csv",
            Table
                .Each(lakes, lake => lake.Name, "production", "", lake => lake.Production)
                .With("year_from", "", row => row.YearFrom)
                .With("year_to", "", row => row.YearTo)
                .With("method", "", row => row.Method.Word())
                .With("production_kg", "", row => row.ProductionKg)
                .With("biomass_kg", "", row => row.BiomassKg)
        );
        yield return OutputFile.Text(
            "README.txt",
            $"{Notice}\n\ntruth/abundance.csv counts the fish of first_age and over at each survey.\ntruth/production.csv applies each production method to a census of them.\n"
        );
        yield return OutputFile.Text(
            "pipeline.yaml",
            $"# {Notice}\nversion: 1\ndata:\n  captures: {{files: ['simulated-netting-*.csv'], columns: {{length: fork_length_mm}}}}\n  effort: {{files: [simulated-effort.csv]}}\npopulations:\n"
                + string.Concat(
                    scenario
                        .Populations.Where(lake => lake.Netting.Marking != Marking.None)
                        .Select(lake =>
                            $"  - {{site: {SettingsWriter.Quote(lake.Site)}, species: {SettingsWriter.Quote(lake.Species)}, months: [{lake.Netting.Month}]{(lake.AreaHa is { } area ? $", area_ha: {area}" : "")}}}\n"
                        )
                )
        );
    }

    public static Table Study(ScenarioSettings scenario, StudySettings study, Execution execution)
    {
        var levels = scenario
            .Populations.SelectMany(lake =>
                study.Effort.SelectMany(effort =>
                    (study.FishAged?.Select(aged => (int?)aged) ?? [lake.Netting.MostAged]).Select(aged =>
                        (Lake: lake, Effort: effort, Aged: aged)
                    )
                )
            )
            .ToArray();
        var results = levels
            .Select(
                (level, i) =>
                    (
                        level.Lake,
                        level.Effort,
                        level.Aged,
                        Performance: SurveyStudy.Run(
                            level.Lake with
                            {
                                Netting = study.FishAged is null
                                    ? level.Lake.Netting
                                    : level.Lake.Netting with
                                    {
                                        MostAged = level.Aged,
                                        ShareAged = 1,
                                    },
                                YearEffects =
                                [
                                    .. level.Lake.YearEffects,
                                    new()
                                    {
                                        From = scenario.FirstYear,
                                        To = scenario.LastYear,
                                        Effort = level.Effort,
                                    },
                                ],
                            },
                            scenario.FirstYear,
                            scenario.LastYear,
                            study.Lakes,
                            scenario.Analysis.Abundance,
                            scenario.Analysis.Chain,
                            scenario.Analysis.Uncertainty,
                            SeedOf(scenario, level.Lake),
                            execution.About($"{NameOf(level.Lake)} ({i + 1} of {levels.Length})")
                        )
                    )
            )
            .ToArray();
        return StudyTable(
            results.SelectMany(level =>
                level.Performance.Select(row => (NameOf(level.Lake), level.Effort, level.Aged, row))
            )
        );
    }

    public static Table StudyTable(
        IEnumerable<(string Population, double Effort, int? Aged, Performance Result)> rows
    ) =>
        Table
            .Of(
                "survey-study",
                "How each estimator did on simulated lakes, against a census of them. Written by simulate.",
                rows
            )
            .With("population", "The simulated population.", row => row.Population)
            .With("effort", "Netting effort, as a multiple of the scenario's.", row => row.Effort)
            .With("fish_aged", "The most fish aged in a year.", row => row.Aged)
            .With("quantity", "abundance or production.", row => row.Result.Quantity)
            .With("method", "The estimator.", row => row.Result.Method)
            .With("lakes", "Virtual lakes.", row => row.Result.Lakes)
            .With("estimates", "Lake-years with an estimate.", row => row.Result.Estimates)
            .With("no_estimate", "Lake-years without one.", row => row.Result.Missing)
            .With("bias", "Mean error, as a share of the mean true value.", row => row.Result.Bias)
            .With("rmse", "Root mean square error, as such a share.", row => row.Result.RootMeanSquareError)
            .With("coverage", "The share of reported intervals that hold the truth.", row => row.Result.Coverage)
            .With("coverage_se", "Its Monte Carlo error.", row => row.Result.CoverageSe)
            .With(
                "formula_coverage",
                "The same for the textbook intervals: the variance formula's, or the chosen POPAN model's own.",
                row => row.Result.FormulaCoverage
            )
            .With("interval_width", "Mean width of the reported intervals, as a share of the mean true value.", row =>
                row.Result.Width
            );

    private static string NameOf(LakePopulation lake) => Population.NameOf([lake.Site], [lake.Species]);

    private static Seed SeedOf(ScenarioSettings scenario, LakePopulation lake) =>
        new Seed((ulong)scenario.Seed).For(NameOf(lake));

    private static Table<(LakePopulation Lake, Capture Fish)> Netting(
        IEnumerable<(LakePopulation Lake, Capture Fish)> rows
    ) =>
        Table
            .Of("netting", "", rows)
            .With("date", "", row => $"{row.Fish.Date:yyyy-MM-dd}")
            .With("site", "", row => row.Lake.Site)
            .With("species", "", row => row.Lake.Species)
            .With("tag", "", row => row.Fish.Tag)
            .With("recapture", "", row => row.Fish.Recapture ? "Y" : null)
            .With("fork_length_mm", "", row => row.Fish.LengthMm)
            .With("total_length_mm", "", row => row.Fish.TotalLengthMm)
            .With("weight_g", "", row => row.Fish.WeightG)
            .With("age", "", row => row.Fish.Age)
            .With("sex", "", row => row.Fish.Sex switch
                {
                    Sex.Female => "F",
                    Sex.Male => "M",
                    _ => null,
                })
            .With("mature", "", row => row.Fish.Mature switch
                {
                    true => "Y",
                    false => "N",
                    null => null,
                })
            .With("eggs", "", row => row.Fish.Eggs)
            .With("dead", "", row => row.Fish.Dead ? "Y" : null)
            .With("count", "", row => row.Fish.Count > 1 ? row.Fish.Count : (int?)null);
}
