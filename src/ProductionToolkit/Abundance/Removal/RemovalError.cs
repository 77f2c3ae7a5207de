using MathNet.Numerics;

namespace ProductionToolkit.Abundance.Removal;

/// <summary>
/// Zippin's error is worked out at the estimate, so it is smallest just where luck made the catches fall too fast.
/// This one looks at every number of fish that could have given them.
/// </summary>
internal static class RemovalError
{
    /// <summary>In ln likelihood: the edge of a 95% profile interval.</summary>
    private const double Drop = 1.92;

    /// <summary>Where the likelihood has no upper edge, the search ends at this many times the estimate.</summary>
    private const double MostTimesEstimate = 3;

    private const int Halvings = 30;

    /// <summary>The width of the 95% interval of Carle and Strub's weighted likelihood, as a standard error.</summary>
    public static double Of(Depletion reach, double estimate)
    {
        double edge = LogLikelihood(reach, estimate) - Drop;
        double Limit(double beyond)
        {
            double within = estimate;
            for (int i = 0; i < Halvings; i++)
            {
                double middle = (within + beyond) / 2;
                (within, beyond) = LogLikelihood(reach, middle) > edge ? (middle, beyond) : (within, middle);
            }

            return within;
        }

        return (Limit(MostTimesEstimate * estimate) - Limit(reach.Caught)) / (2 * Estimate.Z(0.95));
    }

    /// <summary>N! / (N - T)! x the integral of p^T q^(kN - X - T) over p.</summary>
    private static double LogLikelihood(Depletion reach, double fish)
    {
        double ways = SpecialFunctions.GammaLn(fish + 1) - SpecialFunctions.GammaLn(fish - reach.Caught + 1);
        if (reach.EffortDiffers)
            return ways + AtBestChance(reach, fish);
        double escapes = (reach.Passes * fish) - reach.EarlierRemovals - reach.Caught;
        return ways + SpecialFunctions.BetaLn(reach.Caught + 1, escapes + 1);
    }

    /// <summary>With unequal effort the integral has no closed form, and the greatest value stands for it.</summary>
    private static double AtBestChance(Depletion reach, double fish)
    {
        double[] efforts = reach.RelativeEfforts;
        double effortEscaped = efforts
            .Select((effort, pass) => effort * (fish - reach.Catches[..(pass + 1)].Sum()))
            .Sum();
        double At(double escape) =>
            (effortEscaped * Math.Log(escape))
            + reach.Catches.Zip(efforts, (caught, effort) => caught * Math.Log(1 - Math.Pow(escape, effort))).Sum();
        double low = 0;
        double high = 1;
        for (int i = 0; i < 2 * Halvings; i++)
        {
            double third = (high - low) / 3;
            (low, high) = At(low + third) < At(high - third) ? (low + third, high) : (low, high - third);
        }

        return At((low + high) / 2);
    }
}
