namespace ProductionToolkit.Tests.Pipeline.Stages;

public sealed class WestBrookTests : Scratch
{
    private const string Recovery = "recovery: {fecundity: {a: 0.002, b: 2.2}, maturity: [0.5, 1]}";

    [Fact]
    public void The_pipeline_runs_from_the_raw_file_to_a_matrix_and_gives_the_reference_production()
    {
        Results results = RunPipeline(
            Made.WestBrook(
                $"abundance: {{method: popan, model: 'phi(t)p(.)pent(t)'}}, ages: {{key: annual, bin_mm: 10}}, "
                    + $"growth: {{t0: free}}, production: {{cutoff: 5, year_label: end}}, {Recovery}",
                200
            )
        );
        foreach (Row expected in Row.In(Repository.Shared("expected/west-brook-production.csv")))
        {
            Row year = results["production"]
                .One("method=standard", $"year_from={expected["year_from"]}", $"year={expected["year_to"]}");
            Expect.Relative(expected.Number("standard_production_kg"), year.Number("production_kg"), 0.003);

            Assert.Equal("", year["production_kg_ha"]);
        }

        Expect.Absolute(1, results.DominantEigenvalue("brook-trout.stable"), 1e-8);
        Assert.Equal(
            ["age_1", "age_2", "age_3", "age_4"],
            Row.Of(results.Text("matrices/brook-trout.stable.csv")).Select(row => row["stage"])
        );
    }

    [Fact]
    public void It_runs_with_the_model_left_to_AICc_and_default_growth_where_cohorts_have_no_clear_asymptote()
    {
        Results results = RunPipeline(Made.WestBrook(Recovery, 100));
        Assert.Equal("used", results["abundance-models"].One("model=phi(.)p(t)pent(t)")["flag"]);
        Assert.Equal(48, results["production"].Length);
        Assert.All(results["production"], row => Assert.InRange(row.Number("production_kg"), 2, 30));
        Assert.Contains(results["growth"], row => row["flag"].Contains("pooled", StringComparison.Ordinal));
        Assert.Contains("growth.t0", results.Command.Error, StringComparison.Ordinal);
        Assert.NotEmpty(results["elasticities"]);
    }

    [Fact]
    public void Without_fecundity_recovery_is_skipped_with_the_key_to_add()
    {
        Results results = RunPipeline(Made.WestBrook("growth: {t0: free}"));
        Assert.Contains("add recovery.fecundity", results.Command.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("matrix-summary.csv", results.Tables().Keys);
    }
}
