using ProductionToolkit.Abundance;
using ProductionToolkit.VitalRates;

namespace ProductionToolkit.Pipeline.Stages;

/// <summary>What a population's results leave a reader needing to know, in plain words.</summary>
internal static class PopulationMessages
{
    public static PopulationResult WithMessages(this PopulationResult result, Reach reach) =>
        result with
        {
            Warnings = [.. Warnings(result)],
            Notes = [.. Notes(result, reach)],
        };

    private static IEnumerable<string> Warnings(PopulationResult result)
    {
        AbundanceYear[] years = result.Abundance is { Problem: null } series ? series.Years : [];
        string?[] warnings =
        [
            .. years
                .Where(year => year.Fish is null)
                .GroupBy(year => year.Flag)
                .Select(why => $"No abundance estimate{In(why.Select(year => year.Year))}: {why.Key}."),
            .. result
                .MarkFlags.GroupBy(season => season.Flag, season => season.Year)
                .Select(same => $"Marks{In(same)}: {same.Key}."),
            Listed(years.Where(year => year.Filled), list =>
                $"Abundance{list} is interpolated or borrowed, not estimated."
            ),
            Listed(years.Where(year => year.FewRecaptures && !year.Filled), list =>
                $"Abundance{list} rests on fewer than seven recaptures, and may be biased."
            ),
            .. (result.Abundance?.Checks ?? [])
                .Where(check => check.Warns)
                .GroupBy(check => (check.Test, check.Finding))
                .Select(same =>
                    $"{char.ToUpperInvariant(same.Key.Test[0])}{same.Key.Test[1..]}{In(same.Select(check => check.Year ?? 0))}: {same.Key.Finding}"
                ),
            result.Ages.Length > 0 && result.Ages.All(year => year.Fish == 0)
                ? "No fish has an age. Borrow a key (ages.key: borrowed), or use production.length_groups_mm."
                : null,
            result.Growth?.Warning is { } misfit ? $"Growth: {misfit}." : null,
            result.Growth?.Pooled is { Curve: not null, HasAsymptote: false }
                ? "Growth: even pooled, the lengths show no clear asymptote. The curves describe the ages seen; do not quote L-infinity or k."
                : null,
            result.Settings.Growth.BreakYear is { } breakYear
            && result.Growth?.Cohorts.Values.All(fit => fit.SecondaryGrowth is null) == true
                ? $"Growth: break_year changed no cohort, since none that it applies to was weighed from {breakYear} on."
                : null,
            result
                is {
                    Assessment: not null,
                    Settings.Recovery.Growth: { LinfMm: null, K: not null } or { LinfMm: not null, K: null }
                }
                ? "The life history mixes a given and a fitted growth parameter, so its curve may not describe the fish. Give both linf_mm and k."
                : null,
            result.Assessment
                is {
                    Varies: false,
                    History: { Mvp: not null }
                        or { Harm: not null }
                        or { Extirpation: not null }
                        or { RecoveryTime: not null }
                }
                ? "The life history has no environment section, so its simulations have no yearly variation and understate the risk."
                : null,
            result.Failure is null
            && result.Ages.Any(year => year.Fish > 0)
            && result.Production.Length > 0
            && !result.MainProduction.Any()
                ? $"No production estimate: {result.Production[0].Flag}."
                : null,
            result.Production.Max(row => row.Bootstrap?.Failed) is > 0 and var failed
                ? $"Up to {failed} bootstrap replicates of a year failed; the production table counts them."
                : null,
            result.RecoveryIntervals.Max(interval => (int?)interval.Failed) is > 0 and var lost
                ? $"Up to {lost} bootstrap replicates gave no life history; recovery-intervals counts them."
                : null,
            result.HandOff?.Lacks is { } lacks && result.Settings.Recovery is not null
                ? $"Recovery was skipped: {lacks}."
                : null,
            .. (result.Assessment?.Targets ?? [])
                .Where(targets => targets.Targets.Any(target => target.AdultFemales is null))
                .Take(1)
                .Select(_ => "There is no MVP at some risks: the simulated population dies out whatever its size."),
        ];
        return warnings.OfType<string>();
    }

    private static IEnumerable<string> Notes(PopulationResult result, Reach reach)
    {
        AbundanceSeries? abundance = reach == Reach.Growth ? null : result.Abundance;
        string?[] notes =
        [
            abundance is not null && result.Settings.Abundance.Method is null
                ? $"Abundance is by {abundance.Method.Word()}, since tags {(abundance.Method == AbundanceMethod.Popan ? "recur" : "do not recur")} over three or more years."
                : null,
            abundance is { Model: { } model } && result.Settings.Abundance is { Model: null, ModelAveraging: false }
                ? $"The best POPAN model by {(abundance.CHat > 1 ? "QAICc" : "AICc")} is {model}, with a weight of {abundance.Models[0].Weight:0.00}."
                : null,
            result.Production.Length > 0 && result.Settings.YearLabel == Production.YearLabel.Start
                ? "Production is labelled by the year in which each interval starts."
                : null,
            reach >= Reach.Production && result.Ages.Length == 1
                ? "Production needs two surveys, and there is one."
                : null,
            result.HandOff?.Lacks is { } lacks && result.Settings.Recovery is null
                ? $"Recovery was skipped: {lacks}."
                : null,
            result is { Assessment: not null, Fitted.SurvivalSource: SurvivalSource.Popan }
            && result.HandOff!.Sources.Any(source => source.Key == "survival.adult")
                ? "Adult survival in the life history is POPAN's apparent survival: fish that leave or lose their tags count as dead."
                : null,
            .. result.Assessment?.Model.Notes.Select(note => note.Text) ?? [],
        ];
        return notes.OfType<string>();
    }

    /// <summary>" in 2003, 2005 to 2008", or nothing where the data have no years.</summary>
    public static string In(IEnumerable<int> years)
    {
        int[] sorted = [.. years.Where(year => year > 0).Distinct().Order()];
        var runs = sorted
            .Index()
            .GroupBy(entry => entry.Item - entry.Index, entry => entry.Item)
            .Select(run => run.Count() > 2 ? $"{run.First()} to {run.Last()}" : string.Join(", ", run));
        return sorted.Length == 0 ? "" : $" in {string.Join(", ", runs)}";
    }

    private static string? Listed(IEnumerable<AbundanceYear> years, Func<string, string> message) =>
        years.Any() ? message(In(years.Select(year => year.Year))) : null;
}
