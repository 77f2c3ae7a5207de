using MathNet.Numerics.Random;

namespace ProductionToolkit.Statistics;

/// <summary>
/// A key to a random stream. Each task derives its own, so neither threads nor other tasks can change its draws.
/// </summary>
internal readonly record struct Seed(ulong Key)
{
    /// <summary>One step of SplitMix64 (Steele et al. 2014).</summary>
    public Seed For(long index)
    {
        ulong z = Key + (0x9E3779B97F4A7C15 * (ulong)(index + 1));
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return new(z ^ (z >> 31));
    }

    public Seed For(string name) => name.Aggregate(For(name.Length), (seed, letter) => seed.For(letter));

    public Random Generator() => new Xoshiro256StarStar((int)(Key >> 33), threadSafe: false);
}
