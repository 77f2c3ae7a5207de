using System.Numerics;
using System.Runtime.CompilerServices;

namespace ProductionToolkit.Recovery.Lanes;

/// <summary>Beta(4, 4) on -3 to 3, which has mean 0 and variance 1 (Morris and Doak 2002, chapter 8).</summary>
internal static class StretchedBeta
{
    /// <summary>
    /// The value with the same quantile as a standard normal: a least-squares polynomial, within 0.00002 of the exact
    /// one out to 5 SDs.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> FromNormal(Vector<float> z)
    {
        z = Vector.MinNative(Vector.MaxNative(z, Vector.Create(-5f)), Vector.Create(5f));
        Vector<float> z2 = z * z,
            z4 = z2 * z2;
        Vector<float> tail = LaneMath.Line(
            z4,
            LaneMath.Line(z2, 1.04468509e-03f, -2.12799396e-05f),
            LaneMath.Line(z2, 2.88554272e-07f, -1.97989496e-09f)
        );
        return z * LaneMath.Line(z4, LaneMath.Line(z2, 1.09423019e+00f, -3.67810367e-02f), tail);
    }

    /// <summary>The mean of exp(scale x), by Simpson's rule on the density.</summary>
    public static double MeanOfExp(double scale) =>
        MathNet.Numerics.Integration.SimpsonRule.IntegrateComposite(
            x => 35.0 / 96 * Math.Pow(1 - (x * x / 9), 3) * Math.Exp(scale * x),
            -3,
            3,
            200
        );
}
