using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;

namespace ProductionToolkit.Pipeline.Reading.Relations;

/// <summary>Gives a file of recaptures or detections the species and sites that only the file of tagging has.</summary>
internal static class TagLookup
{
    public static TextTable[] Completed(TableFields[] tables) =>
        Array.ConvertAll(With(Field.Site, With(Field.Species, tables)), table => table.Table);

    private static TableFields[] With(Field field, TableFields[] tables)
    {
        bool Lacks(TableFields table) => !table.HasColumnFor(field) && table.Has(Field.Tag);
        if (tables.Length < 2 || !tables.Any(Lacks) || !tables.Any(table => table.Has(field)))
            return tables;

        var byTag = tables
            .Where(table => table.Has(field) && table.Has(Field.Tag))
            .SelectMany(
                table => table.Table.AllRows,
                (table, row) => (Tag: table[Field.Tag]![row], Name: table[field]![row])
            )
            .Where(fish => fish.Name.Length > 0 && !tables[0].Reader.IsMissing(fish.Tag))
            .ToLookup(fish => KeyText.Of(fish.Tag), fish => fish.Name);
        string NameOf(string tag) =>
            byTag[KeyText.Of(tag)].Distinct(StringComparer.OrdinalIgnoreCase).ToArray() is [var only] ? only : "";
        TableFields Completed(TableFields table)
        {
            TextColumn names = table[Field.Tag]!.Recoded(NameOf).Headed($"{field.Word()} by tag");
            bool areRecaptures = table.Table.AllRows.Share(row => names[row].Length > 0) >= Thresholds.NearlyAll;
            return areRecaptures
                ? new(
                    table.Table.With(names with { Meaning = new(field, "another file has it for each tag") }),
                    table.Format
                )
                : table;
        }

        return Array.ConvertAll(tables, table => Lacks(table) ? Completed(table) : table);
    }
}
