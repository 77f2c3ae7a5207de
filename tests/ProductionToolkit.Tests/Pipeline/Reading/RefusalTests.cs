using System.IO.Compression;

namespace ProductionToolkit.Tests.Pipeline.Reading;

/// <summary>
/// Bad or ambiguous input gets exit 2 and a message that names the cause; doubtful input is listed and kept.
/// </summary>
public sealed class RefusalTests : Scratch
{
    private const string Pipeline = "version: 1\ndata: {captures: '*.csv'}\n";

    [Theory]
    [InlineData("date,length\n2011-10-25,300\n2011-10-25,3o1", "row 3", "column 'length'", "value '3o1'", "Correct it")]
    [InlineData("date,tag\n2011-10-25,9.85121E+14", "row 2", "9.85121E+14", "export it again")]
    [InlineData("date,tag\n03/04/2011,A\n05/04/2011,B", "day-month order", "date_order")]
    [InlineData("date,tag\n25/04/2011,A\n04/25/2011,B", "mixes day-month and month-day")]
    [InlineData("date,tag\n2011-11-10,A\n13/10/2011,B", "swapped day and month")]
    [InlineData("year,tag\n2011,A\n20011,B", "row 3", "20011")]
    [InlineData("date,tag\n2011-10-25,A\n20011,B", "row 3", "not a date")]
    [InlineData("date,tag\n2011-10-25,A\n,B", "row 3", "no date or year")]
    [InlineData("when,length\nspring,300", "no date or year column", "when, length")]
    [InlineData("year;weight\n2011;1,234\n2011;2,345", "decimal mark or a thousands separator")]
    [InlineData("year,length,weight\n2011,300,12,5", "row 2", "more fields")]
    [InlineData("year,length,weight\n2011,300,\n2011,300", "row 3", "fewer fields")]
    [InlineData("year,tag\n2011,A\n2011,\"B\n2011,C", "row 3", "quote")]
    [InlineData("year,weight,Weight\n2011,1,2", "two columns have the same name")]
    [InlineData("year,Length (m)\n2011,0.3", "unit is not known")]
    [InlineData("year,dead\n2011,maybe", "unknown dead code", "codes")]
    [InlineData("year,tag,count\n2011,A,3", "more than one fish")]
    [InlineData("year,length\n2011,300\n2011,310\nyear,length,weight\n2012,320,400", "more fields")]
    [InlineData("year,length", "no rows")]
    [InlineData("", "empty")]
    public void A_bad_file_is_refused_with_its_place_and_remedy(string text, params string[] mentions)
    {
        Write("fish.csv", text);
        TryPipeline(Pipeline).Refused(["fish.csv", .. mentions]);
        Assert.False(Directory.Exists(At("out")));
    }

    [Theory]
    [InlineData(
        "version: 1\ndata: {captures: a.csv}\npopulations:\n  - name: x\n    abundence: {}",
        "line 5",
        "Did you mean 'abundance'"
    )]
    [InlineData(
        "version: 1\ndata: {captures: {files: a.csv, columns: {lenght: L}}}",
        "line 2",
        "Did you mean 'length'"
    )]
    [InlineData(
        "version: 1\ndata: {captures: a.csv}\ndefaults: {months: [9, 13], area_ha: big}",
        "at most 12",
        "must be a number"
    )]
    [InlineData(
        "version: 1\ndata: {captures: a.csv}\ndefaults: {abundance: {method: schnabel, model: 'phi(t)'}}",
        "not a POPAN model",
        "only to method popan"
    )]
    [InlineData("version: 1\ndata: {captures: a.csv}\nseed: 1\nseed: 2", "line 4", "given twice")]
    [InlineData("version: 1\ndata:\n  captures: a.csv\n\tretags: b.csv", "line 4", "not tabs")]
    [InlineData("version: 2\ndata: {captures: a.csv}", "newer fishprod")]
    [InlineData("data: {captures: a.csv}", "version is required")]
    [InlineData("version: 1\ndata: {captures: a.csv}", "a.csv", "does not exist")]
    [InlineData("version: 1\ndata: {captures: a.csv}\nuncertainty: {replicates: 1e9}", "at most 100000")]
    [InlineData("version: 1\nmax_age: 4", "fishprod recovery")]
    public void A_bad_pipeline_is_refused_with_its_line_and_the_nearest_key(string yaml, params string[] mentions) =>
        TryPipeline(yaml).Refused(mentions);

    [Fact]
    public void An_impossible_date_on_a_tag_that_recurs_is_named()
    {
        string file = Write("fish.csv", "year,month,day,tag\n2011,2,30,A\n2012,2,3,A\n");
        Fishprod.Run("abundance", file).Refused("row 2", "not a date");
    }

    [Fact]
    public void Input_past_the_limits_is_refused()
    {
        TryPipeline(
                "a0: &a0 [x, x]\n"
                    + string.Concat(
                        Enumerable
                            .Range(1, 12)
                            .Select(i => $"a{i}: &a{i} [{string.Join(", ", Enumerable.Repeat($"*a{i - 1}", 9))}]\n")
                    )
            )
            .Refused("aliases");
        TryPipeline($"a: {new string('[', 5000)}{new string(']', 5000)}").Refused("nested");
        TryPipeline("# " + new string('x', Limits.YamlBytes)).Refused("limit");
        Fishprod
            .Run("growth", Write("long.csv", $"year,note\n2001,{new string('x', 40_000)}"))
            .Refused("row 2", "characters");
        Fishprod
            .Run("growth", Write("wide.csv", string.Join(',', Enumerable.Range(0, 3000).Select(i => $"c{i}"))))
            .Refused("columns");
        using (ZipArchive zip = ZipFile.Open(At("big.xlsx"), ZipArchiveMode.Create))
        using (Stream part = zip.CreateEntry("xl/worksheets/sheet1.xml").Open())
            part.Write(new byte[30_000_000]);
        Fishprod.Run("growth", At("big.xlsx")).Refused("expands");
        Fishprod.Run("growth", Write("cut.xlsx", File.ReadAllBytes(At("big.xlsx"))[..900])).Refused("damaged");
    }

    [Fact]
    public void Check_lists_every_doubt_at_once_and_run_writes_the_same_list_and_drops_nothing()
    {
        const string Fish = """
            date,lake,species,tag,length,weight,age,dead
            2010-10-01,North,trout,A,400,640,5,Y
            2011-10-01,North,trout,A,405,660,6,
            2010-10-01,North,trout,B,400,640,5,
            2010-10-02,North,trout,B,400,640,5,
            2011-10-01,North,trout,B,300,270,9,
            2010-10-01,North,trout,C,400,0.64,5,
            2011-10-01,North,pike,C,420,700,6,
            2010-10-01,North,trout,D,400,-9999.9,5,
            2011-10-01,South,trout,D,410,690,6,
            2111-10-01,North,trout,,400,640,5,
            2011-10-01,North,trout,,400,640,5,
            2011-10-01,North,trout,,400,640,5,
            """;
        Write("a.csv", Fish);
        Write("copy.csv", Fish.ReplaceLineEndings("\r\n"));
        string pipeline = Write("p.yaml", Pipeline + "populations: [{site: [North, Nort], species: trout}]");
        Row[] issues = Fishprod.Table("check", pipeline);
        Assert.Equal(
            [
                "3 a fish was caught after its death",
                "6 a fish's ages disagree",
                "6 a fish shrank",
                "7 a weight is implausible for the length (condition)",
                "8 a tag is on two species",
                "9 an impossible weight",
                "10 a tag is at two sites",
                "11 a date is in the future",
                "11 a year is more than 15 years from any other",
                " a file is given twice",
                " a site in the settings is not in the data",
            ],
            issues.Select(issue => $"{issue["row"]} {issue["problem"]}")
        );
        Assert.Contains("1 x a fish shrank", Fishprod.Run("check", pipeline).Succeeded().Out, StringComparison.Ordinal);

        Results results = Results("run", pipeline);
        Assert.Equal(Fishprod.Run("check", pipeline, "--format", "csv").Out, results.Text("tables/data-issues.csv"));
        Assert.Equal("-9999.9", results["data-issues"].One("row=9")["value"]);
        Assert.Equal(10, results["indicators"].Sum(year => year.Number("catch")));
    }

    [Fact]
    public void Check_lists_errors_from_every_file_and_column_together()
    {
        Write("a.csv", "date,tag,length\n03/04/2011,9.85121E+14,abc");
        Write("b.csv", "nothing,here\n1,2");
        Fishprod check = Fishprod.Run("check", Write("p.yaml", Pipeline));
        check.Refused("4 problems");
        Assert.All(["day-month order", "rounded number", "not a number", "no date or year column"], kind =>
            Assert.Contains(kind, check.Out, StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData(
        "year,length,weight\n2011,30,270\n2011,31,300\n2011,32,330\n2011,33,360\n2011,34,390",
        "",
        "units are probably wrong"
    )]
    [InlineData("year,length,age\n2010,300,4", "year,FrkLen,age\n2011,310,5", "no length column, though others do")]
    [InlineData("year,fork length\n2010,300", "year,total length\n2011,330", "only total length")]
    [InlineData("year,fork length,total length\n2010,300,330\n2011,,340", "", "only a total length")]
    [InlineData(
        "date,tag,length\n2010-10-01,none seen,300\n2010-10-01,none seen,450",
        "",
        "different lengths on one day"
    )]
    [InlineData("year,tag\n2010,0042\n2011,42", "", "read as one fish, as were 0042 and 42")]
    [InlineData("year,length,Age (months)\n2010,300,18", "", "Columns not read: Age (months)")]
    public void What_would_be_a_silent_misread_is_reported(string first, string second, string report)
    {
        Write("a.csv", first);
        if (second.Length > 0)
            Write("b.csv", second);
        Fishprod check = Fishprod.Run("check", Write("p.yaml", Pipeline));
        Assert.Contains(report, check.Out + check.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_missing_code_for_one_field_leaves_the_others_alone()
    {
        Write("a.csv", "date,recapture,length,weight,age\n2010-10-01,N,99,99,99\n2010-10-02,Y,99,99,99");
        Results results = RunPipeline("version: 1\ndata: {captures: {files: a.csv, missing_in: {age: [99]}}}");
        Assert.Equal(99, results["indicators"][0].Number("mean_weight_g"));
        Assert.Contains("No fish has an age", results.Command.Error, StringComparison.Ordinal);
    }
}
