using ProductionToolkit.Surveys;

namespace ProductionToolkit.Abundance.Removal;

/// <summary>Sorts the samples' fish by reach, size class and pass.</summary>
internal static class PassCatches
{
    public static Depletion[] Of(IReadOnlyList<Sample> samples, SizeClass[] sizes)
    {
        var lastPasses = samples.SelectMany(sample => sample.Reaches).Select(reach => reach.LastPass);
        int usualPasses = lastPasses
            .Where(pass => pass > 0)
            .CountBy(pass => pass)
            .DefaultIfEmpty()
            .MaxBy(one => (one.Value, one.Key))
            .Key;
        double escape = PooledChance.Of(samples.SelectMany(sample => Of(sample, [SizeClass.All], 0, 1)))?.Escape ?? 1;
        return [.. samples.SelectMany(sample => Of(sample, sizes, usualPasses, escape))];
    }

    private static IEnumerable<Depletion> Of(Sample sample, SizeClass[] sizes, int usualPasses, double escape)
    {
        var byReach = sample
            .Fish.Zip(sample.Handled, (fish, handled) => (Fish: fish, Handled: handled))
            .ToLookup(entry => (int)entry.Fish.Reach);
        foreach (
            var (number, reach) in sample
                .Reaches.Index()
                .Where(reach => !reach.Item.IsEmpty)
                .OrderBy(reach => reach.Item.Name, StringComparer.OrdinalIgnoreCase)
        )
        {
            double lastCatch = byReach[number]
                .Where(entry => entry.Fish.Pass == reach.LastPass)
                .Sum(entry => entry.Handled);
            bool laterPassesWereEmpty =
                reach is { LastPass: > 0, Efforts: null }
                && (lastCatch + reach.OtherFishOnLastPass) * escape < Thresholds.MostFishInAnEmptyPass;
            int passes = laterPassesWereEmpty ? Math.Max(reach.LastPass, usualPasses) : reach.LastPass;
            foreach (SizeClass size in sizes)
            {
                double[] byPass = new double[passes + 1];
                foreach (var (fish, handled) in byReach[number].Where(entry => size.Holds(entry.Fish)))
                    byPass[fish.Pass] += handled;
                yield return new(sample.Date, reach.Name, size, byPass[1..])
                {
                    WithoutPass = byPass[0],
                    Efforts = reach.Efforts,
                };
            }
        }
    }
}
