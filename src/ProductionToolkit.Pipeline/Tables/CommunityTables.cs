using ProductionToolkit.Pipeline.Stages;

namespace ProductionToolkit.Pipeline.Tables;

internal static class CommunityTables
{
    public static Table[] Of(RunResult run) => [Totals(run), BiomassShares(run)];

    private static Table Totals(RunResult run) =>
        Each(run, "community-production", "The sum of a community's populations, each by its main method.", one =>
                one.Years.Select(row => (Row: row, one.AreaHa))
            )
            .With("year", "The year.", entry => entry.Row.Sum.Year)
            .With("production_kg", "Tissue grown in the year.", entry => entry.Row.Kg?.Value)
            .With("se_kg", "Its standard error: by bootstrap where one was run.", entry => entry.Row.Kg?.Se)
            .WithInterval("lower_kg", "upper_kg", "its confidence interval", entry => entry.Row.Kg)
            .With("production_kg_ha", "Per hectare, where the populations share one area.", entry =>
                entry.Row.Kg?.Value / entry.AreaHa
            )
            .With("probability_negative", "The share of replicates below zero.", entry => entry.Row.ProbabilityNegative)
            .With("formula_se_kg", "The root of the summed textbook variances.", entry => entry.Row.Sum.FormulaSeKg)
            .With("failed_replicates", "Bootstrap replicates that gave no total.", entry => entry.Row.Failed)
            .WithFlag(entry => entry.Row.Sum.Flag);

    private static Table BiomassShares(RunResult run) =>
        Each(run, "biomass-shares", "Each population's share of the biomass caught.", one => one.BiomassCaught)
            .With("population", "The population's name.", row => row.Population)
            .With("mean_biomass_caught_kg", "The mean over its years of catch times mean weight.", row => row.MeanKg)
            .With("share", "Its share of the community's.", row => row.Share)
            .WithFlag(row => row.Share is null ? "a population has no weights" : null);

    private static Table<T> Each<T>(
        RunResult run,
        string name,
        string meaning,
        Func<CommunityResult, IEnumerable<T>> rows
    ) => Table.Each(run.Communities, community => community.Name, name, meaning, rows, "community");
}
