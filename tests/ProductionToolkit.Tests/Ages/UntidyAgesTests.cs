using MathNet.Numerics.Statistics;
using ProductionToolkit.Abundance;
using ProductionToolkit.Ages;
using ProductionToolkit.Growth;
using ProductionToolkit.Production;
using ProductionToolkit.Simulation;
using ProductionToolkit.Statistics;
using ProductionToolkit.Surveys;
using ProductionToolkit.Surveys.AgeRecords;
using ProductionToolkit.VitalRates;

namespace ProductionToolkit.Tests.Ages;

public sealed class UntidyAgesTests : Scratch
{
    [Theory]
    [InlineData("1 2 3 4+ 4+", 4)]
    [InlineData("0+ 1+ 2+ 3+", null)]
    [InlineData("0 1+ 2+ 3+", null)]
    [InlineData("1 1+ 2 2+ 3 3+", null)]
    [InlineData("1 2 3 4", null)]
    [InlineData("2+", null)]
    public void A_plus_opens_a_class_only_where_the_oldest_age_alone_carries_it(string ages, int? open)
    {
        static Capture Written(string age) =>
            new(2010)
            {
                Age = int.Parse(age.TrimEnd('+'), null),
                AgeHasPlus = age.EndsWith('+'),
                Count = 10,
            };
        Assert.Equal(open, PlusSigns.OpenAge([.. ages.Split(' ').Select(Written)]));
    }

    [Fact]
    public void A_tagged_fish_stays_in_an_open_class_and_its_ages_do_not_disagree()
    {
        string file = Write(
            "fish.csv",
            "year,tag,length,age\n2001,A,400,\n2001,,200,2\n2001,,400,5+\n2002,A,410,5+\n2002,,200,2\n2003,A,420,5+\n"
                + "2003,,300,3\n2004,A,425,\n2004,,200,2\n"
        );
        Assert.Equal(
            "1",
            Fishprod.Table("growth", file, "--table", "age-composition").One("year=2004", "age=5")["fish"]
        );
        Assert.Empty(Fishprod.Table("growth", file, "--table", "data-issues"));
    }

    [Fact]
    public void Survival_from_an_open_class_is_exact_for_a_geometric_catch() =>
        // Halving from 800, with the whole tail in the last class.
        Assert.Equal(0.5, AdultMortality.SurvivalWithOpenClass([800, 400, 200, 200]).Value.Value);

    [Fact]
    public void Ages_that_only_tags_carry_make_no_key_for_new_fish()
    {
        // New fish of 300 mm are 3. Slow growers tagged at 4 are 300 mm and 5 a year on, when no age is read.
        static IEnumerable<Capture> Ten(int year, string tag, double mm, int? age) =>
            Enumerable
                .Range(0, 10)
                .Select(i => new Capture(year)
                {
                    Tag = $"{tag}{i}",
                    LengthMm = mm,
                    Age = age,
                });
        Capture[] captures =
        [
            .. Ten(2001, "fast", 300, 3),
            .. Ten(2001, "slow", 280, 4),
            .. Ten(2002, "slow", 300, null),
            .. Ten(2002, "new", 300, null),
            .. Ten(2003, "slow", 310, null),
            .. Ten(2003, "new", 310, null),
        ];
        AgeComposition[] years = Ageing.ByAge(Sampling.Surveys(captures, new()).Samples, new()).Surveys;
        Assert.Equal((10, 10), (years[1].FishAt(3), years[1].FishAt(5)));
        Assert.Equal((10, 10), (years[2].FishAt(4), years[2].FishAt(6)));
    }

    [Fact]
    public void Fish_far_past_the_key_join_an_open_class_and_stay_out_of_the_curve()
    {
        static (double?, double?, int?, double) Class(int age)
        {
            double mm = 500 * (1 - Math.Exp(-0.3 * age));
            return (mm, 1e-5 * Math.Pow(mm, 3), age <= 4 ? age : null, Math.Round(1000 * Math.Pow(0.7, age)));
        }

        Sample[] samples =
        [
            .. new[] { 2001, 2002 }.Select(year => Made.Sample(year, [.. Enumerable.Range(1, 12).Select(Class)])),
        ];
        ProductionChain chain = Made.Chain(samples, Made.Abundance((2001, 5000), (2002, 5000)));
        Expect.Relative(500, chain.Growth.Pooled.Curve.LinfMm, 1e-6);
        Assert.Equal(5, chain.Ages.Known.Open);
        Assert.Contains(chain.Warnings, warning => warning.Kind == WarningKind.KeyStretched);
    }

    [Fact]
    public void Growth_errors_match_the_spread_between_lakes_where_few_fish_were_aged()
    {
        Netting fewAged = new()
        {
            Marking = Marking.None,
            Catchability = 0.6,
            Days = 1,
            MostAgedPerBin = 3,
        };
        ErrorsMatchTheSpread(Made.Lake with { Recruits = 400, Netting = fewAged }, lastYear: 2001);
    }

    [Fact]
    public void Growth_errors_match_the_spread_between_lakes_where_tagged_fish_are_measured_again_and_again() =>
        ErrorsMatchTheSpread(
            Made.Lake with
            {
                Recruits = 40,
                Survival = [0.85],
                Netting = new() { Catchability = 0.7, Days = 1 },
            },
            lastYear: 2008
        );

    private static void ErrorsMatchTheSpread(LakePopulation lake, int lastYear)
    {
        CurveFit Fit(int number)
        {
            var captures = VirtualLake.Survey(lake, 2001, lastYear, new Seed(4).For(number)).Captures;
            return Analysed.Of(captures, abundance: AbundanceSeries.None).Chain.Growth.Pooled.Curve;
        }

        CurveFit[] fits = Execution.Default.Map(200, Fit);
        double spreadMm = fits.Select(fit => fit.LinfMm).StandardDeviation();
        Expect.Relative(spreadMm, fits.Select(fit => fit.LinfSe.Value).RootMeanSquare(), 0.15);
        Assert.True(fits.Average(fit => (fit with { ExtraScoreVariance = null }).LinfSe) < 0.7 * spreadMm);
    }
}
