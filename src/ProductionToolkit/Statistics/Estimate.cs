using MathNet.Numerics.Distributions;

namespace ProductionToolkit.Statistics;

/// <summary>A value with its standard error and interval, where the data give them.</summary>
internal sealed record Estimate(double Value, double? Se = null, double? Lower = null, double? Upper = null)
{
    public static double Z(double level) => Normal.InvCDF(0, 1, 0.5 + (level / 2));

    public static double T(double level, double degreesOfFreedom) =>
        StudentT.InvCDF(0, 1, degreesOfFreedom, 0.5 + (level / 2));

    public static Estimate Symmetric(double value, double se, double multiplier) =>
        new(value, se, value - (multiplier * se), value + (multiplier * se));

    /// <summary>Burnham et al. 1987, p. 212.</summary>
    public static Estimate LogNormal(double value, double? se, double level)
    {
        if (se is not { } error || value <= 0)
            return new(value, se);
        double cvSquared = error * error / (value * value);
        double sdOfLog = Math.Sqrt(Math.Log(1 + cvSquared));
        double factor = Math.Exp(Z(level) * sdOfLog);
        return new(value, error, value / factor, value * factor);
    }

    public Estimate Times(double factor) => new(Value * factor, Se * factor, Lower * factor, Upper * factor);
}
