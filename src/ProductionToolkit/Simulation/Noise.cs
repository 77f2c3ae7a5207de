using MathNet.Numerics.Distributions;

namespace ProductionToolkit.Simulation;

internal static class Noise
{
    /// <summary>A log-normal multiplier with a mean of 1.</summary>
    public static double Factor(Random random, double sigma) =>
        Math.Exp(sigma * (Normal.Sample(random, 0, 1) - (sigma / 2)));
}
