namespace ProductionToolkit.Tests.Pipeline.Databases;

/// <summary>Joins that could multiply or lose a fish.</summary>
public sealed class JoinTests : DatabaseFiles
{
    private const string Sets = "sets.csv set_id,date,site 1,2020-06-01,A 2,2020-06-02,A 3,2020-06-03,A";
    private const string Fish = "fish.csv set_id,fish_no,length 1,1,100 1,2,200 2,1,110 2,2,210 3,1,300 3,2,310";

    [Fact]
    public void A_fish_with_no_set_is_left_out_with_its_file_and_row()
    {
        Results results = OneStep(Tables(Sets, Fish + " 9,1,400"));

        Row orphan = results["rows"].One("reason=orphan");
        Assert.Equal(("8", "set_id 9"), (orphan["row"], orphan["value"]));
        Assert.EndsWith("fish.csv", orphan["file"], StringComparison.Ordinal);
        Assert.Equal(6, Catch(results));
        Assert.Single(results["warnings"].With("code=rows-unjoined"));
        AssertEveryRowIsAccountedFor(results);
    }

    [Theory]
    [InlineData("2,2020-06-02,A", false)]
    [InlineData("2,2020-06-09,A", true)]
    public void A_set_that_is_listed_twice_doubles_no_fish(string again, bool warns)
    {
        Results results = OneStep(Tables($"{Sets} 4,2020-06-04,A 5,2020-06-05,A {again}", Fish));

        Assert.Equal(6, Catch(results));
        Assert.Equal("7", results["rows"].One("reason=doubled-key")["row"]);
        Assert.Equal(warns, results["warnings"].With("code=rows-unjoined").Length > 0);
    }

    [Theory]
    [InlineData("reader,age", "1,1,B,2 1,1,A,3", 3)]
    [InlineData("reader,age", "1,1,A,4 1,1,B,2 1,1,C,2", 2)]
    [InlineData("preferred,age", "1,1,no,2 1,1,no,2 1,1,yes,4", 4)]
    [InlineData("reader,age", "1,1,A,2 1,1,consensus,5 1,1,B,3", 5)]
    [InlineData("use_age,age", "1,1,FALSE,2 1,1,TRUE,3", 3)]
    [InlineData("radius,age", "1,1,0.4,1 1,1,0.7,2 1,1,0.9,3", 3)]
    public void Several_readings_are_one_fish_of_one_age(string headers, string readings, int age)
    {
        Results results = OneStep(Tables(Sets, Fish, $"ages.csv set_id,fish_no,{headers} {readings}"));

        Assert.Equal(6, Catch(results));
        Assert.Equal(age, results["age-composition"].MinBy(row => row.Number("mean_length_mm")).Number("age"));
    }

    [Fact]
    public void An_age_goes_to_neither_of_two_fish_with_its_key_nor_to_none()
    {
        Results results = OneStep(
            Tables(Sets, Fish + " 3,2,500", "ages.csv set_id,fish_no,age 1,1,1 1,2,2 2,1,1 2,2,2 3,1,3 3,2,9 3,7,4")
        );

        Assert.Equal("7", results["rows"].One("reason=doubled-key")["row"]);
        Assert.Equal("8", results["rows"].One("reason=orphan")["row"]);
        Assert.Empty(results["age-composition"].With("age=9"));
        Assert.Equal(7, Catch(results));
    }

    [Theory]
    [InlineData("count 1,2 2,2 3,9", "", 13, false)]
    [InlineData("total_catch 1,5 2,6 3,9", "", 20, false)]
    [InlineData("count 1,1 2,1 3,9", "", 17, false)]
    [InlineData("plus_count 1,5 2,6 3,9", "", 26, false)]
    [InlineData("count 1,5 2,6 3,9", "", 20, true)]
    [InlineData("count 1,5 2,6 3,9", "extra", 26, false)]
    public void A_tally_is_added_only_where_it_does_not_hold_the_measured_fish(
        string tally,
        string stated,
        int fish,
        bool warns
    )
    {
        Results results = OneStep([
            Tables(Sets, Fish, $"catch.csv set_id,{tally}"),
            .. stated == "" ? [] : new[] { "--tallies", stated },
        ]);

        Assert.Equal(fish, Catch(results));
        Assert.Equal(warns, results["warnings"].With("code=column-unsettled").Length > 0);
        AssertEveryRowIsAccountedFor(results);
    }

    [Fact]
    public void Each_measured_fish_leaves_its_own_class_of_a_length_tally()
    {
        Results results = OneStep(
            Tables(Sets, Fish, "lengths.csv set_id,length,total_count 1,100,3 1,200,1 2,110,1 2,210,1 3,300,1 3,310,1")
        );

        Assert.Equal((100 * 3 + 200 + 110 + 210 + 300 + 310) / 8.0, results["indicators"][0].Number("mean_length_mm"));
    }

    [Fact]
    public void A_catch_table_may_be_the_only_way_from_a_fish_to_its_set()
    {
        Results results = OneStep(
            Tables(
                Sets,
                "catch.csv catch_id,set_id,species,catch 11,1,Perch,2 12,2,Perch,7 13,2,Pike,1",
                "fish.csv catch_id,length 11,90 11,95 12,99 13,500"
            )
        );

        Assert.Equal((9, 1), (Catch(results, "population=A/Perch"), Catch(results, "population=A/Pike")));
    }

    [Fact]
    public void The_sets_give_the_effort_and_the_year_that_caught_nothing()
    {
        Results results = OneStep(
            Tables(
                "sets.csv set_id,date,effort 1,2020-06-01,2 2,2020-06-02,3 3,2020-06-03,4 4,2020-06-04,1 "
                    + "5,2021-06-01,7",
                Fish
            )
        );

        Assert.Equal([10, 7], Column("effort", results["indicators"]));
        Assert.Equal([6, 0], Column("catch", results["indicators"]));
    }

    [Fact]
    public void A_sets_own_length_and_count_are_no_fishs()
    {
        Results results = OneStep(
            Tables("sets.csv set_id,date,length,weight 1,2020-06-01,50,9 2,2020-06-02,50,9 3,2020-06-03,60,9", Fish)
        );

        Assert.Equal((6, 205), (Catch(results), results["indicators"][0].Number("mean_length_mm")));
        Assert.Null(results["indicators"][0].Optional("mean_weight_g"));
    }

    [Fact]
    public void A_fault_in_a_set_is_reported_in_its_own_file_and_once() =>
        Fishprod
            .Run(Tables(Sets.Replace("06-02", "06-31", StringComparison.Ordinal), Fish), "--out", At("out"))
            .Refused("sets.csv, row 3, column 'date'", "{file: 'db/sets.csv', rows: [3]");

    [Theory]
    [InlineData("files: [db/fish.csv], join: [{files: db/sets.csv, keys: set_id}]")]
    [InlineData("files: ['db/*.csv'], join: [{files: [db/sets.csv, db/fish.csv], keys: [set_id]}]")]
    [InlineData("files: ['db/*.csv']")]
    public void A_join_may_be_stated_with_or_without_the_fish(string captures)
    {
        Tables(Sets, Fish);

        Assert.Equal(6, Catch(RunOn($"captures: {{{captures}}}", "defaults: {abundance: {method: none}}")));
    }

    [Theory]
    [InlineData("", "", "", "Abudefduf saxatilis 1, Morone saxatilis 2")]
    [InlineData(",common_name", ",bass", ",major", "bass 2, major 1")]
    public void Two_genera_with_one_epithet_stay_apart(string header, string first, string second, string catches)
    {
        string folder = Tables(
            "fish.csv year,taxon_id,length 2020,1,100 2020,1,110 2020,2,120",
            $"taxa.csv taxon_id,genus,species{header} 1,Morone,saxatilis{first} 2,Abudefduf,saxatilis{second}"
        );

        Assert.Equal(
            catches,
            string.Join(", ", OneStep(folder)["indicators"].Select(row => $"{row["population"]} {row["catch"]}"))
        );
    }

    [Theory]
    [InlineData("")]
    [InlineData(" 1,1, 1,2,")]
    public void Ages_that_are_not_read_yet_add_no_fish_and_are_joined_once_they_are(string unread)
    {
        string folder = Tables(
            "sets.csv set_id,date 1,2020-08-01 2,2020-08-02",
            "fish.csv set_id,fish_no,length 1,1,100 1,2,200 2,1,110",
            $"ages.csv set_id,fish_no,age{unread}"
        );

        Results before = OneStep(folder);
        Tables("ages.csv set_id,fish_no,age 1,1,1 1,2,2 2,1,1");
        Results after = Results("run", Path.Combine(before.Folder, "pipeline.yaml"));

        Assert.Equal((3, 3), (Catch(before), Catch(after)));
        Assert.Equal(2, after["age-composition"].Length);
    }

    [Fact]
    public void A_key_that_is_not_there_is_refused()
    {
        Tables(Sets, Fish);

        TryPipeline("version: 1\ndata: {captures: {files: db/fish.csv, join: {files: db/sets.csv, keys: net}}}")
            .Refused("not in both tables", "'net'");
    }

    [Fact]
    public void Two_samples_that_both_number_their_fish_from_one_are_not_joined()
    {
        string[] first = [.. Enumerable.Range(1, 20).Select(fish => $"{fish},2020-06-01,{100 + (7 * fish)}")];
        string[] second =
        [
            .. Enumerable.Range(1, 20).Select(fish => $"{fish},2020-06-09,{300 - (5 * fish)},{1 + (fish % 3)},F"),
        ];

        Results results = OneStep(
            Csv("a.csv", "fish_id,date,length", first),
            Csv("b.csv", "fish_id,date,length,age,sex", second)
        );

        Assert.Equal(40, Catch(results));
    }
}
