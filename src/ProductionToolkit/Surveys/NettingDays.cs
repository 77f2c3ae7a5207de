namespace ProductionToolkit.Surveys;

/// <summary>
/// A fish's length as it was known before this capture, and after. To date a length back from a recapture would leave
/// the fish that never came back as the only ones unmeasured.
/// </summary>
internal readonly record struct KnownLengths(double AtLargeMm, double AtReleaseMm);

/// <summary>A survey's counts day by day, which give its occasions.</summary>
internal sealed class NettingDays
{
    private readonly List<Day> days = [];
    private readonly List<MarkedFish> recaptured = [];
    private readonly List<MarkedFish> releasedMarked = [];
    private readonly List<MarkedFish> releasedNewWithoutTag = [];

    /// <summary>Fish must come in order of date.</summary>
    public void Add(DateOnly date, int fish, bool isRecapture, bool hasTag, bool dead, KnownLengths lengths)
    {
        if (days.Count == 0 || days[^1].Date != date)
            days.Add(new(date));
        Day today = days[^1];

        today.Caught += fish;
        if (isRecapture)
        {
            today.Recaptured += fish;
            recaptured.Add(Today(lengths.AtLargeMm, fish));
        }

        if (dead)
            return;
        if (hasTag || isRecapture)
        {
            today.ReleasedMarked += fish;
            releasedMarked.Add(Today(lengths.AtReleaseMm, fish));
        }
        else
        {
            today.ReleasedNewWithoutTag += fish;
            releasedNewWithoutTag.Add(Today(lengths.AtReleaseMm, fish));
        }
    }

    /// <summary>A marked fish that was released earlier today has died.</summary>
    public void TakeBackARelease(double lengthMm)
    {
        days[^1].ReleasedMarked--;
        releasedMarked.Add(Today(lengthMm, fish: -1));
    }

    public MarkedLengths Lengths(Marks marks) =>
        new([.. releasedMarked, .. marks == Marks.Batch ? releasedNewWithoutTag : []], [.. recaptured]);

    /// <summary>New fish without a tag join the marked pool only where they were batch-marked.</summary>
    public Occasion[] Occasions(Marks marks) =>
        [
            .. days.Select(day =>
            {
                double batchMarked = marks == Marks.Batch ? day.ReleasedNewWithoutTag : 0;
                return new Occasion(day.Caught, day.Recaptured, day.ReleasedMarked + batchMarked) { Date = day.Date };
            }),
        ];

    private MarkedFish Today(double lengthMm, int fish) => new(days.Count - 1, (float)lengthMm, fish);

    private sealed class Day(DateOnly date)
    {
        public DateOnly Date => date;

        public double Caught { get; set; }

        public double Recaptured { get; set; }

        public double ReleasedMarked { get; set; }

        public double ReleasedNewWithoutTag { get; set; }
    }
}
