using CsCheck;

namespace ProductionToolkit.Tests.Support;

internal static class Seeded
{
    /// <summary>
    /// Checks a property on cases that are the same at every run. CsCheck's own seed fixes only the first.
    /// </summary>
    public static void Check<T>(Gen<T> cases, Action<T> property, int count = 100)
    {
        for (uint i = 1; i <= count; i++)
            cases.Sample(property, seed: new PCG(i, 20_240_201 * (ulong)i).ToString(), iter: 1, threads: 1);
    }
}
