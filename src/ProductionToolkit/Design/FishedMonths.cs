using ProductionToolkit.Surveys;

namespace ProductionToolkit.Design;

/// <summary>Turns the months that a survey has had into a filter that will still hold it next year.</summary>
internal sealed class FishedMonths(Capture[] captures)
{
    private readonly HashSet<int> fished =
    [
        .. SeasonFinder.WithoutStrays(captures).Select(capture => capture.Date!.Value.Month),
    ];

    /// <summary>None unless there is another season to keep out, or the survey spans New Year.</summary>
    public IReadOnlyList<int>? FilterFor(int[]? months)
    {
        if (months is null)
            return null;
        var season = new Season(months);
        bool spansNewYear = captures.Any(capture => season.YearOf(capture) != capture.Year);
        return spansNewYear || !fished.IsSubsetOf(months) ? Widened(months) : null;
    }

    /// <summary>
    /// With a month to spare on each side, unless it is as near to another season, or in another year.
    /// </summary>
    public IReadOnlyList<int> Widened(IReadOnlyList<int> months)
    {
        bool IsOfAnother(int month) =>
            fished.Contains(((month + 11) % 12) + 1) && !months.Contains(((month + 11) % 12) + 1);
        bool IsFree(int month) => month is >= 1 and <= 12 && !Enumerable.Range(month - 1, 3).Any(IsOfAnother);
        int[] widened =
        [
            .. months
                .SelectMany(month => Enumerable.Range(month - 1, 3).Where(near => near == month || IsFree(near)))
                .Distinct(),
        ];
        static int YearOf(int month, IReadOnlyList<int> season) =>
            new Season(season).YearOf(new(2) { Date = new(2, month, 1) });
        bool keepsItsYears = months.All(month => YearOf(month, widened) == YearOf(month, months));
        return keepsItsYears ? widened : months;
    }
}
