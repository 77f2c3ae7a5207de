using ProductionToolkit.Biology;
using ProductionToolkit.Pipeline.Commands;
using ProductionToolkit.Pipeline.Settings;
using ProductionToolkit.Statistics;
using ProductionToolkit.Surveys;
using ProductionToolkit.VitalRates;

namespace ProductionToolkit.Tests.References;

/// <summary>
/// Holds each estimator to R, on simulated files that are in the repository. <c>references.R</c> wrote the expected
/// values; the tolerances are those used for the same estimators on real data.
/// </summary>
public sealed class ReferenceTests : Scratch
{
    private const double ClosedForm = 1e-6;
    private const double Fitted = 1e-4;

    private static readonly string Lake = Repository.At("tests/ProductionToolkit.Tests/Releases/0.1.0/lake");
    private static readonly string Netting = Path.Combine(Lake, "simulated-netting-*.csv");
    private static readonly string Covariates = Repository.At("data-samples/lake-covariates.csv");
    private static readonly Row[] Expected = Row.In(Beside("references.csv"));

    [Fact]
    public void Schnabel_with_few_recaptures_has_poisson_tests_interval() =>
        Agrees(
            "schnabel",
            Fishprod.Table("abundance", Netting, "--method", "schnabel").One("year=2003"),
            "estimate formula_lower lower upper"
        );

    [Theory]
    [InlineData("schnabel by t", "schnabel")]
    [InlineData("schumacher-eschmeyer", "schumacher-eschmeyer")]
    public void The_t_intervals_agree_with_glm_and_lm(string name, string method)
    {
        Fishprod.Run("abundance", Netting, "--write-inp", At("years.inp")).Succeeded();
        Row season = Assert.Single(Fishprod.Table("abundance", At("years.inp"), "--method", method, "--no-plus-one"));
        Agrees(name, season, "estimate lower upper");
    }

    [Fact]
    public void Jolly_Seber_agrees_with_its_formulas_on_Rs_own_counts()
    {
        Row[] years = Fishprod.Table("abundance", Netting, "--method", "jolly-seber", "--table", "jolly-seber");
        foreach (string year in new[] { "2002", "2003", "2004" })
            Agrees("jolly-seber", years.One($"year={year}"), "estimate se phi phi_se recruits", of: year);
    }

    [Theory]
    [InlineData("TEST 2")]
    [InlineData("TEST 3.SR")]
    public void Goodness_of_fit_agrees_with_chisq_test(string test)
    {
        Row check = Fishprod.Table("abundance", Netting, "--table", "assumption-checks").One($"test={test}");
        Agrees(test, check.Number("statistic"));
    }

    [Fact]
    public void All_eight_POPAN_models_agree_with_a_likelihood_of_each_fishs_history()
    {
        Row[] models = Fishprod.Table("abundance", Netting, "--table", "abundance-models");
        Assert.Equal(8, models.Length);
        foreach (Row model in models)
        {
            Expect.Absolute(InR($"{model["model"]} neg2loglik"), model.Number("neg2loglik"), 0.01, model["model"]);
            Agrees(model["model"], model, "super_population weight", 0.001);
        }
    }

    [Theory]
    [InlineData("phi(.)p(.)pent(t)")]
    [InlineData("phi(t)p(.)pent(t)")]
    public void POPANs_abundances_and_errors_agree_with_it_too(string model)
    {
        Row[] years = Fishprod.Table("abundance", Netting, "--model", model);
        Assert.Equal(6, years.Length);
        Assert.All(years, year => Agrees(model, year, "estimate se", 0.002, of: year["year"]));
    }

    [Fact]
    public void The_age_length_key_agrees_with_Rs_tables()
    {
        Row[] ages = Fishprod.Table("growth", Netting, "--bin-mm", "50", "--table", "age-composition");
        Assert.Equal((6, 6), (ages.With("year=2001").Length, ages.With("year=2003").Length));
        Assert.All(ages.With("year=2001"), age => Agrees("key", age, "proportion proportion_se", of: age["age"]));
        Assert.All(ages.With("year=2003"), age => Agrees("key with tags", age, "proportion", of: age["age"]));
    }

    [Fact]
    public void Growth_agrees_with_nls_and_lm()
    {
        Row pooled = Fishprod.Table("growth", AgedFish(), "--t0", "free").One("cohort=all");
        Agrees("t0 free", pooled, "linf_mm k t0 linf_se_mm k_se t0_se", Fitted);
        Row cohort = Fishprod.Table("growth", AgedFish()).One("cohort=2000");
        Agrees("cohort 2000", cohort, "linf_mm k linf_se_mm k_se", Fitted);
        Agrees("cohort 2000", cohort, "weight_intercept weight_slope weight_intercept_se weight_slope_se");
    }

    [Theory]
    [InlineData("standard", "production_kg variance_kg2", 1, 2, 3)]
    [InlineData("increment-summation", "production_kg", 1, 2, 3)]
    [InlineData("removal-summation", "production_kg", 1, 2, 3)]
    [InlineData("allen-curve", "production_kg", 1, 2, 3)]
    [InlineData("predicted", "production_kg", 2)]
    public void Each_cohorts_production_agrees_with_Rs_from_the_same_fish(
        string method,
        string columns,
        params int[] ages
    )
    {
        Row[] cohorts = Production("--method", method, "--table", "production-by-cohort").With("year_from=2002");
        foreach (int age in ages)
            Agrees(method, cohorts.One($"age_from={age}"), columns, of: $"{age}");
    }

    [Fact]
    public void Size_frequency_agrees_with_Rs_from_the_same_fish()
    {
        Row[] years = Production(
            "--method",
            "size-frequency",
            "--length-groups-mm",
            "180,250,300",
            "--cohort-interval",
            "5"
        );
        Agrees("size-frequency", years.One("year_from=2002"), "production_kg");
    }

    [Fact]
    public void Maturity_agrees_with_glm()
    {
        LogisticFit fit = Made.ReproductionOf(Samples()).Maturity.Value.Fit;
        Agrees("maturity intercept", fit.Intercept);
        Agrees("maturity slope", fit.Slope);
        Agrees("maturity slope_se", fit.SlopeSe);
    }

    [Fact]
    public void Fecundity_agrees_with_lm()
    {
        LineFit fit = Made.ReproductionOf(Samples()).Fecundity.Value;
        Agrees("fecundity intercept", fit.Intercept);
        Agrees("fecundity slope", fit.Slope);
    }

    [Fact]
    public void Mortality_from_the_catch_at_age_agrees_with_R()
    {
        Results results = RunPipeline(
            $$$"""
            version: 1
            data: {captures: '{{{AgedFish()}}}'}
            defaults: {abundance: {method: supplied, file: '{{{Abundance()}}}'}, vital_rates: {first_age: 2}}
            uncertainty: {replicates: 0}
            """
        );
        Agrees("", results["catch-curves"].One("year=all"), "chapman_robson_survival chapman_robson_se z z_se");
    }

    [Fact]
    public void The_trend_agrees_with_lm()
    {
        var series = Row.In(Path.Combine(Lake, "truth", "abundance.csv"))
            .Select(row => ((int)row.Number("year"), row.Number("abundance")));
        Agrees("lambda estimate", Made.Trend(Made.Abundance([.. series])).Lambda.Value);
    }

    [Theory]
    [InlineData(RecruitmentForm.Ricker)]
    [InlineData(RecruitmentForm.BevertonHolt)]
    internal void Stock_recruitment_agrees_with_lm_and_nls(RecruitmentForm form)
    {
        var years = Row.In(Beside("simulated-recruits.csv"))
            .Select(row => (row.Number("stock"), row.Number("recruits")));
        StockRecruitment fit = StockRecruitment.Fit(form, years).Value;
        Agrees($"{form.Word()} alpha", fit.Alpha, Fitted);
        Agrees($"{form.Word()} beta", fit.Beta, Fitted);
        Agrees($"{form.Word()} log_alpha_se", fit.LogAlphaSe, Fitted);
    }

    [Fact]
    public void Lagged_correlations_agree_with_cor_test_and_p_adjust()
    {
        Row[] tests = Fishprod.Table("drivers", Covariates, "--response", "zooplankton_g_m2", "--max-lag", "1");
        Assert.Equal(4, tests.Length);
        Assert.All(tests, test =>
            Agrees($"spearman {test["predictor"]} {test["lag"]}", test, "rho p p_adjusted rho_detrended")
        );
    }

    [Fact]
    public void A_regression_agrees_with_lm_and_shapiro_test()
    {
        Row[] lines = Fishprod.Table(
            "drivers",
            Covariates,
            "--response",
            "zooplankton_g_m2",
            "--max-lag",
            "0",
            "--table",
            "regressions"
        );
        Agrees(
            "regression",
            lines.One("predictor=degree_days"),
            "intercept slope slope_se adjusted_r2 f p shapiro_w shapiro_p",
            Fitted
        );
    }

    [Fact]
    public void Periods_agree_with_aov_and_TukeyHSD()
    {
        string[] command =
        [
            "drivers",
            Covariates,
            "--response",
            "degree_days",
            "--period",
            "a=1990-1996",
            "--period",
            "b=1997-2006",
            "--period",
            "c=2007-2013",
        ];
        Agrees("anova", Assert.Single(Fishprod.Table([.. command, "--table", "anova"])), "f p");
        Row[] pairs = Fishprod.Table([.. command, "--table", "tukey"]);
        Assert.Equal(3, pairs.Length);
        Assert.All(pairs, pair =>
            Agrees($"tukey {pair["period"]}-{pair["minus_period"]}", pair, "difference lower upper p_adjusted", Fitted)
        );
    }

    private static string Beside(string name) => Repository.At($"tests/ProductionToolkit.Tests/References/{name}");

    private static double InR(string quantity) => Expected.One($"quantity={quantity}").Number("value");

    private static void Agrees(string quantity, double? ours, double tolerance = ClosedForm) =>
        Expect.Relative(InR(quantity), ours, tolerance, quantity);

    /// <summary>R's name for a value is that of its fit, then its column, then any year or age that it is of.</summary>
    private static void Agrees(string fit, Row ours, string columns, double tolerance = ClosedForm, string of = "")
    {
        foreach (string column in columns.Split(' '))
            Agrees($"{fit} {column} {of}".Trim(), ours.Number(column), tolerance);
    }

    private static Sample[] Samples()
    {
        string yaml = $"{{version: 1, data: {{captures: '{Netting}'}}}}";
        PipelineSettings settings = SettingsFile.Pipeline(SettingsFile.Parse(yaml, "test"), "test");
        var inputs = new StepInput(settings, new(new(""), Execution.Default)).Read(new());
        return Sampling.Surveys(inputs.CapturesOf(inputs.Populations[0]), new()).Samples;
    }

    /// <summary>The fish that have an age, once in each year, so that no key is needed.</summary>
    private string AgedFish()
    {
        var lines = Samples()
            .SelectMany(
                sample => sample.Fish.Where(fish => fish.IsAged),
                (sample, fish) => $"{sample.Year},{fish.LengthMm},{fish.WeightG},{fish.Age}"
            );
        return Write("aged.csv", string.Join('\n', lines.Prepend("year,length,weight,age")));
    }

    private string Abundance() => Write("n.csv", "year,estimate,se\n2002,1000,100\n2003,800,50\n");

    private Row[] Production(params string[] options) =>
        Fishprod.Table([
            "production",
            AgedFish(),
            "--abundance",
            "supplied",
            "--abundance-file",
            Abundance(),
            "--replicates",
            "0",
            .. options,
        ]);
}
