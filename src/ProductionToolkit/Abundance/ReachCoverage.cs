using ProductionToolkit.Surveys;

namespace ProductionToolkit.Abundance;

/// <summary>Checks that every survey covers the same water.</summary>
internal static class ReachCoverage
{
    /// <summary>A total over fewer reaches passes for a loss of fish.</summary>
    public static IEnumerable<Warning> Warnings(IReadOnlyList<(SurveyDate Survey, string Reach, double Fish)> caught)
    {
        const int MostNamed = 6;
        var usualByReach = caught
            .GroupBy(one => one.Reach, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(
                reach => reach.Key,
                reach => reach.Sum(one => one.Fish) / reach.DistinctBy(one => one.Survey).Count()
            );
        string[] Absent(IEnumerable<string> fished) =>
            [.. usualByReach.Keys.Except(fished, StringComparer.OrdinalIgnoreCase)];

        var lacking = caught
            .GroupBy(one => one.Survey, one => one.Reach, (survey, fished) => (survey.Year, Absent: Absent(fished)))
            .Where(survey =>
                survey.Absent.Sum(reach => usualByReach[reach]) >= Warning.NotableShare / 2 * usualByReach.Values.Sum()
            )
            .ToArray();
        if (lacking.Length == 0)
            yield break;
        int[] years = [.. lacking.Select(survey => survey.Year)];
        var names = lacking
            .SelectMany(survey => survey.Absent)
            .Distinct()
            .Select(name => name.Length == 0 ? "unnamed" : name);
        yield return new(
            WarningCode.ReachesDiffer,
            $"Some reaches have no rows{YearList.In(years)} ({string.Join(", ", names.Take(MostNamed))}). "
                + "If they were not fished, those totals and their production are for less water than the others.",
            "Keep only the reaches that were always fished. For one that held no fish, add a row with a count of 0."
        )
        {
            Years = years,
        };
    }
}
