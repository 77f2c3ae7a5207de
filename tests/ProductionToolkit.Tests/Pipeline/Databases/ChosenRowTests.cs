using System.Text.RegularExpressions;

namespace ProductionToolkit.Tests.Pipeline.Databases;

/// <summary><c>exclude</c> and <c>events</c>.</summary>
public sealed class ChosenRowTests : DatabaseFiles
{
    [Theory]
    [InlineData("year: 2003")]
    [InlineData("date: 2003-01-01 to 2003-12-31")]
    [InlineData("year: [1990, 2003], month: 1-12")]
    public void An_excluded_year_gives_the_results_of_a_file_without_it_and_its_reason_is_reported(string rule)
    {
        Csv("without.csv", Header, Lake.Where(fish => fish.Year != 2003).Select(fish => fish.Line));
        Csv("effort.csv", "date,effort", Lake.Select(fish => $"{fish.Day},1").Distinct());
        Csv(
            "less-effort.csv",
            "date,effort",
            Lake.Where(fish => fish.Year != 2003).Select(fish => $"{fish.Day},1").Distinct()
        );

        Results results = RunOn(
            $"effort: effort.csv, captures: {{files: tidy.csv, exclude: [{{{rule}, why: the <nets> were torn}}]}}"
        );

        Assert.Equal(
            RunOn("effort: less-effort.csv, captures: without.csv").Tables(OfTheFiles),
            results.Tables(OfTheFiles)
        );
        Assert.Contains("excluded (the &lt;nets&gt; were torn)", results.Text("report.html"), StringComparison.Ordinal);
        AssertEveryRowIsAccountedFor(results);
    }

    [Fact]
    public void A_species_that_is_excluded_in_a_year_was_not_fished_for_in_vain()
    {
        Csv(
            "two.csv",
            $"species,{Header}",
            Lake.SelectMany(fish => new[] { $"Trout,{fish.Line}", $"Sucker,{fish.Day},,{fish.Sizes}" })
        );

        Results results = RunOn(
            "captures: {files: two.csv, exclude: {species: Trout, year: 2005, why: misread}}",
            "populations: [{species: Trout}]"
        );

        Assert.Equal("2004", results["abundance"][^1]["year"]);
    }

    [Fact]
    public void An_excluded_set_takes_its_fish_and_its_effort_with_it()
    {
        Tables(
            "sets.csv set_id,date,effort 1,2020-06-01,2 2,2020-06-02,3",
            "fish.csv set_id,length 1,100 1,110 2,120 2,130 2,140"
        );

        Results results = OneStep(At("db"), "--exclude", "{file: sets.csv, rows: 3, why: net lost}");

        Assert.Equal((2, 2), (Catch(results), results["indicators"][0].Number("effort")));
        Assert.Equal([3, 1], Column("rows", results["rows"].With("reason=excluded", "value=net lost")));
    }

    [Fact]
    public void The_lines_of_a_refusal_can_be_pasted_into_the_pipeline_or_the_command()
    {
        string file = Csv(
            "it's.csv",
            Header,
            ["2003-02-30,,200,80,2", .. Lake.Select(fish => fish.Line), "2004-13-01,,200,80,2"]
        );
        const string Pipeline = "version: 1\nuncertainty: {replicates: 0}\ndata:\n  captures:\n    files: it's.csv\n";
        string refusal = TryPipeline(Pipeline).Error.ReplaceLineEndings("\n");

        Results pasted = RunPipeline(
            Pipeline + Regex.Match(refusal, "^    exclude:\n(      - .*\n)+", RegexOptions.Multiline).Value
        );

        Assert.Equal(RunOn("captures: tidy.csv").Tables(OfTheFiles), pasted.Tables(OfTheFiles));
        AssertSame(
            Abundance(Tidy),
            Abundance(file, "--exclude", Regex.Match(refusal, "--exclude \"(.*)\"").Groups[1].Value)
        );
    }

    [Fact]
    public void An_entry_needs_a_reason_and_one_that_matches_nothing_is_warned_of()
    {
        TryPipeline("version: 1\ndata: {captures: {files: tidy.csv, exclude: {year: 2003}}}").Refused("needs why");

        AssertSays(
            RunOn("captures: {files: tidy.csv, exclude: {yaer: 2003, why: flood}}")["warnings"]
                .One("code=setting-unused"),
            "flood",
            "matches no row"
        );
    }

    /// <summary>Chapman's (99 + 1)(49 + 1) / (9 + 1) - 1. Day by day, the later fish would pass for marked.</summary>
    [Theory]
    [InlineData(
        "a.csv",
        "b.csv",
        true,
        "{name: first, date: 2021-06-01 to 2021-06-03}",
        "{name: second, date: 2021-06-10 to 2021-06-14}"
    )]
    [InlineData("a.csv", "b.csv", false, "{name: first, file: a.csv}", "{name: second, file: b.csv}")]
    [InlineData("mark_2021.csv", "recap_2021.csv", true)]
    [InlineData("Marking.csv", "Recapture run.csv", false)]
    public void Events_are_stated_by_dates_or_by_file(
        string marking,
        string recapture,
        bool isDated,
        params string[] events
    )
    {
        string Day(int day) => isDated ? $"2021-06-{day:00}," : "";
        string header = $"{(isDated ? "date," : "")}length,recapture";
        Csv($"db/{marking}", header, Enumerable.Range(0, 99).Select(fish => $"{Day(1 + (fish % 3))}{200 + fish},no"));
        Csv(
            $"db/{recapture}",
            header,
            Enumerable
                .Range(0, 49)
                .Select(fish => $"{Day(10 + (fish % 5))}{200 + (2 * fish)},{(fish % 6 == 0 ? "yes" : "no")}")
        );

        Results results = OneStep([At("db"), .. events.SelectMany(entry => new[] { "--events", entry })]);

        Assert.Equal(499, results["abundance"].One("method=chapman").Number("estimate"));
    }
}
