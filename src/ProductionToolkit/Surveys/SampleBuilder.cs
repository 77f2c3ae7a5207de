namespace ProductionToolkit.Surveys;

/// <summary>Gathers one survey's captures, in order of date, into its fish and its days of netting.</summary>
internal sealed class SampleBuilder(int year, int captures, int? openAge, TagRetentionTally? retention)
{
    /// <summary>Fewer tagged fish say too little of how often a fish is caught twice.</summary>
    private const int FewestTagsForRepeats = 20;

    private readonly List<Fish> fish = new(captures);
    private readonly List<double> handled = new(captures);
    private readonly List<(Fish Fish, double Count)> untaggedRecaptures = [];
    private readonly NettingDays days = new();
    private readonly SeasonMarks marks = new();
    private double totalCatch;
    private int taggedFish;
    private int taggedRepeats;

    public void Add(in Capture capture, TaggedFish? tagged)
    {
        bool hasSeasonsMark = capture.Recapture && retention?.MarksShowLostTags != true;
        bool isRecapture = tagged is null ? hasSeasonsMark : tagged.LastSample == this;
        retention?.Add(capture, tagged, isNewToSurvey: !isRecapture);
        totalCatch += capture.Count;
        marks.Add(hasTag: tagged is not null, isRecapture, capture.Count);
        AddToItsDay(capture, tagged, isRecapture);

        tagged?.MeasuredIn(year, capture.LengthMm);
        Fish caught = FishOf(capture, tagged);
        if (!isRecapture)
        {
            tagged?.Entry = fish.Count;
            fish.Add(caught);
            handled.Add(capture.Count);
        }
        else if (tagged is not null)
        {
            fish[tagged.Entry] = Complete(fish[tagged.Entry], caught);
        }
        else
        {
            untaggedRecaptures.Add((caught, capture.Count));
        }

        tagged?.LastSample = this;
        tagged?.LastCaught = capture.Date;
    }

    public Sample Build(Marks? stated)
    {
        var (marking, doubt) = marks.Decide(stated);
        Occasion[] occasions = days.Occasions(marking);

        // Marks that this season cannot have made are older ones, and their fish are new to this sample.
        double impossible = marks.HasUntaggedRecaptures ? RecapturesBeyondMarks(occasions).Sum() : 0;
        bool isOneStray = impossible == 1 && Strays.AreFew(impossible, beside: totalCatch);
        if (isOneStray)
        {
            occasions = WithoutImpossibleRecaptures(occasions);
        }
        else if (impossible > 0)
        {
            fish.AddRange(untaggedRecaptures.Select(entry => entry.Fish));
            handled.AddRange(untaggedRecaptures.Select(entry => entry.Count));
            doubt = MarkDoubt.FromEarlierSeasons;
        }

        var sample = new Sample(SurveyDate.Of(year, occasions), [.. fish], [.. handled])
        {
            Occasions = occasions,
            Marked = doubt == MarkDoubt.FromEarlierSeasons ? MarkedLengths.None : days.Lengths(marking),
            Catch = totalCatch,
            MarkDoubt = doubt,
            KnownAges = new(Open: openAge),
        };
        bool showsRepeats = marking == Marks.Tags && taggedFish >= FewestTagsForRepeats;
        double capturesPerFish = showsRepeats ? 1 + ((double)taggedRepeats / taggedFish) : 1;
        return sample.WithUnseenRepeats(capturesPerFish) with
        {
            Retention = retention?.Result(capturesPerFish) ?? TagRetention.None,
        };
    }

    private static IEnumerable<double> RecapturesBeyondMarks(Occasion[] occasions) =>
        occasions.Zip(Occasion.MarksAtLarge(occasions), (day, atLarge) => Math.Max(0, day.Recaptured - atLarge));

    private static Occasion[] WithoutImpossibleRecaptures(Occasion[] occasions) =>
        [
            .. occasions.Zip(RecapturesBeyondMarks(occasions), (day, impossible) =>
                day with
                {
                    Recaptured = day.Recaptured - impossible,
                }
            ),
        ];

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

    /// <summary>
    /// A tag caught twice in a day counts once, but leaves the marked pool if it died the second time.
    /// </summary>
    private void AddToItsDay(in Capture capture, TaggedFish? tagged, bool isRecapture)
    {
        if (capture.Date is not { } date)
            return;
        if (tagged is not null && isRecapture && tagged.LastCaught == date)
        {
            if (capture.Dead && !fish[tagged.Entry].Dead)
                days.TakeBackARelease(fish[tagged.Entry].LengthMm);
            return;
        }

        double measuredMm = capture.LengthMm ?? double.NaN;
        double atLargeMm = tagged is not null && isRecapture ? fish[tagged.Entry].LengthMm : measuredMm;
        var lengths = new KnownLengths(atLargeMm, AtReleaseMm: double.IsNaN(atLargeMm) ? measuredMm : atLargeMm);
        days.Add(date, capture.Count, isRecapture, hasTag: tagged is not null, capture.Dead, lengths);
        if (tagged is null)
            return;
        if (isRecapture)
            taggedRepeats++;
        else
            taggedFish++;
    }

    private Fish FishOf(in Capture capture, TaggedFish? tagged)
    {
        int? recordedAge = capture.Age ?? (year - capture.Cohort);
        int? age = recordedAge ?? tagged?.AgeIn(year, openAge);
        bool isPossibleAge = age is >= 0 and <= Limits.Age;
        return new Fish(capture.LengthMm, capture.WeightG, isPossibleAge ? age : null)
        {
            Tag = tagged?.Number ?? Fish.None,
            YearsSinceFirst = (short)((year - tagged?.FirstYear) ?? 0),
            FirstLengthMm = tagged?.FirstLengthMm ?? double.NaN,
            AgeIsCarried = recordedAge is null && tagged?.WasAgedBefore(year) == true,
            TotalLengthMm = capture.TotalLengthMm ?? double.NaN,
            Eggs = capture.Eggs ?? double.NaN,
            Sex = capture.Sex == Sex.Unknown && tagged is not null ? tagged.Sex : capture.Sex,
            Mature = capture.Mature,
            Dead = capture.Dead,
        };
    }
}
