namespace ProductionToolkit.Tests.Pipeline.Databases;

/// <summary>The tables of a tagging program, which must give what its flat file does.</summary>
public sealed class TaggingTests : DatabaseFiles
{
    private const string Flat =
        "date,species,tag,length,age 2019-06-01,Pike,A,300,2 2019-06-01,Pike,B,400,3 2020-06-01,Pike,A,390, "
        + "2020-06-01,Pike,C,310,2 2021-06-01,Pike,B,560, 2021-06-01,Pike,C,405,";

    private const string Captures =
        "captures.csv fish_id,date,length 2,2021-06-01,560 1,2019-06-01,300 2,2019-06-01,400 1,2020-06-01,390 "
        + "3,2020-06-01,310 3,2021-06-01,405";

    private const string Recaptures =
        "recaptures.csv date,tag,length 2020-06-01,A,390 2021-06-01,B,560 2021-06-01,C,405";

    private const string Tagging =
        "tagging.csv date,species,tag,length,age 2019-06-01,Pike,A,300,2 2019-06-01,Pike,B,400,3 "
        + "2020-06-01,Pike,C,310,2";

    private const string NoTotals = "defaults: {abundance: {method: none}}";

    [Theory]
    [InlineData(Captures, "fish.csv fish_id,species,tag,age_at_tagging 1,Pike,A,2 2,Pike,B,3 3,Pike,C,2")]
    [InlineData(Tagging, Recaptures)]
    [InlineData(
        Tagging,
        "later.csv date,species,tag,length 2020-06-01,Pike,Z,390 2021-06-01,Pike,B,560 2021-06-01,Pike,C,405",
        "retags.csv old_tag,new_tag A,Z"
    )]
    public void Each_capture_has_its_fishs_species_and_its_age_at_that_time(params string[] tables)
    {
        Write("flat.csv", Flat.Replace(' ', '\n'));
        Tables(tables);

        Assert.Equal(
            RunOn("captures: {files: flat.csv}", NoTotals).Text("tables/age-composition.csv"),
            RunOn("captures: {files: 'db/*.csv', columns: {age: [age, age_at_tagging]}}", NoTotals)
                .Text("tables/age-composition.csv")
        );
    }

    [Fact]
    public void An_age_of_no_known_capture_costs_a_fish_neither_its_tag_nor_its_species()
    {
        Results results = OneStep(
            Tables(Captures, "fish.csv fish_id,species,tag,age 1,Pike,A,2 2,Pike,B,3 3,Pike,C,2")
        );

        Assert.Equal(6, Catch(results, "population=Pike"));
        Assert.Contains("could be of any capture", results.Text("tables/warnings.csv"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_table_of_stockings_is_no_catch()
    {
        Results results = OneStep(
            Tables($"fish.csv {Flat}", "stocking.csv date,species,count,length 2020-05-01,Pike,5000,90")
        );

        Assert.Equal(6, Catch(results));
        AssertSays(results["warnings"].One("code=not-a-sample"), "stocking");
    }

    [Fact]
    public void An_exclusion_that_matches_nothing_is_named_though_another_has_its_reason()
    {
        Results results = OneStep(
            Tables($"fish.csv {Flat}"),
            "--exclude",
            "year: 2019, why: flood",
            "--exclude",
            "yaer: 2020, why: flood"
        );

        AssertSays(results["warnings"].One("code=setting-unused"), "yaer 2020");
    }
}
