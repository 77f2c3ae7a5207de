using ProductionToolkit.Simulation;

namespace ProductionToolkit.Pipeline.Settings;

internal sealed record ScenarioSettings
{
    [Setting("The version of the scenario format.", Min = 1, Required = true)]
    public int Version { get; init; } = SettingsFile.Version;

    [Setting("The seed of the simulation.", Min = 0)]
    public long Seed { get; init; } = 1;

    [Setting("The first survey.", Min = Limits.FirstYear, Max = Limits.LastYear, Required = true)]
    public int FirstYear { get; init; }

    [Setting("The last survey.", Min = Limits.FirstYear, Max = Limits.LastYear, Required = true)]
    public int LastYear { get; init; }

    [Setting("A population's keys, applied to all.")]
    public LakePopulation? Defaults { get; init; }

    [Setting("Each species in each lake.", Required = true)]
    public IReadOnlyList<LakePopulation> Populations { get; init; } = [];

    [Setting("The settings with which the census, and each lake of a study, is analysed.")]
    public ScenarioAnalysis Analysis { get; init; } = new();

    [Setting(
        "Repeat the scenario over many lakes, and tabulate bias, precision and coverage " + "in place of netting files."
    )]
    public StudySettings? Study { get; init; }
}

internal sealed record StudySettings
{
    [Setting("Virtual lakes at each level.", Min = 2, Max = 100_000)]
    public int Lakes { get; init; } = 100;

    [Setting("Levels of netting effort, as multiples of the scenario's.", Above = 0, Max = 20)]
    public IReadOnlyList<double> Effort { get; init; } = [1];

    [Setting("Levels of the most fish aged in a year. Left out, the scenario's.", Min = 1)]
    public IReadOnlyList<int>? FishAged { get; init; }

    [Setting(
        "Survey years that also get rows of their own, with the production that ends in them.",
        Min = Limits.FirstYear,
        Max = Limits.LastYear
    )]
    public IReadOnlyList<int>? YearsApart { get; init; }
}
