using MathNet.Numerics.Distributions;

namespace ProductionToolkit.Abundance.Removal;

/// <summary>Estimators for a closed reach whose passes differ in effort. The regressions agree with FSA.</summary>
internal static class EffortEstimators
{
    private const string DoNotFall = "the catch per effort does not fall";

    /// <summary>N = T / (1 - q^E), with q by maximum likelihood given the catch (Gould and Pollock 1997).</summary>
    public static Outcome<Estimate> CatchEffort(Depletion reach)
    {
        if (PooledChance.Of([reach]) is not { } chance)
            return new NoEstimate(DoNotFall);
        double shareCaught = chance.ShareCaught(reach.TotalEffort);
        double fish = reach.Caught / shareCaught;
        double ofCatch = fish * (1 - shareCaught) / shareCaught;
        double ofChance = Math.Pow(fish * chance.SharedCv(reach.TotalEffort), 2);
        return shareCaught * Thresholds.MostTimesCatch > 1
            ? new Estimate(fish, Math.Sqrt(ofCatch + ofChance))
            : new NoEstimate(DoNotFall);
    }

    /// <summary>
    /// Leslie and Davis 1939: C / f = q N - q K, where K is the catch before. Errors as in Seber 1982.
    /// </summary>
    public static Outcome<Estimate> Leslie(Depletion reach)
    {
        if (Line.Of(reach, before: reach.Catches, catchPerEffort => catchPerEffort) is not { } line)
            return WhyNoLine(reach);
        double fish = line.Intercept / line.Catchability;
        return new Estimate(fish, line.SeAt(fish) / line.Catchability);
    }

    /// <summary>
    /// DeLury 1947: ln(C / f) = ln(q N) - q E, where E is the effort before. Errors as in Seber 1982.
    /// </summary>
    public static Outcome<Estimate> DeLury(Depletion reach)
    {
        if (reach.Catches.Contains(0))
            return new NoEstimate("a pass caught nothing, which DeLury's logarithms cannot take");
        if (Line.Of(reach, before: EffortsOf(reach), Math.Log) is not { } line)
            return WhyNoLine(reach);
        double fish = Math.Exp(line.Intercept) / line.Catchability;
        return new Estimate(fish, fish * line.SeAt(1 / line.Catchability));
    }

    /// <summary>A regression's error is itself estimated, from the passes beyond two.</summary>
    public static double WithStudentsT(double se, Depletion reach, double level) =>
        se * StudentT.InvCDF(0, 1, reach.Passes - 2, (1 + level) / 2) / Estimate.Z(level);

    private static double[] EffortsOf(Depletion reach) => reach.Efforts ?? reach.RelativeEfforts;

    private static NoEstimate WhyNoLine(Depletion reach) =>
        new(reach.Passes < 3 ? "a regression needs three passes" : DoNotFall);

    /// <summary>A falling line of catch per effort, on the running total of something before each pass.</summary>
    private sealed record Line(PairedMoments Points)
    {
        public double Catchability => -Points.CrossProducts / Points.X.SumOfSquares;

        public double Intercept => Points.Y.Mean + (Catchability * Points.X.Mean);

        public static Line? Of(Depletion reach, double[] before, Func<double, double> scale)
        {
            PairedMoments points = default;
            foreach (var (pass, effort) in EffortsOf(reach).Index())
                points.Add(before[..pass].Sum(), scale(reach.Catches[pass] / effort), 1);
            return reach.Passes > 2 && points.CrossProducts < 0 ? new(points) : null;
        }

        public double SeAt(double x)
        {
            double residual =
                Math.Max(0, Points.Y.SumOfSquares + (Catchability * Points.CrossProducts)) / (Points.N - 2);
            return Math.Sqrt(residual * ((1 / Points.N) + (Math.Pow(x - Points.X.Mean, 2) / Points.X.SumOfSquares)));
        }
    }
}
