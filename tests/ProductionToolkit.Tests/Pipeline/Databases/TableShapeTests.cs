namespace ProductionToolkit.Tests.Pipeline.Databases;

/// <summary>Wide and summary tables, and whatever else one step is given.</summary>
public sealed class TableShapeTests : DatabaseFiles
{
    private const string ByAge =
        "year,age,count 2020,1,80 2020,2,40 2020,3,20 2020,4,9 2021,1,90 2021,2,35 2021,3,22 2021,4,8";
    private const string ByLength =
        "year,length,count 2020,45,80 2020,55,40 2020,65,20 2021,45,90 2021,55,35 2021,65,22";

    [Theory]
    [InlineData(ByAge, "age,2020,2021,Total 1,80,90,170 2,40,35,75 3,20,22,42 4,9,8,17")]
    [InlineData(ByAge, "age,X2020,X2021 1,80,90 2,40,35 3,20,22 4,9,8")]
    [InlineData(ByAge, "year,age1,age2,age3,age4 2020,80,40,20,9 2021,90,35,22,8")]
    [InlineData(ByAge, "Year,1,2,3,4 2020,80,40,20,9 2021,90,35,22,8")]
    [InlineData(ByLength + " 2020,,12", "year,40-49,50-59,60-69,Unmeasured 2020,80,40,20,12 2021,90,35,22,")]
    [InlineData(ByLength, "year,40-49,50-59,60-69 2020,80,40,20 2021,90,35,22")]
    [InlineData(ByLength, "length_class,2020,2021 40-50,80,90 50-60,40,35 60+,20,22")]
    [InlineData(ByLength, "length_cm,2020,2021 4.0-4.9,80,90 5.0-5.9,40,35 6.0-6.9,20,22")]
    public void A_wide_table_gives_the_long_ones_results(string plain, string wide) =>
        Assert.Equal(Drafted(Table("long", plain)).Tables(OfTheFiles), Drafted(Table("wide", wide)).Tables(OfTheFiles));

    [Theory]
    [InlineData("age,2020,2021 1,100,110 2,180,190 3,240,245 4,280,288", "rise with age")]
    [InlineData("year,1,2,3 2020,19.347,62.28,7.028 2021,13.052,28.541,20.118", "not whole fish")]
    [InlineData("river,richness Nile,127 Congo,600 Niger,164", "no date or year column")]
    [InlineData("year,age,length 2020,1.2,500 2020,1.3,600 2020,2.2,520", "fresh water")]
    public void Numbers_that_are_not_what_they_seem_are_refused(string table, string why) =>
        Fishprod.Run(Table("table", table), "--out", At("out")).Refused(why);

    /// <summary>Each value is the closed form: Chapman's, Carle and Strub's, and G times mean biomass.</summary>
    [Theory]
    [InlineData("marked,caught,recaptured 99,49,9", "abundance", "estimate", 499)]
    [InlineData("pass1,pass2,pass3 50,0,0", "abundance", "estimate", 50)]
    [InlineData("ch,freq 11,9 10,90 01,40", "abundance", "estimate", 499)]
    [InlineData("year,estimate,se 2020,500,50", "abundance", "estimate", 500)]
    [InlineData(
        "year,age,abundance,mean_weight 2020,1,1000,100 2021,2,500,200",
        "production",
        "production_kg",
        69.3147
    )]
    [InlineData("age,abundance,mean_weight 1,1000,100 2,500,200", "production", "production_kg", 69.3147)]
    public void One_step_does_what_a_table_can_support(string table, string result, string column, double expected)
    {
        Results results = OneStep(Table("table", table), "--area-ha", "2");

        Expect.Relative(expected, results[result][0].Number(column), 1e-6);
        Expect.Relative(
            expected / 2,
            results[result][0].Number(result == "abundance" ? "fish_per_ha" : "production_kg_ha"),
            1e-6
        );
        Assert.Contains("a table of", results.Text("report.html"), StringComparison.Ordinal);
        Assert.Equal(results.Tables(), Results("run", Path.Combine(results.Folder, "pipeline.yaml")).Tables());
        Fishprod.Run("check", Path.Combine(results.Folder, "pipeline.yaml")).Succeeded();
    }

    [Fact]
    public void Undated_ages_give_growth_and_survival()
    {
        var fish =
            from age in Enumerable.Range(1, 8)
            from one in Enumerable.Range(0, 512 >> age)
            select $"{age},{(500 * (1 - Math.Exp(-0.3 * age))) + (one % 2) - 0.5}";

        Results results = OneStep(Csv("ages.csv", "age,length_mm", fish));

        Expect.Relative(500, results["growth"][0].Number("linf_mm"), 1e-4);
        Assert.Matches(@"500.*0\.300.*0\.4[789]", results.Command.Out);
    }

    [Fact]
    public void A_sample_with_as_many_fish_of_each_age_leads_with_no_survival()
    {
        var fish = Enumerable
            .Range(0, 60)
            .Select(i => $"{1 + (i % 6)},{(500 * (1 - Math.Exp(-0.3 * (1 + (i % 6))))) + (i % 5)}");

        Assert.DoesNotContain(
            "Survival",
            OneStep(Csv("ages.csv", "age,length_mm", fish)).Command.Out,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Numbers_at_a_few_ages_under_an_unknown_header_are_asked_about() =>
        AssertSays(
            OneStep(Table("ages", "age,carcasses 6,1 7,3 8,20 9,15 10,4 11,3"))["warnings"]
                .One("code=column-unsettled"),
            "count: carcasses"
        );

    [Fact]
    public void A_table_may_give_one_population_a_method_of_its_own()
    {
        Table("counts", "site,caught,recaptured A,50,0 A,50,10 A,50,18 B,40,0 B,40,9 B,40,15");

        Results results = RunOn(
            "captures: counts.csv",
            "other_populations: true\npopulations: [{site: B, abundance: {method: chapman}}]"
        );

        Assert.Equal(
            ["B chapman", "A schnabel"],
            results["abundance"].Select(row => $"{row["population"]} {row["method"]}")
        );
    }

    [Fact]
    public void Days_at_large_are_told_from_years_and_a_slip_is_left_out()
    {
        var fish = Enumerable.Range(0, 30).Select(i => (From: 100.0 + (10 * i), Days: 200 + (37 * i % 500)));
        var lines = fish.Select(one =>
            $"{one.From},{one.From + ((600 - one.From) * (1 - Math.Exp(-0.2 * one.Days / 365.25)))},{one.Days}"
        );

        Row curve = Fishprod.Table("growth", Csv("tags.csv", "Lm,Lr,dt", lines.Append("250,31,400")))[0];

        Expect.Relative(600, curve.Number("linf_mm"), 1e-3);
        Expect.Relative(0.2, curve.Number("k"), 1e-3);
    }

    private string Table(string name, string lines) => Write($"{name}.csv", lines.Replace(' ', '\n'));
}
