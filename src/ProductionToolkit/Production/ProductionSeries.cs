using ProductionToolkit.Abundance;
using ProductionToolkit.Ages;
using ProductionToolkit.Growth;

namespace ProductionToolkit.Production;

/// <summary>The production stage: every method over every interval between usable surveys.</summary>
internal static class ProductionSeries
{
    public static ProductionEstimate[] Estimate(
        IReadOnlyList<AgeComposition> years,
        AbundanceSeries abundance,
        GrowthCurves? growth,
        Cutoffs cutoffs,
        ProductionSettings settings,
        int? plusGroup
    )
    {
        if (years.Count < 2)
            return [];
        IReadOnlyList<ProductionMethod> methods = settings.MethodsUsed();
        var states = new ClassStates(years, growth, cutoffs);
        string?[] lacks = [.. years.Select(year => Lack(year, abundance))];
        var estimates = new List<ProductionEstimate>();
        for (int from = 0, to; from < years.Count - 1; from = to)
        {
            // A survey that lacks something is bridged, if a later one can close the interval.
            to = lacks[from] is null ? Array.IndexOf(lacks, null, from + 1) : -1;
            if (to < 0)
            {
                to = from + 1;
                estimates.AddRange(
                    methods.Select(method =>
                        ProductionEstimate.None(
                            years[from].Year,
                            years[to].Year,
                            method,
                            Flags.Join(lacks[from], lacks[to])
                        )
                    )
                );
                continue;
            }

            SurveyYear start = new(years[from], abundance[years[from].Year]!.Fish!),
                end = new(years[to], abundance[years[to].Year]!.Fish!);
            int gap = end.Ages.Year - start.Ages.Year;
            var cohorts = Classes(start.Ages, end.Ages, plusGroup)
                .Select(ages =>
                    (Ages: ages, Start: states.At(start, end, ages), End: states.At(end, start, ages.After(gap)))
                )
                .ToArray();
            estimates.AddRange(
                methods.Select(method =>
                    method == ProductionMethod.SizeFrequency
                        ? SizeFrequency.Between(start, end, states, settings.CohortIntervalYears)
                    : method.UsesCurves() && growth?.Pooled is not { Curve: not null, LengthWeight: not null }
                        ? ProductionEstimate.None(
                            start.Ages.Year,
                            end.Ages.Year,
                            method,
                            "no growth curve and length-weight line can be fitted to predict weights"
                        )
                    : ProductionEstimate.Sum(
                        start.Ages.Year,
                        end.Ages.Year,
                        method,
                        Array.ConvertAll(cohorts, cohort =>
                            CohortTerm.Of(
                                cohort.Ages,
                                cohort.Start.For(method),
                                cohort.End.For(method),
                                method,
                                cohort.Ages.First < states.YoungestAge
                            )
                        )
                    )
                )
            );
        }

        return [.. estimates];
    }

    public static string? Lack(AgeComposition year, AbundanceSeries abundance) =>
        abundance[year.Year]?.Fish is null ? $"{year.Year} has no abundance estimate"
        : year.Fish == 0 ? $"{year.Year} has no fish that can be given an age or length group"
        : null;

    /// <summary>The ages at the start of every cohort caught at either end.</summary>
    private static IEnumerable<AgeRange> Classes(AgeComposition start, AgeComposition end, int? plusGroup)
    {
        int gap = end.Year - start.Year;
        for (int age = -gap; age < start.ByAge.Length && !(age > plusGroup); age++)
        {
            AgeRange ages = age == plusGroup ? AgeRange.AndOver(age) : AgeRange.Only(age);
            if (start[ages].Fish > 0 || end[ages.After(gap)].Fish > 0)
                yield return ages;
        }
    }
}
