namespace ProductionToolkit.Surveys;

/// <summary>Which of a population's captures make its samples.</summary>
internal sealed record SampleFilter(
    IReadOnlyList<int>? Months = null,
    double? MinLengthMm = null,
    IReadOnlyList<string>? Gear = null,
    Marks? Marks = null
)
{
    /// <summary>A fish with no length is not too short.</summary>
    public bool Keeps(in Capture capture, Season season)
    {
        bool tooShort = capture.LengthMm < MinLengthMm;
        bool inGear = Gear is null || Gear.Contains(capture.Gear, StringComparer.OrdinalIgnoreCase);
        return capture.Count > 0 && season.Holds(capture) && !tooShort && inGear;
    }
}
