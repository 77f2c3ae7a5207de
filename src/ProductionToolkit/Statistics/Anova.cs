using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;
using MathNet.Numerics.RootFinding;

namespace ProductionToolkit.Statistics;

/// <summary>The second group's mean less the first's, with Tukey's simultaneous interval.</summary>
internal sealed record TukeyContrast(string First, string Second, int N, Estimate Difference, double P);

/// <summary>One-way analysis of variance, with Tukey-Kramer comparisons.</summary>
internal sealed record Anova(int N, int Groups, double F, double P, ShapiroWilk? Residuals, TukeyContrast[] Contrasts)
{
    public static Outcome<Anova> Of(IEnumerable<(string Name, double[] Values)> samples, double level)
    {
        var groups = samples
            .Where(group => group.Values.Length > 0)
            .Select(group => (group.Name, group.Values, N: group.Values.Length, Mean: group.Values.Average()))
            .ToArray();
        int n = groups.Sum(group => group.N),
            k = groups.Length;
        if (k < 2 || n - k < 2)
            return new NoEstimate("needs values in two or more periods, and two more values than periods");
        double[] residuals = [.. groups.SelectMany(group => group.Values.Select(value => value - group.Mean))];
        double within = residuals.Sum(r => r * r) / (n - k),
            grand = groups.Sum(group => group.N * group.Mean) / n;
        if (within <= 1e-24 * grand * grand)
            return new NoEstimate("the values do not vary within periods");

        double f = groups.Sum(group => group.N * Math.Pow(group.Mean - grand, 2)) / (k - 1) / within;
        double critical = Brent.FindRoot(q => StudentizedRangeCdf(q, k, n - k) - level, 1e-6, 1000, 1e-8);
        var contrasts = groups.SelectMany(
            (first, i) =>
                groups
                    .Skip(i + 1)
                    .Select(second =>
                    {
                        double se = Math.Sqrt(within * ((1.0 / first.N) + (1.0 / second.N))),
                            difference = second.Mean - first.Mean;
                        return new TukeyContrast(
                            first.Name,
                            second.Name,
                            first.N + second.N,
                            Estimate.Symmetric(difference, se, critical / Math.Sqrt(2)),
                            Math.Clamp(
                                1 - StudentizedRangeCdf(Math.Abs(difference) * Math.Sqrt(2) / se, k, n - k),
                                0,
                                1
                            )
                        );
                    })
        );
        return new Anova(n, k, f, 1 - FisherSnedecor.CDF(k - 1, n - k, f), ShapiroWilk.Of(residuals), [.. contrasts]);
    }

    /// <summary>The chance that the range of k normals is under q s, integrated over the distribution of ln s.</summary>
    public static double StudentizedRangeCdf(double q, int k, double degreesOfFreedom)
    {
        double Range(double width) =>
            GaussLegendreRule.Integrate(
                z => k * Normal.PDF(0, 1, z) * Math.Pow(Normal.CDF(0, 1, z + width) - Normal.CDF(0, 1, z), k - 1),
                -8,
                8,
                64
            );
        double Density(double logS) => Math.Exp(degreesOfFreedom * (logS - ((Math.Exp(2 * logS) - 1) / 2)));
        double reach = 6 / Math.Sqrt(degreesOfFreedom),
            lowest = -reach - (20 / degreesOfFreedom);
        return GaussLegendreRule.Integrate(logS => Density(logS) * Range(q * Math.Exp(logS)), lowest, reach, 128)
            / GaussLegendreRule.Integrate(Density, lowest, reach, 128);
    }
}
