namespace ProductionToolkit.Surveys;

internal sealed record SampleFilter(
    IReadOnlyList<int>? Months = null,
    double? MinLengthMm = null,
    IReadOnlyList<string>? Gear = null,
    Marks? Marks = null
)
{
    public bool Keeps(in Capture capture, Season season) =>
        capture.Count > 0
        && season.Holds(capture)
        && !(capture.LengthMm < MinLengthMm)
        && Gear?.Contains(capture.Gear, StringComparer.OrdinalIgnoreCase) != false;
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
            if (!years.TryGetValue(year, out var caught))
                years[year] = caught = [];
            caught.Add((row, known));
        }

        return [.. years.Select(year => SampleOf(year.Key, rows, year.Value, filter.Marks))];
    }

    private static Sample SampleOf(int year, Capture[] rows, List<(int Row, TaggedFish? Known)> caught, Marks? stated)
    {
        var (fish, counts, repeats) = (new List<Fish>(caught.Count), new List<double>(caught.Count), new List<int>());
        var (days, evidence) = (new List<(Occasion Day, double UntaggedNew)>(), new SeasonMarks());
        (double handled, DateOnly? today) = (0, null);
        foreach (var (row, known) in caught)
        {
            ref readonly Capture capture = ref rows[row];
            bool seenThisSeason = known is null ? capture.Recapture : known.LastYear == year;
            bool seenToday = known is not null && seenThisSeason && known.LastDate == capture.Date;
            handled += capture.Count;
            evidence.Add(known is not null, seenThisSeason, capture.Count);

            if (capture.Date is not null)
            {
                if (today != capture.Date)
                    days.Add(default);
                today = capture.Date;
                var ((all, recaptured, released), untaggedNew) = days[^1];
                double n = capture.Count,
                    alive = capture.Dead ? 0 : n,
                    surelyMarked = known is not null || seenThisSeason ? alive : 0;
                days[^1] = seenToday
                    ? (new(all, recaptured, released - (capture.Dead && !fish[known!.Entry].Dead ? 1 : 0)), untaggedNew)
                    : (
                        new(all + n, recaptured + (seenThisSeason ? n : 0), released + surelyMarked),
                        untaggedNew + alive - surelyMarked
                    );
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
            else
            {
                repeats.Add(row);
            }

            known?.LastYear = year;
            known?.LastDate = capture.Date;
        }

        var (marks, flag) = evidence.Decide(stated);
        Occasion[] occasions =
        [
            .. days.Select(one =>
                marks == Marks.Batch ? one.Day with { Released = one.Day.Released + one.UntaggedNew } : one.Day
            ),
        ];

        // Marks that this season cannot have made are older ones, and their fish are new to this sample.
        if (
            evidence.HasUntaggedRecaptures
            && occasions.Zip(Occasion.MarksAtLarge(occasions)).Any(day => day.First.Recaptured > day.Second)
        )
        {
            fish.AddRange(repeats.Select(row => FishOf(rows[row], year, null)));
            counts.AddRange(repeats.Select(row => (double)rows[row].Count));
            flag =
                "more recaptures than marks at large, so they were taken as marks of earlier seasons and kept in the sample";
        }

        return new Sample(year, [.. fish], [.. counts])
        {
            Occasions = occasions,
            Catch = handled,
            MarkFlag = flag,
            LastMonth = today?.Month,
        };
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
    private static Fish Complete(in Fish first, in Fish later) =>
        first with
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
            order = (a.Dead, a.LengthMm ?? 0, a.WeightG ?? 0, a.Age ?? -1, a.Cohort ?? -1).CompareTo(
                (b.Dead, b.LengthMm ?? 0, b.WeightG ?? 0, b.Age ?? -1, b.Cohort ?? -1)
            );
        return order != 0
            ? order
            : (a.Recapture, a.Count, a.Sex, a.Mature, a.Eggs, a.TotalLengthMm).CompareTo(
                (b.Recapture, b.Count, b.Sex, b.Mature, b.Eggs, b.TotalLengthMm)
            );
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
