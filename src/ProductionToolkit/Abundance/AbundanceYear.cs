using ProductionToolkit.Statistics;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Abundance;

/// <summary>The number of fish at one survey, or none; the flag says why, or what is doubtful.</summary>
internal sealed record AbundanceYear(SurveyDate Date, Estimate? Fish, string Flag)
{
    /// <summary>Bias is negligible from seven recaptures (Robson and Regier 1964).</summary>
    private const int EnoughRecaptures = 7;

    public int Year => Date.Year;

    /// <summary>Such as "borrowed from 2019".</summary>
    public string? HowFilled { get; init; }

    /// <summary>Interpolated or borrowed, so not evidence of its own.</summary>
    public bool Filled => HowFilled is not null;

    public bool FewRecaptures { get; private init; }

    public AbundanceYear Flagged(string? note) => this with { Flag = Flags.Join(Flag, note) };

    public AbundanceYear RestingOn(double recaptures) =>
        recaptures < EnoughRecaptures
            ? Flagged($"few recaptures ({recaptures:0})") with
            {
                FewRecaptures = true,
            }
            : this;
}
