using ProductionToolkit.Surveys.AgeRecords;

namespace ProductionToolkit.Surveys;

/// <summary>The surveys stage: turns a population's captures into samples in which each fish counts once.</summary>
internal static class Sampling
{
    /// <summary>Each season is sampled as a yearly series of its own. A tag has the same number in all.</summary>
    public static SurveySeries Surveys(IReadOnlyCollection<Capture> captures, SampleFilter filter)
    {
        var (rows, ofAges) = RecordedAges.Checked([.. captures], filter.AgeRules);
        var emptyCatches = rows.Where(capture => capture.Count == 0).Select(capture => new Fishing(capture));
        filter = filter with { Fished = [.. filter.Fished, .. emptyCatches] };
        int[] order = InFieldOrder(rows);
        SurveySeries[] seasons = Array.ConvertAll(filter.BySeason, season => OneSeason(rows, order, season));
        return new([.. seasons.SelectMany(season => season.Samples).OrderBy(sample => sample.Year)])
        {
            StrayYears = YearList.Known(seasons.SelectMany(season => season.StrayYears)),
            EmptySurveys = [.. seasons.SelectMany(season => season.EmptySurveys).OrderBy(survey => survey.Year)],
            Doubts = [.. ofAges, .. DroppedSurveys.Warnings(rows, filter)],
        };
    }

    private static SurveySeries OneSeason(Capture[] rows, int[] order, SampleFilter filter)
    {
        Season season = filter.Season;
        int? openAge = PlusSigns.OpenAge(rows);
        if (filter.SeasonName is not null || filter.AgesTurnAtNewYear)
            rows = Array.ConvertAll(rows, capture => WithAgeAtSeasonsStart(capture, season, openAge));

        var tags = new Dictionary<string, TaggedFish>(StringComparer.Ordinal);
        var capturesByYear = new SortedDictionary<int, List<KeptRow>>();
        var tooShort = new List<Fishing>();

        // Every capture teaches a tag's age and sex, so the samples are made only when all have been seen.
        foreach (int row in order)
        {
            ref readonly Capture capture = ref rows[row];
            int year = season.YearOf(capture);
            TaggedFish? tagged = FishWith(capture.Tag, tags);
            tagged?.LearnFrom(capture, year, openAge);
            if (filter.FollowsTagLoss)
                tagged?.FirstSeen ??= new(year, capture.Date);
            if (!filter.Keeps(capture, season))
            {
                if (filter.IsTooShort(capture) && filter.Keeps(capture with { LengthMm = null }, season))
                    tooShort.Add(new(capture, capture.Count));
                continue;
            }

            if (!capturesByYear.TryGetValue(year, out List<KeptRow>? kept))
                capturesByYear[year] = kept = [];
            kept.Add(new(row, tagged));
        }

        double FishIn(List<KeptRow> year) => year.Sum(kept => (double)rows[kept.Row].Count);
        int[] strayYears = filter.StrayYears(capturesByYear.ToDictionary(year => year.Key, year => FishIn(year.Value)));
        var surveys = capturesByYear.Where(year => !strayYears.Contains(year.Key));

        ILookup<int, Fishing> fished = (filter with { Fished = [.. filter.Fished, .. tooShort] }).FishedByYear();
        var samples = new List<Sample>();
        bool hasEarlierTags = false;
        foreach (var (year, kept) in surveys)
        {
            bool marksShowLostTags = hasEarlierTags && filter.Marks != Marks.Batch;
            TagRetentionTally? retention = filter.FollowsTagLoss ? new(year, marksShowLostTags) : null;
            var builder = new SampleBuilder(year, kept.Count, openAge, retention);
            AddByOccasion(builder, rows, kept);
            foreach (Fishing fishing in fished[year])
                builder.Add(fishing);

            Sample sample = builder.Build(filter.Marks);
            sample = sample with
            {
                Date = sample.Date with { Season = filter.SeasonName },
                MinLengthMm = filter.MinLengthMm,
                EventDoubt = kept.Exists(one => rows[one.Row].Event is not null)
                    ? EventColumn.Doubt([.. kept.Select(one => rows[one.Row])])
                    : null,
            };
            samples.Add(filter.IsClosed ? sample.AtMarking() : sample);
            hasEarlierTags |= kept.Exists(row => row.Tagged is not null);
        }

        SurveyDate DateOf(int year) => new(year, fished[year].Min(one => one.When.Date)) { Season = filter.SeasonName };
        var emptyYears = Fishing.SurveyYears(fished).Except(capturesByYear.Keys);
        return new([.. samples]) { StrayYears = strayYears, EmptySurveys = [.. emptyYears.Select(DateOf)] };
    }

    private static void AddByOccasion(SampleBuilder builder, Capture[] rows, List<KeptRow> kept)
    {
        bool MayNotBeByDay(KeptRow one) => rows[one.Row] is not { Event: null, Pass: null, MinuteOfDay: null };
        if (
            !kept.Exists(MayNotBeByDay) || OccasionOrder.Of([.. kept.Select(one => rows[one.Row])]) is not { } occasions
        )
        {
            foreach (var (row, tagged) in kept)
                builder.Add(rows[row], tagged, OccasionKey.OfDay(rows[row].Date));
            return;
        }

        foreach (var ((row, tagged), occasion) in kept.Zip(occasions).OrderBy(one => one.Second?.Key))
            builder.Add(rows[row], tagged, occasion);
    }

    /// <summary>
    /// Seasons follow a year class, so a birthday on 1 January must not part it inside a winter survey.
    /// </summary>
    private static Capture WithAgeAtSeasonsStart(Capture capture, Season season, int? openAge)
    {
        bool isLumped = capture.AgeHasPlus && capture.Age >= openAge;
        return isLumped ? capture : capture with { Age = capture.Age - (capture.Year - season.YearOf(capture)) };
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
            order = (a.MinuteOfDay ?? 0) - (b.MinuteOfDay ?? 0);
        if (order == 0)
            order = (a.Pass ?? 0) - (b.Pass ?? 0);
        if (order == 0)
            order = string.CompareOrdinal(a.Tag, b.Tag);
        if (order == 0)
            order = Measurements(a).CompareTo(Measurements(b));
        if (order == 0)
            order = TheRest(a).CompareTo(TheRest(b));
        if (order == 0)
            order = string.CompareOrdinal(a.Reach, b.Reach);
        if (order == 0)
            order = string.CompareOrdinal(a.Event, b.Event);
        return order;
    }

    private readonly record struct KeptRow(int Row, TaggedFish? Tagged);
}
