using ProductionToolkit.Recovery.Lanes;
using ProductionToolkit.Statistics;

namespace ProductionToolkit.Recovery;

internal sealed record DeclineRisk(RateGroup Stage, double Removal, double Yearly, double LongTerm);

/// <summary>The probability of decline under yearly removals. Every level is run on the same random numbers.</summary>
internal sealed class ProbabilityOfDecline(Scenario scenario, DeclineSettings settings, Seed seed, Execution execution)
{
    private const double EvenChance = 0.5;
    private const int Halvings = 8;

    /// <summary>A lambda this close to 1 is rounding, and no decline.</summary>
    private const double Rounding = 1e-6;

    public HarmCurves<DeclineRisk> Curves()
    {
        DeclineRisk[] points = Simulate(HarmCase.All(scenario.Cycle, settings));
        return new(points, [.. points.GroupBy(point => point.Stage).Select(curve => Threshold(curve.Key, curve))]);
    }

    private HarmThreshold Threshold(RateGroup stage, IEnumerable<DeclineRisk> curve)
    {
        double? threshold = HarmCurve.Crossing(
            curve.Select(point => (point.Removal, point.LongTerm)),
            EvenChance,
            removal => Simulate([new(stage, removal)])[0].LongTerm,
            Halvings
        );
        return new("long-term decline is more likely than not", stage, EveryYears: 1, threshold);
    }

    /// <summary>
    /// The share of yearly lambdas below 1, and of their long-term geometric means (van der Lee and Koops 2020).
    /// </summary>
    private DeclineRisk[] Simulate(HarmCase[] cases)
    {
        Tally[][] runs = YearlyMatrices.Runs(
            scenario,
            settings.Replicates,
            settings.Years,
            seed,
            execution,
            "probability of decline",
            () => new Tally[cases.Length],
            (tallies, _, rates) =>
            {
                double lambda = 1;
                for (int c = 0; c < cases.Length; c++)
                {
                    lambda = YearlyMatrices.HarmedLambda(rates, cases[c].Stage, cases[c].Removal, near: lambda);
                    tallies[c].DecliningYears += lambda < 1 - Rounding ? 1 : 0;
                    tallies[c].SumOfLogLambda += Math.Log(lambda);
                }
            }
        );

        DeclineRisk Summarise(HarmCase harm, int c)
        {
            double yearly = runs.Average(run => run[c].DecliningYears / settings.Years);
            double longTerm = runs.Average(run => run[c].SumOfLogLambda / settings.Years < -Rounding ? 1.0 : 0);
            return new(harm.Stage, harm.Removal, yearly, longTerm);
        }

        return [.. cases.Select(Summarise)];
    }

    private struct Tally
    {
        public double DecliningYears;
        public double SumOfLogLambda;
    }
}
