using ProductionToolkit.Pipeline.Commands;
using ProductionToolkit.Pipeline.Reading;
using ProductionToolkit.Pipeline.Settings;
using ProductionToolkit.Simulation;

namespace ProductionToolkit.Tests.Simulation;

/// <summary>The first lakes of the selectivity study, with the full study's bounds.</summary>
public sealed class SelectivityStudyTests
{
    private static readonly string Path = Repository.At("pipelines/selectivity-study.yaml");
    private static readonly ScenarioSettings Study = SettingsFile.Scenario(SettingsReader.Open(Path).Root, Path);

    [Theory]
    [InlineData("rising, tags", 0.08)]
    [InlineData("rising, batch marks", 0.08)]
    [InlineData("domed, tags", 0.08)]
    [InlineData("domed, batch marks", 0.08)]
    [InlineData("flat, tags", 0.03)]
    public void Abundance_and_production_are_unbiased_and_covered(string scenario, double mostBias)
    {
        LakePopulation population = Study.Populations.Single(one => one.Species == scenario);
        var study = new SurveyStudy(
            population,
            Study.FirstYear,
            Study.LastYear,
            Study.Analysis.Abundance,
            Study.Analysis.Chain,
            new() { Replicates = 120 }
        );
        Performance[] results = study.Run(lakes: 40, LakeFiles.SeedOf(Study, population), Execution.Default);
        Assert.Equal(["abundance", "production"], results.Select(result => result.Quantity));
        Assert.All(results, result => Assert.InRange(result.Bias.Value, -mostBias, mostBias));
        Assert.All(results, result => Assert.InRange(result.Coverage.Value, 0.9, 1));
    }
}
