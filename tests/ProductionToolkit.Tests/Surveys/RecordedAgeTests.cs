using CsCheck;
using ProductionToolkit.Simulation;
using ProductionToolkit.Statistics;
using ProductionToolkit.Surveys;
using ProductionToolkit.Surveys.AgeRecords;
using ProductionToolkit.Tests.Pipeline.Reading;

namespace ProductionToolkit.Tests.Surveys;

/// <summary>Faults are planted in a simulated lake's ages.</summary>
public sealed class RecordedAgeTests : FieldFiles
{
    private static readonly string[] Doubts = ["ages-corrected", "ages-doubtful"];

    private static readonly Netted[] Aged = Netted.Of(
        Made.NettingLines(
            lake: Made.Lake with
            {
                FirstAge = 1,
                Recruits = 500,
                Netting = new() { Catchability = 0.3, ShareAged = 0.7 },
            }
        )
    );

    [Theory]
    [InlineData("a year too old")]
    [InlineData("a year too young")]
    [InlineData("0 for not aged")]
    [InlineData("older fish written as 6")]
    [InlineData("older fish since 2004 written as 6")]
    public void A_fault_that_the_lengths_prove_is_corrected_and_said(string fault)
    {
        string Faulty(Netted fish) =>
            fault switch
            {
                "a year too old" => $"{fish.Age + (fish.Year == 2003 ? 1 : 0)}",
                "a year too young" => $"{fish.Age - (fish.Year == 2003 ? 1 : 0)}",
                "0 for not aged" => $"{fish.Age ?? 0}",
                "older fish since 2004 written as 6" when fish.Year < 2004 => $"{fish.Age}",
                _ => $"{(fish.Age > 6 ? 6 : fish.Age)}",
            };
        string Right(Netted fish) => fault.EndsWith('6') && fish.Age >= 6 ? "6+" : $"{fish.Age}";
        Results right = RunWith(Right);
        Results faulty = RunWith(Faulty);
        Assert.DoesNotContain(right["warnings"], row => Doubts.Contains(row["code"]));
        Assert.Single(faulty["warnings"].With("code=ages-corrected"));
        AssertSame(Column("p_b", right["production"]), Column("p_b", faulty["production"]));
    }

    [Theory]
    [InlineData("add_years: {2003: 0}")]
    [InlineData("add_years: {2003: -1}")]
    public void The_users_word_settles_a_year(string key)
    {
        Results results = RunWith(fish => $"{fish.Age + (fish.Year == 2003 ? 1 : 0)}", key);
        Assert.DoesNotContain(results["warnings"], row => Doubts.Contains(row["code"]));
        Assert.Equal(
            key.Contains('-', StringComparison.Ordinal),
            results["age-composition"].With("year=2003", "age=1").Any(row => row.Number("fish") > 0)
        );
    }

    [Fact]
    public void The_users_word_settles_the_zeros()
    {
        double[] Shares(Results results) => Column("proportion", results["age-composition"]);
        double[] right = Shares(RunWith(fish => $"{fish.Age}"));
        AssertSame(right, Shares(RunWith(fish => $"{fish.Age ?? 0}", "zero_is_unaged: true")));
        Assert.NotEmpty(RunWith(fish => $"{fish.Age ?? 0}", "zero_is_unaged: false")["age-composition"].With("age=0"));
    }

    [Fact]
    public void Uneven_recruitment_good_years_and_misread_ages_are_not_taken_for_faults() =>
        Seeded.Check(
            Gen.Select(Gen.Int[1, 1_000_000], Gen.Double[0.15, 0.6], Gen.Double[0.4, 0.8], Gen.Double[0.7, 1.3]),
            drawn =>
            {
                var (seed, k, survival, growth) = drawn;
                LakePopulation lake = Made.Lake with
                {
                    FirstAge = seed % 2,
                    MaxAge = 20,
                    K = k,
                    T0 = -0.6,
                    Survival = [survival],
                    RecruitmentSd = 0.7,
                    YearEffects =
                    [
                        new()
                        {
                            From = 2002,
                            To = 2003,
                            Growth = growth,
                        },
                    ],
                    Netting = new()
                    {
                        Catchability = 0.3,
                        ShareAged = 0.5,
                        AgeingCv = 0.08,
                    },
                };
                Capture[] captures = [.. VirtualLake.Survey(lake, 2001, 2006, new Seed((ulong)seed)).Captures];
                Assert.Empty(RecordedAges.Checked(captures, new()).Warnings);
            },
            count: 200
        );

    private Results RunWith(Func<Netted, string> age, string keys = "")
    {
        Csv("fish.csv", "date,length,weight,age", Aged.Select(fish => $"{fish.Day},{fish.Mm},{fish.G},{age(fish)}"));
        return RunOn("captures: fish.csv", $"defaults: {{abundance: {{method: none}}, ages: {{{keys}}} }}");
    }
}
