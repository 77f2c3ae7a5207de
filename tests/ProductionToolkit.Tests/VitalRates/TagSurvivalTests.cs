using ProductionToolkit.Recovery;
using ProductionToolkit.Simulation;
using ProductionToolkit.VitalRates;
using ProductionToolkit.VitalRates.Sexes;
using ProductionToolkit.VitalRates.Tags;

namespace ProductionToolkit.Tests.VitalRates;

public sealed class TagSurvivalTests
{
    private static readonly LakePopulation Lake = Made.Lake with
    {
        Recruits = 1500,
        MaxAge = 40,
        Survival = [0.6, 0.6, 0.6, 0.88],
    };

    [Fact]
    public void Adults_that_outlive_juveniles_get_their_own_rate()
    {
        SurvivalSchedule survival = Lakes.HandedOff(Lakes.TenYears(Lake).Captures).History.Survival;
        Expect.Absolute(0.88, survival.Adult, 0.015);
        Expect.Absolute(0.6, survival.Juvenile, 0.02);
        Assert.Equal(5, survival.AdultFromAge);
    }

    [Fact]
    public void Young_fish_that_are_hard_to_catch_are_not_taken_for_dead()
    {
        LakePopulation lake = Lake with { Survival = [0.75], Netting = Lakes.Selective };
        SurvivalSchedule survival = Lakes.HandedOff(Lakes.TenYears(lake).Captures).History.Survival;
        Assert.Null(survival.Juvenile);
        Expect.Absolute(0.75, survival.Adult, 0.03);
    }

    [Fact]
    public void Tags_give_survival_beside_any_method_of_abundance()
    {
        SimulatedSurveys lake = Lakes.TenYears(Lake with { YearEffects = [new() { From = 2005, Effort = 0 }] });
        var settings = new VitalRateSettings { Survival = SurvivalSource.Popan };
        Expect.Absolute(
            0.88,
            Lakes.HandedOff(lake.Captures, settings, abundance: lake.TrueAbundance()).History.Survival.Adult,
            0.015
        );
    }

    [Fact]
    public void The_likelihood_is_the_product_of_each_releases_chances_and_its_gradient_is_its_slope()
    {
        Identity[] either = [new(1, IsFemale: true, 0.25), new(1, IsFemale: false, 0.75)];
        var releases = new ReleaseHistory(
            [new(0, 2, either, 3), new(1, null, either, 5)],
            [true, true, true],
            LastAge: 2
        );
        var likelihood = new StageLikelihood(
            releases,
            new(Enum.GetValues<Term>(), AdultFromAge: 2, YoungestAge: 1, FemalesMature: age => age / 2.0)
        );

        // With every logit at 0, each survival and capture is a half.
        double[] x = new double[StageModel.TermCount + 3];
        Expect.Relative(-((3 * Math.Log(1.0 / 16)) + (5 * Math.Log(0.75))), likelihood.Value(x), 1e-12);

        x = [.. x.Select((_, i) => Math.Sin(i + 1))];
        double[] gradient = new double[x.Length];
        likelihood.Gradient(x, gradient);
        double Moved(int term, double by) =>
            likelihood.Value([.. x.Select((value, i) => i == term ? value + by : value)]);
        Assert.All(gradient.Index(), term =>
            Expect.Absolute((Moved(term.Index, 1e-6) - Moved(term.Index, -1e-6)) / 2e-6, term.Item, 1e-6)
        );
    }
}
