namespace ProductionToolkit.Tests.Pipeline.Databases;

/// <summary>
/// Tables as an agency's database exports them. Each of 12 sets caught 3 or 5 fish, and 3 were measured.
/// </summary>
public sealed class ExportTests : DatabaseFiles
{
    private const int Caught = 48;
    private const int Measured = 36;

    private static readonly string Sets = Lines("sets.csv SetID,Date", 12, set => $"{set},2020-06-{set:00}");
    private static readonly string Fish = Lines("fish.csv FishID,SetID,Species,Length", Measured, FishRow);
    private static readonly string Tally = Lines("catch.csv SetID,Species,Count", 12, set => $"{set},Perch,{In(set)}");

    public static TheoryData<string, string[]> SoundExports =>
        new()
        {
            {
                "a column for each species",
                [Sets, Fish, Lines("catch.csv SetID,Perch,Pike", 12, set => $"{set},{In(set)},0")]
            },
            {
                "measured and not",
                [
                    Sets,
                    Fish,
                    Lines("catch.csv SetID,Species,NumMeasured,NumNotMeasured", 12, set =>
                        $"{set},Perch,3,{In(set) - 3}"
                    ),
                ]
            },
            {
                "a copy of the fish",
                [Sets, Fish, Tally, Lines("copy.csv FishID,SetID,Species,Length", Measured, FishRow)]
            },
            {
                "counts of prey",
                [
                    Sets,
                    Fish,
                    Tally,
                    Lines("diet.csv FishID,SetID,Species,Prey,Count", 20, fish =>
                        $"{fish},{SetOf(fish)},Perch,midge,7"
                    ),
                ]
            },
            {
                "an ID in every table",
                [
                    Sets.Replace("SetID", "ID", StringComparison.Ordinal),
                    Fish.Replace("FishID", "ID", StringComparison.Ordinal),
                    Lines("catch.csv ID,SetID,Species,Count", 12, set => $"{set},{set},Perch,{In(set)}"),
                    Lines("ages.csv ID,FishID,Age", 18, row => $"{row},{2 * row},{1 + (row / 7)}"),
                ]
            },
            { "keys of one stem", [Sets.Replace("SetID", "set_no", StringComparison.Ordinal), Fish, Tally] },
        };

    [Theory]
    [MemberData(nameof(SoundExports))]
    public void Each_fish_counts_once_in_one_step_and_in_its_draft(string habit, string[] tables)
    {
        Results results = OneStep(Tables(tables));

        Assert.Equal((habit, Caught), (habit, Catch(results)));
        Assert.Empty(results["warnings"].With("code=column-unsettled"));
        Assert.Equal(Caught, Catch(Results("run", Path.Combine(results.Folder, "pipeline.yaml"))));
    }

    [Fact]
    public void A_tally_that_was_entered_twice_counts_once()
    {
        Results results = OneStep(Tables(Sets, Fish, Tally + $" 2,Perch,{In(2)}"));

        Assert.Equal(Caught, Catch(results));
        Assert.Equal("14", results["rows"].One("reason=doubled-key")["row"]);
        AssertEveryRowIsAccountedFor(results);
    }

    [Fact]
    public void Totals_stay_totals_where_some_are_missing()
    {
        string tally = Lines("catch.csv SetID,Species,Count", 9, set => $"{set},Perch,{(set > 5 ? 6 : 3)}");

        Results results = OneStep(Tables(Sets, Fish, tally));

        Assert.Equal(Measured + (4 * 3), Catch(results));
        AssertSays(results["warnings"].One("code=rows-unjoined"), "have no tally");
    }

    [Fact]
    public void Ages_that_meet_no_fish_are_not_taken_for_more_fish()
    {
        string ages = Lines("ages.csv SetID,envelope,Age", Measured, fish => $"{SetOf(fish)},{fish},{1 + (fish / 13)}");
        string folder = Tables(Sets, Fish, ages);

        Fishprod.Run(folder, "--out", At("out")).Refused("no key joins its rows");
        Results stated = RunOn(
            "captures: {files: 'db/*.csv', join: [{files: db/ages.csv, keys: FishID=envelope}]}",
            "defaults: {abundance: {method: none}}"
        );

        Assert.Equal((Measured, 3), (Catch(stated), stated["age-composition"].Length));
    }

    [Fact]
    public void Catches_by_pass_are_the_tally_of_the_fish_that_were_measured()
    {
        Results results = OneStep(
            Tables(
                "visits.csv VisitID,Date 1,2020-08-01",
                "fish.csv VisitID,Pass,Length 1,1,100 1,1,110 1,2,120",
                "catch.csv VisitID,Pass1,Pass2,Pass3 1,60,24,10"
            ),
            "--tallies",
            "total"
        );

        Assert.Equal(94, Catch(results));
    }

    [Fact]
    public void A_tags_row_number_is_not_its_tag()
    {
        Results results = OneStep(
            Tables(
                "sets.csv SetID,Date 1,2020-06-01 2,2020-06-05",
                Lines("fish.csv FishID,SetID,Length", 38, fish => $"{fish},{(fish < 20 ? 1 : 2)},300"),
                Lines("tags.csv TagID,FishID,TagNumber", 38, fish => $"{fish},{fish},Y{(fish < 30 ? fish : fish - 29)}")
            )
        );

        // Chapman's estimate from 19 marked, 19 caught and 9 recaptured.
        Assert.Equal(39, results["abundance"][0].Number("estimate"));
    }

    [Fact]
    public void A_draft_from_one_year_serves_the_next_whose_sets_start_from_one_again()
    {
        string[] Year(int year) =>
            [
                $"sets_{year}.csv SetNo,Date 1,{year}-06-01 2,{year}-06-02",
                $"fish_{year}.csv SetNo,Length 1,100 2,110 2,{year - 1900}",
            ];
        Results first = OneStep(Tables(Year(2020)));
        Tables(Year(2021));

        Results both = Results("run", Path.Combine(first.Folder, "pipeline.yaml"));

        Assert.Equal([3, 3], Column("catch", both["indicators"]));
    }

    [Fact]
    public void A_year_in_the_files_name_does_not_hide_a_winters_dates()
    {
        Results results = OneStep(Tables("catch_2023.csv visitTime,length 2022-12-30,40 2022-12-31,41 2023-01-02,42"));

        Assert.Equal("date", results["columns"].One("column=visitTime")["role"]);
    }

    private static int In(int set) => set % 2 == 0 ? 5 : 3;

    private static int SetOf(int fish) => (fish + 2) / 3;

    private static string FishRow(int fish) => $"{fish},{SetOf(fish)},Perch,{100 + (5 * fish)}";

    private static string Lines(string nameAndHeader, int rows, Func<int, string> row) =>
        string.Join(' ', Enumerable.Range(1, rows).Select(row).Prepend(nameAndHeader));
}
