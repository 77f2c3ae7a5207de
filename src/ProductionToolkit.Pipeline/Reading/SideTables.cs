using ProductionToolkit.Pipeline.Settings;
using ProductionToolkit.Statistics;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Reading;

/// <summary>Whom a row is about. What its table does not say matches anything.</summary>
internal sealed record RowScope(string? Population, string? Site, string? Species, string? Gear)
{
    public static Func<int, RowScope> Of(FieldReader reader)
    {
        var (population, site, species, gear) = (
            reader.Text(Field.Population),
            reader.Text(Field.Site),
            reader.Text(Field.Species),
            reader.Text(Field.Gear)
        );
        return row => new(population[row], site[row], species[row], gear[row]);
    }
}

internal sealed record SuppliedRow(RowScope Scope, int Year, Estimate? Fish);

internal sealed record EffortRow(RowScope Scope, Capture When, double Effort);

internal sealed record CovariateRow(string? Site, int? Year, double?[] Values);

internal sealed record Covariates(string File, string[] Names, CovariateRow[] Rows);

/// <summary>The small tables that go with the captures.</summary>
internal static class SideTables
{
    /// <summary>Every linked tag, with the one name under which its fish is known.</summary>
    public static Dictionary<string, string> Retags(IEnumerable<FieldReader> readers)
    {
        var linkedTo = new Dictionary<string, string>();
        string Root(string tag)
        {
            while (linkedTo.TryGetValue(tag, out string? next))
                tag = next;
            return tag;
        }

        foreach (FieldReader reader in readers)
        {
            var (old, replacement) = (
                CaptureFile.ReadTags(reader, reader.Require(Field.OldTag)),
                CaptureFile.ReadTags(reader, reader.Require(Field.NewTag))
            );
            var earlier = new Dictionary<string, string>();
            for (int row = 0; row < reader.Table.Rows; row++)
            {
                if (old[row] is not { } from || replacement[row] is not { } to)
                    reader.Report(
                        row,
                        reader.Find(old[row] is null ? Field.OldTag : Field.NewTag),
                        "a retagging lacks one of its tags",
                        "left out"
                    );
                else if (!earlier.TryAdd(to, from) && Root(earlier[to]) != Root(from))
                    reader.Report(
                        row,
                        reader.Find(Field.NewTag),
                        "one new tag replaces two old ones",
                        "if they are one fish, link the old tags to each other first; otherwise correct the row",
                        isError: true
                    );
                else if (Root(from) != Root(to))
                    linkedTo[Root(to)] = Root(from);
            }
        }

        return linkedTo.Keys.ToDictionary(tag => tag, Root);
    }

    public static SuppliedRow[] Supplied(FieldReader reader)
    {
        reader.Measures(reader.Find(Field.Estimate), reader.Find(Field.Se));
        var (calendar, scope) = (new Calendar(reader), RowScope.Of(reader));
        Column<double?> estimates = reader.Number(reader.Require(Field.Estimate), fish =>
            fish > 0 ? fish : FieldReader.Error<double?>("an abundance is not above zero", "correct it, or clear it")
        );
        Column<double?> errors = reader.Number(reader.Find(Field.Se), NotNegative);
        return
        [
            .. Rows(reader)
                .Select(row => new SuppliedRow(
                    scope(row),
                    calendar[row].Year,
                    estimates[row] is { } fish ? new(fish, errors[row]) : null
                )),
        ];
    }

    public static EffortRow[] Effort(FieldReader reader)
    {
        var (calendar, scope) = (new Calendar(reader), RowScope.Of(reader));
        Column<double?> effort = reader.Number(reader.Require(Field.Effort), NotNegative, required: true);
        return
        [
            .. Rows(reader)
                .Select(row => new EffortRow(
                    scope(row),
                    new(calendar[row].Year) { Date = calendar[row].IsValid ? calendar[row].Date : null },
                    effort[row] ?? 0
                )),
        ];
    }

    /// <summary>Every column of numbers but the site and year is a variable; a column mostly of text is passed over.</summary>
    public static Covariates Covariates(FieldReader reader)
    {
        Column<string?> sites = reader.Text(reader.Has(Field.Site) ? Field.Site : Field.Population);
        Calendar? calendar = reader.Has(Field.Year) || reader.Has(Field.Date) ? new(reader) : null;
        bool IsNumeric(TextColumn column) =>
            column.Texts.Where(text => !reader.IsMissing(text)).ToArray() is { Length: > 0 } texts
            && 2 * texts.Count(text => Numbers.Parse(text, Numbers.Evidence(text) ?? DecimalMark.Point) is not null)
                > texts.Length;
        TextColumn[] columns = [.. reader.Unclaimed.Where(IsNumeric)];
        foreach (TextColumn other in reader.Unclaimed.Except(columns))
            reader.Report(null, other, "a column holds no numbers", "not used as a variable");
        if (
            columns
                .GroupBy(column => column.Header, StringComparer.OrdinalIgnoreCase)
                .FirstOrDefault(name => name.Count() > 1) is
            { } repeated
        )
            reader.Report(
                null,
                repeated.First(),
                "two columns have the same name",
                "rename or remove one",
                isError: true
            );

        reader.Measures(columns);
        Column<double?>[] values =
        [
            .. columns.Select(column =>
                reader.Number(column, value =>
                    value is -999 or -9999 or -9999.9 or -999.9 ? Measures.Impossible("covariate") : value
                )
            ),
        ];
        CovariateRow[] rows =
        [
            .. Rows(reader)
                .Select(row => new CovariateRow(
                    sites[row],
                    calendar?[row].Year,
                    [.. values.Select(column => column[row])]
                )),
        ];
        if (
            (sites.Exists || calendar is not null)
            && rows.DistinctBy(row => (row.Site?.ToUpperInvariant(), row.Year)).Count() < rows.Length
        )
            reader.Report(null, null, "several rows have the same site and year", "their values were averaged");
        return new(reader.Table.Name, [.. columns.Select(column => column.Header)], rows);
    }

    public static IEnumerable<int> Rows(FieldReader reader) =>
        reader.Table.Rows > 0
            ? Enumerable.Range(0, reader.Table.Rows)
            : throw DataIssues.Stop(
                reader.Table.Name,
                null,
                null,
                null,
                "there are no rows below the header",
                "give a file with data"
            );

    public static Cell<double?> NotNegative(double value) =>
        value >= 0 ? value : FieldReader.Error<double?>("a value is negative", "correct it, or clear it");
}
