using System.Globalization;
using MathNet.Numerics.Distributions;
using ProductionToolkit.Tests.Pipeline.Reading;

namespace ProductionToolkit.Tests.Abundance;

/// <summary>Depletions whose passes differ in effort.</summary>
public sealed class EffortTests : FieldFiles
{
    private static readonly (int Fish, int Effort)[] Passes =
    [
        (212, 30),
        (96, 18),
        (131, 34),
        (40, 14),
        (58, 26),
        (21, 12),
    ];

    private string Days =>
        Csv("days.csv", "day,catch,effort", Passes.Select((pass, i) => $"{i + 1},{pass.Fish},{pass.Effort}"));

    [Theory]
    [InlineData("leslie", 710.50165, 19.349269)]
    [InlineData("delury", 612.50299, 14.667415)]
    public void The_regressions_agree_with_FSA(string estimator, double fish, double se)
    {
        Row row = Assert.Single(Fishprod.Table("abundance", Days, "--estimator", estimator));
        Expect.Relative(fish, row.Number("estimate"), 1e-6);
        Expect.Relative(se, row.Number("se"), 1e-6);
    }

    /// <summary>R's <c>optimize</c>, on the multinomial likelihood of the catches, gives 691.6654.</summary>
    [Theory]
    [InlineData("days")]
    [InlineData("wide")]
    [InlineData("fish")]
    public void Effort_is_allowed_for_wherever_it_is_written(string layout)
    {
        static string Numbered(string stem) => string.Join(',', Passes.Select((_, i) => $"{stem}{i + 1}"));
        string file = layout switch
        {
            "days" => Days,
            "wide" => Csv(
                "wide.csv",
                $"{Numbered("pass")},{Numbered("effort")}",
                [string.Join(',', Passes.Select(pass => pass.Fish).Concat(Passes.Select(pass => pass.Effort)))]
            ),
            _ => Csv(
                "fish.csv",
                "date,pass,effort,length",
                Passes.SelectMany((pass, i) => Enumerable.Repeat($"2021-08-01,{i + 1},{pass.Effort},120", pass.Fish))
            ),
        };
        Expect.Relative(691.6654, Assert.Single(Abundance(file)), 1e-5);
    }

    [Theory]
    [InlineData("{0}", ",")]
    [InlineData("{0} s", ",")]
    [InlineData("{0}:00", ",")]
    [InlineData("{0:#,0}", ";")]
    public void Effort_beside_the_fish_is_read_as_crews_type_it(string format, string separator)
    {
        string Seconds(int effort) =>
            string.Format(CultureInfo.InvariantCulture, format, 50 * effort).Replace(',', '.');
        var lines = Passes.SelectMany(
            (pass, i) =>
                Enumerable
                    .Range(0, pass.Fish)
                    .Select(fish =>
                        string.Join(
                            separator,
                            "2021-08-01",
                            fish == 7 ? "UPPER" : "Upper",
                            $"{i + 1}",
                            Seconds(pass.Effort),
                            "120"
                        )
                    )
        );
        string file = Csv(
            "fish.csv",
            string.Join(separator, "date", "reach", "pass", "Shocker effort", "length"),
            lines
        );
        Expect.Relative(691.6654, Assert.Single(Abundance(file)), 1e-5);
    }

    [Fact]
    public void A_table_of_effort_may_give_each_pass_its_own()
    {
        Csv(
            "fish.csv",
            "date,pass,length",
            Passes.SelectMany((pass, i) => Enumerable.Repeat($"2021-08-01,{i + 1},120", pass.Fish))
        );
        Csv("effort.csv", "date,pass,effort", Passes.Select((pass, i) => $"2021-08-01,{i + 1},{pass.Effort}"));
        Expect.Relative(
            691.6654,
            RunOn("captures: fish.csv, effort: effort.csv")["abundance"][0].Number("estimate"),
            1e-5
        );
    }

    [Fact]
    public void A_counter_that_was_not_reset_is_warned_of()
    {
        string file = Write("passes.csv", "pass,caught,effort\n1,200,1000\n2,100,2010\n3,50,3005");
        AssertSays(Warnings("abundance", file).One("code=effort-differs", "severity=warning"), "not reset");
    }

    [Fact]
    public void Zippin_keeps_its_definition_and_warns() =>
        AssertSays(
            Warnings("abundance", Days, "--estimator", "zippin").One("code=effort-differs", "severity=warning"),
            "catch-effort"
        );

    [Fact]
    public void Simulated_reaches_are_estimated_without_bias_and_covered()
    {
        const int Fish = 400;
        var random = new Random(27);
        var lines = new List<string>();
        foreach (int year in Enumerable.Range(1850, 170))
        {
            int left = Fish;
            for (int pass = 1; pass <= 4; pass++)
            {
                int minutes = random.Next(15, 60);
                int caught = Binomial.Sample(random, 1 - Math.Exp(-0.012 * minutes), left);
                left -= caught;
                lines.Add($"{year},{pass},{caught},{minutes}");
            }
        }
        Row[] years = Fishprod.Table("abundance", Csv("years.csv", "year,pass,caught,effort", lines));
        Expect.Relative(Fish, Column("estimate", years).Average(), 0.02);
        Assert.InRange(
            years.Average(year => year.Number("lower") <= Fish && Fish <= year.Number("upper") ? 1.0 : 0),
            0.91,
            0.99
        );
    }
}
