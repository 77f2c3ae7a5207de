using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Pipeline.Reading.Issues;

namespace ProductionToolkit.Pipeline.Reading.Fields;

/// <summary>
/// Keeps apart the waters that have one name and different ids, as Long Lake (12) and Long Lake (40).
/// </summary>
internal static class Namesakes
{
    public static string NameOf(string site, string id) => $"{site} ({id})";

    /// <summary>The column of ids beside the names of sites.</summary>
    public static TextColumn? Ids(TableFields fields)
    {
        if (fields[Field.Site] is not { } names || Headers.NameAKey(names.Header))
            return null;
        bool IsOfTheSite(TextColumn column) =>
            column != names
            && (Headers.NameAKey(column.Header) || Vocabulary.IsOf("water-id", ColumnNames.Squeeze(column.Header)))
            && (Headers.StemOf(column.Header) == Headers.StemOf(names.Header) || IsOfAWater(column));
        return Array.Find(fields.Table.Columns, IsOfTheSite);
    }

    /// <summary>A name that the settings ask for, among <paramref name="listed"/>, stays pooled.</summary>
    public static TextTable[] Parted(
        TextTable[] tables,
        TableFormat format,
        IEnumerable<string> listed,
        DataIssues issues
    )
    {
        Named?[] named = Array.ConvertAll(tables, table => Named.In(new(table, format)));
        var idsByName = named
            .OfType<Named>()
            .SelectMany(table => table.Pairs)
            .GroupBy(pair => pair.Name, pair => pair.Id, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(
                name => name.Key,
                name => name.Distinct().Order().ToArray(),
                StringComparer.OrdinalIgnoreCase
            );
        if (named.OfType<Named>().FirstOrDefault() is not { } first)
            return tables;
        if (!IsOfAWater(first.Ids) && idsByName.Values.Any(ids => ids.Length > Thresholds.MostNamesakes))
            return tables;

        HashSet<string> shared = new(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, ids) in idsByName.Where(name => name.Value.Length > 1))
        {
            string each = Prose.List(ids.Select(id => $"'{NameOf(name, id)}'"));
            if (CaptureData.Matches([.. listed], name))
                issues.Add(Pooled(first, name, each));
            else if (shared.Add(name))
                issues.Note(
                    first.Table.Name,
                    $"{each} were kept apart by their ids",
                    $"to pool them, list '{first.Ids.Header}' under ignore"
                );
        }

        return [.. tables.Zip(named, (table, own) => own?.Parting(shared) ?? table)];
    }

    private static bool IsOfAWater(TextColumn ids) =>
        Vocabulary.IsOf("water", Headers.StemOf(ids.Header)) || Vocabulary.IsOf("water-id", Headers.StemOf(ids.Header));

    private static DataIssue Pooled(Named table, string name, string each) =>
        new(
            table.Table.Name,
            Row: null,
            table.Ids.Header,
            name,
            "waters with different ids share a name that the settings ask for",
            $"they were pooled; to part them, give the sites as {each}"
        )
        {
            Kind = WarningKind.ColumnUnsettled,
        };

    private sealed record Named(TextTable Table, TextColumn Names, TextColumn Ids)
    {
        public IEnumerable<(string Name, string Id)> Pairs =>
            Table
                .AllRows.DistinctBy(row => (Names.Codes[row], Ids.Codes[row]))
                .Select(row => (Name: UsersText.AsName(Names[row]), Id: KeyText.Of(Ids[row])))
                .Where(pair => pair.Name.Length > 0 && pair.Id.Length > 0);

        public static Named? In(TableFields fields) =>
            Namesakes.Ids(fields) is { } ids ? new(fields.Table, fields[Field.Site]!, ids) : null;

        public TextTable Parting(HashSet<string> shared)
        {
            string SiteAt(int row) =>
                shared.Contains(UsersText.AsName(Names[row])) && Ids[row].Length > 0
                    ? NameOf(Names[row], KeyText.Of(Ids[row]))
                    : Names[row];
            TextTable explained = Table.With(Ids, Ids with { Meaning = new(null, "it is the id of the site") });
            return shared.Count == 0 ? explained : explained.With(Names, Names.Rewritten(SiteAt));
        }
    }
}
