using ProductionToolkit.Abundance;
using ProductionToolkit.Ages;
using ProductionToolkit.Production;
using ProductionToolkit.Uncertainty;

namespace ProductionToolkit.Pipeline.Settings;

/// <summary>Faults that lie between keys. A setting that would be ignored is one too.</summary>
internal static class PipelineRules
{
    public static void Check(PipelineSettings settings, string file)
    {
        IEnumerable<PopulationSettings> populations = settings.Populations
            ?? (settings.Defaults is { } defaults ? [defaults] : []);
        string[] faults =
        [
            .. Of(settings),
            .. populations.SelectMany(population =>
                Of(population, settings)
                    .Select(fault => population.Name is { } name ? $"population '{name}': {fault}" : fault)
            ),
        ];
        if (faults.Length > 0)
            throw new InputException(string.Join('\n', faults.Distinct().Select(fault => $"{file}: {fault}")));
    }

    private static IEnumerable<string> Of(PipelineSettings settings)
    {
        Period[] periods = [.. (settings.Periods ?? []).OrderBy(period => period.From)];
        return Broken(
            (
                settings.Uncertainty.Replicates is > 0 and < BootstrapInterval.FewestReplicates,
                $"uncertainty.replicates must be 0, or at least {BootstrapInterval.FewestReplicates}."
            ),
            (
                settings.Data is { Captures: null, LifeHistories: null },
                "data.captures is required. It names the netting files, as captures: {files: ['netting/*.csv']}."
            ),
            (
                settings.Data.LifeHistories is not null
                    && new object?[]
                    {
                        settings.Data.Captures,
                        settings.Defaults,
                        settings.Populations,
                        settings.Communities,
                        settings.Drivers,
                        settings.Periods,
                    }.Any(key => key is not null),
                "data.life_histories stands alone: it cannot go with captures, defaults, populations, communities, periods or drivers."
            ),
            (
                settings.Populations is null && settings.Defaults?.Name is not null,
                "defaults.name would give every population the same name. Remove it."
            ),
            (periods.Any(period => period.To < period.From), "a period ends before it starts."),
            (
                periods.Zip(periods.Skip(1)).Any(pair => pair.Second.From <= pair.First.To),
                "two periods overlap. A year can belong to only one."
            ),
            (periods.DistinctBy(period => period.Name).Count() < periods.Length, "two periods have the same name."),
            (
                settings.Communities?.Any(community =>
                    community.Baseline is { } name && periods.All(period => period.Name != name)
                ) == true,
                "a community's baseline must be the name of one of periods."
            ),
            (
                settings.Communities?.Any(community =>
                    community.Populations.Distinct(StringComparer.OrdinalIgnoreCase).Count()
                    < community.Populations.Count
                ) == true,
                "a community lists a population twice."
            ),
            (
                settings.Data.Covariates is not null && settings.Drivers is null,
                "data.covariates is used only by a drivers section. Add drivers: {}."
            )
        );
    }

    private static IEnumerable<string> Of(PopulationSettings population, PipelineSettings settings)
    {
        var (abundance, production) = (population.Abundance, population.Production);
        bool isPopan = abundance.Method is null or AbundanceMethod.Popan,
            byLength = production.LengthGroupsMm is not null;
        return Broken(
            (abundance.Model is { } model && PopanModel.Find(model) is null, PopanModel.NotAModel(abundance.Model)),
            (
                abundance.Model is not null && abundance.ModelAveraging,
                "give abundance.model or model_averaging, not both."
            ),
            (
                !isPopan && (abundance.Model is not null || abundance.ModelAveraging),
                "abundance.model and model_averaging apply only to method popan."
            ),
            (
                abundance is { Method: AbundanceMethod.Supplied, File: null },
                "abundance.method supplied needs file, with the columns year, estimate and se."
            ),
            (
                abundance is { File: not null, Method: null or AbundanceMethod.Cpue },
                "abundance.file needs a method that reads it: supplied, or a mark-recapture method."
            ),
            (
                abundance.Method == AbundanceMethod.Cpue
                    && (abundance.Equation is null || settings.Data.Effort is null),
                "abundance.method cpue needs abundance.equation and data.effort."
            ),
            (
                abundance.Method == AbundanceMethod.Cpue
                    && abundance.Equation?.PerHectare == true
                    && population.AreaHa is null,
                "abundance.equation.per_hectare needs area_ha."
            ),
            (
                population.Ages is { Key: KeyKind.Borrowed, From: null },
                "ages.key borrowed needs ages.from, the population that lends the key."
            ),
            (
                population.Growth is { HatchLengthMm: not null, T0.Number: not 0 },
                "give growth.t0 or hatch_length_mm, not both."
            ),
            (
                population.Growth is { BreakCohorts: not null, BreakYear: null },
                "growth.break_cohorts needs break_year."
            ),
            (population.Weights is { A: null, B: not null } or { A: not null, B: null }, "weights needs both a and b."),
            (
                production.Methods?.Distinct().Count() < production.Methods?.Count,
                "production.methods lists a method twice."
            ),
            (
                production.ReferenceYears is { } years && (years.Count != 2 || years[1] < years[0]),
                "production.reference_years must be a first and a last year, as [1989, 2002]."
            ),
            (
                production.CutoffTable?.Keys.All(age =>
                    age.TrimEnd('+') is { Length: > 0 } digits && digits.All(char.IsAsciiDigit)
                ) == false,
                "the keys of production.cutoff_table must be ages, as 3 or 20+."
            ),
            (
                production.LengthGroupsMm is { } limits
                    && limits.Zip(limits.Skip(1)).Any(pair => pair.Second <= pair.First),
                "production.length_groups_mm must rise."
            ),
            (
                byLength && production.MethodsUsed().Any(method => method.UsesCurves()),
                "length groups have no growth curves, so modified, modified-zeroed and predicted cannot be used with them."
            ),
            (
                production.MethodsUsed().Contains(ProductionMethod.SizeFrequency)
                    && production.CohortIntervalYears is null,
                "size-frequency needs production.cohort_interval_years."
            )
        );
    }

    private static IEnumerable<string> Broken(params (bool Broken, string Message)[] rules) =>
        rules.Where(rule => rule.Broken).Select(rule => rule.Message);
}
