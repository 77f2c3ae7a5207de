using ProductionToolkit.Abundance;
using ProductionToolkit.Design;
using ProductionToolkit.Growth;
using ProductionToolkit.Production;
using ProductionToolkit.Simulation;
using ProductionToolkit.Statistics;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Tests.Production;

public sealed class SeasonTests : Scratch
{
    private const string Seasons = "seasons: {spring: [4], autumn: [10]}";

    // One year class: 1,000 fish of 10 g in autumn, 800 of 12 g in spring, and 500 of 40 g the next autumn.
    private const string OneCohort =
        "date,length,weight,cohort,count\n2019-10-01,100,10,2018,40\n"
        + "2020-04-01,106,12,2018,40\n2020-10-01,160,40,2018,40\n";

    private static readonly double WinterKg = Math.Log(1.2) * (10 + 9.6) / 2;
    private static readonly double SummerKg = Math.Log(40.0 / 12) * (9.6 + 20) / 2;

    [Fact]
    public void A_year_is_the_sum_of_its_intervals_with_the_cohort_followed_through_them()
    {
        Results results = Run(OneCohort, Seasons, "2019-10-01,1000,50\n2020-04-01,800,40\n2020-10-01,500,25\n");
        Expect.Relative(
            WinterKg,
            results["production-by-season"].One("season_from=autumn").Number("production_kg"),
            1e-8
        );
        Expect.Relative(
            SummerKg,
            results["production-by-season"].One("season_from=spring").Number("production_kg"),
            1e-8
        );

        Row year = Assert.Single(results["production"]);
        Expect.Relative(WinterKg + SummerKg, year.Number("production_kg"), 1e-8);
        Expect.Relative((9.8 + 14.8) / 2, year.Number("biomass_kg"), 1e-8);
        Assert.InRange(year.Number("production_kg"), year.Number("lower_kg") + 0.1, year.Number("upper_kg") - 0.1);
        Assert.Equal(["autumn", "spring", "autumn"], results["abundance"].Select(row => row["season"]));
    }

    [Fact]
    public void A_birthday_inside_a_winter_survey_does_not_part_a_year_class()
    {
        const string Captures =
            "date,length,weight,age,count\n2019-07-01,100,10,1,40\n2019-12-20,120,20,1,20\n"
            + "2020-01-10,120,20,2,20\n2020-07-01,160,40,2,40\n";
        Results results = Run(
            Captures,
            "seasons: {summer: [7], winter: [12, 1]}",
            "2019-07-01,1000,50\n2020-01-02,800,40\n2020-07-01,500,25\n"
        );
        Expect.Relative(Math.Log(2) * (13 + 18), Assert.Single(results["production"]).Number("production_kg"), 1e-8);
    }

    [Fact]
    public void A_year_that_lacks_a_season_says_so()
    {
        const string Abundance = "2019-10-01,1000,50\n2020-04-01,800,40\n2020-10-01,500,25\n2021-10-01,200,10\n";
        Results results = Run(OneCohort + "2021-10-01,200,80,2018,40\n", Seasons, Abundance);
        Assert.Equal("2021", results["warnings"].One("code=survey-gap")["years"]);
    }

    [Fact]
    public void Open_models_take_the_real_length_of_each_interval()
    {
        LakePopulation stream = Lakes.Large with
        {
            Netting = new()
            {
                Months = [4, 6, 10],
                Month = 4,
                Days = 1,
                Catchability = 0.5,
            },
        };
        SimulatedSurveys simulated = VirtualLake.Survey(stream with { MaxAge = 30 }, 2001, 2003, new Seed(1));
        Sample[] samples = Sampling.Surveys(simulated.Captures, new() { Seasons = stream.Netting.Seasons }).Samples;
        var steady = new AbundanceSettings { Method = AbundanceMethod.Popan, Model = "phi(.)p(.)pent(t)" };
        AbundanceSeries series = AbundanceEstimation.Series(
            new(samples, Recommendation.Method(steady, samples), steady, 0.95) { IsTrial = true }
        );
        Expect.Absolute(0.7, series.ApparentSurvival.Value, 0.01);
        Assert.All(simulated.Census, census => Expect.Relative(census.Size, series.At(census.Date).Fish.Value, 0.03));
    }

    [Fact]
    public void Predicted_weights_are_those_of_their_own_season()
    {
        LakePopulation stream = Made.Lake with
        {
            GrowingMonths = [5, 6, 7, 8],
            Netting = new()
            {
                Months = [4, 10],
                Month = 4,
                Days = 1,
            },
        };
        SimulatedSurveys simulated = VirtualLake.Survey(stream, 2001, 2008, new Seed(1));
        static Sample Dated(Sample census) =>
            census with
            {
                Date = census.Date with { Day = new(census.Year, census.Date.Season == "april" ? 4 : 10, 1) },
            };
        ProductionChain chain = Made.Chain(
            [.. simulated.Census.Select(Dated)],
            simulated.TrueAbundance(),
            new() { Methods = [ProductionMethod.Predicted] },
            growth: new() { T0 = T0Rule.Free }
        );
        double Kg(string from) =>
            chain
                .Production.BySeason.Where(part => part.Interval.From.Season == from)
                .Average(part => part.ProductionKg.Value);

        // No fish grows from October to April.
        Assert.InRange(Kg("october") / Kg("april"), -0.08, 0.08);
    }

    [Fact]
    public void One_window_is_told_what_it_costs_and_init_finds_the_seasons()
    {
        LakePopulation stream = Made.Lake with
        {
            FirstAge = 1,
            MaxAge = 4,
            Survival = [0.3],
            Recruits = 500,
            Netting = new()
            {
                Months = [4, 7, 10],
                Month = 4,
                Days = 1,
                Catchability = 0.6,
            },
        };
        string file = Write("fish.csv", string.Join('\n', Made.NettingLines(lake: stream)));
        Row[] warnings = Fishprod.Table(
            "production",
            file,
            "--months",
            "10",
            "--t0",
            "free",
            "--replicates",
            "0",
            "--table",
            "warnings"
        );
        Assert.Equal("warning", warnings.One("code=one-window")["severity"]);

        Fishprod.Run("init", file, "--out", At("drafted.yaml")).Succeeded();
        Assert.Contains(
            "seasons: {april: [3, 4, 5], july: [6, 7, 8], october: [9, 10, 11]}",
            File.ReadAllText(At("drafted.yaml")),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("months: [4], " + Seasons, "not both")]
    [InlineData("seasons: {spring: [4, 5], summer: [5, 6]}", "two seasons")]
    [InlineData("seasons: {spring: [4], summer: [7]}", "summer has no captures")]
    public void Seasons_that_cannot_hold_are_refused(string keys, string why)
    {
        Write("fish.csv", OneCohort);
        TryPipeline($"version: 1\ndata: {{captures: fish.csv}}\ndefaults: {{{keys}}}").Refused(why);
    }

    private Results Run(string captures, string seasons, string abundance)
    {
        Write("fish.csv", captures);
        Write("n.csv", "date,estimate,se\n" + abundance);
        return RunPipeline(
            $$$"""
            version: 1
            data: {captures: fish.csv}
            defaults: { {{{seasons}}}, abundance: {method: supplied, file: n.csv}, production: {methods: [standard]}}
            uncertainty: {replicates: 100}
            """
        );
    }
}
