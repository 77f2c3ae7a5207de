namespace ProductionToolkit.Surveys;

/// <summary>
/// A fish in one survey's sample. A missing size is NaN, which keeps the bootstrap's inner loop compact.
/// </summary>
internal readonly record struct Fish
{
    public const int None = -1;

    public Fish(double? lengthMm, double? weightG, int? age)
    {
        LengthMm = lengthMm ?? double.NaN;
        WeightG = weightG ?? double.NaN;
        Age = age ?? None;
    }

    public double LengthMm
    {
        get;
        init => (field, LnLength) = (value, Math.Log(value));
    }

    public double WeightG
    {
        get;
        init => (field, LnWeight) = (value, Math.Log(value));
    }

    public double LnLength { get; private init; }

    public double LnWeight { get; private init; }

    public double TotalLengthMm { get; init; } = double.NaN;

    public double Eggs { get; init; } = double.NaN;

    public int Age { get; init; }

    /// <inheritdoc cref="Capture.AgeFraction"/>
    public float AgeFraction { get; init; }

    /// <summary>Numbers the population's tags from 0.</summary>
    public int Tag { get; init; } = None;

    /// <summary>The years since its tag was first measured in a survey; 0 for a fish new to the series.</summary>
    public short YearsSinceFirst { get; init; }

    /// <summary>Its length then.</summary>
    public double FirstLengthMm
    {
        get => YearsSinceFirst == 0 ? LengthMm : field;
        init;
    }

    /// <summary>Its age was read in an earlier year, and its tag carries it here.</summary>
    public bool AgeIsCarried { get; init; }

    /// <summary>The day on which it was measured.</summary>
    public DateOnly? Day { get; init; }

    /// <summary>Its place in its sample's reaches.</summary>
    public short Reach { get; init; }

    /// <summary>The removal pass that first caught it; 0 where none was recorded.</summary>
    public byte Pass { get; init; }

    public Sex Sex { get; init; }

    /// <summary>Its sex was first seen in a later survey, which only a survivor reaches.</summary>
    public bool SexIsFromLater { get; init; }

    public bool? Mature { get; init; }

    public bool Dead { get; init; }

    /// <summary>Its weight came from its length, so it is no evidence of the relation between them.</summary>
    public bool WeightPredicted { get; init; }

    public bool HasLength => !double.IsNaN(LengthMm);

    public bool HasWeight => !double.IsNaN(WeightG);

    public bool IsAged => Age != None;

    public bool IsTagged => Tag != None;

    /// <summary>New to the series. A fish caught again has lived a year more, so it is old for its length.</summary>
    public bool IsNew => YearsSinceFirst == 0 && !AgeIsCarried;
}
