using ProductionToolkit.Ages;
using ProductionToolkit.Growth;
using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Pipeline.Reading.Layouts;
using ProductionToolkit.Pipeline.Stages;
using ProductionToolkit.Production;

namespace ProductionToolkit.Pipeline.Commands;

/// <summary><c>fishprod growth</c>.</summary>
internal static class GrowthStep
{
    public static RunResult Run(StepInput input, bool bySex)
    {
        if (input.Open().All(TableLayout.Increments.Is))
            return IncrementStep.Run(input);

        FieldReader[] tables = input.Captures;
        static bool HasLengths(FieldReader table) =>
            table.Has(Field.ForkLength) || table.Has(Field.TotalLength) || table.Has(Field.Length);
        bool IsOfCountedFish(FieldReader table) => table.Has(Field.Count) && tables.Any(HasLengths);
        foreach (FieldReader table in tables.Where(table => !HasLengths(table) && !IsOfCountedFish(table)))
            table.Require(Field.Length);
        bool hasYears = tables.Any(HasYears);
        bool hasTags = hasYears && tables.Any(table => table.TagColumns.Count > 0);
        bool HasAges(FieldReader table) =>
            (table.Find(Field.Age) ?? table.Find(Field.Cohort)) is { } ages && !(hasTags && table.IsEmpty(ages));
        if (!tables.Any(HasAges) && input.Wanted.Ages.Key != KeyKind.LengthModes)
        {
            if (!hasTags)
                tables[0].Require(Field.Age, " or cohort");
            input.Change(wanted => wanted with { Production = new() { Methods = [ProductionMethod.TagIncrements] } });
        }

        if (bySex && !tables.Any(table => table.Has(Field.Sex)))
            tables[0].Require(Field.Sex);
        Reach reach = bySex || input.Wanted.VitalRates.SpawningMonth is not null ? Reach.GrowthBySex : Reach.Growth;
        RunResult run = input.FromCaptures(reach, needsDates: hasYears);
        return run with { Populations = [.. run.Populations.Select(population => ForThisStep(population, hasYears))] };
    }

    private static bool HasYears(FieldReader table) =>
        table.Has(Field.Date) || table.Has(Field.Year) || Dates.YearIn(table.Table.Sheet ?? "") is not null;

    /// <summary>With no years there are no cohorts, and only the pooled fit means anything.</summary>
    private static PopulationResult ForThisStep(PopulationResult population, bool hasYears)
    {
        if (population.DecimalGrowth is { } exact)
            population = population.Without(WarningKind.GrowthMisfit, WarningKind.NoAsymptote).With(exact.Warnings) with
            {
                Growth = exact,
                DecimalGrowth = null,
            };
        GrowthCurves? growth = population.Growth;
        if (growth is not null && !hasYears)
            growth = growth with { Cohorts = new Dictionary<int, CohortGrowth>() };
        string? noCurve = growth?.Pooled.Curve is null && population.TagGrowth is null ? WhyNoCurve(population) : null;
        return population with { Growth = growth, Failure = population.Failure ?? noCurve };
    }

    private static string WhyNoCurve(PopulationResult population)
    {
        if (population.Ages.Modes is { } modes)
            return modes.Reason
                ?? $"a curve needs three length modes that are each one age, and there are {modes.Value!.Ages}";
        return population.Settings.Production.MainMethod() == ProductionMethod.TagIncrements
            ? "with no ages, a curve needs three tagged fish that were measured in two years, or "
                + "in two seasons (--season)"
            : "a curve needs lengths at two or more ages";
    }
}
