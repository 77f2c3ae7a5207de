using ProductionToolkit.Surveys;

namespace ProductionToolkit.Abundance;

/// <summary>
/// The surveys that were made and caught nothing. Later stages pass over them, and the reader is told.
/// </summary>
internal static class EmptySurveys
{
    public const string Flag = "no fish were caught";

    public static AbundanceSeries AddTo(AbundanceSeries series, AbundanceRequest request)
    {
        // A table, or an estimate from elsewhere, may know of fish that the captures do not.
        var ofCaptures = request.EmptySurveys.Where(survey => series.At(survey)?.Fish is null);
        var ofTable = series.Years.Where(year => year.Flag == Flag).Select(year => year.Date);
        SurveyDate[] empty = [.. ofTable.Concat(ofCaptures).DistinctBy(survey => survey.Name)];
        Estimate? none = series.Estimator.Evidence == Evidence.Passes ? Zero(series.Strata, request.Level) : null;
        AbundanceYear[] years = Array.ConvertAll(empty, survey => new AbundanceYear(survey, none, Flag)
        {
            IsEmpty = true,
        });
        return series.With(Warnings(empty, series)) with { NoneCaught = years };
    }

    /// <summary>Each fish is missed with the usual chance m, so N fish all are with a chance of m^N.</summary>
    private static Estimate Zero(Strata strata, double level)
    {
        Stratum[] estimated = [.. strata.All.Where(part => part.Fish is not null)];
        double missed = 1 - (estimated.Sum(part => part.Handled) / estimated.Sum(part => part.Fish!.Value));
        return double.IsNaN(missed)
            ? new(0)
            : new(0, null, 0, Math.Ceiling(Math.Max(1, Math.Log(1 - level) / Math.Log(missed))));
    }

    private static IEnumerable<Warning> Warnings(SurveyDate[] empty, AbundanceSeries series)
    {
        const string Remedy =
            "If these fish were not sought or written down then, take out that survey's other rows and its effort.";
        SurveyDate? lastWithFish = series.Years.LastOrDefault(year => year.Flag != Flag)?.Date;
        bool IsSinceLastFish(SurveyDate survey) =>
            survey.Year > lastWithFish?.Year || (survey.Year == lastWithFish?.Year && survey.Day > lastWithFish.Day);
        if (empty.Where(IsSinceLastFish).Select(survey => survey.Year).ToArray() is [_, ..] latest)
            yield return new(
                WarningKind.NoneInLastSurvey,
                $"The water was fished{YearList.In(latest)}, and none was caught. The population may be gone, "
                    + $"and every other result is of {lastWithFish!.Name} or before.",
                Remedy,
                latest
            );
        if (empty.Where(survey => !IsSinceLastFish(survey)).Select(survey => survey.Year).ToArray() is [_, ..] years)
            yield return new(
                WarningKind.NoneCaught,
                $"The water was fished{YearList.In(years)}, and none was caught. "
                    + "Production and the trend are from the other surveys alone.",
                Remedy,
                years
            );
    }
}
