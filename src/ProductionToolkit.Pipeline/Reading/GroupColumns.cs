using ProductionToolkit.Pipeline.Settings;

namespace ProductionToolkit.Pipeline.Reading;

/// <summary>
/// The columns that part a table's fish into groups, which are estimated alone: sex, size, age or stratum.
/// </summary>
internal static class GroupColumns
{
    private static readonly Field[] Fields = [Field.Sex, Field.LengthGroup, Field.Age];
    private static readonly string[] OtherNames =
        "group stratum strata class category size stage lifestage ageclass agegroup".Split(' ');

    public static TextColumn[] In(FieldReader reader)
    {
        TextColumn[] ofFields = [.. Fields.Select(reader.Find).OfType<TextColumn>()];
        var mapped = ColumnSearch.MappedNames(reader.Source).Select(reader.Named).ToHashSet();
        var others = reader.Table.Columns.Where(column =>
            OtherNames.Contains(ColumnNames.Squeeze(column.Header)) && !mapped.Contains(column)
        );
        return [.. ofFields, .. others];
    }

    /// <summary>Each row's group; empty where there are none.</summary>
    public static Func<int, string> Names(FieldReader reader)
    {
        TextColumn[] columns = reader.Claim(In(reader));
        return row => string.Join(' ', columns.Select(column => UsersText.AsName(column[row])));
    }
}
