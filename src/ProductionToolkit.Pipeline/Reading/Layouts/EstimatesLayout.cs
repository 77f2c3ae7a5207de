using ProductionToolkit.Abundance;
using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Pipeline.Reading.Issues;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Reading.Layouts;

/// <summary>Estimates made elsewhere.</summary>
internal sealed class EstimatesLayout() : AbundanceLayout(Evidence.GivenEstimates, "estimates")
{
    protected override bool KeepsRowsByMonth => false;

    public static bool AreIn(FieldReader reader) =>
        reader.Has(Field.Estimate) && !new[] { Field.MeanWeight, Field.Age, Field.LengthGroup }.Any(reader.Has);

    public override bool Is(FieldReader reader) => AreIn(reader);

    protected override TableRow[] RowsOf(TableSet set, AbundanceSettings settings) => [.. set.Tables.SelectMany(Read)];

    public override GivenTable Gather(IEnumerable<TableRow> rows, Population population)
    {
        Season season = population.Season is null ? new(surveyMonths: null) : population.Settings.Filter.Season;
        var byYear = ByYear<EstimateRow>(rows, season);
        if (byYear.FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            const string Problem = "a year is listed more than once for one population";
            string remedy = $"keep one for {population.Name}, or tell them apart with a population column";
            throw DataIssues.Stop(population.Settings.Abundance.File!, Problem, remedy, value: $"{repeated.Key}");
        }

        return new GivenEstimates(byYear.ToDictionary(year => year.Key, year => year.Single().Fish));
    }

    private static EstimateRow[] Read(FieldReader reader)
    {
        reader.Measures(reader.Find(Field.Estimate), reader.Find(Field.Se));
        var calendar = new Calendar(reader);
        Func<int, RowScope> scopeOf = RowScope.Of(reader);
        Column<double?> estimates = reader.Number(reader.Require(Field.Estimate), fish =>
            fish > 0 ? fish : FieldReader.Error<double?>("an abundance is not above zero", "correct it, or clear it")
        );
        Column<double?> errors = reader.Number(reader.Find(Field.Se), SideTables.NotNegative);
        var rows = new List<EstimateRow>();
        foreach (int row in SideTables.Rows(reader))
        {
            if (estimates[row] is { } fish)
                rows.Add(new(scopeOf(row), calendar.When(row), new(fish, errors[row])));
            else
                reader.RowsLeftOut[row] = LeftOut.NoFish;
        }

        return [.. rows];
    }

    private sealed record EstimateRow(RowScope Scope, Capture When, Estimate Fish) : TableRow(Scope, When);
}
