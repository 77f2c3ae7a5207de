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

    /// <summary>
    /// Its adult females are those that the latest survey recorded, and not those that its ages give.
    /// </summary>
    public bool CountsLatestSurvey { get; init; }

    public IReadOnlyList<Warning> VariationWarnings { get; init; } = [];

    /// <summary>Its species is known to spawn in autumn.</summary>
    public bool SpawnsInAutumn { get; init; }

    public bool Fitted(string key) =>
        Sources.Any(source =>
            source.Key.StartsWith(key, StringComparison.Ordinal)
            && !source.Source.StartsWith(RateSources.Given, StringComparison.Ordinal)
        );
}
