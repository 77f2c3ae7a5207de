using ProductionToolkit.Growth;
using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Production;

namespace ProductionToolkit.Pipeline.Reading.Layouts;

internal sealed record SummaryRow(RowScope Scope, AgeClassSummary Summary)
    : TableRow(Scope, new(Summary.Year) { Date = Summary.Date });

internal sealed class SummaryLayout() : TableLayout(TableRole.Summaries, "summaries")
{
    /// <summary>A count beside a mean weight is of the fish that were caught.</summary>
    public override bool Is(FieldReader reader) =>
        reader.Has(Field.Estimate)
            ? !EstimatesLayout.AreIn(reader)
            : reader.Has(Field.MeanWeight) && !reader.Has(Field.Count);

    /// <summary>The keys that can act on these rows. Size-frequency takes every length group.</summary>
    public static IEnumerable<string> Options(SummaryRow[] rows, IReadOnlyList<ProductionMethod> methods)
    {
        List<string> keys = ["area_ha", "production.methods", "production.year_label", "data.captures.units.weight"];
        if (rows.Any(row => row.When.Date is not null))
            keys.Add("months");
        if (methods.Contains(ProductionMethod.SizeFrequency))
            keys.Add("production.cohort_interval_years");
        return methods is [ProductionMethod.SizeFrequency]
            ? keys
            : [.. keys, "ages.plus_group", "production.first_age"];
    }
}

/// <summary>Numbers and mean weights by age or length group, as in Boxes 8.8 and 8.9 of Hayes et al. 2007.</summary>
internal sealed class SummaryTable
{
    private const double LargestLengthGroup = 10_000;

    /// <summary>The share by which a given biomass may differ from abundance times mean weight.</summary>
    private const double BiomassTolerance = 0.05;

    private static readonly Field[] Measured =
    [
        Field.Estimate,
        Field.EstimateVariance,
        Field.MeanWeight,
        Field.MeanWeightVariance,
        Field.Biomass,
        Field.BiomassVariance,
    ];

    private readonly FieldReader reader;
    private readonly Calendar calendar;
    private readonly Func<int, RowScope> scopeOf;
    private readonly Column<double?> classes;
    private readonly Column<double?> fish;
    private readonly Column<double?> fishVariances;
    private readonly Column<double?> meanWeightsG;

    // In the units of the table.
    private readonly Column<double?> weightVariances;
    private readonly Column<double?> biomasses;
    private readonly Column<double?> biomassVariances;

    private readonly double gramsPerWeightUnit;
    private readonly double gramsPerBiomassUnit;

    private SummaryTable(FieldReader reader, WeightUnit? unit, bool needsDates)
    {
        Column<double?> Optional(Field field) => reader.Number(reader.Find(field), SideTables.NotNegative);

        this.reader = reader;
        bool byLength = reader.Has(Field.LengthGroup);
        reader.Measures(Measured.Select(reader.Find));
        calendar = new Calendar(reader, required: needsDates && !byLength);
        scopeOf = RowScope.Of(reader);
        classes = byLength
            ? reader.Whole(reader.Require(Field.LengthGroup), 0, LargestLengthGroup, required: true)
            : reader.Whole(reader.Require(Field.Age, " or length_group"), 0, Limits.Age, required: true);
        fish = reader.Number(
            reader.Find(Field.Estimate) ?? Counted(reader) ?? reader.Require(Field.Estimate),
            SideTables.NotNegative,
            required: true
        );
        meanWeightsG = Measures.WeightsG(reader, reader.Require(Field.MeanWeight), unit);
        biomasses = Optional(Field.Biomass);
        fishVariances = Optional(Field.EstimateVariance);
        weightVariances = Optional(Field.MeanWeightVariance);
        biomassVariances = Optional(Field.BiomassVariance);
        gramsPerWeightUnit = Measures.Grams(reader, reader.Find(Field.MeanWeight), unit);
        gramsPerBiomassUnit = Measures.Grams(reader, reader.Find(Field.Biomass), unit);
    }

    public static bool HasVariances(FieldReader reader) =>
        reader.Has(Field.EstimateVariance) && reader.Has(Field.MeanWeightVariance);

    /// <summary>A length group takes the place of the age.</summary>
    public static SummaryRow[] Read(FieldReader reader, WeightUnit? unit, bool needsDates)
    {
        var table = new SummaryTable(reader, unit, needsDates);
        var summaries = new List<SummaryRow>();
        foreach (int row in SideTables.Rows(reader))
        {
            table.CheckBiomass(row);
            summaries.Add(new(table.scopeOf(row), table.SummaryAt(row)));
        }

        return [.. summaries];
    }

    /// <summary>Beside a mean weight, a plain number of fish.</summary>
    private static TextColumn? Counted(FieldReader reader) =>
        (reader.Named("number") ?? reader.Named("n")) is { } column ? Noted(reader, column) : null;

    private static TextColumn Noted(FieldReader reader, TextColumn column)
    {
        reader.Note(
            $"'{column.Header}' was read as the fish in the population",
            "if it is just the sample, only P/B holds"
        );
        return reader.Claim(FieldReader.Key(Field.Estimate), column)[0];
    }

    private void CheckBiomass(int row)
    {
        double? givenG = biomasses[row] * gramsPerBiomassUnit;
        double? expectedG = fish[row] * meanWeightsG[row];
        if (givenG / expectedG is { } ratio && Math.Abs(ratio - 1) > BiomassTolerance)
            reader.ReportError(
                row,
                reader.Find(Field.Biomass),
                "a biomass is not abundance times mean weight",
                "correct it or its units, or remove the column"
            );
    }

    private AgeClassSummary SummaryAt(int row) =>
        new(calendar[row].Year, calendar.ValidDate(row), (int?)classes[row] ?? 0, StateAt(row));

    private ClassState StateAt(int row)
    {
        double? weightVarianceG2 = gramsPerWeightUnit * gramsPerWeightUnit * weightVariances[row];
        MeanWeight? weight = meanWeightsG[row] is { } grams ? new MeanWeight(grams, weightVarianceG2 ?? 0) : null;
        var state = new ClassState(fish[row] ?? 0, fishVariances[row] ?? 0, weight, WeightSource.Observed);
        if (biomasses[row] is not { } biomass)
            return state;

        double biomassG = biomass * gramsPerBiomassUnit;
        double? biomassVarianceG2 = gramsPerBiomassUnit * gramsPerBiomassUnit * biomassVariances[row];
        return state with { GivenBiomass = new(biomassG, biomassVarianceG2 ?? state.BiomassVariance) };
    }
}
