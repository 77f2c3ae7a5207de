using MathNet.Numerics.Distributions;
using ProductionToolkit.Ages;
using ProductionToolkit.Statistics;

namespace ProductionToolkit.Production;

/// <summary>For each age, the fewest weighed fish whose mean has a CV under 10% (MacLeod 2024, Table S2.1).</summary>
internal sealed class Cutoffs(IReadOnlyList<AgeComposition> years, ProductionSettings settings, Seed seed)
{
    private const int Fewest = 3,
        Most = 30;
    private const double TargetCv = 0.1;

    private readonly Dictionary<AgeRange, (int Cutoff, double? Cv)> known = [];

    /// <summary>The classes asked for so far.</summary>
    public IEnumerable<(AgeRange Ages, int Cutoff, double? Cv)> Used =>
        known
            .OrderBy(entry => (entry.Key.IsPlusGroup, entry.Key.First))
            .Select(entry => (entry.Key, entry.Value.Cutoff, entry.Value.Cv));

    public int this[AgeRange ages]
    {
        get
        {
            ages = ages.IsPlusGroup ? AgeRange.AndOver(ages.First) : ages;
            if (!known.TryGetValue(ages, out var entry))
                known[ages] = entry = Find(ages);
            return entry.Cutoff;
        }
    }

    /// <summary>The limit of the thesis's simulation: the CV of a mean of n fish is CV / sqrt(n).</summary>
    public static int Derived(double cv) =>
        (int)Math.Clamp(Math.Ceiling(Math.Pow(cv / TargetCv, 2) - 1e-9), Fewest, Most);

    /// <summary>The thesis's simulation: 100 means of n normal weights, for each n in turn.</summary>
    public static int Simulated(double cv, Random random)
    {
        for (int n = Fewest; n < Most; n++)
        {
            var means = Moments.Of(Normal.Samples(random, 1, cv / Math.Sqrt(n)).Take(100));
            if (Math.Sqrt(means.Variance) / means.Mean < TargetCv)
                return n;
        }

        return Most;
    }

    private (int, double?) Find(AgeRange ages)
    {
        Moments weights = default;
        foreach (AgeComposition year in years)
        {
            if (
                settings.ReferenceYears is not { } reference
                || (year.Year >= reference[0] && year.Year <= reference[^1])
            )
                weights.Add(year[ages].WeightG);
        }

        // An age with too few weights to show its spread is never trusted on a small sample.
        double? cv = weights.N >= Fewest ? Math.Sqrt(weights.Variance) / weights.Mean : null;
        int cutoff =
            settings.CutoffTable?.TryGetValue(ages.ToString(), out int listed) == true ? listed
            : settings.Cutoff.Number is { } given ? (int)Math.Ceiling(given)
            : cv is not { } spread ? Most
            : settings.Cutoff.Rule == CutoffRule.Simulated ? Simulated(spread, seed.For(ages.ToString()).Generator())
            : Derived(spread);
        return (cutoff, cv);
    }
}
