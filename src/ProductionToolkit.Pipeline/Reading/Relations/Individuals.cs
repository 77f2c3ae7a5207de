using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;

namespace ProductionToolkit.Pipeline.Reading.Relations;

/// <summary>
/// For a table with a row for each fish, however often it was caught. Its tag and sex hold at every capture, but its
/// age, size or death at only one.
/// </summary>
internal sealed class Individuals
{
    private static readonly string[] Measures = ["age", "length", "weight"];

    private readonly TableFields related;
    private readonly int[][] ids;

    /// <summary>Each fish's captures, in order of date.</summary>
    private readonly ILookup<int, RowAt> captures;

    /// <param name="ids">For each table of captures, its rows' keys.</param>
    public Individuals(TableFields related, TableFields[] tables, int[][] ids)
    {
        (this.related, this.ids) = (related, ids);
        TextColumn?[] days = Array.ConvertAll(tables, table =>
            table[Field.Date] is { } dates ? KeyText.AsDays(dates, table.Format) : table.Called("year")
        );
        captures = tables
            .SelectMany((table, i) => table.Table.AllRows.Select(row => new RowAt(i, row)))
            .Where(at => ids[at.File][at.Row] != KeyIndex.None)
            .OrderBy(at => days[at.File]?[at.Row], StringComparer.Ordinal)
            .ToLookup(at => ids[at.File][at.Row]);
    }

    public static bool IsOfOneCapture(TextColumn column, TableFields related) =>
        related.FieldOf(column) is { } field
            ? Family.OfACapture.Contains(field)
            : !Headers.NameAKey(column.Header)
                && !Vocabulary.Mentions(column.Header, "other")
                && Measures.Any(kind => Vocabulary.Mentions(column.Header, kind));

    /// <summary>Which capture it is of can be told from its meaning or its header.</summary>
    public static bool IsPlaced(TextColumn column, TableFields related) =>
        column == related[Field.Dead] || IsOfTheFirst(column);

    /// <summary>A table's keys, kept only in the rows for which the column holds.</summary>
    public int[] KeysFor(TextColumn column, int table)
    {
        if (!IsOfOneCapture(column, related))
            return ids[table];
        bool isOfTheFirst = IsOfTheFirst(column);
        bool isOfTheLast = column == related[Field.Dead];
        bool Holds(IEnumerable<RowAt> own, RowAt at) =>
            isOfTheFirst ? own.First() == at
            : isOfTheLast ? own.Last() == at
            : own.Count() == 1;
        return
        [
            .. ids[table]
                .Select((id, row) => id != KeyIndex.None && Holds(captures[id], new(table, row)) ? id : KeyIndex.None),
        ];
    }

    private static bool IsOfTheFirst(TextColumn column) =>
        Vocabulary.Mentions(column.Header, "marking")
        || Vocabulary.Words(column.Header).Any(word => word is "first" or "initial");
}
