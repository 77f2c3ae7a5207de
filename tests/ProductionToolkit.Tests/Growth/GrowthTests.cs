using ProductionToolkit.Ages;
using ProductionToolkit.Biology;
using ProductionToolkit.Growth;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Tests.Growth;

public sealed class GrowthTests
{
    private static readonly VonBertalanffy Truth = new(500, 0.3, 0);

    [Fact]
    public void Brule_River_rainbow_trout_agree_with_R_nls()
    {
        const string Data = "brule-river-trout.csv";
        Row fit = Assert.Single(
            Fishprod.Table(
                "growth",
                Repository.Data(Data),
                "--species",
                "rainbow",
                "--t0",
                "free",
                "--length-unit",
                "in"
            )
        );
        foreach (
            var (quantity, column, scale) in new[]
            {
                ("linf (inches)", "linf_mm", 25.4),
                ("k", "k", 1),
                ("t0", "t0", 1),
                ("se linf (inches)", "linf_se_mm", 25.4),
                ("se k", "k_se", 1),
                ("se t0", "t0_se", 1),
            }
        )
            Expect.Reference(Data, $"rainbow {quantity}", fit.Number(column) / scale);
    }

    [Theory]
    [InlineData(1985)]
    [InlineData(1989)]
    public void Red_Lakes_walleye_cohorts_agree_with_R_nls(int cohort)
    {
        const string Data = "red-lakes-walleye.csv";
        Row fit = Fishprod.Table("growth", Repository.Data(Data)).One($"cohort={cohort}");
        foreach (
            var (quantity, column) in new[]
            {
                ("linf", "linf_mm"),
                ("k", "k"),
                ("se linf", "linf_se_mm"),
                ("se k", "k_se"),
            }
        )
            Expect.Reference(Data, $"cohort {cohort} t0=0 {quantity}", fit.Number(column));
    }

    [Fact]
    public void West_Brooks_length_weight_line_agrees_with_R_lm()
    {
        const string Data = "west-brook-trout.csv";
        var fish = Row.In(Repository.Data(Data))
            .Select(row => (row.Optional("observedLength"), row.Optional("observedWeight"), (int?)1, 1.0));
        var line = GrowthFitting.Fit(Ageing.ByAge([Made.Sample(2001, [.. fish])], new()), new()).Pooled.LengthWeight;
        Expect.Reference(Data, "every row ln weight on ln length intercept", line.Intercept);
        Expect.Reference(Data, "every row ln weight on ln length slope", line.Slope);
    }

    [Fact]
    public void A_cohort_seen_twice_while_young_takes_L_infinity_from_the_pooled_fit_and_is_flagged()
    {
        CohortGrowth young = Fit(new())[2008];
        Assert.Equal(GrowthFallback.FewAges | GrowthFallback.PooledLinf, young.Fallback);
        Expect.Relative(Truth.K, young.Parameters.K, 1e-6);
        Assert.Contains("fewer than three ages", young.Flag, StringComparison.Ordinal);
    }

    [Fact]
    public void A_cohort_seen_twice_when_grown_takes_k_and_keeps_its_own_size()
    {
        GrowthCurves curves = Fit(new(), (cohort, _) => cohort == 1990 ? 1.1 : 1);
        Assert.True(curves[1990].Fallback.HasFlag(GrowthFallback.PooledK));
        Expect.Relative(1.1 * Truth.LengthMm(11.5), curves[1990].Curve.LengthMm(11.5), 0.002);
    }

    [Fact]
    public void A_cohort_that_grows_in_a_straight_line_has_no_asymptote_of_its_own() =>
        Assert.True(
            Fit(new(), (cohort, age) => cohort == 2005 ? 80 * age / Truth.LengthMm(age) : 1)[2005].BorrowsCurve
        );

    [Fact]
    public void A_hatch_length_sets_t0()
    {
        // These fish hatch at 20 mm, so their t0 is ln(1 - 20 / 500) / 0.3.
        VonBertalanffy hatched = Truth with { T0 = Math.Log(1 - (20.0 / 500)) / 0.3 };
        VonBertalanffy curve = Fit(new() { HatchLengthMm = 20 }, (_, age) =>
            hatched.LengthMm(age) / Truth.LengthMm(age)
        ).Pooled.Parameters;
        Expect.Relative(hatched.T0, curve.T0, 1e-6);
        Expect.Relative(hatched.LinfMm, curve.LinfMm, 1e-6);
    }

    [Fact]
    public void After_a_break_year_a_cohorts_weight_is_the_mean_of_its_later_captures()
    {
        CohortGrowth cohort = Fit(new() { BreakYear = 2008, BreakCohorts = [1999] }, (hatched, age) =>
            hatched == 1999 && age >= 9 ? 1.2 : 1
        )[1999];
        Expect.Relative(Truth.LinfMm, cohort.Parameters.LinfMm, 1e-6);
        Expect.Relative(
            new[] { 9, 10, 11 }.Average(age => Grams(1.2 * Truth.LengthMm(age))),
            cohort.PredictedWeight(10)?.Grams,
            1e-3
        );
    }

    [Fact]
    public void Unweighed_fish_take_their_years_line_or_a_borrowed_one()
    {
        static Sample Year(int year, double a) =>
            Made.Sample(
                year,
                [
                    .. Enumerable
                        .Range(4, 12)
                        .Select(cm => ((double?)(10 * cm), (double?)(a * Math.Pow(10 * cm, 3)), (int?)null, 1.0)),
                    (50, null, null, 1),
                ]
            );
        Sample[] filled = WeightsFromLength.Fill(
            [Year(2001, 1e-5), Year(2002, 2e-5), Made.Sample(2003, (50, null, null, 1))],
            new() { BorrowYear = 2002 }
        );
        Assert.Equal([1.25, 2.5, 2.5], filled.Select(sample => Math.Round(sample.Fish[^1].WeightG, 8)));
        Assert.Contains("the line of 2002", filled[2].WeightFlag, StringComparison.Ordinal);
    }

    private static double Grams(double mm) => 1e-5 * mm * mm * mm;

    /// <summary>
    /// Ten years of ages 1 to 12 on the true curve, times a factor by cohort and age, with fish 5 mm either side.
    /// </summary>
    private static GrowthCurves Fit(GrowthSettings settings, Func<int, int, double> factor = null) =>
        GrowthFitting.Fit(
            Ageing.ByAge(
                [
                    .. Enumerable
                        .Range(2001, 10)
                        .Select(year =>
                            Made.Sample(
                                year,
                                [
                                    .. Enumerable
                                        .Range(1, 12)
                                        .SelectMany(age =>
                                            new[] { -5, 5 }
                                                .Select(offset =>
                                                    offset
                                                    + (Truth.LengthMm(age) * (factor?.Invoke(year - age, age) ?? 1))
                                                )
                                                .Select(mm => ((double?)mm, (double?)Grams(mm), (int?)age, 4.0))
                                        ),
                                ]
                            )
                        ),
                ],
                new()
            ),
            settings
        );
}
