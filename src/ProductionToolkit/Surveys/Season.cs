namespace ProductionToolkit.Surveys;

/// <summary>The months of a survey. A season that spans New Year belongs to the year in which it starts.</summary>
internal sealed class Season
{
    private readonly int[] months;
    private readonly int firstMonth = 1;

    /// <summary>It spans New Year if it is written so, as [11, 2], or if no more than one month lies between its ends there.</summary>
    public Season(IReadOnlyList<int>? surveyMonths)
    {
        months = [.. (surveyMonths ?? Enumerable.Range(1, 12)).Distinct().Order()];
        int widestGap = months[0] + 12 - months[^1];
        if (widestGap > 2 && !(surveyMonths![0] > surveyMonths[^1]))
            return;
        for (int i = 1; i < months.Length; i++)
        {
            if (months[i] - months[i - 1] > widestGap)
                (widestGap, firstMonth) = (months[i] - months[i - 1], months[i]);
        }
    }

    /// <summary>A capture with only a year is taken to be in season.</summary>
    public bool Holds(in Capture capture) => capture.Date is not { } date || months.Contains(date.Month);

    public int YearOf(in Capture capture) =>
        firstMonth > 1 && capture.Date?.Month < firstMonth && Holds(capture) ? capture.Year - 1 : capture.Year;
}
