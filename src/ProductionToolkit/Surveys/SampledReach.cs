namespace ProductionToolkit.Surveys;

/// <summary>A part of a survey's water that can be estimated alone. Its name is empty where none was given.</summary>
/// <param name="LastPass">The last removal pass that has a row, with or without a fish; 0 where none has.</param>
internal sealed record SampledReach(string Name, int LastPass)
{
    /// <summary>Its own marks and recaptures. Empty where it is the survey's only reach.</summary>
    public Occasion[] Occasions { get; init; } = [];

    /// <summary>Recaptures here of tags that were last seen in another reach in this survey.</summary>
    public int Immigrants { get; init; }

    /// <summary>Its passes began again days later, so the same fish may have been counted twice.</summary>
    public bool WasFishedTwice { get; init; }

    /// <summary>It was fished, and none of the population was caught.</summary>
    public bool IsEmpty { get; init; }

    /// <summary>Of other species or sizes.</summary>
    public double OtherFishOnLastPass { get; init; }

    /// <summary>Each pass's, where it was recorded.</summary>
    public double[]? Efforts { get; init; }
}

/// <summary>Gathers a survey's <see cref="SampledReach"/>.</summary>
internal sealed class ReachTally(string name, short number)
{
    private readonly Dictionary<int, double> otherFishByPass = [];
    private readonly Dictionary<int, double> effortByPass = [];
    private bool hasFish;
    private int lastPass;
    private DateOnly? firstLaterPass;
    private DateOnly? lastFirstPass;

    public short Number => number;

    public NettingDays Days { get; } = new();

    public int Immigrants { get; set; }

    /// <summary>Rows must come in order of date.</summary>
    public void AddCatch(in Capture capture)
    {
        hasFish = true;
        lastPass = Math.Max(lastPass, capture.Pass ?? 0);
        if (capture.Pass == 1)
            lastFirstPass = capture.Date;
        else if (capture.Pass > 1)
            firstLaterPass ??= capture.Date;
    }

    public void Add(Fishing fishing)
    {
        if (fishing.When.Pass is not { } pass)
            return;
        lastPass = Math.Max(lastPass, pass);
        otherFishByPass[pass] = otherFishByPass.GetValueOrDefault(pass) + fishing.OtherFish;
        if (fishing.Effort is > 0 and var effort)
            effortByPass[pass] = effortByPass.GetValueOrDefault(pass) + effort;
    }

    public SampledReach Result(Marks marks) =>
        new(name, lastPass)
        {
            IsEmpty = !hasFish,
            OtherFishOnLastPass = otherFishByPass.GetValueOrDefault(lastPass),
            Efforts = effortByPass.Count == 0 ? null : [.. Enumerable.Range(1, lastPass).Select(EffortOf)],
            Occasions = Days.Occasions(marks),
            Immigrants = Immigrants,
            WasFishedTwice =
                lastFirstPass
                > firstLaterPass?.AddDays(name.Length > 0 ? Thresholds.MostDaysInAVisit : Thresholds.MostDaysInARound),
        };

    /// <summary>An empty pass has no row to carry its effort, and takes the mean of the others.</summary>
    private double EffortOf(int pass) => effortByPass.GetValueOrDefault(pass, effortByPass.Values.Average());
}
