using ProductionToolkit.Growth;
using ProductionToolkit.Pipeline.Settings;
using ProductionToolkit.Production;

namespace ProductionToolkit.Pipeline.Reading;

/// <summary>Numbers and mean weights by age or length group, as in Boxes 8.8 and 8.9 of Hayes et al. 2007.</summary>
internal static class SummaryTable
{
    public static bool Is(FieldReader reader) => reader.Has(Field.Estimate) || reader.Has(Field.MeanWeight);

    public static bool HasVariances(FieldReader reader) =>
        reader.Has(Field.EstimateVariance) && reader.Has(Field.MeanWeightVariance);

    /// <summary>A length group takes the place of the age.</summary>
    public static (RowScope Scope, AgeClassSummary Summary)[] Read(FieldReader reader, WeightUnit? unit)
    {
        bool byLength = reader.Has(Field.LengthGroup);
        Field[] numeric =
        [
            Field.Estimate,
            Field.EstimateVariance,
            Field.MeanWeight,
            Field.MeanWeightVariance,
            Field.Biomass,
            Field.BiomassVariance,
        ];
        reader.Measures(numeric.Select(reader.Find));
        var (calendar, scope) = (new Calendar(reader, required: !byLength), RowScope.Of(reader));
        TextColumn classColumn = byLength
            ? reader.Require(Field.LengthGroup)
            : reader.Require(Field.Age, " or length_group");
        Column<double?> Optional(Field field) => reader.Number(reader.Find(field), SideTables.NotNegative);
        Column<double?> classes = reader.Whole(classColumn, 0, byLength ? 10_000 : Limits.Age, required: true),
            numbers = reader.Number(reader.Require(Field.Estimate), SideTables.NotNegative, required: true);
        Column<double?> weights = Measures.WeightsG(reader, reader.Require(Field.MeanWeight), unit),
            biomass = Optional(Field.Biomass);
        var (numberVariance, weightVariance, biomassVariance) = (
            Optional(Field.EstimateVariance),
            Optional(Field.MeanWeightVariance),
            Optional(Field.BiomassVariance)
        );
        double grams = Measures.Grams(reader, reader.Find(Field.MeanWeight), unit),
            biomassGrams = Measures.Grams(reader, reader.Find(Field.Biomass), unit);

        return
        [
            .. SideTables
                .Rows(reader)
                .Select(row =>
                {
                    if (Math.Abs((biomass[row] * biomassGrams / (numbers[row] * weights[row]) ?? 1) - 1) > 0.05)
                        reader.Report(
                            row,
                            reader.Find(Field.Biomass),
                            "a biomass is not abundance times mean weight",
                            "correct it or its units, or remove the column",
                            isError: true
                        );
                    var state = new ClassState(
                        numbers[row] ?? 0,
                        numberVariance[row] ?? 0,
                        weights[row] is { } w ? new MeanWeight(w, grams * grams * weightVariance[row] ?? 0) : null,
                        WeightSource.Observed
                    );
                    if (biomass[row] is { } given)
                        state = state with
                        {
                            GivenBiomass = new(
                                given * biomassGrams,
                                biomassGrams * biomassGrams * biomassVariance[row] ?? state.BiomassVariance
                            ),
                        };
                    return (
                        scope(row),
                        new AgeClassSummary(
                            calendar[row].Year,
                            calendar[row].IsValid ? calendar[row].Date : null,
                            (int?)classes[row] ?? 0,
                            state
                        )
                    );
                }),
        ];
    }
}
