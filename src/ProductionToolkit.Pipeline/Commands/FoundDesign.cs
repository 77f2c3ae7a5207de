using ProductionToolkit.Abundance;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Commands;

/// <summary>What kind of survey a population's captures come from: its months or seasons, and its estimator.</summary>
/// <param name="Problem">Why its marks give no abundance, if it has marks and they do not.</param>
internal sealed record FoundDesign(
    SampleFilter Filter,
    Sample[] Samples,
    AbundanceMethod Method,
    AbundanceSeries Abundance,
    string? Problem
)
{
    private const double Level = 0.95;

    /// <summary>Seasons are used only where this share of their surveys has an abundance.</summary>
    private const double LeastShareEstimated = 0.75;

    public static FoundDesign Of(Capture[] captures)
    {
        if (
            MonthsOfEvents(captures) is { } months
            && With(captures, new(months) { IsClosed = true }) is { Method: AbundanceMethod.Chapman } petersen
        )
            return petersen;
        if (
            SurveySeasons.Of(captures) is { } seasons
            && With(captures, new() { Seasons = seasons }) is { IsWellEstimated: true } seasonal
        )
            return seasonal;
        return With(captures, new(SeasonFinder.Months(captures)));
    }

    private bool IsWellEstimated =>
        Method != AbundanceMethod.None
        && Samples.Length <= Limits.YearsInASeries
        && Samples.DistinctBy(sample => sample.Date.Season).Count() == Filter.Seasons?.Count
        && Abundance.Years.Count(year => year.Fish is not null) >= LeastShareEstimated * Samples.Length;

    /// <summary>From the month in which the marking starts, which may be in the autumn before the recapture.</summary>
    private static int[]? MonthsOfEvents(Capture[] captures)
    {
        Capture[] named = [.. captures.Where(capture => capture is { Event: not null, Date: not null })];
        if (named.Length == 0)
            return null;
        int first = named.MinBy(capture => capture.Date).Date!.Value.Month;
        int[] months = [.. named.Select(capture => capture.Date!.Value.Month).Distinct()];
        int[] fromFirst = [.. months.OrderBy(month => (month - first + 12) % 12)];
        bool startsMidEvent = months.Contains(((first + 10) % 12) + 1);
        return startsMidEvent ? [.. months.Order()] : fromFirst;
    }

    private static FoundDesign With(Capture[] captures, SampleFilter filter)
    {
        Sample[] samples = Sampling.Surveys(captures, filter).Samples;
        AbundanceSeries By(AbundanceMethod? method) =>
            AbundanceEstimation.Series(samples, new(), new() { Method = method }, Level);

        AbundanceSeries abundance = By(MethodChoice.HasRemovalPasses(samples) ? AbundanceMethod.Removal : null);
        if (abundance.Problem is { } problem)
            return new(filter, samples, AbundanceMethod.None, By(AbundanceMethod.None), problem);
        bool gearSelects = abundance.Warnings.Any(warning =>
            warning is { Code: WarningCode.SizeSelective, Severity: Severity.Warning }
        );
        bool mayChange = abundance.Method != AbundanceMethod.Chapman && abundance.Strata.IsEmpty;
        return new(
            filter,
            samples,
            gearSelects && mayChange ? AbundanceMethod.ByLength : abundance.Method,
            abundance,
            null
        );
    }
}
