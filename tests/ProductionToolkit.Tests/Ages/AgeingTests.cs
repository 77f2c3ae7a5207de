using ProductionToolkit.Ages;
using ProductionToolkit.Statistics;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Tests.Ages;

public sealed class AgeingTests
{
    private static readonly Sample Keyed = Made.Sample(
        2001,
        (105, 10, 1, 3),
        (105, 12, 2, 1),
        (205, 90, 3, 2),
        (101, 11, null, 8)
    );

    [Fact]
    public void The_rock_bass_key_gives_FSAs_proportions_and_two_phase_errors()
    {
        const string Data = "lake-ontario-rock-bass.csv";
        Row[] ages = Fishprod.Table("growth", Repository.Data(Data), "--table", "age-composition");
        for (int age = 3; age <= 11; age++)
        {
            Expect.Reference(Data, $"key 10 mm: proportion at age {age}", ages.One($"age={age}").Number("proportion"));
            Expect.Reference(
                Data,
                $"key 10 mm: se of proportion at age {age}",
                ages.One($"age={age}").Number("proportion_se")
            );
        }
    }

    [Fact]
    public void An_aged_fish_keeps_its_age_and_an_unaged_one_is_shared_with_its_size()
    {
        AgeComposition year = Ageing.ByAge([Keyed], new()).Surveys[0];
        Assert.Equal([0, 9, 3, 2], year.ByAge.Select(age => age.Fish));
        Expect.Relative(((3 * 10) + (6 * 11)) / 9.0, year.ByAge[1].WeightG.Mean, 1e-12);
    }

    [Fact]
    public void A_fish_shorter_than_the_key_takes_the_nearest_bin_and_one_with_no_length_is_left_out()
    {
        AgeComposition year = Ageing
            .ByAge(
                [
                    Made.Sample(
                        2001,
                        (105, 10, 1, 3),
                        (205, 90, 3, 2),
                        (40, 1, null, 1),
                        (null, 50, null, 4),
                        (null, null, 3, 1)
                    ),
                ],
                new()
            )
            .Surveys[0];
        Assert.Equal([0, 4, 0, 3], year.ByAge.Select(age => age.Fish));
        Assert.Equal((1, 4), (year.FromNearestBin, year.LeftOut));
        Assert.Contains("nearest length bin", year.Flag, StringComparison.Ordinal);
    }

    [Fact]
    public void A_bin_with_no_aged_fish_falls_back_on_the_pooled_key()
    {
        AgeComposition later = Ageing
            .ByAge([Keyed, Made.Sample(2002, (107, 10, null, 4), (208, 90, 3, 1))], new())
            .Surveys[1];
        Assert.Equal([0, 3, 1, 1], later.ByAge.Select(age => age.Fish));
        Assert.Equal(4, later.FromPooledKey);
    }

    [Fact]
    public void A_pooled_key_uses_every_year_and_a_borrowed_one_only_the_lenders()
    {
        Sample other = Made.Sample(2002, (105, 10, 2, 4));
        Assert.Equal(
            3 + (8 * 3 / 8.0),
            Ageing.ByAge([Keyed, other], new() { Key = KeyKind.Pooled }).Surveys[0].ByAge[1].Fish
        );
        Assert.Equal(1 + 8, Ageing.ByAge([Keyed], new() { Key = KeyKind.Borrowed }, [other]).Surveys[0].ByAge[2].Fish);
    }

    [Fact]
    public void Semi_random_assignment_gives_whole_fish_in_the_keys_proportions()
    {
        AgeComposition year = Ageing
            .ByAge([Keyed.Redrawn([3, 1, 2, 9])], new() { Assignment = AgeAssignment.SemiRandom }, seed: new Seed(3))
            .Surveys[0];
        Assert.Contains((year.ByAge[1].Fish, year.ByAge[2].Fish), new[] { (10.0, 3.0), (9, 4) });
    }

    [Fact]
    public void Without_a_key_a_proportions_variance_is_binomial() =>
        Expect.Relative(
            0.25 * 0.75 / 19,
            Ageing
                .ByAge([Made.Sample(2001, (100, 10, 1, 5), (200, 80, 2, 15))], new())
                .Surveys[0]
                .ProportionVariance(AgeRange.Only(1), 0.25),
            1e-12
        );

    [Fact]
    public void Length_groups_include_their_upper_limit_as_in_the_thesis() =>
        Assert.Equal(
            [0, 1, 6, 8],
            Ageing
                .ByLength(
                    [Made.Sample(2001, (20, 1, null, 1), (21, 1, null, 2), (30, 1, null, 4), (75, 1, null, 8))],
                    [20, 30]
                )
                .Surveys[0]
                .ByAge.Select(group => group.Fish)
        );
}
