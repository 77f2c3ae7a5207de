using ProductionToolkit.Ages;

namespace ProductionToolkit.Production;

/// <summary>A row of a table like Box 8.8 of Hayes et al. 2007.</summary>
internal sealed record AgeClassSummary(int Year, DateOnly? Date, int Age, ClassState State);

/// <summary>Production from numbers and mean weights that were worked out elsewhere.</summary>
internal static class AgeClassSummaries
{
    /// <summary>Ages advance at New Year, so two dates in one year pair the same age, and give production over those days.</summary>
    public static IEnumerable<(ProductionEstimate Estimate, int? Days)> Production(
        IEnumerable<AgeClassSummary> rows,
        ProductionMethod method,
        bool byLength = false
    )
    {
        var absent = new ClassState(0, 0, null, WeightSource.None);
        var surveys = rows.GroupBy(row => (row.Year, row.Date))
            .OrderBy(survey => survey.Key)
            .Select(survey =>
                (survey.Key.Year, survey.Key.Date, ByAge: survey.ToDictionary(row => row.Age, row => row.State))
            )
            .ToArray();
        foreach (var (start, end) in surveys.Zip(surveys.Skip(1)))
        {
            int gap =
                byLength && end.Year == start.Year
                    ? throw new InputException(
                        "Length groups are paired from one year to the next, so each year can have only one survey."
                    )
                    : end.Year - start.Year;
            CohortTerm[] terms =
            [
                .. start
                    .ByAge.Keys.Union(end.ByAge.Keys.Select(age => age - gap))
                    .Order()
                    .Select(age =>
                        CohortTerm.Of(
                            AgeRange.Only(age),
                            start.ByAge.GetValueOrDefault(age, absent),
                            end.ByAge.GetValueOrDefault(age + gap, absent),
                            method
                        )
                    ),
            ];
            yield return (
                ProductionEstimate.Sum(start.Year, end.Year, method, terms),
                end.Date?.DayNumber - start.Date?.DayNumber
            );
        }
    }
}
