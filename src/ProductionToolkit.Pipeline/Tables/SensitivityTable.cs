using ProductionToolkit.Pipeline.Stages;
using ProductionToolkit.Recovery;

namespace ProductionToolkit.Pipeline.Tables;

/// <summary>The MVP under one changed assumption, or at one limit of the fitted rates.</summary>
internal sealed record SensitivityRow(
    RecoveryTargets Set,
    Target Target,
    string Assumption,
    string Change,
    double? AdultFemales
);

internal static class SensitivityTable
{
    public const string FittedRates = "fitted-rates";

    public static Table Of(RunResult run) =>
        run.Each(
                "mvp-sensitivity",
                "How far each assumption moves the MVP, one at a time, beside the fitted rates' range.",
                Rows
            )
            .With(
                "catastrophes_per_generation",
                "The life history's most frequent catastrophes, from which each change is made.",
                row => row.Set.Catastrophes.PerGeneration
            )
            .With("risk", "The accepted risk of extinction.", row => row.Target.Risk)
            .With("assumption", "fitted-rates, catastrophes, severity, variation, compensation or threshold.", row =>
                row.Assumption
            )
            .With("change", "What it was changed to.", row => row.Change)
            .With("adult_females", "The MVP then.", row => row.AdultFemales)
            .With("baseline_adult_females", "The MVP with nothing changed.", row => row.Target.AdultFemales?.Value)
            .With("ratio", "The first over the second.", row => row.AdultFemales / row.Target.AdultFemales?.Value)
            .WithFlag(row => row.AdultFemales is null ? "no population persists, or no model can be made" : null);

    public static IEnumerable<SensitivityRow> Rows(PopulationResult population)
    {
        if (population.Assessment?.Sensitivity is not { Baseline: var set } sensitivity)
            yield break;
        foreach (Target target in set.Targets)
        {
            if (population.Recovery!.MvpRange(set, target.Risk)?.Interval is { } range)
            {
                yield return new(set, target, FittedRates, "lower limit", range.Lower);
                yield return new(set, target, FittedRates, "upper limit", range.Upper);
            }

            foreach (MvpUnder one in sensitivity.Cases.Where(one => one.Risk == target.Risk))
                yield return new(set, target, one.Assumption.Word(), one.Change, one.AdultFemales);
        }
    }
}
