namespace ProductionToolkit.Ages;

/// <summary>Ages from <c>First</c> to <c>Last</c>: one age, or a plus group.</summary>
internal readonly record struct AgeRange(int First, int Last)
{
    public bool IsPlusGroup => Last > First;

    public static AgeRange Only(int age) => new(age, age);

    public static AgeRange AndOver(int age) => new(age, int.MaxValue / 2);

    public AgeRange After(int years) => new(First + years, Last + years);

    public override string ToString() => IsPlusGroup ? $"{First}+" : $"{First}";
}

/// <summary>A length bin's fish by age, and the number of aged fish on which that rests.</summary>
internal sealed record KeyStratum(double Fish, double Aged, double[] FishByAge);

/// <summary>One year's sample by age (or by length group, for a species that is not aged).</summary>
internal sealed record AgeComposition(int Year, SizeSums[] ByAge)
{
    public double Fish { get; } = ByAge.Sum(age => age.Fish);

    /// <summary>Empty unless a key was used.</summary>
    public IReadOnlyList<KeyStratum> Strata { get; init; } = [];

    public double AgedByKey { get; init; }

    /// <summary>Fish whose bin had no aged fish that year.</summary>
    public double FromPooledKey { get; init; }

    /// <summary>Fish whose bin has no aged fish in any year.</summary>
    public double FromNearestBin { get; init; }

    public double LeftOut { get; init; }

    public string? WeightFlag { get; init; }

    public string Flag =>
        Flags.Join(
            FromPooledKey > 0 ? $"{FromPooledKey:0} fish aged by the pooled key" : null,
            FromNearestBin > 0 ? $"{FromNearestBin:0} fish aged by the nearest length bin" : null,
            LeftOut > 0 ? $"{LeftOut:0} fish could not be given an age and were left out" : null
        );

    public SizeSums this[AgeRange ages]
    {
        get
        {
            SizeSums sums = default;
            for (int age = Math.Max(0, ages.First); age <= Math.Min(ages.Last, ByAge.Length - 1); age++)
                sums.Add(ByAge[age]);
            return sums;
        }
    }

    /// <summary>p(1 - p) / (n - 1), or with a key the two-phase formula of Quinn and Deriso 1999, equation 8.14.</summary>
    public double ProportionVariance(AgeRange ages, double proportion)
    {
        if (Strata.Count == 0)
            return Fish > 1 ? proportion * (1 - proportion) / (Fish - 1) : 0;

        double variance = 0;
        foreach (var (fish, aged, fishByAge) in Strata)
        {
            // As in FSA, a bin that holds a single fish adds nothing.
            if (fish <= 1)
                continue;
            double inBin = 0,
                binShare = fish / Fish;
            for (int age = Math.Max(0, ages.First); age <= Math.Min(ages.Last, fishByAge.Length - 1); age++)
                inBin += fishByAge[age] / fish;
            variance +=
                (binShare * binShare * inBin * Math.Max(0, 1 - inBin) / Math.Max(aged - 1, 1))
                + (binShare * (inBin - proportion) * (inBin - proportion) / Fish);
        }

        return variance;
    }
}
