using ProductionToolkit.Abundance;
using ProductionToolkit.Ages;
using ProductionToolkit.Drivers;
using ProductionToolkit.Production;
using ProductionToolkit.Simulation;
using ProductionToolkit.Statistics;
using ProductionToolkit.Surveys;
using ProductionToolkit.Uncertainty;
using ProductionToolkit.VitalRates;

namespace ProductionToolkit.Tests.Surveys;

/// <summary>
/// A bulk count, a bootstrap draw and a scaling all change one number, which weights every later stage.
/// </summary>
public sealed class StandsForTests
{
    [Theory]
    [InlineData(AgeAssignment.Shared)]
    [InlineData(AgeAssignment.SemiRandom)]
    internal void A_fish_counted_drawn_or_scaled_three_times_is_three_fish(AgeAssignment assignment)
    {
        Capture[] once = [.. Captures(shareAged: assignment == AgeAssignment.Shared ? 0.5 : 1)];
        Sample[] plain = Samples(once);
        double[] expected = Results(
            Samples(once.SelectMany(fish => Enumerable.Repeat(fish, Times(fish.LengthMm)))),
            assignment
        );

        Sample[] counted = Samples(once.Select(fish => fish with { Count = Times(fish.LengthMm) }));
        Sample[] drawn =
        [
            .. plain.Select(sample => sample.Redrawn([.. sample.Fish.Select(fish => (double)Times(fish.LengthMm))])),
        ];
        Sample[] scaled = [.. plain.Select(sample => sample.Scaled(fish => Times(fish.LengthMm)))];

        foreach (Sample[] samples in new[] { counted, drawn, scaled })
            Assert.All(expected.Zip(Results(samples, assignment)), pair =>
                Expect.Relative(pair.First, pair.Second, 1e-7)
            );
        Assert.All(expected.Zip(Results(plain, assignment)), pair => Assert.NotEqual(pair.First, pair.Second));
    }

    [Fact]
    public void A_fish_given_a_random_age_takes_its_whole_number_there()
    {
        Sample sample = Made.Sample(2001, (105, 10, 1, 1), (105, 10, null, 3)).Scaled(_ => 2.5);
        Assert.Equal(10, Ageing.ByAge([sample], new() { Assignment = AgeAssignment.SemiRandom }).Surveys[0].FishAt(1));
    }

    [Fact]
    public void The_bootstrap_draws_the_fish_handled_and_each_keeps_its_scaling()
    {
        Sample sample = Made.Sample(2001, (100, 10, 1, 6), (300, 270, 3, 4))
            .Scaled(fish => fish.LengthMm < 200 ? 2.5 : 1);
        Sample drawn = new FishResampler([sample]).Draw(new Seed(1).Generator())[0];
        Assert.Equal(10, drawn.Size);
        Assert.Equal([2.5 * drawn.Handled[0], drawn.Handled[1]], drawn.StandsFor);
    }

    private static int Times(double? lengthMm) => lengthMm % 2 == 0 && lengthMm < 400 ? 3 : 1;

    private static IReadOnlyList<Capture> Captures(double shareAged)
    {
        LakePopulation lake = Made.Lake with
        {
            AgeAtMaturity = 4,
            EggsA = 0.002,
            Netting = new()
            {
                Marking = Marking.None,
                ShareAged = shareAged,
                ShareKilled = 0.2,
            },
        };
        return VirtualLake.Survey(lake, 2001, 2003, new Seed(1)).Captures;
    }

    private static Sample[] Samples(IEnumerable<Capture> captures) => Sampling.Surveys([.. captures], new()).Samples;

    /// <summary>One number from each stage that reads fish.</summary>
    private static double[] Results(Sample[] samples, AgeAssignment assignment)
    {
        AbundanceSeries abundance = Made.Abundance((2001, 900), (2002, 800), (2003, 700));
        ProductionChain chain = Made.Chain(samples, abundance, ages: new() { Assignment = assignment });
        var rates = FittedRates.Of(chain, new(), 0.95);
        AgeComposition first = chain.Ages.Surveys[0];
        return
        [
            first.FishAt(2) / first.Fish,
            first.ByAge[3].WeightG.Mean,
            chain.Growth.Pooled.Curve.LinfMm,
            chain.Growth.Pooled.LengthWeight.Slope,
            chain.Production.Estimates[1].ProductionKg.Value,
            rates.Reproduction.Maturity.Value.Fit.Slope,
            rates.Reproduction.Fecundity.Value.Slope,
            rates.Survival.Rate.Value.Value,
            Indicators.Series(chain, new(), new()).Years[0].Weight95G.Value,
        ];
    }
}
