using ProductionToolkit.Tests.Pipeline.Reading;

namespace ProductionToolkit.Tests.Pipeline.Databases;

/// <summary>The sizes and names of waters, and drafts for many of them.</summary>
public sealed class SiteTests : DatabaseFiles
{
    /// <summary>Two reaches, whose 50 and 30 fish were all caught on the first pass.</summary>
    private static readonly string[] Passes = ["Mill,up,1,50", "Mill,up,2,0", "Mill,down,1,30", "Mill,down,2,0"];

    [Theory]
    [InlineData("site,area_ha Mill,0.4 Other,9", 200, null)]
    [InlineData("site,reach,area_m2 Mill,up,1500 Mill,down,2500 Mill,dry,999", 200, null)]
    [InlineData("site,reach,length_m Mill,up,150 Mill,down,50", null, 40.0)]
    [InlineData("site,reach,Length~(m),width_m Mill,up,150,20 Mill,down,50,20", 200, 40.0)]
    [InlineData("site,reach,reach_length_ft Mill,up,500 Mill,down,156.167979", null, 40.0)]
    [InlineData("site,year,area_ha Mill,2019,9 Mill,2020,0.4", 200, null)]
    public void A_table_of_sites_gives_densities(string sites, int? perHectare, double? per100M)
    {
        Tables(
            "fish.csv date,site,reach,pass,count,length "
                + $"{string.Join(' ', Passes.Select(pass => $"2020-08-01,{pass},99"))}",
            $"sites.csv {sites}"
        );

        Row survey = Assert.Single(OneStep(At("db"))["abundance"]);

        Assert.Equal(
            (80, perHectare, per100M),
            (
                survey.Number("estimate"),
                survey.Optional("fish_per_ha"),
                survey.Optional("fish_per_100m") is { } fish ? Math.Round(fish, 5) : (double?)null
            )
        );
    }

    [Fact]
    public void A_column_gives_each_reachs_own_and_a_survey_of_fewer_reaches_has_less_water()
    {
        string table = Write(
            "passes.csv",
            "year,reach,area_m2,pass1,pass2\n2020,up,1000,50,0\n2020,down,3000,30,0\n2021,up,1000,20,0"
        );

        Results results = OneStep(table);

        Assert.Equal([200, 200], Column("fish_per_ha", results["abundance"]));
        Assert.Equal(100, results["abundance-by-reach"].One("reach=down").Number("fish_per_ha"));
    }

    [Theory]
    [InlineData("reach,", "up,", false)]
    [InlineData("", "", true)]
    public void A_whole_streams_size_gives_way_to_its_reachs_or_is_questioned(string header, string reach, bool warns)
    {
        Tables(
            $"fish.csv date,site,{header}area_m2,pass,count,length 2020-08-01,Mill,{reach}2500,1,50,99 "
                + $"2020-08-01,Mill,{reach}2500,2,0,99",
            "streams.csv site,area_km2 Mill,35"
        );

        Results results = OneStep(At("db"));

        Assert.Equal(warns, results["warnings"].With("code=column-unsettled").Length > 0);
        Assert.Equal(warns ? 3500 : 0.25, results["abundance"][0].Number("area_ha"));
    }

    [Theory]
    [InlineData("sites.csv site_id,stream_name,area_ha 7,Mill,0.4")]
    [InlineData("reaches.csv reach,Length,Width up,150,20 down,50,20")]
    public void A_joined_size_counts_once_for_the_water_that_it_is_of(string sizes)
    {
        Tables(
            "fish.csv date,site_id,reach,pass,count,length "
                + $"{string.Join(' ', Passes.Select(pass => $"2020-08-01,7{pass[4..]},99"))}",
            sizes
        );

        Assert.Equal(0.4, RunOn("captures: 'db/*.csv'")["abundance"][0].Number("area_ha"));
        Assert.Equal(0.4, OneStep(At("db"))["abundance"][0].Number("area_ha"));
    }

    [Fact]
    public void Production_is_per_hectare_by_a_column_but_not_by_the_area_of_each_haul()
    {
        Csv("lake.csv", $"{Header},area_ha", Lake.Select(fish => $"{fish.Line},23"));
        Csv("hauls.csv", $"{Header},area_m2", Lake.Select(fish => $"{fish.Line},{100 + fish.Date.Day}"));

        AssertSame(
            Column("production_kg_ha", RunOn("captures: tidy.csv", "defaults: {area_ha: 23}")["production"]),
            Column("production_kg_ha", RunOn("captures: lake.csv")["production"])
        );
        Assert.Empty(Column("production_kg_ha", RunOn("captures: hauls.csv")["production"]));
    }

    [Fact]
    public void Two_waters_of_one_name_stay_apart_unless_the_name_is_asked_for()
    {
        Tables(
            "fish.csv year,lake,lake_id,length 2020,Long,12,100 2020,Long,40,110 2020,Long,40,120 2020,Round,7,130",
            "lakes.csv lake,lake_id,area_ha Long,12,5 Long,40,6 Round,7,8"
        );

        Results apart = OneStep(At("db"));
        Results pooled = RunOn("captures: db/fish.csv", "populations: [{site: Long, abundance: {method: none}}]");

        Assert.Equal(
            ["Long (12) 1", "Long (40) 2", "Round 1"],
            apart["indicators"].Select(row => $"{row["population"]} {row["catch"]}")
        );
        Assert.Equal(3, Catch(pooled));
        AssertSays(pooled["warnings"].One("code=column-unsettled"), "Long (12)");
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_draft_for_many_is_a_page_that_gives_each_its_own_drafts_results_and_takes_in_a_new_site()
    {
        IEnumerable<string> Of(int lake) =>
            Netted
                .Of(Made.NettingLines(lake, lastYear: 2003))
                .Select(fish => $"L{lake},{fish.Day},{(lake == 3 ? null : fish.Tag + (1000 * lake))},{fish.Sizes}");
        string all = Csv("all.csv", $"site,{Header}", Enumerable.Range(1, 12).SelectMany(Of));

        Results results = Drafted(all);
        string draft = File.ReadAllText(At("drafted.yaml"))
            .Replace("replicates: 1000", "replicates: 0", StringComparison.Ordinal);

        Assert.InRange(draft.Split('\n').Length, 10, 40);
        Assert.Matches("method: none.*L3\n", draft);
        foreach (int lake in new[] { 2, 3 })
            AssertSame(
                Column("p_b", Drafted(Csv("one.csv", $"site,{Header}", Of(lake)))["production"]),
                Column("p_b", results["production"].With($"population=L{lake}"))
            );

        File.AppendAllLines(all, Of(13).Where(line => line.Contains(",2003-", StringComparison.Ordinal)).Prepend(""));
        Results next = RunPipeline(draft + "populations: [{site: L2, min_length_mm: 300}]");
        Assert.Single(next["abundance"].With("population=L13"));
        Assert.True(Catch(next, "population=L2") < Catch(results, "population=L2"));
    }
}
