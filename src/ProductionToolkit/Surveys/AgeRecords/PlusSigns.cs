namespace ProductionToolkit.Surveys.AgeRecords;

/// <summary>
/// What a plus after an age means. Some crews write 0+, 1+, 2+ for fish past their birthday; others write 10+ for all
/// the fish that are too old to read.
/// </summary>
internal static class PlusSigns
{
    /// <summary>The age from which fish were lumped, where in most years only the oldest carries the plus.</summary>
    public static int? OpenAge(Capture[] captures)
    {
        if (!Array.Exists(captures, capture => capture.AgeHasPlus))
            return null;
        var aged = captures.Where(capture => capture is { Age: not null, Count: > 0 });
        YearOfAges[] years = [.. aged.GroupBy(capture => capture.Year).Select(year => Read([.. year]))];
        YearOfAges[] lumping = [.. years.Where(year => year.Lumps)];

        double lumpedFish = lumping.Sum(year => year.FishWithPlus);
        double otherFishWithPlus = years.Sum(year => year.FishWithPlus) - lumpedFish;
        if (lumpedFish <= otherFishWithPlus)
            return null;

        // One fish cannot lump the older ones of other years.
        int? open = Strays.SecondFish(
            lumping.OrderBy(year => year.Oldest).Select(year => (year.Oldest, year.FishWithPlus))
        );
        return lumpedFish > 1 ? open : null;
    }

    private static YearOfAges Read(Capture[] aged)
    {
        static double Fish(IEnumerable<Capture> rows) => rows.Sum(capture => (double)capture.Count);

        // The oldest age with a plus. A stray fish with an exact age may lie beyond it.
        int oldest = aged.Where(capture => capture.AgeHasPlus).Max(capture => capture.Age) ?? 0;
        Capture[] younger = [.. aged.Where(capture => capture.Age < oldest)];
        double withPlus = Fish(aged.Where(capture => capture.AgeHasPlus));
        double youngerWithPlus = Fish(younger.Where(capture => capture.AgeHasPlus));
        double older = Fish(aged.Where(capture => capture.Age > oldest));

        bool youngerArePlain = youngerWithPlus < Thresholds.LargestShareOfSlips * Math.Min(Fish(younger), withPlus);
        bool isTheOldest = older == 0 || (older == 1 && withPlus > 2);
        return new(oldest, withPlus, Lumps: youngerArePlain && isTheOldest);
    }

    private sealed record YearOfAges(int Oldest, double FishWithPlus, bool Lumps);
}
