namespace ProductionToolkit.Surveys;

/// <summary>The surveys stage: turns a population's captures into samples in which each fish counts once.</summary>
internal static class Sampling
{
    public static SurveySeries Surveys(IReadOnlyCollection<Capture> captures, SampleFilter filter)
    {
        var season = new Season(filter.Months);
        Capture[] rows = [.. captures];
        int? openAge = PlusSigns.OpenAge(rows);
        var tags = new Dictionary<string, TaggedFish>(StringComparer.Ordinal);
        var capturesByYear = new SortedDictionary<int, List<KeptRow>>();

        // Every capture teaches a tag's age and sex, so the samples are made only when all have been seen.
        foreach (int row in InFieldOrder(rows))
        {
            ref readonly Capture capture = ref rows[row];
            int year = season.YearOf(capture);
            TaggedFish? tagged = FishWith(capture.Tag, tags);
            tagged?.LearnFrom(capture, year, openAge);
            if (filter.FollowsTagLoss)
                tagged?.FirstSeen ??= new(year, capture.Date);
            if (!filter.Keeps(capture, season))
                continue;
            if (!capturesByYear.TryGetValue(year, out List<KeptRow>? kept))
                capturesByYear[year] = kept = [];
            kept.Add(new(row, tagged));
        }

        double FishIn(List<KeptRow> year) => year.Sum(kept => (double)rows[kept.Row].Count);
        int[] strayYears = filter.StrayYears(capturesByYear.ToDictionary(year => year.Key, year => FishIn(year.Value)));
        var surveys = capturesByYear.Where(year => !strayYears.Contains(year.Key));
        var samples = new List<Sample>();
        bool hasEarlierTags = false;
        foreach (var (year, kept) in surveys)
        {
            bool marksShowLostTags = hasEarlierTags && filter.Marks != Marks.Batch;
            TagRetentionTally? retention = filter.FollowsTagLoss ? new(year, marksShowLostTags) : null;
            var sample = new SampleBuilder(year, kept.Count, openAge, retention);
            foreach (var (row, tagged) in kept)
                sample.Add(rows[row], tagged);
            samples.Add(sample.Build(filter.Marks));
            hasEarlierTags |= kept.Exists(row => row.Tagged is not null);
        }

        return new([.. samples]) { StrayYears = strayYears };
    }

    private static TaggedFish? FishWith(string? tag, Dictionary<string, TaggedFish> known)
    {
        if (tag is null)
            return null;
        if (!known.TryGetValue(tag, out TaggedFish? fish))
            known[tag] = fish = new TaggedFish(known.Count);
        return fish;
    }

    /// <summary>
    /// By date, then by every other field, so that the order of rows and files cannot reach a result.
    /// </summary>
    private static int[] InFieldOrder(Capture[] rows)
    {
        int[] order = [.. Enumerable.Range(0, rows.Length)];
        order.AsSpan().Sort((a, b) => Compare(rows[a], rows[b]));
        return order;
    }

    private static int Compare(in Capture a, in Capture b)
    {
        static (bool, double, double, int, int) Measurements(in Capture fish) =>
            (fish.Dead, fish.LengthMm ?? 0, fish.WeightG ?? 0, fish.Age ?? -1, fish.Cohort ?? -1);
        static (bool, int, Sex, bool?, double?, double?) TheRest(in Capture fish) =>
            (fish.Recapture, fish.Count, fish.Sex, fish.Mature, fish.Eggs, fish.TotalLengthMm);

        int order = a.Year - b.Year;
        if (order == 0)
            order = (a.Date?.DayNumber ?? 0) - (b.Date?.DayNumber ?? 0);
        if (order == 0)
            order = string.CompareOrdinal(a.Tag, b.Tag);
        if (order == 0)
            order = Measurements(a).CompareTo(Measurements(b));
        if (order == 0)
            order = TheRest(a).CompareTo(TheRest(b));
        return order;
    }

    private readonly record struct KeptRow(int Row, TaggedFish? Tagged);
}
