namespace ProductionToolkit.VitalRates.Tags;

/// <summary>The terms of the logits of survival and capture. Each year's capture has one more, after these.</summary>
internal enum Term
{
    Survival,
    OfAdults,
    OfFemales,
    OfAdultFemales,
    OfAdultMales,
    Capture,
    CaptureOfYoungest,
    CaptureOfYoung,
    CaptureOfAdultFemales,
}

/// <summary>
/// A model of survival by stage and sex: the terms that it fits besides survival and capture themselves.
/// </summary>
/// <param name="AdultFromAge">Where survival changes.</param>
/// <param name="YoungestAge">The first age at which many fish are released.</param>
/// <param name="FemalesMature">By age. It is spawning that makes the sexes come to the nets unequally.</param>
internal sealed record StageModel(Term[] Terms, int AdultFromAge, int YoungestAge, Func<int, double> FemalesMature)
{
    public const int TermCount = (int)Term.CaptureOfAdultFemales + 1;

    /// <summary>The years over which young fish grow into the gear, for the slower of its two terms.</summary>
    private const double YearsToRecruit = 3;

    public bool HasStages => Has(Term.OfAdults) || Has(Term.OfAdultFemales) || Has(Term.OfAdultMales);

    public bool Has(Term term) => Terms.Contains(term);

    public StageModel With(params Term[] more) => this with { Terms = [.. Terms, .. more] };

    /// <summary>What each term is multiplied by, in the survival of one age and sex.</summary>
    public double[] OfSurvival(int age, bool isFemale)
    {
        bool isAdult = age >= AdultFromAge;
        double[] row = new double[TermCount];
        row[(int)Term.Survival] = 1;
        row[(int)Term.OfAdults] = isAdult ? 1 : 0;
        row[(int)Term.OfFemales] = isFemale ? 1 : 0;
        row[(int)Term.OfAdultFemales] = isAdult && isFemale ? 1 : 0;
        row[(int)Term.OfAdultMales] = isAdult && !isFemale ? 1 : 0;
        return row;
    }

    /// <summary>The same for its capture.</summary>
    public double[] OfCapture(int age, bool isFemale)
    {
        int yearsPastFirstReturn = Math.Max(0, age - YoungestAge - 1);
        double[] row = new double[TermCount];
        row[(int)Term.Capture] = 1;
        row[(int)Term.CaptureOfYoungest] = Math.Exp(-yearsPastFirstReturn);
        row[(int)Term.CaptureOfYoung] = Math.Exp(-yearsPastFirstReturn / YearsToRecruit);
        row[(int)Term.CaptureOfAdultFemales] = isFemale ? FemalesMature(age) : 0;
        return row;
    }
}
