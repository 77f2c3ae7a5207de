using ProductionToolkit.Statistics;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Ages;

/// <summary>The ages stage. An aged fish keeps its age; an unaged one is shared among ages by the key.</summary>
internal static class Ageing
{
    public static AgeComposition[] Compositions(
        IReadOnlyList<Sample> samples,
        AgeSettings settings,
        IReadOnlyList<Sample>? lender = null,
        Seed seed = default
    )
    {
        int ages = 1 + Math.Max(OldestAge(samples), OldestAge(lender ?? []));
        var pooled = new Lazy<AgeLengthKey>(() => new(lender ?? samples, settings.BinMm, ages));
        return [.. samples.Select(sample => Composition(sample, settings, ages, pooled, seed.For(sample.Year)))];
    }

    /// <summary>Length groups in place of ages. Group 1 runs up to and includes the first limit; the last is open-ended.</summary>
    public static AgeComposition ByLengthGroup(Sample sample, double[] upperLimitsMm)
    {
        var groups = new SizeSums[upperLimitsMm.Length + 2];
        double unmeasured = 0;
        for (int i = 0; i < sample.Fish.Length; i++)
        {
            int found = sample.Fish[i].HasLength
                ? Array.BinarySearch(upperLimitsMm, sample.Fish[i].LengthMm - 1e-9)
                : 0;
            if (sample.Fish[i].HasLength)
                groups[1 + (found < 0 ? ~found : found)].Add(sample.Fish[i], sample.Counts[i]);
            else
                unmeasured += sample.Counts[i];
        }

        return new(sample.Year, groups) { LeftOut = unmeasured, WeightFlag = sample.WeightFlag };
    }

    private static int OldestAge(IReadOnlyList<Sample> samples)
    {
        int oldest = 0;
        foreach (Sample sample in samples)
        {
            foreach (ref readonly Fish fish in sample.Fish.AsSpan())
                oldest = Math.Max(oldest, fish.Age);
        }

        return oldest;
    }

    private static AgeComposition Composition(
        Sample sample,
        AgeSettings settings,
        int ages,
        Lazy<AgeLengthKey> pooled,
        Seed seed
    )
    {
        var byAge = new SizeSums[ages];
        var unaged = new List<List<int>?>();
        double[] agedWithoutLength = new double[ages];
        double leftOut = 0,
            byKey = 0,
            fromPooled = 0,
            fromNearest = 0;
        int longestBin = 0;
        for (int i = 0; i < sample.Fish.Length; i++)
        {
            ref readonly Fish fish = ref sample.Fish[i];
            double count = sample.Counts[i];
            if (count == 0)
                continue;
            int bin = fish.HasLength ? AgeLengthKey.BinOf(fish.LengthMm, settings.BinMm) : -1;
            longestBin = Math.Max(longestBin, bin);
            if (fish.IsAged)
            {
                byAge[fish.Age].Add(fish, count);
                agedWithoutLength[fish.Age] += bin < 0 ? count : 0;
            }
            else if (bin < 0)
            {
                leftOut += count;
            }
            else
            {
                while (unaged.Count <= bin)
                    unaged.Add(null);
                (unaged[bin] ??= []).Add(i);
            }
        }

        var strata = new List<KeyStratum>();
        AgeLengthKey? own = unaged.Count > 0 ? new([sample], settings.BinMm, ages) : null;
        for (int bin = 0; own is not null && bin <= longestBin; bin++)
        {
            double[]? aged = own[bin];
            if (bin >= unaged.Count || unaged[bin] is not { } entries)
            {
                if (aged is not null)
                    strata.Add(new(aged.Sum(), aged.Sum(), aged));
                continue;
            }

            SizeSums group = default;
            foreach (int i in entries)
                group.Add(sample.Fish[i], sample.Counts[i]);
            double[]? first = settings.Key == KeyKind.Annual ? aged : pooled.Value[bin],
                second = first ?? pooled.Value[bin];
            if ((second ?? pooled.Value.Nearest(bin)) is not { } row)
            {
                leftOut += group.Fish;
                continue;
            }

            byKey += group.Fish;
            fromPooled += first is null && second is not null ? group.Fish : 0;
            fromNearest += second is null ? group.Fish : 0;
            double inKey = row.Sum();
            double[] fishByAge = new double[ages];
            for (int age = 0; age < ages; age++)
            {
                fishByAge[age] = (aged?[age] ?? 0) + (group.Fish * row[age] / inKey);
                if (row[age] > 0 && settings.Assignment == AgeAssignment.Shared)
                    byAge[age].Add(group, row[age] / inKey);
            }

            if (settings.Assignment == AgeAssignment.SemiRandom)
                AssignSemiRandomly(sample, entries, row, byAge, seed.For(bin).Generator());
            strata.Add(new(fishByAge.Sum(), Math.Min(inKey, fishByAge.Sum()), fishByAge));
        }

        if (byKey > 0 && agedWithoutLength.Sum() is > 0 and var unmeasured)
            strata.Add(new(unmeasured, unmeasured, agedWithoutLength));
        return new(sample.Year, byAge)
        {
            Strata = byKey > 0 ? strata : [],
            AgedByKey = byKey,
            FromPooledKey = fromPooled,
            FromNearestBin = fromNearest,
            LeftOut = leftOut,
            WeightFlag = sample.WeightFlag,
        };
    }

    /// <summary>Isermann and Knight 2005: each age gets the whole part of its expected number, and the rest are drawn from the key.</summary>
    private static void AssignSemiRandomly(
        Sample sample,
        List<int> entries,
        double[] keyRow,
        SizeSums[] byAge,
        Random random
    )
    {
        int[] fish = [.. entries.SelectMany(i => Enumerable.Repeat(i, (int)sample.Counts[i]))];
        random.Shuffle(fish);
        double inKey = keyRow.Sum();
        int[] assured =
        [
            .. keyRow.SelectMany((aged, age) => Enumerable.Repeat(age, (int)((fish.Length * aged / inKey) + 1e-9))),
        ];
        for (int i = 0; i < fish.Length; i++)
            byAge[i < assured.Length ? assured[i] : MathNet.Numerics.Distributions.Categorical.Sample(random, keyRow)]
                .Add(sample.Fish[fish[i]], 1);
    }
}
