namespace ProductionToolkit.Surveys;

/// <summary>The result of the surveys stage: one population's samples, in order of date.</summary>
internal sealed record SurveySeries(Sample[] Samples)
{
    public IEnumerable<Warning> Warnings
    {
        get
        {
            foreach (var alike in Samples.GroupBy(sample => sample.MarkDoubt, sample => sample.Year))
            {
                if (alike.Key is { } doubt)
                    yield return new(doubt.Code, $"Marks{YearList.In(alike)}: {doubt.Finding}.", doubt.Remedy)
                    {
                        Years = [.. alike],
                    };
            }
        }
    }
}
