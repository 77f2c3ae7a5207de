using ProductionToolkit.Surveys;

namespace ProductionToolkit.Production;

internal enum YearLabel
{
    End,
    Start,
}

/// <summary>Which end of an interval gives its production a year: the one that holds the growing season.</summary>
internal static class YearLabels
{
    private const int June = 6;
    private const int September = 9;

    /// <summary>After a spring survey, the growing season belongs to the year in which the interval starts.</summary>
    public static YearLabel Choose(YearLabel? stated, SurveySeries surveys, IReadOnlyList<int>? months)
    {
        if (surveys.IsSeasonal)
            return SeasonalYear.Of([.. surveys.Samples.Select(sample => sample.Date)], stated).Label;

        int inSpring = surveys.Samples.Count(sample => sample.Date.LastDay?.Month <= June);
        bool mostEndByJune = 2 * inSpring > surveys.Samples.Length;

        // A winter survey ends early in the year too, but is labelled by the autumn in which it starts.
        bool includesAutumn = months?.Any(month => month > September) == true;
        return stated ?? (mostEndByJune && !includesAutumn ? YearLabel.Start : YearLabel.End);
    }

    /// <summary>The years of the two intervals that meet at a survey.</summary>
    public static int[] AroundSurvey(int surveyYear, YearLabel label) =>
        label == YearLabel.Start ? [surveyYear - 1, surveyYear] : [surveyYear, surveyYear + 1];
}
