using ProductionToolkit.Pipeline;
using ProductionToolkit.Pipeline.Commands.OneStep;
using ProductionToolkit.Pipeline.Output;
using ProductionToolkit.Pipeline.Reading.Issues;
using ProductionToolkit.Pipeline.Settings;
using ProductionToolkit.Pipeline.Stages;
using Serilog.Core;

namespace ProductionToolkit.Tests.Pipeline;

/// <summary>What a front end sees, with no terminal and in a folder that is not the current one.</summary>
public sealed class WorkspaceTests : Scratch
{
    private static readonly PipelineSettings OfNetting = new()
    {
        Data = new() { Captures = new() { Files = ["netting.csv"] } },
    };

    public WorkspaceTests() => Write("netting.csv", string.Join('\n', Made.NettingLines()));

    private Workspace Workspace => new(Folder);

    [Fact]
    public void Questions_are_values_whose_answers_reach_the_draft_and_the_results()
    {
        Preparation preparation = Workspace.Prepare(OfNetting, "results", Logger.None, Execution.Default);
        Inspection first = preparation.Inspect();
        Question area = Assert.Single(first.Questions, question => question.KeyOfNumber is not null);

        Inspection answered = first.With(area, new("4", area.KeyOfNumber, "4"));
        RunResult run = Workspace.Run(preparation.Draft(answered), Execution.Default);

        Assert.Contains(area, first.Questions);
        Assert.DoesNotContain(area, answered.Questions);
        Assert.Equal(4, run.Populations.Single().Settings.AreaHa);
        Assert.True(File.Exists(At("results/pipeline.yaml")));
    }

    [Fact]
    public void A_pipeline_is_run_and_saved_under_the_root()
    {
        Write("p.yaml", "version: 1\ndata: {captures: netting.csv}\nuncertainty: {replicates: 0}");
        var log = new RunLog(TextWriter.Null);
        ProductionToolkit.Pipeline.Workspace.Save(
            Workspace.Run("p.yaml", Execution.Default),
            Workspace.Output("out"),
            log,
            Execution.Default
        );
        Assert.Equal(5, Row.In(At("out/tables/abundance.csv")).Length);
    }

    [Theory]
    [InlineData("  area_ha: -1", "area_ha")]
    [InlineData("  abundance: {method: schnabel, estimator: zippin}", "abundance.estimator")]
    public void A_fault_of_the_settings_is_a_value_with_its_key_and_line(string setting, string key)
    {
        Write("p.yaml", $"version: 1\ndata: {{captures: netting.csv}}\ndefaults:\n  min_length_mm: 50\n{setting}");
        SettingFault fault = Assert.Single(Workspace.Check("p.yaml", Execution.Default).Faults);
        Assert.EndsWith(key, fault.Key, StringComparison.Ordinal);
        Assert.Equal(5, fault.Line);
    }

    [Fact]
    public void A_draft_can_be_cancelled() =>
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Workspace.Draft(OfNetting, "p.yaml", Execution.Default with { Cancellation = new(canceled: true) })
        );
}
