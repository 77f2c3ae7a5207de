using MathNet.Numerics.LinearAlgebra;
using ProductionToolkit.Recovery;
using ProductionToolkit.Simulation;

namespace ProductionToolkit.Tests.Recovery;

/// <summary>A plus group stands for the endless run of ages that a very long matrix writes out.</summary>
public sealed class PlusGroupTests : Scratch
{
    private const string Rates = """
        maturity: [0, 0.4, 1]
        fecundity: {at_age: [0, 600, 1000, 1500]}
        survival: {at_age: [0.4, 0.6, 0.7, 0.8], yoy: 0.002}
        maximum_lambda: 1.5

        """;

    [Theory]
    [InlineData("pre-breeding")]
    [InlineData("post-breeding")]
    public void Its_lambdas_generation_and_elasticities_are_the_long_matrixs(string census)
    {
        var (plus, written) = Both($"census: {census}\ndensity_dependence: {{form: ricker}}");
        Expect.Relative(written.Model.Stable.GenerationTime, plus.Model.Stable.GenerationTime, 1e-9);
        Assert.Equal(written.States.Length, plus.States.Length);
        foreach (var (own, other) in plus.States.Zip(written.States))
        {
            Expect.Relative(other.Solved.Lambda, own.Solved.Lambda, 1e-9);
            Expect.Relative(other.Solved.Cycle.YoySurvival, own.Solved.Cycle.YoySurvival, 1e-9);
            Assert.All(Enumerable.Range(0, 6), stage =>
                Expect.Absolute(other.Elasticities[stage], own.Elasticities[stage], 1e-9)
            );

            Matrix<double> matrix = Matrix<double>.Build.DenseOfRowArrays(own.Matrix.Rows);
            Vector<double> stable = Vector<double>.Build.DenseOfArray(own.Matrix.StableShares);
            Expect.Absolute(0, ((matrix * stable) - (own.Solved.Lambda * stable)).L2Norm(), 1e-9);
        }

        Assert.All(Enumerable.Range(0, 6), stage =>
            Expect.Absolute(written.Equilibrium[stage].Adults, plus.Equilibrium[stage].Adults, 1e-9)
        );
    }

    [Fact]
    public void Its_simulations_are_the_long_matrixs()
    {
        var (plus, written) = Both(
            """
            density_dependence: {form: beverton-holt}
            environment: {recruitment_sd: 0.5, matrices: 1000}
            current: {adult_females: 500}
            harm:
              transient: {removals: [0.3], replicates: 100}
              periodic: {removals: [0.1], every_years: [1], replicates: 100}
              decline: {removals: [0.2], years: 20, replicates: 100}
            mvp: {risks: [0.05], replicates: 1000, sensitivity: false}
            extirpation: {replicates: 200}
            recovery_time: {replicates: 200}
            """
        );
        static double[] Numbers(Assessment one) =>
            [
                one.Targets[0].Targets[0].AdultFemales.Value,
                one.Targets[0].Targets[0].Stages[^1].Females,
                one.Extirpation[0].YearsUntil(0.5).Value,
                one.RecoveryTime[0].YearsUntil(0.5).Value,
                one.States[1].Stochastic.RealisedLambda,
                .. one.Transient.Select(harm => harm.Fall.Mean),
                .. one.Periodic.Select(harm => harm.AdultsOverCapacity.Mean),
                .. one.Decline.Select(risk => 1 + risk.Yearly),
            ];
        Assert.All(Numbers(written).Zip(Numbers(plus)), pair => Expect.Relative(pair.First, pair.Second, 1e-3));
    }

    [Fact]
    public void Each_morph_may_have_its_own()
    {
        static Assessment Of(string ages) =>
            Assessment.Of(
                Made.History($"{Rates}p: 0.3\nmorphs: [{{name: a, {ages}}}, {{name: b, {ages}, maturity: [0, 1]}}]"),
                Execution.Default
            );
        var (plus, written) = (Of("max_age: 4, plus_group: true"), Of("max_age: 160"));
        Expect.Relative(written.States[^1].Solved.Lambda, plus.States[^1].Solved.Lambda, 1e-9);
        Assert.All(Enumerable.Range(0, 15), stage =>
            Expect.Absolute(written.States[1].Elasticities[stage], plus.States[1].Elasticities[stage], 1e-9)
        );
    }

    [Fact]
    public void A_decline_faster_than_the_plus_group_dies_is_refused_with_that_reason() =>
        Fishprod
            .Run(
                "recovery",
                Write("fast.yaml", $"version: 1\nmax_age: 4\nplus_group: true\n{Rates}states: {{declining: 0.7}}"),
                "--out",
                At("out")
            )
            .Refused("states.declining", "plus group");

    [Theory]
    [InlineData("max_age: 4", "survival.at_age of 0.8 at age 4")]
    [InlineData("max_age: 3\nplus_group: true", "fecundity.at_age past age 3")]
    [InlineData("max_age: 9\nenvironment: {recruitment_sd: 0.2, mortality_rho: 0.5}", "mortality_rho")]
    [InlineData("max_age: 9\nstates: {maximum_rule: mean-adult-weight}", "maximum_rule")]
    public void A_value_that_goes_unused_is_warned_of(string keys, string named) =>
        Assert.Contains(UnusedValues.Warnings(Made.History(Rates + keys)), warning =>
            warning.Message.Contains(named, StringComparison.Ordinal)
        );

    [Fact]
    public void The_published_life_histories_use_all_their_values() =>
        Assert.All(Directory.GetFiles(Repository.At("data-samples/life-histories")), file =>
            Assert.Empty(UnusedValues.Warnings(Made.Published(Path.GetFileNameWithoutExtension(file))))
        );

    [Fact]
    public void An_open_class_in_the_data_gives_a_plus_group_with_the_generation_of_the_exact_ages()
    {
        LakePopulation lake = Lakes.Dimorphic with { Females = null, Recruits = 500, MaxAge = 60 };
        LifeHistory Fitted(int? openAge) =>
            Lakes
                .HandedOff(Lakes.TenYears(lake with { Netting = lake.Netting with { OpenAge = openAge } }).Captures)
                .History;
        var (open, exact) = (Fitted(openAge: 8), Fitted(openAge: null));

        Assert.True(open.PlusGroup);
        Assert.Null(exact.PlusGroup);
        Expect.Relative(
            new PopulationModel(exact).Stable.GenerationTime,
            new PopulationModel(open).Stable.GenerationTime,
            0.03
        );
    }

    private static (Assessment Plus, Assessment Written) Both(string keys) =>
        (
            Assessment.Of(Made.History($"max_age: 4\nplus_group: true\n{Rates}{keys}"), Execution.Default),
            Assessment.Of(Made.History($"max_age: 160\n{Rates}{keys}"), Execution.Default)
        );
}
