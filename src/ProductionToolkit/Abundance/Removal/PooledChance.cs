namespace ProductionToolkit.Abundance.Removal;

/// <summary>
/// One chance of capture for several reaches, by maximum likelihood given their catches. A fish escapes a pass of
/// effort e with a chance of q^e, where a reach's first pass has an effort of 1.
/// </summary>
/// <param name="Escape">q = 1 - p.</param>
/// <param name="LogVariance">The sampling variance of ln q.</param>
/// <param name="LogVarianceBetween">The variance of the reaches' own ln q about it.</param>
internal sealed record PooledChance(double Escape, double LogVariance, double LogVarianceBetween, double LogLikelihood)
{
    /// <summary>None where, all together, the catches do not fall.</summary>
    public static PooledChance? Of(IEnumerable<Depletion> reaches)
    {
        const int Halvings = 40;
        Depletion[] telling = [.. reaches.Where(reach => reach is { Passes: > 1, Caught: > 0 })];
        if (telling.Sum(reach => reach.EffortPastHalf) >= 0)
            return null;

        // Half a fish keeps a perfect first pass from proving that none is ever missed.
        double leastEscapes = Math.Max(0, 0.5 - telling.Sum(reach => reach.Escapes));
        Depletion[] summed =
        [
            .. telling.GroupBy(reach => (reach.Passes, reach.EffortDiffers ? reach : null)).Select(Summed),
        ];
        double low = 0;
        double high = 1;
        for (int i = 0; i < Halvings; i++)
        {
            double middle = (low + high) / 2;
            bool isTooLow = summed.Sum(reach => Slope(reach, middle).Score) + leastEscapes > 0;
            (low, high) = isTooLow ? (middle, high) : (low, middle);
        }

        double q = (low + high) / 2;
        var slopes = Array.ConvertAll(telling, reach => Slope(reach, q));
        double excess = slopes.Sum(slope => Math.Pow(slope.Score, 2) - slope.Information);
        double between = Math.Max(0, excess / slopes.Sum(slope => Math.Pow(slope.Information, 2)));
        double logLikelihood = summed.Sum(reach =>
            reach.Catches.Zip(Shares(q, reach), (fish, share) => fish > 0 ? fish * Math.Log(share) : 0).Sum()
        );
        return new(q, 1 / slopes.Sum(slope => slope.Information), between, logLikelihood);
    }

    /// <summary>The share of the catch that each pass should take.</summary>
    public static double[] Shares(double escape, Depletion reach)
    {
        double[] efforts = reach.RelativeEfforts;
        double[] chances =
        [
            .. efforts.Select(
                (effort, pass) => Math.Pow(escape, efforts[..pass].Sum()) * (1 - Math.Pow(escape, effort))
            ),
        ];
        double total = chances.Sum();
        return Array.ConvertAll(chances, chance => chance / total);
    }

    /// <summary>1 - q^k.</summary>
    public double ShareCaught(double totalEffort) => 1 - Math.Pow(Escape, totalEffort);

    /// <summary>The CV that its own error gives to an estimate from so much effort.</summary>
    public double SharedCv(double totalEffort) =>
        totalEffort * (1 - ShareCaught(totalEffort)) / ShareCaught(totalEffort) * Math.Sqrt(LogVariance);

    private static Depletion Summed(IEnumerable<Depletion> alike)
    {
        Depletion first = alike.First();
        double[] catches = [.. first.Catches.Select((_, pass) => alike.Sum(reach => reach.Catches[pass]))];
        return new(first.Survey, first.Reach, first.Size, catches) { Efforts = first.Efforts };
    }

    /// <summary>
    /// Of the ln likelihood in ln q. With equal effort, the score is the passes that the fish escaped, less those
    /// expected.
    /// </summary>
    private static (double Score, double Information) Slope(Depletion reach, double escape)
    {
        double[] efforts = reach.RelativeEfforts;
        double WithinPass(double effort) => effort / (1 - Math.Pow(escape, -effort));
        double observed = 0;
        Moments expected = default;
        foreach (var (pass, share) in Shares(escape, reach).Index())
        {
            double escaped = efforts[..pass].Sum() + (WithinPass(efforts[pass]) - WithinPass(1));
            observed += reach.Catches[pass] * escaped;
            expected.Add(escaped, share);
        }

        return (observed - (reach.Caught * expected.Mean), reach.Caught * expected.SumOfSquares);
    }
}
