namespace ProductionToolkit.Surveys.AgeRecords;

/// <summary>
/// Where older fish were all written as the oldest age, the catch falls with age and then jumps at the last. A strong
/// cohort does that too, but only in one year.
/// </summary>
internal static class PiledAge
{
    public static Warning? Correct(Capture[] captures, bool? oldestIsOpen)
    {
        if (oldestIsOpen is null && Array.Exists(captures, fish => fish.AgeHasPlus))
            return null;
        var fishByYearAndAge = captures
            .Where(fish => fish is { Age: not null, Count: > 0 })
            .AggregateBy(fish => (fish.Year, Age: fish.Age!.Value), seed: 0.0, (sum, fish) => sum + fish.Count)
            .ToDictionary();
        int oldest = fishByYearAndAge.Keys.Select(key => key.Age).DefaultIfEmpty().Max();
        if (oldestIsOpen is { } isOpen)
        {
            Mark(captures, isOpen ? oldest : null);
            return null;
        }

        int[] years = [.. fishByYearAndAge.Keys.Select(key => key.Year).Distinct()];
        double FishAt(int age) => years.Sum(year => fishByYearAndAge.GetValueOrDefault((year, age)));
        bool JumpsIn(int year) =>
            fishByYearAndAge.GetValueOrDefault((year, oldest)) > fishByYearAndAge.GetValueOrDefault((year, oldest - 1));
        double piled = FishAt(oldest);
        double before = FishAt(oldest - 1);
        bool wasFalling = Enumerable
            .Range(0, Math.Max(0, oldest - 1))
            .Any(age => FishAt(age) > Thresholds.PileOver * before);
        bool jumps =
            piled > Thresholds.PileOver * before && piled - before > Thresholds.PileSes * Math.Sqrt(piled + before);
        if (!wasFalling || !jumps || before == 0)
            return null;

        string finding =
            $"No fish is older than {oldest}, yet {piled:N0} are of that age and only {before:N0} a year younger";
        int yearsThatJump = years.Count(JumpsIn);
        if (yearsThatJump < 2 || 2 * yearsThatJump <= years.Length)
            return new(
                WarningKind.AgesDoubtful,
                $"{finding}. If older fish were written as {oldest}, survival and L-infinity are too high.",
                "Set ages.oldest_is_open to true if they were, or to false if that is a strong year class."
            );
        Mark(captures, oldest);
        return new(
            WarningKind.AgesCorrected,
            $"{finding}, year after year. So it was read as {oldest} and over.",
            "Confirm it with ages.oldest_is_open: true, or undo it with false."
        );
    }

    private static void Mark(Capture[] captures, int? openAge)
    {
        for (int row = 0; row < captures.Length; row++)
            captures[row] = captures[row] with { AgeHasPlus = captures[row].Age >= openAge };
    }
}
