using MathNet.Numerics.Statistics;

namespace ProductionToolkit.Surveys.AgeRecords;

/// <summary>
/// Finds a year whose ages are all one out, as when a new reader counts the edge. Its young fish have the length that
/// the next age has in other years.
/// </summary>
internal static class ShiftedYears
{
    public static Warning? Correct(Capture[] captures, IReadOnlyDictionary<int, int>? addYears)
    {
        Add(captures, addYears ?? new Dictionary<int, int>());
        LengthAtAge[] lengths = LengthsAtAge(captures);
        var yearsOut = lengths
            .GroupBy(one => one.Year)
            .ToDictionary(year => year.Key, year => YearsTooYoung(year, lengths));
        // Growth changes the lengths alone. A miscount also moves the youngest age that a year seems to have.
        var youngest = lengths
            .GroupBy(one => one.Year)
            .ToDictionary(year => year.Key, year => year.Min(one => one.Age));
        bool allStartAlike = youngest.Values.Distinct().Count() == 1;
        bool BringsIntoLine(KeyValuePair<int, int> shift) =>
            shift.Value
                * (
                    youngest.Where(other => other.Key != shift.Key).Select(other => (double)other.Value).Median()
                    - youngest[shift.Key]
                )
            > 0;
        var shifts = yearsOut
            .Where(year => year.Value is 1 or -1 && addYears?.ContainsKey(year.Key) != true && !allStartAlike)
            .OrderBy(year => year.Key)
            .ToDictionary(year => year.Key, year => year.Value!.Value);
        if (shifts.Count == 0)
            return null;

        int[] years = [.. shifts.Keys];
        string finding =
            $"The young fish{YearList.In(years)} have the lengths of fish a year older or younger in other years";
        string Key(Func<int, int> add) =>
            $"ages.add_years: {{{string.Join(", ", shifts.Select(year => $"{year.Key}: {add(year.Value)}"))}}}";

        // Without dates, a spring survey among autumn ones would look the same.
        bool isProven =
            lengths.All(one => one.Month > 0)
            && yearsOut.Count(year => year.Value == 0) > shifts.Count
            && shifts.All(BringsIntoLine);
        if (!isProven)
            return addYears is not null
                ? null
                : new(
                    WarningKind.AgesDoubtful,
                    $"{finding}. If those ages are a year out, growth and production are wrong around them.",
                    $"Find which year is wrong, and keep only its entry in {Key(shift => shift)}. If none is, "
                        + "give it 0."
                );
        Add(captures, shifts);
        return new(
            WarningKind.AgesCorrected,
            $"{finding}, so those years' ages were moved by one.",
            $"Have some read again. Confirm it with {Key(shift => shift)}, or undo it with {Key(_ => 0)}.",
            years
        );
    }

    private static void Add(Capture[] captures, IReadOnlyDictionary<int, int> yearsByYear)
    {
        for (int row = 0; row < captures.Length && yearsByYear.Count > 0; row++)
        {
            Capture fish = captures[row];
            if (yearsByYear.TryGetValue(fish.Year, out int years) && !fish.AgeHasPlus)
                captures[row] = fish with { Age = fish.Age + years, Cohort = fish.Cohort - years };
        }
    }

    private static LengthAtAge[] LengthsAtAge(Capture[] captures) =>
        [
            .. captures
                .Where(fish => fish.LengthMm is not null && RecordedAges.AgeOf(fish) <= Thresholds.OldestAgeCompared)
                .GroupBy(
                    fish => (fish.Year, Month: fish.Date?.Month ?? 0, Age: RecordedAges.AgeOf(fish)!.Value),
                    fish => fish.LengthMm!.Value
                )
                .Where(age => age.Count() >= Thresholds.FewestOfAnAge)
                .Select(age => new LengthAtAge(age.Key.Year, age.Key.Month, age.Key.Age, age.Median())),
        ];

    /// <summary>
    /// The whole years by which all its fast-growing ages are out. None where they disagree, or are few.
    /// </summary>
    private static int? YearsTooYoung(IEnumerable<LengthAtAge> year, LengthAtAge[] all)
    {
        double[] offsets =
        [
            .. year.GroupBy(one => one.Age, one => ApparentAge(one, all) - one.Age)
                .OrderBy(age => age.Key)
                .Select(age => age.Average())
                .OfType<double>()
                .Take(Thresholds.AgesCompared),
        ];
        if (offsets.Length < Thresholds.FewestAgesCompared)
            return null;
        int whole = (int)Math.Round(offsets.Average());
        return offsets.All(offset => Math.Abs(offset - whole) <= Thresholds.MostYearsFromWhole) ? whole : null;
    }

    /// <summary>
    /// By the other years' lengths at that time of year, where an age is clearly longer than the last.
    /// </summary>
    private static double? ApparentAge(LengthAtAge own, LengthAtAge[] all)
    {
        var usualMm = all.Where(other => other.Year != own.Year && Math.Abs(other.Month - own.Month) <= 1)
            .GroupBy(other => other.Age, other => other.Mm)
            .ToDictionary(age => age.Key, age => age.Median());
        var steps =
            from age in usualMm.Keys
            where usualMm.GetValueOrDefault(age + 1) > Thresholds.LeastYearlyGrowth * usualMm[age]
            let share = (own.Mm - usualMm[age]) / (usualMm[age + 1] - usualMm[age])
            where Math.Abs(share - 0.5) <= 0.5 + Thresholds.MostYearsFromWhole
            orderby Math.Abs(share - 0.5)
            select (double?)(age + share);
        return steps.FirstOrDefault();
    }

    /// <summary>A median. Its month is 0 where there are no dates.</summary>
    private sealed record LengthAtAge(int Year, int Month, int Age, double Mm);
}
