namespace ProductionToolkit.Tests.VitalRates;

/// <summary>
/// A Ricker population is followed in years since the egg, and written down as a crew would: by the 1 January rule.
/// </summary>
public sealed class SpawningTests : Scratch
{
    private const double Survival = 0.4;
    private const double Compensation = 4;
    private const int OldestAge = 8;

    private static readonly double[] Maturity = [0, 0, 0.1, 0.5, 0.9, 1, 1, 1, 1];

    [Theory]
    [InlineData(10, 10, 1)]
    [InlineData(10, 5, 1)]
    [InlineData(10, 1, 0)]
    [InlineData(5, 5, 0)]
    [InlineData(5, 7, 0)]
    [InlineData(5, 10, 1)]
    public void The_matrix_and_its_stock_and_recruits_are_right_in_any_season(
        int spawningMonth,
        int surveyMonth,
        int shift
    )
    {
        Results results = Run("Pike", spawningMonth, surveyMonth, shift, $"spawning_month: {spawningMonth}");

        Row age3 = results["life-table"].One("age=3");
        Expect.Absolute(0.5, age3.Number("maturity"), 0.01);
        Expect.Relative(LengthMm(3), age3.Number("length_mm"), 0.005);
        Row stable = results["matrix-summary"].One("state=stable");
        Expect.Relative(
            Ages.Sum(age => age * EggsPerRecruit(age)) / Ages.Sum(EggsPerRecruit),
            stable.Number("generation_time"),
            0.01
        );
        Expect.Relative(Compensation, stable.Number("compensation"), 0.05);
    }

    [Theory]
    [InlineData("Lake Trout", "", 1)]
    [InlineData("Coregonus clupeaformis", "", 1)]
    [InlineData("Lake Trout", "spawning_month: 10", 0)]
    [InlineData("Walleye", "", 0)]
    public void An_autumn_spawner_with_no_month_of_spawning_is_warned_of(string species, string keys, int warnings) =>
        Assert.Equal(
            warnings,
            Run(species, 10, 10, 1, keys, fitsRecruits: false)["warnings"].With("code=spawning-month").Length
        );

    [Fact]
    public void A_plus_group_lays_the_eggs_of_all_its_ages()
    {
        Results results = Run("Pike", 5, 5, 0, "spawning_month: 5", given: "max_age: 5, plus_group: true,");
        Expect.Relative(Compensation, results["matrix-summary"].One("state=stable").Number("compensation"), 0.05);
    }

    [Fact]
    public void A_winter_survey_counts_New_Year_once()
    {
        var lines = Enumerable
            .Range(1, 5)
            .SelectMany(age =>
                new[]
                {
                    $"2001-12-15,{age},{LengthMm(age + (7 / 12.0)):0},3",
                    $"2002-01-15,{age + 1},{LengthMm(age + (8 / 12.0)):0},3",
                }
            );
        string file = Write("winter.csv", string.Join('\n', lines.Prepend("date,age,length_mm,count")));
        Row curve = Assert.Single(Fishprod.Table("growth", file, "--spawning-month", "5", "--months", "12,1"));
        Expect.Absolute(-0.2, curve.Number("t0"), 0.03);
    }

    [Fact]
    public void Ages_are_adjusted_for_each_fishs_month_of_capture()
    {
        var lines = Enumerable
            .Range(0, 5)
            .SelectMany(
                _ => Enumerable.Range(6, 6),
                (age, month) =>
                    FormattableString.Invariant(
                        $"2001-{month:00}-15,{age},{LengthMm(age + ((month - 5) / 12.0)):0.00},3"
                    )
            );
        string file = Write("monthly.csv", string.Join('\n', lines.Prepend("date,age,length_mm,count")));
        Row curve = Assert.Single(Fishprod.Table("growth", file, "--spawning-month", "5"));
        Expect.Relative(400, curve.Number("linf_mm"), 1e-3);
        Expect.Relative(0.4, curve.Number("k"), 1e-3);
        Expect.Absolute(-0.2, curve.Number("t0"), 1e-3);
    }

    private static IEnumerable<int> Ages => Enumerable.Range(1, OldestAge);

    private static double LengthMm(double age) => 400 * (1 - Math.Exp(-0.4 * (age + 0.2)));

    private static double Eggs(int age) => Maturity[age] * 1e-4 * Math.Pow(LengthMm(age), 3);

    private static double EggsPerRecruit(int age) => Math.Pow(Survival, age - 1) * Eggs(age);

    /// <summary>
    /// Fish of each age from 1 at each year's spawning. The stock starts far above its capacity of 10,000 recruits.
    /// </summary>
    private static IEnumerable<double[]> Years()
    {
        double eggsPerRecruit = Ages.Sum(EggsPerRecruit);
        double[] fish = [0, .. Ages.Select(age => 25_000 * Math.Pow(Survival, age - 1))];
        for (int year = 0; year < 30; year++)
        {
            yield return fish;
            double eggs = Ages.Sum(age => fish[age] * Eggs(age));
            double recruits = eggs / eggsPerRecruit * Math.Pow(Compensation, 1 - (eggs / eggsPerRecruit / 10_000));
            fish = [0, recruits, .. fish[1..^1].Select(alive => alive * Survival)];
        }
    }

    private Results Run(
        string species,
        int spawningMonth,
        int surveyMonth,
        int shift,
        string keys,
        bool fitsRecruits = true,
        string given = ""
    )
    {
        int wintersAsEgg = spawningMonth >= 9 ? 1 : 0;
        var captures = new List<string> { "species,date,age,length_mm,weight_g,sex,maturity,count" };
        var abundance = new List<string> { "year,estimate" };
        foreach (var (i, fish) in Years().Index())
        {
            // The youngest have yet to hatch, or are too small for the nets.
            int[] caught = [.. Ages.Skip(1)];
            abundance.Add(FormattableString.Invariant($"{1990 + i},{caught.Sum(age => fish[age]):0}"));
            foreach (int age in caught)
            {
                double mm = LengthMm(age - shift + wintersAsEgg + ((surveyMonth - spawningMonth) / 12.0));
                string date = $"{1990 + i}-{surveyMonth:00}-15";
                string sizes = FormattableString.Invariant($"{mm:0.0},{1e-5 * mm * mm * mm:0.0}");
                double Count(double share) => Math.Ceiling(fish[age] * share);
                (string State, double Share)[] states = [("mature", Maturity[age]), ("immature", 1 - Maturity[age])];
                captures.AddRange(
                    states
                        .Where(state => state.Share > 0)
                        .Select(state =>
                            FormattableString.Invariant(
                                $"{species},{date},{age - shift},{sizes},F,{state.State},{Count(state.Share)}"
                            )
                        )
                );
            }
        }

        Write("captures.csv", string.Join('\n', captures));
        Write("n.csv", string.Join('\n', abundance));
        string recruits = fitsRecruits ? $"first_age: {2 - shift}, stock_recruitment: ricker, " : "";
        return RunPipeline(
            $$"""
            version: 1
            data: {captures: captures.csv}
            defaults:
              abundance: {method: supplied, file: n.csv}
              vital_rates: { {{recruits}}{{keys}} }
              recovery: { {{given}} fecundity: {a: 1.0e-4, b: 3}, survival: {adult: 0.4} }
            uncertainty: {replicates: 0}
            """
        );
    }
}
