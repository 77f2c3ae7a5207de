using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;

namespace ProductionToolkit.Pipeline.Reading.Relations;

/// <summary>Numbers the different keys of a related table, and finds them in others.</summary>
internal sealed class KeyIndex
{
    public const int None = -1;

    private readonly Key[] keys;
    private readonly bool[] areDates;
    private readonly Dictionary<string, int>[] values;
    private readonly Dictionary<long, int>[] combinations;

    public KeyIndex(TableFields related, Key[] keys)
    {
        this.keys = keys;
        areDates = Array.ConvertAll(keys, key => Key.In(related, key.OfRelated) == related[Field.Date]);
        values = Array.ConvertAll(keys, _ => new Dictionary<string, int>());
        combinations = Array.ConvertAll(keys, _ => new Dictionary<long, int>());
        Ids = Numbered(related, key => key.OfRelated, adds: true)!;
        RowsById = RowsWithEach(Ids);
    }

    /// <summary>Each of its own rows'. A row whose keys are all blank has none.</summary>
    public int[] Ids { get; }

    /// <summary>How many of its rows have each.</summary>
    public int[] RowsById { get; }

    public int Count => combinations[^1].Count;

    public int[] RowsWithEach(IEnumerable<int> ids)
    {
        int[] rows = new int[Count];
        foreach (int id in ids.Where(id => id != None))
            rows[id]++;
        return rows;
    }

    /// <summary>Each row's id. None where the table lacks a key's column.</summary>
    public int[]? Find(TableFields fish) => Numbered(fish, key => key.OfFish, adds: false);

    /// <summary>A row's key for a message, as "set_id 12, fish_no 3".</summary>
    public static Func<int, string> Words(TableFields table, IEnumerable<string> names)
    {
        TextColumn[] columns = [.. names.Select(name => Key.In(table, name)).OfType<TextColumn>()];
        return row =>
            string.Join(
                ", ",
                columns.Select(column => $"{column.Name} {(column[row].Length == 0 ? "blank" : column[row])}")
            );
    }

    private static int NumberOf<T>(Dictionary<T, int> known, T value, bool adds)
        where T : notnull
    {
        if (known.TryGetValue(value, out int number))
            return number;
        return adds ? known[value] = known.Count : None;
    }

    private int[]? Numbered(TableFields table, Func<Key, string> nameOf, bool adds)
    {
        TextColumn[] columns = [.. keys.Select(key => Key.In(table, nameOf(key))).OfType<TextColumn>()];
        if (columns.Length < keys.Length)
            return null;

        int[] ids = new int[table.Table.Rows];
        for (int row = 0; row < ids.Length; row++)
            ids[row] = IsBlank(columns, row, table.Reader) ? None : 0;
        foreach (var (i, column) in columns.Index())
        {
            // A time of day is kept where it is all that tells a program's passes apart.
            string[] texts =
                areDates[i] && column.Meaning?.IsKey != true
                    ? KeyText.AsDays(column, table.Format).Texts
                    : column.Texts;
            int[] numbers = Array.ConvertAll(texts, text =>
                NumberOf(values[i], table.Reader.IsMissing(text) ? "" : KeyText.Of(text), adds)
            );
            for (int row = 0; row < ids.Length; row++)
            {
                int number = numbers[column.Codes[row]];
                bool isKnown = ids[row] != None && number != None;
                ids[row] = isKnown
                    ? NumberOf(combinations[i], (ids[row] * (long)values[i].Count) + number, adds)
                    : None;
            }
        }

        return ids;
    }

    private static bool IsBlank(TextColumn[] columns, int row, FieldReader reader)
    {
        foreach (TextColumn column in columns)
        {
            if (!reader.IsMissing(column[row]))
                return false;
        }

        return true;
    }
}
