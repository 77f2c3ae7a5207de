using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;

namespace ProductionToolkit.Pipeline.Reading.Relations;

/// <summary>Makes one fish or visit of the rows that share a key, whatever their order.</summary>
internal static class Readings
{
    /// <summary>Some column marks the reading that was agreed on.</summary>
    public static bool NameOneAsFinal(TableFields table) => FinalMarks(table).Length > 0;

    /// <summary>
    /// For each key: the reading that is marked as final, or else the commonest, or else the first reader's.
    /// </summary>
    public static int[] Chosen(TableFields related, KeyIndex index)
    {
        int[] chosen = new int[index.Count];
        foreach (int row in related.Table.AllRows.Where(row => index.Ids[row] != KeyIndex.None))
            chosen[index.Ids[row]] = row;

        TextColumn? ages = related[Field.Age];
        Func<int, bool>[] marks = FinalMarks(related);
        bool areAnnuli = AreAnnuli(related, index);
        TextColumn[] others = [.. related.Table.Columns.OrderBy(column => column == ages)];
        string? AgeAt(int row) => ages is null || related.Reader.IsMissing(ages[row]) ? null : KeyText.Of(ages[row]);
        foreach (var rows in Repeated(index))
        {
            var readingsByAge = rows.ToLookup(AgeAt);
            chosen[rows.Key] = rows.OrderBy(row => AgeAt(row) is null)
                .ThenByDescending(row => marks.Any(isFinal => isFinal(row)))
                .ThenByDescending(row => areAnnuli ? Numbers.ParseAlone(ages![row]) : readingsByAge[AgeAt(row)].Count())
                .ThenBy(
                    row => string.Join('\n', others.Select(column => column[row].PadLeft(20))),
                    StringComparer.Ordinal
                )
                .First();
        }

        return chosen;
    }

    /// <summary>A fish has a row for each of its years, as for back-calculation, and its age is the last.</summary>
    public static bool AreAnnuli(TableFields related, KeyIndex index)
    {
        if (related[Field.Age] is not { } ages)
            return false;
        bool CountFromOne(IEnumerable<int> rows) =>
            rows.Select(row => Numbers.ParseAlone(ages[row])).Order().Index().All(age => age.Item == age.Index + 1);
        return Repeated(index).Any(rows => rows.Count() > 2)
            && Repeated(index).Share(CountFromOne) >= Thresholds.NearlyAll;
    }

    /// <summary>The rows of each key that has several.</summary>
    public static IEnumerable<IGrouping<int, int>> Repeated(KeyIndex index) =>
        Enumerable
            .Range(0, index.Ids.Length)
            .Where(row => index.Ids[row] != KeyIndex.None && index.RowsById[index.Ids[row]] > 1)
            .GroupBy(row => index.Ids[row]);

    /// <summary>A column for the first tag of each fish, one for the second, and so on.</summary>
    public static IEnumerable<TextColumn> Tags(TextColumn tags, KeyIndex index, int[] idsOfFish)
    {
        var rowsByKey = new List<int>?[index.Count];
        foreach (
            int row in Enumerable
                .Range(0, index.Ids.Length)
                .Where(row => index.Ids[row] != KeyIndex.None && tags[row].Length > 0)
        )
        {
            List<int> own = rowsByKey[index.Ids[row]] ??= new(1);
            int place = own.FindIndex(other => string.CompareOrdinal(tags[other], tags[row]) >= 0);
            if (place < 0 || tags[own[place]] != tags[row])
                own.Insert(place < 0 ? own.Count : place, row);
        }

        int most = Math.Min(Thresholds.MostTagsOnAFish, rowsByKey.Max(rows => rows?.Count) ?? 0);
        int RowOf(int id, int place) =>
            id != KeyIndex.None && rowsByKey[id] is { } rows && place < rows.Count ? rows[place] : -1;
        return Enumerable.Range(0, most).Select(place => tags.At(Array.ConvertAll(idsOfFish, id => RowOf(id, place))));
    }

    /// <summary>
    /// A column such as "preferred" that says yes, or a reader called "consensus". Access writes yes as -1.
    /// </summary>
    private static Func<int, bool>[] FinalMarks(TableFields table)
    {
        Func<int, bool>? MarksIn(TextColumn column)
        {
            bool isAFlag = Vocabulary.Mentions(column.Header, "preferred");
            if (column == table[Field.Age] || column.Texts.Length > Thresholds.MostAges)
                return null;
            bool[] isFinal = Array.ConvertAll(column.Texts, text =>
                isAFlag
                    ? text == "-1" || FieldCodes.AsYesOrNo(text) == true
                    : Vocabulary.IsOf("preferred", ColumnNames.Squeeze(text))
            );
            return isFinal.Contains(true) ? row => isFinal[column.Codes[row]] : null;
        }

        return [.. table.Table.Columns.Select(MarksIn).OfType<Func<int, bool>>()];
    }
}
