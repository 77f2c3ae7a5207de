using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;
using MathNet.Numerics.RootFinding;

namespace ProductionToolkit.Statistics;

/// <summary>The second group's mean less the first's, with Tukey's simultaneous interval.</summary>
internal sealed record TukeyContrast(string First, string Second, int N, Estimate Difference, double P);

/// <summary>One-way analysis of variance, with Tukey-Kramer comparisons.</summary>
internal sealed record Anova(int N, int Groups, double F, double P, ShapiroWilk? Residuals, TukeyContrast[] Contrasts)
{
    /// <summary>A variance this small against the squared mean is rounding error.</summary>
    private const double NegligibleVariance = 1e-24;

    public static Outcome<Anova> Of(IEnumerable<(string Name, double[] Values)> samples, double level)
    {
        Group[] groups =
        [
            .. samples
                .Where(sample => sample.Values.Length > 0)
                .Select(sample => new Group(sample.Name, sample.Values, sample.Values.Average())),
        ];
        int n = groups.Sum(group => group.N);
        int k = groups.Length;
        if (k < 2 || n - k < 2)
            return new NoEstimate("needs values in two or more periods, and two more values than periods");

        double[] residuals = [.. groups.SelectMany(group => group.Values.Select(value => value - group.Mean))];
        double meanSquareWithin = residuals.Sum(r => r * r) / (n - k);
        double grandMean = groups.Sum(group => group.N * group.Mean) / n;
        if (meanSquareWithin <= NegligibleVariance * grandMean * grandMean)
            return new NoEstimate("the values do not vary within periods");

        double meanSquareBetween = groups.Sum(group => group.N * Math.Pow(group.Mean - grandMean, 2)) / (k - 1);
        double f = meanSquareBetween / meanSquareWithin;
        double p = 1 - FisherSnedecor.CDF(k - 1, n - k, f);
        TukeyContrast[] contrasts = TukeyKramer(groups, meanSquareWithin, n - k, level);
        return new Anova(n, k, f, p, ShapiroWilk.Of(residuals), contrasts);
    }

    /// <summary>
    /// The chance that the range of k normals is under q s, integrated over the distribution of ln s.
    /// </summary>
    public static double StudentizedRangeCdf(double q, int k, double degreesOfFreedom)
    {
        const int Nodes = 128;

        // Of ln s, up to a constant.
        double Density(double logS) => Math.Exp(degreesOfFreedom * (logS - ((Math.Exp(2 * logS) - 1) / 2)));
        double DensityWithRangeUnder(double logS) => Density(logS) * NormalRangeCdf(q * Math.Exp(logS), k);

        double highestLogS = 6 / Math.Sqrt(degreesOfFreedom);
        double lowestLogS = -highestLogS - (20 / degreesOfFreedom);
        double under = GaussLegendreRule.Integrate(DensityWithRangeUnder, lowestLogS, highestLogS, Nodes);
        double total = GaussLegendreRule.Integrate(Density, lowestLogS, highestLogS, Nodes);
        return under / total;
    }

    /// <summary>The chance that k standard normals all lie within a width above the smallest of them, z.</summary>
    private static double NormalRangeCdf(double width, int k)
    {
        const double Reach = 8;
        const int Nodes = 64;

        double WithSmallestAt(double z)
        {
            double withinWidth = Normal.CDF(0, 1, z + width) - Normal.CDF(0, 1, z);
            return k * Normal.PDF(0, 1, z) * Math.Pow(withinWidth, k - 1);
        }

        return GaussLegendreRule.Integrate(WithSmallestAt, -Reach, Reach, Nodes);
    }

    private static TukeyContrast[] TukeyKramer(
        Group[] groups,
        double meanSquareWithin,
        int degreesOfFreedom,
        double level
    )
    {
        double Cdf(double q) => StudentizedRangeCdf(q, groups.Length, degreesOfFreedom);
        double criticalQ = Brent.FindRoot(q => Cdf(q) - level, lowerBound: 1e-6, upperBound: 1000, accuracy: 1e-8);

        TukeyContrast Contrast(Group first, Group second)
        {
            double difference = second.Mean - first.Mean;
            double se = Math.Sqrt(meanSquareWithin * ((1.0 / first.N) + (1.0 / second.N)));
            double q = Math.Abs(difference) * Math.Sqrt(2) / se;
            double p = Math.Clamp(1 - Cdf(q), 0, 1);
            var estimate = Estimate.Symmetric(difference, se, criticalQ / Math.Sqrt(2));
            return new(first.Name, second.Name, first.N + second.N, estimate, p);
        }

        return [.. groups.SelectMany((first, i) => groups.Skip(i + 1).Select(second => Contrast(first, second)))];
    }

    private sealed record Group(string Name, double[] Values, double Mean)
    {
        public int N => Values.Length;
    }
}
