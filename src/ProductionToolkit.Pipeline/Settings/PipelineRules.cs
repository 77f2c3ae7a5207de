using ProductionToolkit.Production;
using ProductionToolkit.Simulation;
using ProductionToolkit.Uncertainty;

namespace ProductionToolkit.Pipeline.Settings;

/// <summary>Faults that lie between the keys of a pipeline or a scenario.</summary>
internal static class PipelineRules
{
    public static void Check(PipelineSettings settings, YamlMap root, string file)
    {
        SettingFault At(YamlMap section, SettingFault fault) =>
            fault with
            {
                File = file,
                Line = section.LineOf(fault.Key),
            };
        List<SettingFault> faults =
        [
            .. OfRun(settings).Concat(OfComparisons(settings)).Select(fault => At(root, fault)),
        ];
        foreach (PopulationSettings population in settings.AsStated)
        {
            string subject = population.Name is { } name ? $"population '{name}': " : "";
            var own = PopulationRules.Faults(population, settings.Data);
            faults.AddRange(
                own.Select(fault => At(population.AsWritten ?? root, fault with { Message = subject + fault.Message }))
            );
        }

        if (faults.Count > 0)
            throw SettingFault.Refusal([.. faults.Distinct()]);
    }

    public static void Check(ScenarioSettings scenario, string file)
    {
        foreach (ScenarioAnalysis one in scenario.Populations.Select(lake => lake.Analysis ?? scenario.Analysis))
        {
            var population = new PopulationSettings
            {
                Abundance = one.Abundance,
                Ages = one.Ages,
                Production = one.Production,
            };
            if (
                DesignRules
                    .Faults(population, "abundance.model", "abundance.model_averaging", "abundance.file")
                    .FirstOrDefault() is
                { } fault
            )
                throw new InputException($"{file}: analysis: {fault}");
        }
    }

    private static IEnumerable<SettingFault> OfRun(PipelineSettings settings)
    {
        const int Fewest = BootstrapInterval.FewestReplicates;
        bool hasNettingKeys =
            settings
            is not {
                Data.Captures: null,
                Defaults: null,
                Populations: null,
                Communities: null,
                Drivers: null,
                Periods: null
            };
        if (settings.Uncertainty.Replicates is > 0 and < Fewest)
            yield return new("uncertainty.replicates", $"uncertainty.replicates must be 0, or at least {Fewest}.");
        if (settings.Data is { Captures: null, LifeHistories: null })
            yield return new(
                "data.captures",
                "data.captures is required. It names the netting files, as captures: {files: ['netting/*.csv']}."
            );
        foreach (SettingFault fault in RowRule.Faults(settings.Data.Captures ?? new()))
            yield return fault;
        if (settings.Data.Captures?.Join?.Any(join => join is { Files: null, Sheet: null }) == true)
            yield return new("data.captures.join", "each entry of data.captures.join needs its files or its sheet.");
        if (settings.Data.LifeHistories is not null && hasNettingKeys)
            yield return new(
                "data.life_histories",
                "data.life_histories stands alone: it cannot go with captures, defaults, populations, "
                    + "communities, periods or drivers."
            );
        if ((settings.Populations is null || settings.OtherPopulations) && settings.Defaults?.Name is not null)
            yield return new("defaults.name", "defaults.name would give every population the same name. Remove it.");
        if (settings.Data.Covariates is not null && settings.Drivers is null)
            yield return new("data.covariates", "data.covariates is used only by a drivers section. Add drivers: {}.");
    }

    private static IEnumerable<SettingFault> OfComparisons(PipelineSettings settings)
    {
        Period[] periods = [.. (settings.Periods ?? []).OrderBy(period => period.From)];
        if (periods.Any(period => period.To < period.From))
            yield return new("periods", "a period ends before it starts.");
        if (periods.Zip(periods.Skip(1)).Any(pair => pair.Second.From <= pair.First.To))
            yield return new("periods", "two periods overlap. A year can belong to only one.");
        if (periods.DistinctBy(period => period.Name).Count() < periods.Length)
            yield return new("periods", "two periods have the same name.");
        foreach (CommunitySettings community in settings.Communities ?? [])
        {
            if (community.Baseline is { } name && periods.All(period => period.Name != name))
                yield return new("communities", "a community's baseline must be the name of one of periods.");
            if (community.Populations.Distinct(StringComparer.OrdinalIgnoreCase).Count() < community.Populations.Count)
                yield return new("communities", "a community lists a population twice.");
        }
    }
}
