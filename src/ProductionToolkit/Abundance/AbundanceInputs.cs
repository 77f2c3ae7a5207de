using ProductionToolkit.Surveys;

namespace ProductionToolkit.Abundance;

/// <summary>What a user may give beside the captures.</summary>
internal sealed record AbundanceInputs
{
    /// <summary>One for each season, or none.</summary>
    public IReadOnlyList<GivenTable> Tables { get; init; } = [];

    /// <summary>By year, and by season where a year has several.</summary>
    public IReadOnlyList<(SurveyDate Survey, double Effort)> Effort { get; init; } = [];

    public double? AreaHa { get; init; }

    public double EffortAt(SurveyDate survey) =>
        Effort.Where(entry => entry.Survey.Matches(survey)).Sum(entry => entry.Effort);
}
