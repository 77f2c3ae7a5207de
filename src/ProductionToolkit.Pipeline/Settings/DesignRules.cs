using ProductionToolkit.Abundance;
using ProductionToolkit.Ages;
using ProductionToolkit.Production;

namespace ProductionToolkit.Pipeline.Settings;

/// <summary>Faults between the keys that say what kind of survey it is.</summary>
internal static class DesignRules
{
    public static IEnumerable<string> Faults(PopulationSettings population) =>
        [.. OfSeasons(population), .. OfRemoval(population.Abundance), .. OfMethods(population)];

    private static IEnumerable<string> OfSeasons(PopulationSettings population)
    {
        if (population.Seasons is not { } seasons)
            yield break;
        AbundanceSettings abundance = population.Abundance;
        int[] months = [.. seasons.Values.SelectMany(own => own.Distinct())];
        if (population.Months is not null)
            yield return "give months or seasons, not both.";
        if (seasons.Count < 2)
            yield return "seasons needs two or more. For one survey a year, use months.";
        if (months.Distinct().Count() < months.Length)
            yield return "a month is in two seasons. It can belong to only one.";
        if (population.Production.LengthGroupsMm is not null)
            yield return "length groups are a year's growth apart, so they cannot be used with seasons. "
                + "Use ages.key length-modes.";
        if (population.Production.MethodsUsed().Contains(ProductionMethod.SingleSurvey))
            yield return "single-survey gives a year's production from each survey, so it takes "
                + "months and not seasons.";
        if (abundance.File is not null && abundance.Method?.IsOpen() == true)
            yield return "capture histories have no dates, so abundance.file cannot give them for seasons.";
        if (abundance.TagLoss?.Rule is not null)
            yield return "with seasons, give abundance.tag_loss as a number. A run with months can estimate it.";
    }

    private static IEnumerable<string> OfRemoval(AbundanceSettings abundance)
    {
        bool isRemoval = abundance.Method == AbundanceMethod.Removal;
        if (
            abundance.Method is not null
            && !isRemoval
            && abundance is not { Estimator: RemovalEstimator.CarleStrub, SizeClassesMm: null }
        )
            yield return "abundance.estimator and abundance.size_classes_mm apply only to method removal.";
        if (isRemoval && abundance.KnownSelectivity is not null)
            yield return "removal finds its own selectivity, so it cannot take abundance.known_selectivity.";
        if (abundance.SizeClassesMm is not { } limitsMm)
            yield break;
        if (limitsMm.Zip(limitsMm.Skip(1)).Any(pair => pair.Second <= pair.First))
            yield return "abundance.size_classes_mm must rise.";
        if (abundance.File is not null || abundance.Selectivity != SelectivityForm.Auto)
            yield return "abundance.size_classes_mm cannot go with abundance.file or abundance.selectivity.";
    }

    private static IEnumerable<string> OfMethods(PopulationSettings population)
    {
        AbundanceSettings abundance = population.Abundance;
        IReadOnlyList<ProductionMethod> methods = population.Production.MethodsUsed();
        bool usesTags = methods.Contains(ProductionMethod.TagIncrements);
        bool usesModes = population.Ages.Key == KeyKind.LengthModes;
        if (
            abundance.Method == AbundanceMethod.None
            && abundance is not { File: null, Interpolate: false, Borrow: null }
        )
            yield return "abundance.method none has no estimates to read, interpolate or borrow.";
        if (abundance.Method == AbundanceMethod.None && usesTags)
            yield return "tag-increments needs an abundance, to tell the fish that died from those that were missed.";
        if (population.Ages.FirstModeAge is not null && !usesModes && !usesTags)
            yield return "ages.first_mode_age applies only to ages.key length-modes and to tag-increments.";
        if (
            usesModes
            && (population.Production.LengthGroupsMm is not null || population.Ages.Assignment != AgeAssignment.Shared)
        )
            yield return "ages.key length-modes cannot go with production.length_groups_mm or ages.assignment.";
    }
}
