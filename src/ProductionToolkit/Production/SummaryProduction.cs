using ProductionToolkit.Ages;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Production;

/// <summary>A row of a table like Box 8.8 of Hayes et al. 2007. <c>Age</c> may be a length group.</summary>
internal sealed record AgeClassSummary(int Year, DateOnly? Date, int Age, ClassState State)
{
    public SurveyDate Survey => new(Year, Date);
}

/// <summary>Production from numbers and mean weights that were worked out elsewhere.</summary>
internal static class SummaryProduction
{
    private static readonly ClassState NotCaught = new(0, 0, null, WeightSource.None);

    /// <summary>Ages advance at New Year, so two dates in one year pair the same age, over those days.</summary>
    public static IEnumerable<ProductionEstimate> BetweenSurveys(
        IEnumerable<AgeClassSummary> rows,
        ProductionMethod method,
        bool byLength,
        int? firstAge = null
    )
    {
        var surveys = rows.GroupBy(row => row.Survey).OrderBy(survey => (survey.Key.Year, survey.Key.Day)).ToArray();
        foreach (var (first, second) in surveys.Zip(surveys.Skip(1)))
        {
            var interval = new SurveyInterval(first.Key, second.Key);
            int yearsOlder = interval.YearsApart;
            if (byLength && yearsOlder == 0)
                throw new InputException(
                    "Length groups are paired from one year to the next, so each year can have only one survey."
                );

            var atStart = first.ToDictionary(row => row.Age, row => row.State);
            var atEnd = second.ToDictionary(row => row.Age - yearsOlder, row => row.State);
            CohortTerm Term(int ageAtStart)
            {
                var ages = AgeRange.Only(ageAtStart);
                ClassState start = atStart.GetValueOrDefault(ageAtStart, NotCaught);
                ClassState end = atEnd.GetValueOrDefault(ageAtStart, NotCaught);
                return ageAtStart < firstAge
                    ? CohortTerm.LeftOut(ages, start, end, Treatment.LeftOutTooYoung)
                    : CohortTerm.Of(ages, start, end, method);
            }

            yield return ProductionEstimate.Sum(
                interval,
                method,
                [.. atStart.Keys.Union(atEnd.Keys).Order().Select(Term)]
            );
        }
    }

    /// <summary>Each survey alone, with every age paired with the next.</summary>
    public static IEnumerable<ProductionEstimate> WithinSurveys(IEnumerable<AgeClassSummary> rows, int? firstAge)
    {
        foreach (var survey in rows.GroupBy(row => row.Survey).OrderBy(survey => (survey.Key.Year, survey.Key.Day)))
        {
            var byAge = survey.ToDictionary(row => row.Age, row => row.State);
            CohortTerm Term(int age)
            {
                ClassState older = byAge.GetValueOrDefault(age + 1, NotCaught);
                return age < firstAge
                    ? CohortTerm.LeftOut(AgeRange.Only(age), byAge[age], older, Treatment.LeftOutTooYoung)
                    : CohortTerm.Of(AgeRange.Only(age), byAge[age], older, ProductionMethod.SingleSurvey);
            }

            yield return ProductionEstimate.Sum(
                new(survey.Key, survey.Key),
                ProductionMethod.SingleSurvey,
                [.. byAge.Keys.Order().Select(Term)]
            );
        }
    }

    /// <summary>Size-frequency takes each survey as the year's mean, so it needs no second one.</summary>
    public static IEnumerable<ProductionEstimate> BySizeFrequency(
        IEnumerable<AgeClassSummary> rows,
        double cohortIntervalYears
    )
    {
        foreach (var survey in rows.GroupBy(row => row.Survey))
        {
            var year = new SurveyDate(survey.Key.Year);
            ClassState[] groups = [.. survey.OrderBy(row => row.Age).Select(row => row.State)];
            yield return SizeFrequency.Estimate(new(year, year), groups, cohortIntervalYears);
        }
    }

    public static string Flag(ProductionEstimate estimate, bool hasVariances) =>
        estimate.Reason
        ?? Flags.Join(
            estimate.Method == ProductionMethod.SingleSurvey ? SingleSurvey.Assumption : null,
            ProductionCaveats.OddLength(estimate),
            ProductionCaveats.Gap(estimate),
            ProductionCaveats.LeftOut(estimate),
            hasVariances ? null : "no error, since the table lacks abundance_var or mean_weight_var"
        );
}
