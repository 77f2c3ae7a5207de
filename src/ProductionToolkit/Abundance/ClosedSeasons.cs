using ProductionToolkit.Statistics;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Abundance;

/// <summary>A series in which each survey is estimated alone, from the recaptures within it.</summary>
internal static class ClosedSeasons
{
    /// <summary><paramref name="table"/> holds counts by year that take the place of the samples' own.</summary>
    public static AbundanceSeries Series(
        AbundanceMethod method,
        IReadOnlyList<Sample> samples,
        IReadOnlyDictionary<int, Occasion[]>? table,
        AbundanceSettings settings,
        double level
    )
    {
        var years = new List<AbundanceYear>();
        var checks = new List<AssumptionCheck>();
        foreach (SurveyDate survey in SurveysToEstimate.Of(samples, table?.Keys))
        {
            Occasion[]? days = table is null
                ? samples.First(sample => sample.Date == survey).Occasions
                : table.GetValueOrDefault(survey.Year);
            if (days is null)
            {
                years.Add(new(survey, null, "the counts table lacks this year"));
                continue;
            }

            AbundanceYear year = OneSeason(method, survey, days, settings, level);
            years.Add(year);
            if (year.Fish is not null)
                checks.Add(RecaptureShare.Check(survey.Year, days));
        }

        // One season in twenty fails by chance, so a warning must survive Bonferroni's correction.
        var corrected = checks.Select(check =>
            check.P * checks.Count < AssumptionCheck.Alpha ? check : check with { Concern = null }
        );
        return AbundanceSeries.Independent(method, years) with { Checks = [.. corrected] };
    }

    private static AbundanceYear OneSeason(
        AbundanceMethod method,
        SurveyDate survey,
        Occasion[] days,
        AbundanceSettings settings,
        double level
    )
    {
        Outcome<Estimate> fish = method switch
        {
            AbundanceMethod.Schnabel => ClosedPopulation.Schnabel(days, level, settings.PlusOne),
            AbundanceMethod.SchumacherEschmeyer => ClosedPopulation.SchumacherEschmeyer(days, level),
            _ => ClosedPopulation.Chapman(days, level),
        };
        if (!fish.HasValue)
            return new(survey, null, fish.Reason);

        bool twoSample = method == AbundanceMethod.Chapman;
        double recaptures = twoSample ? days[^1].Recaptured : days.Sum(day => day.Recaptured);
        return new AbundanceYear(survey, fish.Value, "")
            .RestingOn(recaptures)
            .Flagged(twoSample && days.Length > 2 ? "all occasions but the last were pooled as marking" : null)
            .Flagged(fish.Value.Upper is null ? "no upper limit" : null);
    }
}
