namespace ProductionToolkit.Tests.Pipeline.Reading;

/// <summary>
/// Rows that were not drawn from the population are found by what they hold, under names that say nothing.
/// </summary>
public sealed class NonSampleTests : FieldFiles
{
    private static IEnumerable<string> Netted => Lake.Select(fish => $"{fish.Line},A");

    /// <summary>A fifth of the tagged fish are reported again, a week after each netting.</summary>
    private static IEnumerable<string> Returns(bool areMeasured) =>
        Lake.Where((fish, row) => fish.Tag is not null && row % 5 == 0)
            .Select(fish => $"{fish.Year}-11-0{1 + (fish.Tag % 9)},{fish.Tag},{(areMeasured ? fish.Mm : null)},,,B");

    private static IEnumerable<string> Stocked =>
        Enumerable.Range(9000, 150).Select(tag => $"2003-09-28,{tag},{180 + (tag % 30)},{60 + (tag % 30)},2,B");

    [Theory]
    [InlineData("antenna", "gear")]
    [InlineData("antenna", "x7")]
    [InlineData("anglers", "gear")]
    [InlineData("stocking", "gear")]
    public void They_stay_out_of_abundance_and_of_the_ages(string kind, string header)
    {
        var others = kind == "stocking" ? Stocked : Returns(areMeasured: kind == "anglers");
        string file = Csv("fish.csv", $"{Header},{header}", Netted.Concat(others));
        double[] Shares(string of) => Column("proportion", Fishprod.Table("growth", of, "--table", "age-composition"));

        AssertSame(Abundance(Tidy), Abundance(file));
        AssertSame(Shares(Tidy), Shares(file));
        AssertSays(Warnings("abundance", file).One("code=not-a-sample"), "'B'", "codes: {sample: {B: true}}. ");
        Assert.Equal(
            others.Count(),
            Fishprod
                .Table("abundance", file, "--table", "rows")
                .With("reason=not-a-sample")
                .Sum(row => row.Number("rows"))
        );
    }

    [Theory]
    [InlineData("PIT detected")]
    [InlineData("Detection")]
    public void Recaptures_from_the_net_are_a_sample_whatever_they_are_called(string name)
    {
        var lines = Lake.Select(fish => $"{fish.Line},{(fish.IsRecapture ? name : "New")}");
        AssertSame(Abundance(Tidy), Abundance(Csv("fish.csv", $"{Header},x7", lines)));
    }

    [Fact]
    public void Reports_that_only_the_comments_tell_apart_are_asked_about_together()
    {
        var reports = Returns(areMeasured: true).Select((line, i) => $"{line[..^1]}angler {i}");
        string file = Csv("fish.csv", $"{Header},Comments", Lake.Select(fish => $"{fish.Line},").Concat(reports));
        AssertSays(
            Warnings("abundance", file, "--method", "schnabel").One("code=column-unsettled"),
            "event_type: Comments"
        );
        AssertSame(
            Abundance(Tidy, "--method", "schnabel"),
            Abundance(file, "--method", "schnabel", "--column", "event_type=Comments")
        );
    }

    [Fact]
    public void Detections_are_found_where_the_netted_rows_have_no_kind_or_there_is_no_such_column()
    {
        string[] heard = [.. Returns(areMeasured: false)];
        AssertSame(
            Abundance(Tidy),
            Abundance(Csv("some.csv", $"{Header},x7", Lake.Select(fish => $"{fish.Line},").Concat(heard)))
        );
        string bare = Csv("none.csv", Header, Lake.Select(fish => fish.Line).Concat(heard.Select(line => line[..^2])));
        AssertSame(Abundance(Tidy, "--method", "schnabel"), Abundance(bare, "--method", "schnabel"));
    }

    [Theory]
    [InlineData("hatchery fish in the net")]
    [InlineData("a survey of a stocking")]
    [InlineData("a small mesh")]
    public void New_fish_that_were_caught_are_a_sample(string kind)
    {
        string Named(Netted fish) =>
            kind switch
            {
                "hatchery fish in the net" => !fish.IsRecapture && fish.Mm < 260 ? "Stocked" : "Wild",
                "a survey of a stocking" => fish.Year == 2001 ? "Stocking check" : "Index",
                _ => !fish.IsRecapture && fish.Mm < 215 ? "Small mesh" : "Trap",
            };
        AssertSame(
            Abundance(Tidy),
            Abundance(Csv("fish.csv", $"{Header},gear", Lake.Select(fish => $"{fish.Line},{Named(fish)}")))
        );
    }

    [Fact]
    public void A_stocking_on_one_of_the_first_netting_days_is_known_by_its_name()
    {
        var stocked = Enumerable.Range(9000, 150).Select(tag => $"{Lake[0].Day},{tag},{180 + (tag % 30)},70,2,Stocked");
        AssertSame(Abundance(Tidy), Abundance(Csv("fish.csv", $"{Header},x7", Netted.Concat(stocked))));
    }

    [Fact]
    public void The_user_may_say_that_they_are_a_sample()
    {
        Csv("fish.csv", $"{Header},gear", Netted.Concat(Stocked));
        Results results = RunOn("captures: {files: fish.csv, codes: {sample: {B: true}}}");
        Assert.Empty(results["warnings"].With("code=not-a-sample"));
        Assert.Empty(results["rows"].With("reason=not-a-sample"));
    }

    [Theory]
    [InlineData("gear")]
    [InlineData("x7")]
    public void A_column_that_tells_new_fish_from_recaptures_takes_none_out(string header)
    {
        string file = Csv(
            "fish.csv",
            $"{Header},{header}",
            Lake.Select(fish => $"{fish.Line},{(fish.IsRecapture ? "Recapture" : "Mark")}")
        );
        AssertSame(Abundance(Tidy), Abundance(file));
    }

    [Fact]
    public void Two_kinds_of_net_are_both_samples()
    {
        string file = Csv(
            "fish.csv",
            $"{Header},gear",
            Lake.Select(fish => $"{fish.Line},{(fish.Date.Day % 4 == 0 ? "A" : "B")}")
        );
        AssertSame(Abundance(Tidy), Abundance(file));
    }
}
