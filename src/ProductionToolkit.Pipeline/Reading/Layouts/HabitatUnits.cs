using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;

namespace ProductionToolkit.Pipeline.Reading.Layouts;

/// <summary>The pools and riffles of a reach, where each was netted off and has its own row of passes.</summary>
internal static class HabitatUnits
{
    /// <summary>
    /// Each row's reach; or, where a reach has several rows in one visit, its unit: "1 pool", "1 pool 2".
    /// </summary>
    public static Func<int, string?> Reaches(FieldReader reader)
    {
        Column<string?> reaches = reader.Text(Field.Reach);
        bool NamesUnits(TextColumn column) =>
            Vocabulary.Mentions(column.Header, "habitat-unit")
            && !ColumnNames.IsKnown(column.Header)
            && !reader.IsEmpty(column);
        TextColumn[] units = Array.FindAll(reader.Table.Columns, NamesUnits);
        if (
            units.Length == 0
            || !(reader.Has(Field.Pass) ? reader.Has(Field.Caught) : PassColumns.OfCatches(reader).Length > 1)
        )
            return row => reaches[row];

        Field[] ofAVisit =
        [
            Field.Population,
            Field.Site,
            Field.Species,
            Field.Date,
            Field.Year,
            Field.Month,
            Field.Reach,
            Field.Pass,
        ];
        TextColumn[] naming = [.. ofAVisit.Select(reader.Find).OfType<TextColumn>(), .. GroupColumns.In(reader)];
        var visits = reader
            .Table.AllRows.GroupBy(row => string.Join('\n', naming.Select(column => KeyText.Of(column[row]))))
            .ToArray();
        if (visits.Length == reader.Table.Rows)
            return row => reaches[row];

        reader.Claim("habitat_unit", units);
        reader.Note("each habitat unit was estimated alone, and the units were summed");
        string NameOf(int row) => string.Join(' ', units.Select(column => column[row]).Prepend(reaches[row])).Trim();
        var names = visits
            .SelectMany(visit => visit.GroupBy(NameOf, StringComparer.OrdinalIgnoreCase))
            .SelectMany(alike =>
                alike.Select((row, earlier) => (row, earlier == 0 ? alike.Key : $"{alike.Key} {earlier + 1}"))
            )
            .ToDictionary();
        return row => names[row];
    }
}
