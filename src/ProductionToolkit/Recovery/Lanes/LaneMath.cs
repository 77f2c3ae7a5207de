using System.Numerics;
using System.Runtime.CompilerServices;

namespace ProductionToolkit.Recovery.Lanes;

/// <summary>
/// Single-precision functions for the simulations, good to about 1e-6. They skip the special cases of the framework's,
/// and use only operations that IEEE 754 fixes, so a run's result does not depend on the processor or the width of its
/// vectors.
/// </summary>
internal static class LaneMath
{
    private const float Ln2 = 0.69314718f;
    private const int MantissaBits = 23;

    /// <summary>exp(x) = 2^n exp(r) with |r| at most ln(2) / 2, and Taylor's series for the rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Exp(Vector<float> x)
    {
        // Adding 1.5 x 2^23 rounds to a whole number and leaves it in the low bits.
        var shift = Vector.Create(12_582_912f);
        x = Vector.MinNative(Vector.MaxNative(x, Vector.Create(-80f)), Vector.Create(80f));
        Vector<float> shifted = Line(x, shift, 1 / Ln2);
        Vector<float> r = Line(shifted - shift, x, -Ln2);
        Vector<float> square = r * r;
        Vector<float> fromFourthPower = Line(square, Line(r, 1 / 24f, 1 / 120f), 1 / 720f);
        Vector<float> fromSquare = Line(square, Line(r, 1 / 2f, 1 / 6f), fromFourthPower);
        Vector<float> series = Line(square, Vector<float>.One + r, fromSquare);
        return Vector.AsVectorSingle(Vector.AsVectorInt32(series) + (Vector.AsVectorInt32(shifted) << MantissaBits));
    }

    /// <summary>For positive x = 2^n m with m near 1: ln m = 2 atanh((m - 1) / (m + 1)), by its series.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Log(Vector<float> x)
    {
        const int HalfRootTwoBits = 0x3F3504F3;
        Vector<int> bits = Vector.AsVectorInt32(x),
            exponent = (bits - Vector.Create(HalfRootTwoBits)) >> MantissaBits;
        Vector<float> m = Vector.AsVectorSingle(bits - (exponent << MantissaBits)),
            s = (m - Vector<float>.One) / (m + Vector<float>.One),
            square = s * s;
        Vector<float> series = Line(square * square, Line(square, 2, 2 / 3f), Line(square, 2 / 5f, 2 / 7f));
        return Line(s, Vector.ConvertToSingle(exponent) * Ln2, series);
    }

    /// <summary>Taylor's series, for angles within a quarter turn of zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Vector<float> Sin, Vector<float> Cos) SinCos(Vector<float> x)
    {
        Vector<float> x2 = x * x,
            x4 = x2 * x2;
        Vector<float> sinTail = Line(x4, Line(x2, 1 / 120f, -1 / 5040f), Line(x2, 1 / 362_880f, -1 / 39_916_800f));
        Vector<float> sin = x * Line(x4, Line(x2, 1, -1 / 6f), sinTail);
        Vector<float> cosTail = Line(x4, Line(x2, 1 / 24f, -1 / 720f), Line(x2, 1 / 40_320f, -1 / 3_628_800f));
        Vector<float> cos = Line(x4, Line(x2, 1, -1 / 2f), cosTail);
        return (sin, cos);
    }

    /// <summary>intercept + slope x, rounded once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Line(Vector<float> x, float intercept, float slope) =>
        Line(x, Vector.Create(intercept), Vector.Create(slope));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Line(Vector<float> x, Vector<float> intercept, float slope) =>
        Line(x, intercept, Vector.Create(slope));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Line(Vector<float> x, Vector<float> intercept, Vector<float> slope) =>
        Vector.FusedMultiplyAdd(x, slope, intercept);
}
