using ProductionToolkit.Statistics;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Abundance;

/// <summary>A series in which each survey is estimated alone, from the recaptures within it.</summary>
internal static class ClosedSeasons
{
    /// <summary>Where more of the recaptures come from another reach, the reaches are one population.</summary>
    private const double MostImmigrants = 0.1;

    /// <summary>Counts in the <paramref name="inputs"/> take the place of the samples' own.</summary>
    public static AbundanceSeries Series(
        AbundanceMethod method,
        IReadOnlyList<Sample> samples,
        AbundanceInputs inputs,
        AbundanceSettings settings,
        double level
    )
    {
        IReadOnlyDictionary<int, Occasion[]>? table = inputs.Counts;
        var years = new List<AbundanceYear>();
        var strata = new List<Stratum>();
        var pooledYears = new List<int>();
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

            SampledReach[] reaches = table is null
                ? samples.First(sample => sample.Date == survey).Reaches
                : inputs.CountsByGroup?.GetValueOrDefault(survey.Year) ?? [];
            Stratum[] parts = ByReach(method, survey, reaches, settings, level);
            if (parts.Length > 0)
            {
                strata.AddRange(parts);
                years.Add(
                    new AbundanceYear(survey, Strata.Sum(parts, level), $"the sum of {parts.Length} parts").RestingOn(
                        reaches.Min(reach => reach.Occasions.Sum(day => day.Recaptured))
                    )
                );
                continue;
            }

            AbundanceYear year = OneSeason(method, survey, days, settings, level);
            years.Add(reaches.Length > 1 ? year.Flagged("reaches pooled") : year);
            if (reaches.Length > 1 && year.Fish is not null)
                pooledYears.Add(survey.Year);
            if (year.Fish is not null)
                checks.Add(RecaptureShare.Check(survey.Year, days));
        }

        return AbundanceSeries.Independent(method, years) with
        {
            Strata = new(strata),
            Checks = AssumptionCheck.AsFamily(checks),
            Warnings = [.. Pooled(pooledYears), .. OfEvents(table is null ? samples : [])],
        };
    }

    /// <summary>Empty unless there are several, the marked fish keep to their own, and each has an estimate.</summary>
    private static Stratum[] ByReach(
        AbundanceMethod method,
        SurveyDate survey,
        SampledReach[] reaches,
        AbundanceSettings settings,
        double level
    )
    {
        double stayed = reaches.Sum(reach => reach.Occasions.Sum(day => day.Recaptured));
        double moved = reaches.Sum(reach => reach.Immigrants);
        if (reaches.Length < 2 || moved > MostImmigrants * (stayed + moved))
            return [];

        Stratum Alone(SampledReach reach)
        {
            AbundanceYear own = OneSeason(method, survey, reach.Occasions, settings, level);
            return new(survey, reach.Name, SizeClass.All, Occasion.DifferentFish(reach.Occasions), own.Fish, own.Flag);
        }

        Stratum[] parts = [.. reaches.OrderBy(reach => reach.Name, StringComparer.OrdinalIgnoreCase).Select(Alone)];
        return parts.All(part => part.Fish is not null) ? parts : [];
    }

    private static IEnumerable<Warning> OfEvents(IReadOnlyList<Sample> samples)
    {
        foreach (var years in samples.GroupBy(sample => sample.EventDoubt, sample => sample.Year))
        {
            if (years.Key is { } doubt)
                yield return new(doubt.Code, $"Events{YearList.In(years)}: {doubt.Finding}.", doubt.Remedy)
                {
                    Years = [.. years],
                };
        }
    }

    private static IEnumerable<Warning> Pooled(List<int> years)
    {
        if (years.Count == 0)
            yield break;
        yield return Warning.Note(
            WarningCode.ReachesPooled,
            $"The reaches or groups{YearList.In(years)} were pooled, since one has no recaptures "
                + "or the marked fish move "
                + "between them. If they were not fished alike, abundance is too low."
        ) with
        {
            Years = years,
        };
    }

    private static AbundanceYear OneSeason(
        AbundanceMethod method,
        SurveyDate survey,
        Occasion[] days,
        AbundanceSettings settings,
        double level
    )
    {
        bool twoSample = method == AbundanceMethod.Chapman;
        if (twoSample)
            days = WithoutLateStrays(days);
        Outcome<Estimate> fish = method switch
        {
            AbundanceMethod.Schnabel => ClosedPopulation.Schnabel(days, level, settings.PlusOne),
            AbundanceMethod.SchumacherEschmeyer => ClosedPopulation.SchumacherEschmeyer(days, level),
            _ => ClosedPopulation.Chapman(days, level),
        };
        if (!fish.HasValue)
            return new(survey, null, fish.Reason);

        double recaptures = twoSample ? days[^1].Recaptured : days.Sum(day => day.Recaptured);
        return new AbundanceYear(survey, fish.Value, "")
            .RestingOn(recaptures)
            .Flagged(twoSample && days.Length > 2 ? "all occasions but the last were pooled as marking" : null)
            .Flagged(fish.Value.Upper is null ? "no upper limit" : null);
    }

    /// <summary>The last occasion is the recapture sample, so a fish picked up later must not become it.</summary>
    private static Occasion[] WithoutLateStrays(Occasion[] days)
    {
        while (days.Length > 2 && Strays.AreFew(days[^1].Caught, beside: days.Max(day => day.Caught)))
            days = days[..^1];
        return days;
    }
}
