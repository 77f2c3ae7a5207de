using ProductionToolkit.Surveys;

namespace ProductionToolkit.Abundance;

/// <summary>The number of fish at one survey, or none; the flag says why, or what is doubtful.</summary>
internal sealed record AbundanceYear(SurveyDate Date, Estimate? Fish, string Flag)
{
    public int Year => Date.Year;

    /// <summary>Such as "borrowed from 2019".</summary>
    public string? HowFilled { get; init; }

    /// <summary>Interpolated or borrowed, so not evidence of its own.</summary>
    public bool Filled => HowFilled is not null;

    /// <summary>The series' own estimates that it was filled from.</summary>
    public IReadOnlyList<AbundancePart> FilledFrom { get; init; } = [];

    public bool FewRecaptures { get; private init; }

    /// <summary>The survey was made, and caught nothing.</summary>
    public bool IsEmpty { get; init; }

    /// <summary>The fewest fish that there can have been.</summary>
    public double Floor { get; init; }

    /// <summary>The lower limit before it was lifted to the fish handled, if it was.</summary>
    public double? FormulaLower { get; init; }

    /// <summary>The estimate came out below the different fish handled.</summary>
    public bool IsBelowHandled { get; init; }

    /// <summary>The share of an open model's estimate that the survey caught.</summary>
    public double? ShareCaught { get; init; }

    /// <summary>What an open model's estimate of tagged fish was multiplied by.</summary>
    public double FishPerTag { get; init; } = 1;

    public AbundanceYear Flagged(string? note) => this with { Flag = Flags.Join(Flag, note) };

    public AbundanceYear RestingOn(double recaptures) =>
        recaptures < Thresholds.EnoughRecaptures
            ? Flagged($"few recaptures ({recaptures:0})") with
            {
                FewRecaptures = true,
            }
            : this;

    /// <summary>
    /// In a model whose years share their rates, a thin year is flagged but needs no warning until it has almost no
    /// recaptures that bear on its chance of capture.
    /// </summary>
    public AbundanceYear InModelWith(double ownRecaptures, double recapturesOfItsCaptureRate) =>
        RestingOn(ownRecaptures) with
        {
            FewRecaptures = recapturesOfItsCaptureRate < Thresholds.EnoughInAModel,
        };
}
