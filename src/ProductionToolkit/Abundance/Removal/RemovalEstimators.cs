namespace ProductionToolkit.Abundance.Removal;

/// <summary>
/// Estimators for a closed reach that is fished k times with one chance of capture. Both give whole fish, as FSA does.
/// </summary>
internal static class RemovalEstimators
{
    public static Outcome<Estimate> Of(Depletion reach, RemovalEstimator estimator)
    {
        if (reach.Passes < 2)
            return new NoEstimate("there is only one pass");
        if (estimator is RemovalEstimator.Leslie or RemovalEstimator.Delury)
            return estimator == RemovalEstimator.Leslie
                ? EffortEstimators.Leslie(reach)
                : EffortEstimators.DeLury(reach);
        if (estimator == RemovalEstimator.CatchEffort || reach.EffortDiffers)
            return EffortEstimators.CatchEffort(reach);
        if (!reach.Falls)
            return new NoEstimate("the catches do not fall");

        Func<Depletion, double, bool> isEnough = estimator == RemovalEstimator.Zippin ? ZippinStops : CarleStrubStops;
        if (Smallest(fish => isEnough(reach, fish), reach.Caught) is not { } estimate)
            return new NoEstimate("the catches hardly fall");
        double variance = Variance(estimate, CaptureChance(reach, estimate), reach.Passes);
        return variance is >= 0 and < double.PositiveInfinity
            ? new Estimate(estimate, Math.Sqrt(variance))
            : new NoEstimate("the catches hardly fall");
    }

    /// <summary>p = T / (k N - X); or that of the first pass, where the effort differs.</summary>
    public static double CaptureChance(Depletion reach, double fish) =>
        reach.EffortDiffers
            ? 1 - Math.Pow(Math.Max(0, 1 - (reach.Caught / fish)), 1 / reach.TotalEffort)
            : reach.Caught / ((reach.Passes * fish) - reach.EarlierRemovals);

    /// <summary>
    /// Carle and Strub 1978, with alpha = beta = 1:
    /// (N + 1) / (N - T + 1) x the product over passes of (kN - X - T + 1 + k - i) / (kN - X + 2 + k - i) is at most 1.
    /// </summary>
    private static bool CarleStrubStops(Depletion reach, double fish)
    {
        double exposures = (reach.Passes * fish) - reach.EarlierRemovals;
        double ratio = (fish + 1) / (fish - reach.Caught + 1);
        for (int passesLeft = 0; passesLeft < reach.Passes; passesLeft++)
            ratio *= (exposures - reach.Caught + 1 + passesLeft) / (exposures + 2 + passesLeft);
        return ratio <= 1;
    }

    /// <summary>Zippin's (1956) likelihood, as Carle and Strub solve it: (N + 1/2) q^k is below N - T + 1/2.</summary>
    private static bool ZippinStops(Depletion reach, double fish) =>
        (fish + 0.5) * Math.Pow(1 - CaptureChance(reach, fish), reach.Passes) < fish - reach.Caught + 0.5;

    /// <summary>Zippin 1956: N (1 - q^k) q^k / ((1 - q^k)² - (p k)² q^(k - 1)).</summary>
    private static double Variance(double fish, double p, int passes)
    {
        double missed = Math.Pow(1 - p, passes);
        double caught = 1 - missed;
        return fish * caught * missed / ((caught * caught) - (Math.Pow(p * passes, 2) * Math.Pow(1 - p, passes - 1)));
    }

    /// <summary>By doubling and halving, since a table may hold millions of fish.</summary>
    private static double? Smallest(Func<double, bool> isEnough, double caught)
    {
        double tooFew = caught - 1;
        double enough = caught;
        for (double step = 1; !isEnough(enough); step *= 2)
        {
            if (enough > Thresholds.MostTimesCatch * caught)
                return null;
            (tooFew, enough) = (enough, enough + step);
        }

        while (enough - tooFew > 1)
        {
            double middle = Math.Floor((tooFew + enough) / 2);
            (tooFew, enough) = isEnough(middle) ? (tooFew, middle) : (middle, enough);
        }

        return enough;
    }
}
