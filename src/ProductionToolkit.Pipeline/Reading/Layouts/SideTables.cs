using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Pipeline.Reading.Issues;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Reading.Layouts;

/// <summary>Whom a row is about. What its table does not say matches anything.</summary>
internal sealed record RowScope(string? Population, string? Site, string? Species, string? Gear)
{
    public static Func<int, RowScope> Of(FieldReader reader)
    {
        Column<string?> population = reader.Text(Field.Population);
        Column<string?> site = reader.Text(Field.Site);
        Column<string?> species = reader.Text(Field.Species);
        Column<string?> gear = reader.Text(Field.Gear);
        return row => new(population[row], site[row], species[row], gear[row]);
    }
}

/// <param name="Effort">None for a visit that was made, and has none recorded.</param>
internal sealed record EffortRow(RowScope Scope, Capture When, double? Effort);

internal sealed record CovariateRow(string? Site, int? Year, double?[] Values);

internal sealed record Covariates(string File, string[] Names, CovariateRow[] Rows);

/// <summary>The small tables that go with the captures.</summary>
internal static class SideTables
{
    public static EffortRow[] Effort(FieldReader reader)
    {
        Column<double?> effort = reader.Number(reader.Require(Field.Effort), NotNegative, required: true);
        return [.. Rows(reader).Select(Fished(reader, new(reader), effort))];
    }

    /// <summary>The sets or passes that were made. A slip in their effort stops nothing.</summary>
    public static EffortRow[] Visits(FieldReader reader, bool withEffort)
    {
        var visits = reader.Table.AllRows.Select(
            Fished(reader, new(reader, required: false), withEffort ? DesignColumns.EffortsIn(reader) : default)
        );
        return [.. visits.Where(visit => visit.When.Year > 0)];
    }

    /// <summary>
    /// Every column of numbers but the site and year is a variable; a column mostly of text is passed over. A row of
    /// units joins a variable's name only where <paramref name="drivers"/> ask for it so.
    /// </summary>
    public static Covariates Covariates(FieldReader reader, DriverSettings? drivers)
    {
        Column<string?> sites = reader.Text(reader.Has(Field.Site) ? Field.Site : Field.Population);
        Calendar? calendar = reader.Has(Field.Year) || reader.Has(Field.Date) ? new(reader) : null;
        TextColumn[] columns = VariableColumns(reader);
        reader.Measures(reader.Claim("covariate", columns));
        Column<double?>[] variables = [.. columns.Select(column => reader.Number(column, CheckCovariate))];

        double?[] ValuesAt(int row) => [.. variables.Select(variable => variable[row])];
        CovariateRow[] rows =
        [
            .. Rows(reader).Select(row => new CovariateRow(sites[row], calendar?[row].Year, ValuesAt(row))),
        ];
        bool hasSiteOrYear = sites.Exists || calendar is not null;
        if (hasSiteOrYear && rows.DistinctBy(row => (row.Site?.ToUpperInvariant(), row.Year)).Count() < rows.Length)
            reader.ReportFile("several rows have the same site and year", "their values were averaged");
        string[] asked = [.. drivers?.Responses ?? [], .. drivers?.Predictors ?? [], .. drivers?.Log ?? []];
        string NameOf(TextColumn column)
        {
            bool needsItsUnit = columns.Count(other => other.Name == column.Name) > 1;
            return needsItsUnit || asked.Contains(column.Header, StringComparer.OrdinalIgnoreCase)
                ? column.Header
                : column.Name;
        }

        return new(reader.Table.Name, Array.ConvertAll(columns, NameOf), rows);
    }

    public static IEnumerable<int> Rows(FieldReader reader)
    {
        if (reader.Table.Rows == 0)
            throw DataIssues.Stop(reader.Table.Name, "there are no rows below the header", "give a file with data");
        return Enumerable.Range(0, reader.Table.Rows);
    }

    public static Cell<double?> NotNegative(double value) =>
        value >= 0 ? value : FieldReader.Error<double?>("a value is negative", "correct it, or clear it");

    private static Func<int, EffortRow> Fished(FieldReader reader, Calendar calendar, Column<double?> effort)
    {
        Func<int, RowScope> scopeOf = RowScope.Of(reader);
        Column<string?> reaches = reader.Text(Field.Reach);
        Column<byte?> passes = reader.Read<byte?>(reader.Find(Field.Pass), text => (byte?)DesignColumns.PassIn(text));
        return row =>
            new(scopeOf(row), calendar.When(row) with { Reach = reaches[row], Pass = passes[row] }, effort[row]);
    }

    private static TextColumn[] VariableColumns(FieldReader reader)
    {
        TextColumn[] columns = [.. reader.Unclaimed.Where(column => IsMostlyNumbers(reader, column))];
        foreach (TextColumn other in reader.Unclaimed.Except(columns))
            reader.ReportColumn(other, "a column holds no numbers", "not used as a variable");

        var byName = columns.GroupBy(column => column.Header, StringComparer.OrdinalIgnoreCase);
        if (byName.FirstOrDefault(same => same.Count() > 1) is { } repeated)
            reader.ReportColumn(
                repeated.First(),
                "two columns have the same name",
                "rename or remove one",
                isError: true
            );
        return columns;
    }

    private static bool IsMostlyNumbers(FieldReader reader, TextColumn column)
    {
        string[] texts = [.. column.Texts.Where(text => !reader.IsMissing(text))];
        int numbers = texts.Count(text => Numbers.ParseAlone(text) is not null);
        return 2 * numbers > texts.Length;
    }

    private static Cell<double?> CheckCovariate(double value)
    {
        bool isCodeForMissing = value is -999 or -9999 or -9999.9 or -999.9;
        return isCodeForMissing ? Measures.Impossible("covariate") : value;
    }
}
