using System.Diagnostics;
using ProductionToolkit.Pipeline.Output;

namespace ProductionToolkit.Tests.Cli;

/// <summary>One step replaces a folder's results only with those of the same data.</summary>
public sealed class EarlierResultsTests : Scratch
{
    private const string OtherFiles = "for other files";

    private string Out => At("out");

    private string Record => File.ReadAllText(At("out/run.json"));

    [Fact]
    public void Two_lakes_that_share_an_effort_file_are_not_the_same_data()
    {
        string effort = Write("effort.csv", "year,effort\n2021,3\n");
        Fishprod.Run(Creek("a.csv", 40), effort, "--out", Out).Succeeded();
        AssertIsKeptFrom(Creek("b.csv", 80), effort);
    }

    [Fact]
    public void The_results_of_run_are_kept_from_other_data_and_run_itself_replaces_any()
    {
        string PipelineOf(string file) => Write("p.yaml", $"version: 1\ndata: {{captures: '{file}'}}");
        Fishprod.Run("run", PipelineOf(Creek("a.csv", 40)), "--out", Out).Succeeded();
        AssertIsKeptFrom(Creek("b.csv", 80));
        AssertIsKeptFrom(PipelineOf(At("b.csv")));
        Fishprod.Run(At("a.csv"), "--out", Out).Succeeded();
        Fishprod.Run("run", At("p.yaml"), "--out", Out).Succeeded();
        Assert.Contains("b.csv", Record, StringComparison.Ordinal);
    }

    [Fact]
    public void Data_that_were_moved_still_own_their_results()
    {
        Fishprod.Run(Creek("first/a.csv", 40), "--out", Out).Succeeded();
        Directory.Move(At("first"), At("moved"));
        AssertIsKeptFrom(Creek("b.csv", 80));
        Fishprod.Run(At("moved/a.csv"), "--out", Out).Succeeded();
        Assert.Contains("moved/a.csv", Record, StringComparison.Ordinal);
    }

    [Fact]
    public void A_mended_file_is_the_same_data_and_another_lakes_in_its_place_is_not()
    {
        Fishprod.Run(Creek("a.csv", 40), "--out", Out).Succeeded();
        Fishprod.Run(Creek("a.csv", 44), "--out", Out).Succeeded();
        AssertIsKeptFrom(Creek("a.csv", 80, site: "Other Brook"));
    }

    [Fact]
    public void Another_sheet_of_the_same_workbook_is_other_data()
    {
        XlsxSheet Sheet(string name, int firstCatch) => new(name, File.ReadAllLines(Creek("a.csv", firstCatch)));
        string book = Write("lakes.xlsx", Xlsx.Of(Sheet("North", 40), Sheet("South", 80)));
        Fishprod.Run(book, "--sheet", "North", "--out", Out).Succeeded();
        AssertIsKeptFrom(book, "--sheet", "South");
    }

    [Fact]
    public void A_folder_that_another_run_holds_gets_no_draft()
    {
        using (new OutputFolder(Out).Hold())
        {
            Fishprod.Run(Creek("a.csv", 40), "--out", Out).Failed();
            Assert.False(File.Exists(At("out/pipeline.yaml")));
        }
    }

    [Fact]
    public void Of_two_runs_that_race_one_has_both_the_draft_and_the_results()
    {
        string[] files = [Creek("first.csv", 40), Creek("second.csv", 80)];
        Process[] started = Array.ConvertAll(files, file => Fishprod.Start([file, "--out", Out]));
        Fishprod[] runs = Array.ConvertAll(started, Fishprod.Finish);
        string winner = Path.GetFileName(Assert.Single(files.Where((_, i) => runs[i].Exit == 0).ToArray()));
        Assert.Contains(winner, File.ReadAllText(At("out/pipeline.yaml")), StringComparison.Ordinal);
        Assert.Contains(winner, Record, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("analyse", "a.csv")]
    [InlineData("run", "out/pipeline.yaml")]
    public void A_result_that_is_open_elsewhere_is_noticed_before_the_data_are_read(string command, string file)
    {
        Fishprod.Run(Creek("a.csv", 40), "--out", Out).Succeeded();
        Write("a.csv", "date,length\nnot a date,100\n");
        using var open = new FileStream(
            At("out/tables/abundance.csv"),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None
        );
        Fishprod.Run(command, At(file), "--out", Out).Failed("abundance.csv");
    }

    [Fact]
    public void A_subfolder_that_is_passed_over_is_named()
    {
        Creek("creek/a.csv", 40);
        Creek("creek/later/deeper/b.csv", 80);
        Assert.Matches("not read: .*later", Fishprod.Run(At("creek"), "--out", Out).Succeeded().Error);
    }

    [Fact]
    public void PowerShells_stray_quote_after_a_folder_is_undone()
    {
        Creek("two years/a.csv", 40);
        Fishprod.Run($"{At("two years")}\" --area-ha 2", "--out", Out).Succeeded();
        Assert.Contains("area_ha: 2", File.ReadAllText(At("out/pipeline.yaml")), StringComparison.Ordinal);
        Fishprod.Run($"{At("two years")}\"", "--out", Out).Succeeded();
    }

    private void AssertIsKeptFrom(params string[] files)
    {
        string Snapshot() =>
            Record + (File.Exists(At("out/pipeline.yaml")) ? File.ReadAllText(At("out/pipeline.yaml")) : "");
        string before = Snapshot();
        Fishprod.Run([.. files, "--out", Out]).Refused(OtherFiles);
        Assert.Equal(before, Snapshot());
    }

    private string Creek(string name, int firstCatch, string site = "Mill Brook")
    {
        var fish = Enumerable
            .Range(1, 3)
            .SelectMany(pass => Enumerable.Repeat($"2021-08-01,{site},{pass},120", firstCatch >> (pass - 1)));
        return Write(name, string.Join('\n', fish.Prepend("date,site,pass,length_mm")));
    }
}
