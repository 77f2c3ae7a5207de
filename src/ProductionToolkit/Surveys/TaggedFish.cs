namespace ProductionToolkit.Surveys;

/// <summary>What all the captures of one tag say of its fish, in season or out of it.</summary>
internal sealed class TaggedFish(int number)
{
    public int Number { get; } = number;

    /// <summary>From its earliest ageing, since young fish are the easiest to age.</summary>
    public int? Cohort { get; private set; }

    public Sex Sex { get; private set; }

    /// <summary>The last sample that it joined.</summary>
    public SampleBuilder? LastSample { get; set; }

    /// <summary>Its place in that sample.</summary>
    public int Entry { get; set; }

    public DateOnly? LastCaught { get; set; }

    /// <summary>Captures must come in order of date.</summary>
    public void LearnFrom(in Capture capture, int surveyYear)
    {
        Cohort ??= (surveyYear - capture.Age) ?? capture.Cohort;
        if (Sex == Sex.Unknown)
            Sex = capture.Sex;
    }
}
