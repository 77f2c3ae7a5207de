namespace ProductionToolkit.Tests.Pipeline.Databases;

/// <summary>Made-up rows under the headers and codes of each program's dictionary.</summary>
public sealed class ProgramTests : DatabaseFiles
{
    private const string Fish = "PRJ_CD,SAM,EFF,SPC,GRP,FISH";
    private const string Day1 = "LHA_IA20_001,1,051,081,00";
    private const string Day2 = "LHA_IA20_001,2,051,081,00";

    /// <summary>Three of the first four fish go back. Two are caught again, one by its second tag.</summary>
    [Fact]
    public void Glis_has_several_tags_a_preferred_age_and_a_blank_fate_for_killed()
    {
        Results results = OneStep(
            Tables(
                "FN011.csv PRJ_CD,YEAR,LAKE LHA_IA20_001,2020,HU",
                "FN121.csv PRJ_CD,SAM,EFFDT0,EFFDT1,EFFDUR,SITE LHA_IA20_001,1,2020-10-01,2020-10-02,24,a "
                    + "LHA_IA20_001,2,2020-10-04,2020-10-05,22,b",
                $"FN125.csv {Fish},FLEN,SEX,FATE {Day1},1,400,1,R {Day1},2,450,2,R {Day1},3,500,2,R {Day1},4,550,1, "
                    + $"{Day2},1,400,1,R {Day2},2,450,2,K {Day2},3,600,9,K",
                $"FN125_tags.csv {Fish},FISH_TAG_ID,TAGID,TAGDOC {Day1},1,1,1001,25012 {Day1},2,1,1002,25012 "
                    + $"{Day1},2,2,7002,25012 "
                    + $"{Day1},3,1,1003,25012 {Day1},4,1,1004,25012 {Day1},4,2,590101,67026 "
                    + $"{Day2},1,1,1001,25012 {Day2},2,1,7002,25012 {Day2},3,1,590101,67026",
                $"FN127.csv {Fish},AGEID,AGEA,PREFERRED {Day1},4,1,6,FALSE {Day1},4,2,8,TRUE {Day2},3,1,9,TRUE"
            )
        );

        // Chapman: (3 + 1)(3 + 1) / (2 + 1) - 1, which is lifted to the five fish handled.
        Assert.Equal(5, results["indicators"].One("population=HU/081").Number("fish"));
        Assert.Contains(
            "4.3",
            results["abundance"][0]["estimate"] + results["abundance"][0]["flag"],
            StringComparison.Ordinal
        );
        Assert.Equal(46, results["indicators"][0].Number("effort"));
        Assert.Equal(["8", "9"], results["age-composition"].Select(row => row["age"]));
        Assert.DoesNotContain(results["warnings"], row => row["code"] is "meaning-assumed" or "files-left-out");
    }

    [Fact]
    public void A_catch_that_was_only_weighed_is_counted_by_its_subsample()
    {
        Results results = OneStep(
            Tables(
                "FN121.csv PRJ_CD,SAM,DATE LOA_IA15_TW2,00001,19150925",
                "FN123.csv PRJ_CD,SAM,EFF,SPC,CATCNT,CATWT,SUBCNT,SUBWT LOA_IA15_TW2,1,000,061,,900,10,90",
                "FN125.csv PRJ_CD,SAM,EFF,SPC,FISH,TLEN LOA_IA15_TW2,1,000,061,1,120 LOA_IA15_TW2,1,000,061,2,130"
            )
        );

        Assert.Equal(100, Catch(results, "year=2015"));
    }

    [Fact]
    public void North_Temperate_Lakes_measured_fish_are_among_its_yearly_catch()
    {
        Results results = OneStep(
            Tables(
                "ntl6.csv lakeid,year4,sampledate,gearid,spname,sampletype,rep,indid,length,weight "
                    + "TR,2001,2001-08-01,FYKNET,CISCO,1,1,1,150,30 TR,2001,2001-08-02,FYKNET,CISCO,1,2,2,170,45",
                "ntl7.csv lakeid,year4,gearid,effort,spname,total_caught TR,2001,FYKNET,6,CISCO,30"
            )
        );

        Row year = results["indicators"].One("population=TR/CISCO");
        Assert.Equal((30, 5), (year.Number("catch"), year.Number("cpue")));
    }

    [Theory]
    [InlineData("ONCMYK")]
    [InlineData("Oncorhynchus mykiss")]
    public void A_Neon_species_may_be_asked_for_by_code_or_name_and_a_net_makes_no_pass(string species)
    {
        string Caught(int pass, string gear, int fish) =>
            string.Concat(
                Enumerable.Repeat($" D07,X,r1,2019-10-21T1{pass}:05Z,{pass},{gear},ONCMYK,Oncorhynchus~mykiss,99", fish)
            );
        Tables(
            "fish.csv "
                + "domainID,siteID,namedLocation,passStartTime,passNumber,samplerType,"
                + "taxonID,scientificName,fishTotalLength"
                + Caught(1, "electrofisher", 40)
                + Caught(2, "two~electrofishers", 10)
                + Caught(4, "mini-fyke~net", 60)
        );

        Results results = RunOn("captures: db/fish.csv", $"defaults: {{species: {species}, from_data: true}}");

        Assert.Equal("40 10", Assert.Single(results["abundance-by-reach"])["catch_by_pass"]);
    }
}
