using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Pipeline.Reading.Issues;

namespace ProductionToolkit.Pipeline.Reading.Layouts;

/// <summary>
/// The columns that part a table's fish into groups, which are estimated alone: sex, size, age or stratum.
/// </summary>
internal static class GroupColumns
{
    private static readonly Field[] Fields = [Field.Sex, Field.LengthGroup, Field.Age];
    private static readonly string[] OtherNames =
        "group stratum strata class category size stage lifestage ageclass agegroup".Split(' ');

    private static readonly string[] TotalNames =
        "total totals sum all both combined pooled overall tous allreaches allages allsizes".Split(' ');

    public static TextColumn[] In(FieldReader reader)
    {
        TextColumn[] ofFields = [.. Fields.Select(reader.Find).OfType<TextColumn>()];
        var mapped = reader.Source.MappedHeaders.Select(reader.Named).ToHashSet();
        var others = reader.Table.Columns.Where(column =>
            OtherNames.Contains(ColumnNames.Squeeze(column.Header)) && !mapped.Contains(column)
        );
        return [.. ofFields, .. others];
    }

    /// <summary>Each row's group, spelt one way whatever its capitals; empty where there are none.</summary>
    public static Func<int, string> Names(FieldReader reader)
    {
        TextColumn[] columns = reader.Claim("group", In(reader));
        string AsWritten(int row) => string.Join(' ', columns.Select(column => UsersText.AsName(column[row])));
        var spellings = Enumerable
            .Range(0, reader.Table.Rows)
            .Select(AsWritten)
            .Distinct()
            .OrderDescending(StringComparer.Ordinal)
            .ToLookup(name => name, StringComparer.OrdinalIgnoreCase);
        return row => spellings[AsWritten(row)].First();
    }

    /// <summary>The rows of totals are recorded as left out.</summary>
    public static int[] RowsWithoutTotals(FieldReader reader)
    {
        var byKind = SideTables.Rows(reader).ToLookup(Totals(reader));
        foreach (int row in byKind[true])
            reader.RowsLeftOut[row] = LeftOut.Totals;
        return [.. byKind[false]];
    }

    /// <summary>Whether a row's reach or group is named as the sum of the others, such as Total or all.</summary>
    private static Func<int, bool> Totals(FieldReader reader)
    {
        static bool IsTotal(string text) => TotalNames.Contains(ColumnNames.Squeeze(text));
        bool HasParts(TextColumn column) =>
            SideTables.Rows(reader).Any(row => !IsTotal(column[row]) && !reader.IsMissing(column[row]));
        TextColumn[] naming = [.. In(reader).Append(reader.Find(Field.Reach)).OfType<TextColumn>().Where(HasParts)];
        return row =>
            naming.Any(column => IsTotal(column[row]))
            || reader.Table.Columns.Any(column => ColumnNames.Squeeze(column[row]) is "total" or "totals");
    }
}
