using ProductionToolkit.Abundance;
using ProductionToolkit.Ages;
using ProductionToolkit.Production;
using ProductionToolkit.Uncertainty;
using ProductionToolkit.VitalRates;

namespace ProductionToolkit.Pipeline.Settings;

/// <summary>Faults that lie between keys. A setting that would be ignored is one too.</summary>
internal static class PipelineRules
{
    public static void Check(PipelineSettings settings, string file)
    {
        IEnumerable<PopulationSettings> populations = settings.Populations
            ?? (settings.Defaults is { } defaults ? [defaults] : []);
        List<string> faults = [.. RunFaults(settings)];
        foreach (PopulationSettings population in populations)
        {
            string subject = population.Name is { } name ? $"population '{name}': " : "";
            faults.AddRange(PopulationFaults(population, settings).Select(fault => subject + fault));
        }

        if (faults.Count > 0)
            throw new InputException(string.Join('\n', faults.Distinct().Select(fault => $"{file}: {fault}")));
    }

    public static void Check(ScenarioSettings scenario, string file)
    {
        var analyses = scenario.Populations.Select(population => population.Analysis ?? scenario.Analysis);
        var asPopulations = analyses.Select(one => new PopulationSettings
        {
            Abundance = one.Abundance,
            Ages = one.Ages,
            Production = one.Production,
        });
        if (
            asPopulations
                .SelectMany(one => SelectivityFaults(one.Abundance).Concat(DesignRules.Faults(one)))
                .FirstOrDefault() is
            { } fault
        )
            throw new InputException($"{file}: analysis: {fault}");
    }

    private static IEnumerable<string> RunFaults(PipelineSettings settings)
    {
        if (settings.Uncertainty.Replicates is > 0 and < BootstrapInterval.FewestReplicates)
            yield return $"uncertainty.replicates must be 0, or at least {BootstrapInterval.FewestReplicates}.";
        if (settings.Data is { Captures: null, LifeHistories: null })
            yield return "data.captures is required. It names the netting files, "
                + "as captures: {files: ['netting/*.csv']}.";
        if (settings.Data.LifeHistories is not null && HasNettingKeys(settings))
            yield return "data.life_histories stands alone: it cannot go with captures, defaults, populations, "
                + "communities, periods or drivers.";
        if (settings.Populations is null && settings.Defaults?.Name is not null)
            yield return "defaults.name would give every population the same name. Remove it.";
        foreach (string fault in PeriodFaults(settings).Concat(CommunityFaults(settings)))
            yield return fault;
        if (settings.Data.Covariates is not null && settings.Drivers is null)
            yield return "data.covariates is used only by a drivers section. Add drivers: {}.";
    }

    private static bool HasNettingKeys(PipelineSettings settings) =>
        settings.Data.Captures is not null
        || settings.Defaults is not null
        || settings.Populations is not null
        || settings.Communities is not null
        || settings.Drivers is not null
        || settings.Periods is not null;

    private static IEnumerable<string> PeriodFaults(PipelineSettings settings)
    {
        Period[] periods = [.. (settings.Periods ?? []).OrderBy(period => period.From)];
        if (periods.Any(period => period.To < period.From))
            yield return "a period ends before it starts.";
        if (periods.Zip(periods.Skip(1)).Any(pair => pair.Second.From <= pair.First.To))
            yield return "two periods overlap. A year can belong to only one.";
        if (HasRepeats(periods.Select(period => period.Name)))
            yield return "two periods have the same name.";
    }

    private static IEnumerable<string> CommunityFaults(PipelineSettings settings)
    {
        bool IsPeriod(string name) => settings.Periods?.Any(period => period.Name == name) == true;

        var communities = settings.Communities ?? [];
        if (communities.Any(community => community.Baseline is { } name && !IsPeriod(name)))
            yield return "a community's baseline must be the name of one of periods.";
        if (communities.Any(community => HasRepeats(community.Populations, StringComparer.OrdinalIgnoreCase)))
            yield return "a community lists a population twice.";
    }

    private static IEnumerable<string> PopulationFaults(PopulationSettings population, PipelineSettings settings) =>
        [
            .. AbundanceFaults(population, settings),
            .. SelectivityFaults(population.Abundance),
            .. DesignRules.Faults(population),
            .. AgeAndSizeFaults(population),
            .. ProductionFaults(population.Production),
            .. VitalRateFaults(population.VitalRates),
        ];

    private static IEnumerable<string> AbundanceFaults(PopulationSettings population, PipelineSettings settings)
    {
        AbundanceSettings abundance = population.Abundance;
        bool isPopan = abundance.Method is null or AbundanceMethod.Popan;
        bool isCpue = abundance.Method == AbundanceMethod.Cpue;
        if (abundance.Model is { } model && PopanModel.Find(model) is null)
            yield return PopanModel.NotAModel(model);
        if (abundance.Model is not null && abundance.ModelAveraging)
            yield return "give abundance.model or model_averaging, not both.";
        if (!isPopan && (abundance.Model is not null || abundance.ModelAveraging))
            yield return "abundance.model and model_averaging apply only to method popan.";
        if (abundance.Method == AbundanceMethod.Supplied && abundance.File is null)
            yield return "abundance.method supplied needs file, with the columns year, estimate and se.";
        if (abundance.File is not null && (abundance.Method is null || isCpue))
            yield return "abundance.file needs a method that reads it: supplied, removal, or a mark-recapture method.";
        if (isCpue && (abundance.Equation is null || settings.Data.Effort is null))
            yield return "abundance.method cpue needs abundance.equation and data.effort.";
        if (isCpue && abundance.Equation?.PerHectare == true && population.AreaHa is null)
            yield return "abundance.equation.per_hectare needs area_ha.";
    }

    private static IEnumerable<string> SelectivityFaults(AbundanceSettings abundance)
    {
        bool isByLength = abundance.Method == AbundanceMethod.ByLength;
        bool namesAForm = abundance.Selectivity != SelectivityForm.Auto;
        bool isFlatRemoval = abundance is { Method: AbundanceMethod.Removal, Selectivity: SelectivityForm.Flat };
        if (namesAForm && !isByLength && !isFlatRemoval)
            yield return "abundance.selectivity applies only to method by-length, or as flat to removal.";
        if (namesAForm && abundance.KnownSelectivity is not null)
            yield return "give abundance.selectivity or known_selectivity, not both.";
        if (abundance.KnownSelectivity?.Fault() is { } fault)
            yield return $"abundance.known_selectivity {fault}.";
        if (isByLength && abundance.File is not null)
            yield return "abundance.method by-length needs each fish's length, so it cannot use abundance.file.";
        if (abundance.TagLoss is not null && abundance.Method?.UsesRecaptures() == false)
            yield return "abundance.tag_loss applies only to the mark-recapture methods.";
    }

    private static IEnumerable<string> AgeAndSizeFaults(PopulationSettings population)
    {
        if (population.Ages is { Key: KeyKind.Borrowed, From: null })
            yield return "ages.key borrowed needs ages.from, the population that lends the key.";
        if (population.Growth is { HatchLengthMm: not null, T0.Number: not 0 })
            yield return "give growth.t0 or hatch_length_mm, not both.";
        if (population.Growth is { BreakCohorts: not null, BreakYear: null })
            yield return "growth.break_cohorts needs break_year.";
        if (population.Production.FirstAge > population.Ages.PlusGroup)
            yield return "production.first_age is above ages.plus_group, so no cohort would count.";
        if (population.Weights is { } weights && weights.A.HasValue != weights.B.HasValue)
            yield return "weights needs both a and b.";
    }

    private static IEnumerable<string> ProductionFaults(ProductionSettings production)
    {
        if (production.Methods is { } methods && HasRepeats(methods))
            yield return "production.methods lists a method twice.";
        if (production.ReferenceYears is { } years && (years.Count != 2 || years[1] < years[0]))
            yield return "production.reference_years must be a first and a last year, as [1989, 2002].";
        if (production.CutoffTable is { } cutoffs && !cutoffs.Keys.All(IsAge))
            yield return "the keys of production.cutoff_table must be ages, as 3 or 20+.";
        if (production.LengthGroupsMm is { } limitsMm)
        {
            if (limitsMm.Zip(limitsMm.Skip(1)).Any(pair => pair.Second <= pair.First))
                yield return "production.length_groups_mm must rise.";
            if (production.MethodsUsed().Any(method => method.UsesCurves()))
                yield return "length groups have no growth curves, "
                    + "so modified, adjusted, modified-zeroed and predicted cannot be used with them.";
        }

        bool usesSizeFrequency = production.MethodsUsed().Contains(ProductionMethod.SizeFrequency);
        if (usesSizeFrequency && production.CohortIntervalYears is null)
            yield return "size-frequency needs production.cohort_interval_years.";
    }

    private static IEnumerable<string> VitalRateFaults(VitalRateSettings rates)
    {
        if (rates.TrendYears is { } years && (years.Count != 2 || years[1] < years[0] + 2))
            yield return "vital_rates.trend_years must be a first and a last year that span three "
                + "or more, as [2000, 2012].";
        if (rates is { HatchMonth: not null, SpawningMonth: null })
            yield return "vital_rates.hatch_month needs spawning_month.";
    }

    private static bool IsAge(string key)
    {
        string digits = key.TrimEnd('+');
        return digits.Length > 0 && digits.All(char.IsAsciiDigit);
    }

    private static bool HasRepeats<T>(IEnumerable<T> items, IEqualityComparer<T>? comparer = null) =>
        items.Distinct(comparer).Count() < items.Count();
}
