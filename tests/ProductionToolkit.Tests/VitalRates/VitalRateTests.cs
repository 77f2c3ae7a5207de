using ProductionToolkit.Biology;
using ProductionToolkit.Statistics;
using ProductionToolkit.Surveys;
using ProductionToolkit.VitalRates;

namespace ProductionToolkit.Tests.VitalRates;

public sealed class VitalRateTests
{
    [Fact]
    public void Oregon_rockfish_maturity_agrees_with_R_glm()
    {
        const string Data = "oregon-rockfish.csv";
        Fish[] fish =
        [
            .. Row.In(Repository.Data(Data))
                .Select(row => new Fish(null, null, (int?)row.Optional("age"))
                {
                    Sex = Sex.Female,
                    Mature = row["maturity"] == "" ? null : row["maturity"] == "Mature",
                }),
        ];
        LogisticFit fit = Made.ReproductionOf(Once(fish)).Maturity.Value.Fit;
        Expect.Reference(Data, "logit maturity on age intercept", fit.Intercept);
        Expect.Reference(Data, "logit maturity on age slope", fit.Slope);
    }

    [Fact]
    public void Maturity_with_no_overlap_has_no_fit_and_says_why() =>
        Assert.Contains(
            "do not overlap",
            LogisticFit.Of([new(1, 0, 9), new(2, 0, 9), new(3, 9, 9)]).Reason,
            StringComparison.Ordinal
        );

    [Fact]
    public void Lake_Superior_fecundity_agrees_with_R_lm()
    {
        const string Data = "lake-superior-trout-eggs.csv";
        Fish[] fish =
        [
            .. Row.In(Repository.Data(Data))
                .Select(row => new Fish(row.Number("tl"), null, null) { Eggs = row.Number("eggs") }),
        ];
        LineFit fit = Made.ReproductionOf(Once(fish)).Fecundity.Value;
        Expect.Reference(Data, "ln eggs on ln tl intercept", fit.Intercept);
        Expect.Reference(Data, "ln eggs on ln tl slope", fit.Slope);
    }

    [Fact]
    public void Brule_River_mortality_agrees_with_FSA_and_R()
    {
        const string Data = "brule-river-trout.csv";
        Row[] rainbow = Row.In(Repository.Data(Data)).With("species=Rainbow");
        double[] caught = [.. Enumerable.Range(5, 6).Select(age => (double)rainbow.With($"age={age}").Length)];
        Expect.Reference(
            Data,
            "rainbow ages 5-10 chapman-robson survival",
            AdultMortality.ChapmanRobsonSurvival(caught).Value.Value
        );
        Expect.Reference(
            Data,
            "rainbow ages 5-10 chapman-robson se",
            AdultMortality.ChapmanRobsonSurvival(caught).Value.Se
        );
        Expect.Reference(
            Data,
            "rainbow ages 5-10 unweighted catch curve z",
            AdultMortality.CatchCurveZ(caught).Value.Value
        );
    }

    [Fact]
    public void Escanaba_walleye_Ricker_curve_agrees_with_R()
    {
        const string Data = "escanaba-walleye-recruits.csv";
        StockRecruitment fit = StockRecruitment
            .Fit(
                RecruitmentForm.Ricker,
                Row.In(Repository.Data(Data)).Select(row => (row.Number("age5"), row.Number("age0")))
            )
            .Value;
        Expect.Reference(Data, "ricker log-normal alpha", fit.Alpha);
        Expect.Reference(Data, "ricker log-normal beta", fit.Beta);
    }

    [Fact]
    public void A_Beverton_Holt_curve_is_recovered_from_balanced_errors()
    {
        var years = Enumerable
            .Range(1, 8)
            .SelectMany(i =>
                new[] { 0.8, 1.25 }.Select(error =>
                    (Stock: 200.0 * i, Recruits: error * 6 * 200 * i / (1 + (0.002 * 200 * i)))
                )
            );
        StockRecruitment fit = StockRecruitment.Fit(RecruitmentForm.BevertonHolt, years).Value;
        Expect.Relative(6, fit.Alpha, 1e-5);
        Expect.Relative(0.002, fit.Beta, 1e-5);
    }

    [Fact]
    public void One_ripe_fish_years_younger_than_the_rest_does_not_start_the_breeding()
    {
        static Fish Female(int age, bool isMature) => new(200, 80, age) { Sex = Sex.Female, Mature = isMature };
        Fish[] fish =
        [
            Female(1, true),
            Female(1, false),
            Female(4, true),
            Female(4, false),
            Female(5, true),
            Female(5, false),
        ];
        var sample = new Sample(new(2001), fish, [1, 80, 10, 30, 30, 10]);
        Assert.Equal(4, Made.ReproductionOf(sample).Maturity.Value.YoungestAge);
    }

    private static Sample Once(Fish[] fish) => new(new(2001), fish, [.. fish.Select(_ => 1.0)]);
}
