using ProductionToolkit.Abundance.Removal;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Abundance;

/// <summary>Evidence of abundance that takes the place of the captures' own. The year is 0 where it has none.</summary>
internal abstract record GivenTable
{
    public string? Season { get; init; }

    /// <summary>Each year's first day, where that tells its seasons apart.</summary>
    public IReadOnlyDictionary<int, DateOnly?>? Days { get; init; }
}

internal sealed record GivenCounts(IReadOnlyDictionary<int, SurveyCounts> ByYear) : GivenTable
{
    /// <summary>Of one survey, with no year or reaches.</summary>
    public static GivenCounts Of(Occasion[] days) => new(new Dictionary<int, SurveyCounts> { [0] = new(days, []) });
}

/// <summary>One survey's marks and recaptures: of its whole water, and of each reach or group.</summary>
internal sealed record SurveyCounts(Occasion[] Occasions, SampledReach[] Reaches);

internal sealed record GivenPasses(Depletion[] Reaches) : GivenTable;

/// <summary>They hold every fish, so there are no untagged fish to add.</summary>
internal sealed record GivenHistories(CaptureHistories Histories) : GivenTable;

internal sealed record GivenEstimates(IReadOnlyDictionary<int, Estimate> ByYear) : GivenTable
{
    public static AbundanceSeries Series(AbundanceRequest request)
    {
        var given = (request.Table as GivenEstimates)?.ByYear;
        AbundanceYear At(SurveyDate survey)
        {
            if (given?.GetValueOrDefault(survey.Year) is not { } fish)
                return new(survey, null, "no estimate was supplied");
            string flag = fish.Se is null ? "no standard error was supplied" : "";
            return new(survey, Estimate.LogNormal(fish.Value, fish.Se, request.Level), flag);
        }

        return AbundanceSeries.Independent(request.Method, request.SurveysWith(given?.Keys).Select(At));
    }
}
