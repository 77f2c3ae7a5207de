namespace ProductionToolkit.Surveys.AgeRecords;

/// <summary>
/// Where older fish were all written as one age, the catch falls with age and then jumps at the last. A strong cohort
/// does that too, but only in one year. The habit may be that of some years alone, and a few fish may escape it.
/// </summary>
internal static class PiledAge
{
    public static Warning? Correct(Capture[] captures, bool? oldestIsOpen)
    {
        if (oldestIsOpen is null && Array.Exists(captures, fish => fish.AgeHasPlus))
            return null;
        YearOfAges[] years =
        [
            .. captures
                .Where(fish => fish is { Age: not null, Count: > 0 })
                .AggregateBy(fish => (fish.Year, Age: fish.Age!.Value), seed: 0.0, (sum, fish) => sum + fish.Count)
                .GroupBy(
                    one => one.Key.Year,
                    (year, own) => new YearOfAges(year, own.ToDictionary(one => one.Key.Age, one => one.Value))
                ),
        ];
        int oldest = years.SelectMany(year => year.FishByAge.Keys).DefaultIfEmpty().Max();
        Pile? pile = Enumerable
            .Range(2, Math.Max(0, oldest - 1))
            .Select(age => Pile.At(age, years))
            .Where(one => one.IsClear)
            .MaxBy(one => one.Fish);
        if (oldestIsOpen is { } isOpen)
        {
            Mark(captures, isOpen ? pile?.Age ?? oldest : null);
            return null;
        }
        if (pile is null)
            return null;

        string when = pile.Years.Length < years.Length ? YearList.In(pile.Years.Select(year => year.Year)) : "";
        string finding =
            $"The ages{when} end at {pile.Age}, "
            + $"yet {pile.Fish:N0} fish are of that age and only {pile.Younger:N0} a year younger";
        int yearsThatJump = pile.Years.Count(year => year.At(pile.Age) > year.At(pile.Age - 1));
        if (yearsThatJump < 2 || 2 * yearsThatJump <= pile.Years.Length)
        {
            // A first strong cohort is the oldest in its own year, and is older in the next.
            bool hadOlderFish = years.Any(year =>
                year.Year < pile.Years.Max(one => one.Year) && year.Over(pile.Age) > Thresholds.MostStrays
            );
            return hadOlderFish || pile.Years.Length == years.Length
                ? new(
                    WarningKind.AgesDoubtful,
                    $"{finding}. If older fish were written as {pile.Age}, survival and L-infinity are too high.",
                    "Set ages.oldest_is_open to true if they were, or to false if that is a strong year class."
                )
                : null;
        }
        Mark(captures, pile.Age);
        return new(
            WarningKind.AgesCorrected,
            $"{finding}, year after year. So all fish of {pile.Age} and over were read as one class.",
            "Confirm it with ages.oldest_is_open: true, or undo it with false."
        );
    }

    private static void Mark(Capture[] captures, int? openAge)
    {
        foreach (ref Capture fish in captures.AsSpan())
            fish =
                fish.Age >= openAge ? fish with { Age = openAge, AgeHasPlus = true } : fish with { AgeHasPlus = false };
    }

    private sealed record YearOfAges(int Year, Dictionary<int, double> FishByAge)
    {
        public double At(int age) => FishByAge.GetValueOrDefault(age);

        public double Over(int age) => FishByAge.Where(older => older.Key > age).Sum(older => older.Value);
    }

    /// <summary>An age, with the years in which hardly any fish is older.</summary>
    private sealed record Pile(int Age, YearOfAges[] Years)
    {
        public double Fish => FishAt(Age);

        public double Younger => FishAt(Age - 1);

        public bool IsClear =>
            Younger > 0
            && Fish > Thresholds.PileOver * Younger
            && Fish - Younger > Thresholds.PileSes * Math.Sqrt(Fish + Younger)
            && Enumerable.Range(0, Age - 1).Any(age => FishAt(age) > Thresholds.PileOver * Younger);

        public static Pile At(int age, YearOfAges[] years) =>
            new(
                age,
                Array.FindAll(years, year => year.Over(age) == 0 || Strays.AreFew(year.Over(age), beside: year.At(age)))
            );

        private double FishAt(int age) => Years.Sum(year => year.At(age));
    }
}
