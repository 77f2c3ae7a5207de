using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;

namespace ProductionToolkit.Pipeline.Reading.Relations;

/// <summary>A column that two tables share, by its header or field in each.</summary>
internal sealed record Key(string OfFish, string OfRelated)
{
    /// <summary>For sets that are numbered afresh in each year's files.</summary>
    public static readonly Key ByFile = new(RowRule.File, RowRule.File);

    /// <summary>The fields that tell one catch from another.</summary>
    private static readonly Field[] OfACatch =
    [
        Field.Date,
        Field.Year,
        Field.Month,
        Field.Day,
        Field.Site,
        Field.Species,
        Field.Gear,
        Field.Reach,
        Field.Pass,
        Field.Event,
    ];

    /// <summary>Its header says that it is a key.</summary>
    public bool IsNamed => Headers.NameAKey(OfFish) || Headers.NameAKey(OfRelated);

    public static Key Parse(string written) =>
        written.Split('=', 2, StringSplitOptions.TrimEntries) is [var own, var related]
            ? new(own, related)
            : new(written, written);

    /// <summary>A header comes before a field of the same name.</summary>
    public static TextColumn? In(TableFields table, string name) =>
        table.Table.Named(name) ?? (name == RowRule.File ? Batches(table.Table) : table.Called(name));

    /// <summary>The keys that a program's dictionary gives both tables.</summary>
    public static Key[] Declared(TableFields fish, TableFields related) =>
        [
            .. related
                .Table.Columns.Where(column => column.Meaning is { IsKey: true, IsOfAProgram: true })
                .Where(column => fish.Table.Named(column.Header) is { Meaning.IsOfAProgram: true })
                .Select(column => new Key(column.Header, column.Header)),
        ];

    /// <summary>The columns of one header or field, and an id with the column that is named for its table.</summary>
    public static Key[] Possible(TableFields fish, TableFields related)
    {
        Key[] toIds =
        [
            .. ReferencesTo(related, fish).Select(pair => new Key(pair.Reference, pair.Id)),
            .. ReferencesTo(fish, related).Select(pair => new Key(pair.Id, pair.Reference)),
        ];
        // As fish_no and FishID are.
        TextColumn? OfOneStem(TextColumn column) =>
            Array.Find(fish.Table.Columns, own =>
                (Headers.NameAKey(own.Header) || Headers.NameAKey(column.Header))
                && related.Table.Named(own.Header) is null
                && Headers.StemOf(own.Header) is [_, ..] stem
                && stem == Headers.StemOf(column.Header)
            );
        Key? Shared(TextColumn column)
        {
            Field? field = related.FieldOf(column);
            bool isMeasured = field is { } held && held != Field.Tag && !OfACatch.Contains(held);
            if (isMeasured || related.IsBlank(column) || (IsBareId(column) && toIds.Length > 0))
                return null;
            TextColumn? own = fish.Table.Named(column.Header)
                ?? (field is { } same ? fish.Called(same.Word()) : OfOneStem(column));
            return own is null || fish.Reader.IsEmpty(own) ? null : new(own.Header, column.Header);
        }

        return [.. toIds, .. related.Table.Columns.Select(Shared).OfType<Key>()];
    }

    public bool IsOfACatch(TableFields related) =>
        In(related, OfRelated) is { } column && related.FieldOf(column) is { } field && OfACatch.Contains(field);

    public override string ToString() =>
        ColumnNames.Squeeze(OfFish) == ColumnNames.Squeeze(OfRelated) ? OfFish : $"{OfFish}={OfRelated}";

    public static bool IsBareId(TextColumn column) =>
        Headers.NameAKey(column.Header) && Headers.StemOf(column.Header).Length == 0;

    private static IEnumerable<(string Id, string Reference)> ReferencesTo(TableFields table, TableFields other)
    {
        string name = ColumnNames.Squeeze(table.Table.Sheet ?? Path.GetFileNameWithoutExtension(table.Table.File));
        return from id in table.Table.Columns.Where(IsBareId)
            from reference in other.Table.Columns
            where Headers.NameAKey(reference.Header) && table.Table.Named(reference.Header) is null
            let stem = Headers.StemOf(reference.Header).TrimEnd('y')
            where stem.Length > 0 && name.Contains(stem, StringComparison.Ordinal)
            select (id.Header, reference.Header);
    }

    /// <summary>The year in the name of each row's file or sheet, or else its folder or workbook.</summary>
    private static TextColumn Batches(TextTable table)
    {
        static string BatchOf(string name) =>
            Dates.YearIn(Path.GetFileName(name)) is { } year ? $"{year}"
            : name.EndsWith(']') ? name[..name.LastIndexOf('[')]
            : $"{Path.GetDirectoryName(name)}/";
        return TextColumn
            .Of(RowRule.File, table.Rows, row => table.PlaceOf(row, table.Columns[0]).File)
            .Recoded(BatchOf);
    }
}
