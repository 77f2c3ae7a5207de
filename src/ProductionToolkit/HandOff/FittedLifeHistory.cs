using ProductionToolkit.Recovery;
using ProductionToolkit.VitalRates;

namespace ProductionToolkit.HandOff;

/// <summary>The result of the hand-off: a life history, and where each of its values came from.</summary>
/// <param name="Given">What the pipeline stated.</param>
/// <param name="Lacks">What must be added before it makes a matrix, if anything.</param>
internal sealed record FittedLifeHistory(
    FittedRates Rates,
    LifeHistory Given,
    LifeHistory History,
    IReadOnlyList<RateSource> Sources,
    string? Lacks
)
{
    public Outcome<StockRecruitment>? StockRecruitment { get; init; }

    public bool HasFittedSurvival => Sources.Any(source => source.Key == RateSources.AdultSurvivalKey);

    /// <summary>Whether it makes a matrix that a bootstrap could move.</summary>
    public bool IsUncertain => Lacks is null && Sources.Any(source => source.Se > 0);

    /// <summary>What bears on any model that is made from it.</summary>
    public IEnumerable<Warning> Warnings
    {
        get
        {
            bool givesOneOfTwo = Given.Growth is { LinfMm: null, K: not null } or { LinfMm: not null, K: null };
            if (givesOneOfTwo)
            {
                yield return new(
                    WarningCode.MixedGrowth,
                    "The life history mixes a given and a fitted growth parameter, "
                        + "so its curve may not describe the fish.",
                    "Give both linf_mm and k."
                );
            }

            if (HasFittedSurvival && Rates.Survival.Source == SurvivalSource.Popan)
            {
                yield return Warning.Note(
                    WarningCode.ApparentSurvival,
                    $"Adult survival in the life history is {Rates.Survival.OfTags}."
                );
            }
        }
    }
}
