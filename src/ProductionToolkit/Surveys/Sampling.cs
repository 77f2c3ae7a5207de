namespace ProductionToolkit.Surveys;

internal sealed record SampleFilter(IReadOnlyList<int>? Months = null, double? MinLengthMm = null, IReadOnlyList<string>? Gear = null)
{
    public bool Keeps(in Capture capture, Season season) =>
        capture.Count > 0 && season.Holds(capture) && !(capture.LengthMm < MinLengthMm) && Gear?.Contains(capture.Gear, StringComparer.OrdinalIgnoreCase) != false;
}

/// <summary>Turns a population's captures into yearly samples in which each fish counts once.</summary>
internal static class Sampling
{
    public static Sample[] YearlySamples(IReadOnlyCollection<Capture> captures, SampleFilter filter)
    {
        var season = new Season(filter.Months);
        Capture[] rows = [.. captures];
        int[] order = [.. Enumerable.Range(0, rows.Length)];
        order.AsSpan().Sort((a, b) => InFieldOrder(rows[a], rows[b]));

        var tags = new Dictionary<string, TaggedFish>(StringComparer.Ordinal);
        var years = new SortedDictionary<int, List<(int Row, TaggedFish? Known)>>();
        bool batchMarks = false;
        foreach (int row in order)
        {
            ref readonly Capture capture = ref rows[row];
            int year = season.YearOf(capture);
            TaggedFish? known = null;
            if (capture.Tag is { } tag)
            {
                if (!tags.TryGetValue(tag, out known))
                    tags[tag] = known = new TaggedFish(tags.Count);
                known.Cohort ??= year - capture.Age ?? capture.Cohort;
                known.Sex = known.Sex == Sex.Unknown ? capture.Sex : known.Sex;
            }

            if (!filter.Keeps(capture, season))
                continue;
            batchMarks |= capture.Recapture && known is null;
            if (!years.TryGetValue(year, out var caught))
                years[year] = caught = [];
            caught.Add((row, known));
        }

        return [.. years.Select(year => SampleOf(year.Key, rows, year.Value, batchMarks))];
    }

    private static Sample SampleOf(int year, Capture[] rows, List<(int Row, TaggedFish? Known)> caught, bool batchMarks)
    {
        var fish = new List<Fish>(caught.Count);
        var counts = new List<double>(caught.Count);
        var days = new SortedDictionary<DateOnly, Occasion>();
        double handled = 0;
        foreach (var (row, known) in caught)
        {
            ref readonly Capture capture = ref rows[row];
            bool seenThisSeason = known is null ? capture.Recapture : known.LastYear == year;
            bool seenToday = known is not null && seenThisSeason && known.LastDate == capture.Date;
            handled += capture.Count;

            if (capture.Date is { } date)
            {
                var (all, recaptured, released) = days.GetValueOrDefault(date);
                double n = capture.Count, alive = capture.Dead ? 0 : n;
                days[date] = seenToday
                    ? new Occasion(all, recaptured, released - (capture.Dead && !fish[known!.Entry].Dead ? 1 : 0))
                    : new Occasion(all + n, recaptured + (seenThisSeason ? n : 0), released + (known is not null || batchMarks ? alive : 0));
            }

            if (!seenThisSeason)
            {
                known?.Entry = fish.Count;
                fish.Add(FishOf(capture, year, known));
                counts.Add(capture.Count);
            }
            else if (known is not null)
            {
                fish[known.Entry] = Complete(fish[known.Entry], FishOf(capture, year, known));
            }

            known?.LastYear = year;
            known?.LastDate = capture.Date;
        }

        return new Sample(year, [.. fish], [.. counts]) { Occasions = [.. days.Values], Catch = handled };
    }

    private static Fish FishOf(in Capture capture, int year, TaggedFish? known)
    {
        int? age = capture.Age ?? year - (capture.Cohort ?? known?.Cohort);
        return new Fish(capture.LengthMm, capture.WeightG, age is >= 0 and <= Limits.Age ? age : null)
        {
            Tag = known?.Number ?? Fish.None,
            TotalLengthMm = capture.TotalLengthMm ?? double.NaN,
            Eggs = capture.Eggs ?? double.NaN,
            Sex = capture.Sex == Sex.Unknown && known is not null ? known.Sex : capture.Sex,
            Mature = capture.Mature,
            Dead = capture.Dead,
        };
    }

    /// <summary>The season's first measurements stand; a later capture only fills what they lack.</summary>
    private static Fish Complete(in Fish first, in Fish later) => first with
    {
        LengthMm = first.HasLength ? first.LengthMm : later.LengthMm,
        WeightG = first.HasWeight ? first.WeightG : later.WeightG,
        Eggs = double.IsNaN(first.Eggs) ? later.Eggs : first.Eggs,
        Mature = first.Mature ?? later.Mature,
        Dead = first.Dead || later.Dead,
    };

    /// <summary>By date, then by every other field, so that the order of rows and files cannot reach a result.</summary>
    private static int InFieldOrder(in Capture a, in Capture b)
    {
        int order = a.Year != b.Year ? a.Year - b.Year : (a.Date?.DayNumber ?? 0) - (b.Date?.DayNumber ?? 0);
        if (order == 0)
            order = string.CompareOrdinal(a.Tag, b.Tag);
        if (order == 0)
            order = (a.Dead, a.LengthMm ?? 0, a.WeightG ?? 0, a.Age ?? -1, a.Cohort ?? -1).CompareTo((b.Dead, b.LengthMm ?? 0, b.WeightG ?? 0, b.Age ?? -1, b.Cohort ?? -1));
        return order != 0 ? order
            : (a.Recapture, a.Count, a.Sex, a.Mature, a.Eggs, a.TotalLengthMm).CompareTo((b.Recapture, b.Count, b.Sex, b.Mature, b.Eggs, b.TotalLengthMm));
    }

    private sealed class TaggedFish(int number)
    {
        public int Number { get; } = number;

        /// <summary>From its earliest ageing, since young fish are the easiest to age.</summary>
        public int? Cohort { get; set; }

        public Sex Sex { get; set; }

        public int? LastYear { get; set; }

        public DateOnly? LastDate { get; set; }

        public int Entry { get; set; }
    }
}
