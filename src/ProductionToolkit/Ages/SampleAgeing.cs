using MathNet.Numerics.Distributions;
using ProductionToolkit.Statistics;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Ages;

/// <summary>Gives one sample's fish their ages, a length bin at a time.</summary>
internal sealed class SampleAgeing(Sample sample, AgeSettings settings, int ages, Lazy<AgeLengthKey> pooledKey)
{
    private readonly SizeSums[] byAge = new SizeSums[ages];
    private readonly double[] agedWithoutLength = new double[ages];
    private readonly List<List<int>?> unagedEntriesByBin = [];
    private readonly List<KeyStratum> strata = [];
    private double agedByKey;
    private double fromPooledKey;
    private double fromNearestBin;
    private double leftOut;

    public static AgeComposition Of(
        Sample sample,
        AgeSettings settings,
        int ages,
        Lazy<AgeLengthKey> pooledKey,
        Seed seed
    )
    {
        var ageing = new SampleAgeing(sample, settings, ages, pooledKey);
        ageing.SortFish();
        ageing.ApplyKey(seed);
        return ageing.Composition();
    }

    /// <summary>
    /// Aged fish go to their ages, and the others to their length bins. Those with neither are left out.
    /// </summary>
    private void SortFish()
    {
        Fish[] entries = sample.Fish;
        double[] numbers = sample.StandsFor;
        for (int entry = 0; entry < entries.Length; entry++)
        {
            ref readonly Fish fish = ref entries[entry];
            double standsFor = numbers[entry];
            if (standsFor == 0)
                continue;
            if (fish.IsAged)
            {
                byAge[fish.Age].Add(fish, standsFor);
                if (!fish.HasLength)
                    agedWithoutLength[fish.Age] += standsFor;
            }
            else if (fish.HasLength)
            {
                UnagedEntriesOf(AgeLengthKey.BinOf(fish.LengthMm, settings.BinMm)).Add(entry);
            }
            else
            {
                leftOut += standsFor;
            }
        }
    }

    private List<int> UnagedEntriesOf(int bin)
    {
        while (unagedEntriesByBin.Count <= bin)
            unagedEntriesByBin.Add(null);
        return unagedEntriesByBin[bin] ??= [];
    }

    private void ApplyKey(Seed seed)
    {
        if (unagedEntriesByBin.Count == 0)
            return;

        var ownKey = new AgeLengthKey([sample], settings.BinMm, ages);
        for (int bin = 0; bin < Math.Max(ownKey.Bins, unagedEntriesByBin.Count); bin++)
        {
            List<int>? unaged = bin < unagedEntriesByBin.Count ? unagedEntriesByBin[bin] : null;
            if (unaged is not null)
                AgeBin(bin, unaged, ownKey[bin], seed);
            else if (ownKey[bin] is { } aged)
                AddFullyAgedStratum(aged);
        }

        if (agedWithoutLength.Any(fish => fish > 0))
            AddFullyAgedStratum(agedWithoutLength);
    }

    private void AddFullyAgedStratum(double[] fishByAge)
    {
        double fish = fishByAge.Sum();
        strata.Add(new(fish, Aged: fish, fishByAge));
    }

    private void AgeBin(int bin, List<int> unagedEntries, double[]? agedInBin, Seed seed)
    {
        SizeSums unaged = default;
        foreach (int entry in unagedEntries)
            unaged.Add(sample.Fish[entry], sample.StandsFor[entry]);
        if (KeyRow(bin, agedInBin, unaged.Fish) is not { } keyRow)
        {
            leftOut += unaged.Fish;
            return;
        }

        agedByKey += unaged.Fish;
        double fishInKey = keyRow.Sum();
        if (settings.Assignment == AgeAssignment.Shared)
            ShareAmongAges(unaged, keyRow, fishInKey);
        else
            AssignSemiRandomly(unagedEntries, keyRow, fishInKey, seed.For(bin).Generator());

        double[] fishByAge = new double[ages];
        for (int age = 0; age < ages; age++)
            fishByAge[age] = (agedInBin?[age] ?? 0) + (unaged.Fish * keyRow[age] / fishInKey);
        double fishInBin = fishByAge.Sum();
        strata.Add(new(fishInBin, Aged: Math.Min(fishInKey, fishInBin), fishByAge));
    }

    /// <summary>
    /// A bin with no aged fish falls back on the pooled key, then on the nearest bin. Both are counted.
    /// </summary>
    private double[]? KeyRow(int bin, double[]? agedInBin, double unagedFish)
    {
        double[]? wanted = settings.Key == KeyKind.Annual ? agedInBin : pooledKey.Value[bin];
        if (wanted is not null)
            return wanted;

        if (pooledKey.Value[bin] is { } pooled)
        {
            fromPooledKey += unagedFish;
            return pooled;
        }

        double[]? nearest = pooledKey.Value.Nearest(bin);
        if (nearest is not null)
            fromNearestBin += unagedFish;
        return nearest;
    }

    private void ShareAmongAges(in SizeSums unaged, double[] keyRow, double fishInKey)
    {
        for (int age = 0; age < ages; age++)
        {
            if (keyRow[age] > 0)
                byAge[age].Add(unaged, share: keyRow[age] / fishInKey);
        }
    }

    /// <summary>
    /// Isermann and Knight 2005: each age gets the whole part of its expected number, and the rest are drawn
    /// from the key.
    /// </summary>
    private void AssignSemiRandomly(List<int> unagedEntries, double[] keyRow, double fishInKey, Random random)
    {
        int[] entryOfFish =
        [
            .. unagedEntries.SelectMany(entry => Enumerable.Repeat(entry, (int)sample.Handled[entry])),
        ];
        random.Shuffle(entryOfFish);

        int WholeFishExpected(double agedFish) => (int)((entryOfFish.Length * agedFish / fishInKey) + 1e-9);
        int[] assuredAges = [.. keyRow.SelectMany((aged, age) => Enumerable.Repeat(age, WholeFishExpected(aged)))];
        foreach (var (i, entry) in entryOfFish.Index())
        {
            int age = i < assuredAges.Length ? assuredAges[i] : Categorical.Sample(random, keyRow);
            byAge[age].Add(sample.Fish[entry], sample.Scaling(entry));
        }
    }

    private AgeComposition Composition() =>
        new(sample.Date, byAge)
        {
            Strata = agedByKey > 0 ? strata : [],
            AgedByKey = agedByKey,
            FromPooledKey = fromPooledKey,
            FromNearestBin = fromNearestBin,
            LeftOut = leftOut,
            WeightFlag = sample.WeightFlag,
        };
}
