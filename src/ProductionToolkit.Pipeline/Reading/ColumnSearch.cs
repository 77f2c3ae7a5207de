using ProductionToolkit.Pipeline.Settings;

namespace ProductionToolkit.Pipeline.Reading;

/// <summary>Finds the column that holds a field: the one mapped to it, or else one with a usual name.</summary>
internal sealed class ColumnSearch(TextTable table, TableFormat source, DataIssues issues)
{
    private const int MostListed = 30;

    private readonly Header[] headers = [.. table.Columns.Select(column => ColumnNames.Parse(column.Header))];

    /// <summary>The headers, for a message.</summary>
    public string Listing =>
        string.Join(", ", table.Columns.Take(MostListed).Select(column => UsersText.Shorten(column.Header)));

    /// <summary>Every header that the source maps to a field.</summary>
    public static IEnumerable<string> MappedNames(TableFormat source) =>
        source.Columns?.Values.SelectMany(names => names) ?? [];

    public TextColumn? Find(Field field)
    {
        TextColumn? column = source.Columns?.GetValueOrDefault(field) is { } names
            ? Mapped(names)
            : WithUsualName(field);
        if (column is not null)
            RefuseIfDoubled(column.Header);
        return column;
    }

    public TextColumn? Named(string name) =>
        Array.Find(table.Columns, column => column.Header == name)
        ?? table.Columns.Where((_, i) => headers[i].Whole == ColumnNames.Squeeze(name)).FirstOrDefault();

    private TextColumn? Mapped(IReadOnlyList<string> names)
    {
        if (names is ["none"])
            return null;
        if (names.Select(Named).FirstOrDefault(column => column is not null) is { } found)
            return found;
        string? nearest = SettingsBinder.Nearest(names[0], table.Columns.Select(column => column.Header));
        throw DataIssues.Stop(
            table.Name,
            row: null,
            column: names[0],
            value: null,
            "a mapped column is not in the file",
            $"did you mean '{nearest}'? Its columns are {Listing}"
        );
    }

    /// <summary>The best name wins, but a column that holds something comes before an empty one.</summary>
    private TextColumn? WithUsualName(Field field)
    {
        var taken = MappedNames(source).Select(Named).ToHashSet();
        var free = ColumnNames.Of(field).SelectMany(Called).Where(column => !taken.Contains(column)).Distinct();
        TextColumn[] matches = [.. free.OrderBy(IsEmpty)];
        if (matches.Length == 0)
            return null;

        TextColumn best = matches[0];
        string key = FieldReader.Key(field);
        foreach (TextColumn other in matches.Where(other => other.Header != best.Header && !IsEmpty(other)))
        {
            string action = $"'{best.Header}' was used; map {key} to choose";
            issues.Add(
                new(table.Name, Row: null, other.Header, Value: null, $"two columns could be the {key}", action)
            );
        }

        return best;
    }

    private IEnumerable<TextColumn> Called(string usualName) =>
        table.Columns.Where((_, i) => headers[i].Name == usualName || headers[i].Whole == usualName);

    private bool IsEmpty(TextColumn column) => MissingValues.IsEmpty(column, source);

    private void RefuseIfDoubled(string header)
    {
        if (table.Columns.Count(column => column.Header.Equals(header, StringComparison.OrdinalIgnoreCase)) > 1)
            throw DataIssues.Stop(
                table.Name,
                row: null,
                column: header,
                value: null,
                "two columns have the same name",
                "rename or remove one"
            );
    }
}
