namespace ProductionToolkit.Tests.Pipeline.Databases;

/// <summary>The reference databases, each by one step, with their stated values.</summary>
public sealed class DatabaseCaseTests : DatabaseFiles
{
    [Theory]
    [InlineData("sets-fish-ages/tables", "sets-fish-ages/flat.csv")]
    [InlineData("lengths/ranges.csv", "lengths/midpoints.csv")]
    [InlineData("lengths/by-date.csv", "lengths/midpoints.csv")]
    public void The_results_are_those_of_the_plain_file(string given, string plain) =>
        Assert.Equal(OneStep(Case(plain)).Tables(OfTheFiles), OneStep(Case(given)).Tables(OfTheFiles));

    /// <summary>FN124 tallies 404 of species 382, and the first trawl has two more that only FN125 has.</summary>
    [Fact]
    public void Ontarios_measured_fish_are_among_its_tallies_and_its_century_is_mended()
    {
        Results trawls = OneStep(Case("ontario-trawls"));

        Assert.Equal(404 + 2, Catch(trawls, "population=LOA_IA_TW2/382", "year=2015"));
        Assert.DoesNotContain(trawls["warnings"], row => row["code"] is "column-unsettled" or "files-overlap");
        AssertEveryRowIsAccountedFor(trawls);
    }

    [Fact]
    public void Neons_bulk_counts_are_added_and_its_passes_are_those_that_were_made()
    {
        Results creek = OneStep(Case("neon-leconte"));
        Row Reach(int number) =>
            creek["abundance-by-reach"]
                .One(
                    "population=LECO/Oncorhynchus mykiss",
                    "year=2019",
                    "season=october",
                    $"reach=LECO.AOS.fish.point.{number:00}"
                );

        Assert.Equal(726, Catch(creek, "population=LECO/Rhinichthys atratulus", "year=2019", "season=october"));
        Assert.Equal("17 8 0", Reach(10)["catch_by_pass"]);
        Assert.Equal("22", Reach(2)["catch_by_pass"]);
        Assert.Equal(99, Reach(10).Number("length_m"));
        AssertEveryRowIsAccountedFor(creek);
    }

    [Theory]
    [InlineData("passes-in-two-seasons.csv", 185, 120)]
    [InlineData("habitat-units.csv", 409)]
    public void A_table_of_passes_gives_the_stated_fish(string file, params int[] fish)
    {
        Assert.Equal(fish, OneStep(Case(file))["abundance"].Select(row => (int)row.Number("estimate")));
        Assert.Equal(fish, Abundance(Case(file)).Select(estimate => (int)estimate));
    }

    [Theory]
    [InlineData("increments/lengths-and-years.csv")]
    [InlineData("increments/release-and-recapture.csv")]
    public void Increments_in_one_row_give_Fabens_curve(string file)
    {
        foreach (Row curve in new[] { OneStep(Case(file))["growth"][0], Fishprod.Table("growth", Case(file))[0] })
        {
            Assert.Equal(542.2, curve.Number("linf_mm"), 1);
            Assert.Equal(0.313, curve.Number("k"), 3);
        }
    }

    [Fact]
    public void Decimal_ages_are_fitted_as_they_are()
    {
        string file = Case("decimal-ages.csv");
        foreach (
            Row curve in new[]
            {
                OneStep(file)["growth"].One("cohort=all"),
                Assert.Single(Fishprod.Table("growth", file, "--t0", "free")),
            }
        )
        {
            Assert.Equal(0.630, curve.Number("k"), 3);
            Assert.Equal(-0.355, curve.Number("t0"), 3);
        }
    }

    [Fact]
    public void Effort_may_lie_beside_the_years_folders() =>
        Assert.Equal([3, 4], Column("effort", OneStep(Case("effort-beside-year-folders"))["indicators"]));

    [Theory]
    [InlineData("counts/sets.csv", 126)]
    [InlineData("unequal-effort.csv", 1002)]
    [InlineData("released-are-new-marks.csv", 1996)]
    public void One_step_takes_the_tables_that_abundance_takes(string file, double fish) =>
        Expect.Absolute(
            fish,
            OneStep(Repository.Shared($"cases/columns/{file}"))["abundance"][0].Number("estimate"),
            0.51
        );

    private static string Case(string path) =>
        Path.Combine(Path.GetDirectoryName(Repository.Shared("cases/databases/decimal-ages.csv")), path);
}
