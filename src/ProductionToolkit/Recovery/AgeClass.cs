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
/// The females of one age and morph at spawning time. <c>Survival</c> is to the next age, and 0 in the oldest.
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
