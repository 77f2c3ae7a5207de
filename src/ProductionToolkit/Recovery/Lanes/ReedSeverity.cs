using MathNet.Numerics.Distributions;

namespace ProductionToolkit.Recovery.Lanes;

/// <summary>A catastrophe kills 0.5 + 0.5 Beta(0.762, 1.5) of the fish (Reed et al. 2003).</summary>
internal static class ReedSeverity
{
    private const int Steps = 256;

    /// <summary>Tabled against u^(2/3), in which the worst tail is a straight line.</summary>
    private static readonly float[] Survivors =
    [
        0,
        .. Enumerable
            .Range(1, Steps - 1)
            .Select(step => (float)(0.5 * Beta.InvCDF(1.5, 0.762, Math.Pow((double)step / Steps, 1.5)))),
        0.5f,
        0.5f,
    ];

    /// <summary>The share of fish left, at quantile u.</summary>
    public static float ShareSurviving(float u)
    {
        float position = Steps * (float)Math.Cbrt((double)u * u);
        int step = (int)position;
        return Survivors[step] + ((position - step) * (Survivors[step + 1] - Survivors[step]));
    }
}
