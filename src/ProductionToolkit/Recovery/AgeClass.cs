using ProductionToolkit.Biology;

namespace ProductionToolkit.Recovery;

/// <summary>A morph's curves, and its <c>Share</c> of the age-1 fish.</summary>
internal sealed record MorphCurves(
    string? Name,
    double Share,
    VonBertalanffy? Growth,
    PowerLaw? Weight,
    double? FecundityExponent,
    double? MaximumLambda,
    double? M0
);

/// <summary>
/// The females of one age and morph at spawning time. <c>Survival</c> is to the next age. In the oldest it
/// is 0, unless that is a plus group.
/// </summary>
internal sealed record AgeClass(
    MorphCurves Morph,
    int Age,
    double Maturity,
    double Eggs,
    double Fertility,
    double Survival
)
{
    public double? SurvivalSd { get; init; }

    public double EggsSd { get; init; }

    public bool SizeDependent { get; init; }

    /// <summary>Its survivors stay in it.</summary>
    public bool IsPlusGroup { get; init; }

    /// <summary>The years that a fish spends in it, on average: 1 + s + s² + ... in a plus group.</summary>
    public double YearsSpent(double lambda = 1) => IsPlusGroup ? 1 / (1 - (Survival / lambda)) : 1;

    /// <summary>The mean age of its fish, in a stable population.</summary>
    public double MeanAge => Age + (YearsSpent() - 1);

    /// <summary>None without a growth curve, or at an age before the curve leaves zero.</summary>
    public double? LengthMm
    {
        get
        {
            double? length = Morph.Growth?.LengthMm(Age);
            return length > 0 ? length : null;
        }
    }

    public double? WeightG => LengthMm is { } length ? Morph.Weight?.At(length) : null;
}
