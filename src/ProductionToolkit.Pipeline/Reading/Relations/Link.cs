using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;

namespace ProductionToolkit.Pipeline.Reading.Relations;

/// <summary>A related table, and the keys that join it to the fish.</summary>
/// <param name="IsOfSingleFish">Its rows are ages, tags or the like, and not visits or tallies.</param>
internal sealed record Link(Family Related, Key[] Keys, bool IsOfSingleFish)
{
    /// <summary>A tally gives the fish its columns only where they lack its date, species or keys.</summary>
    public bool Lends { get; init; } = true;

    public KeyIndex Index => field ??= new(Related.Whole, Keys);

    /// <summary>For each key, the one row that speaks for it.</summary>
    public int[] RowOfKey => field ??= Readings.Chosen(Related.Whole, Index);

    /// <summary>The same keys, for the table as it now stands.</summary>
    public Link To(Family changed) => new(changed, Keys, IsOfSingleFish) { Lends = Lends };

    /// <summary>The columns that it can give: a visit has no one fish's size, age or count.</summary>
    public IEnumerable<TextColumn> Given()
    {
        TableFields related = Related.Whole;
        HashSet<TextColumn?> withheld = [.. Keys.Select(key => Key.In(related, key.OfRelated)), Family.Counts(related)];
        if (!IsOfSingleFish)
            withheld.UnionWith(Family.OfACapture.Select(field => related[field]));
        return related.Table.Columns.Where(column => !withheld.Contains(column));
    }

    /// <summary>With this table's columns, where it has the keys.</summary>
    public TableFields Widened(TableFields table) =>
        Lends && Index.Find(table) is { } ids ? Widened(table, ids) : table;

    /// <param name="ids">Each row's key in the index.</param>
    /// <param name="idsFor">Those for a column that holds at only some of a fish's captures.</param>
    public TableFields Widened(TableFields fish, int[] ids, Func<TextColumn, int[]>? idsFor = null)
    {
        TableFields related = Related.Whole;
        int[] rowOfKey = RowOfKey;
        int[] RowsOf(int[] keys) => Array.ConvertAll(keys, id => id == KeyIndex.None ? -1 : rowOfKey[id]);
        int[] rows = RowsOf(ids);
        TextTable table = WithKeysMarked(fish);
        foreach (TextColumn column in Given())
        {
            Field? field = related.FieldOf(column);
            TextColumn? own = table.Named(column.Header) ?? Counterpart(fish, field);
            // Effort is read from the sets themselves, and so is no unread column of the fish.
            var meaning = column.Meaning ?? (field == Field.Effort ? new(field, "") : null);
            TextColumn Lent() =>
                column.At(idsFor is null ? rows : RowsOf(idsFor(column))) with
                {
                    IsLent = true,
                    IsOfAVisit = !IsOfSingleFish,
                    Meaning = meaning,
                };
            if (field == Field.Tag && IsOfSingleFish)
                table = WithTags(table, Readings.Tags(column, Index, ids));
            else if (own is null)
                table = table.With(Lent());
            else if (fish.Reader.IsEmpty(own))
                table = table.With(own, Lent());
            else if (field is not null && own.Unit == column.Unit && (IsOfSingleFish || own.Header == column.Header))
                table = table.With(
                    own,
                    Merged(
                        own,
                        Lent(),
                        fish.Reader,
                        prefersLent: field == Field.Age && Readings.NameOneAsFinal(related)
                    )
                );
        }

        return new(table, fish.Format);
    }

    /// <summary>A lake's or a species' name may stand beside its code.</summary>
    private static TextColumn? Counterpart(TableFields fish, Field? field) =>
        field is null or Field.Site or Field.Species ? null : fish[field.Value];

    private static TextColumn Merged(TextColumn own, TextColumn lent, FieldReader reader, bool prefersLent)
    {
        bool IsLent(int row) => !reader.IsMissing(lent[row]) && (prefersLent || reader.IsMissing(own[row]));
        return own.Rewritten(row => IsLent(row) ? lent[row] : own[row]) with
        {
            Origin = row => (IsLent(row) ? lent : own).Origin?.Invoke(row),
        };
    }

    /// <summary>A fish's own column of tags stays first.</summary>
    private static TextTable WithTags(TextTable table, IEnumerable<TextColumn> tags)
    {
        if (new TableFields(table, new())[Field.Tag] is { Meaning: null } own)
            table = table.With(own, own with { Meaning = new(Field.Tag, "") });
        foreach (TextColumn column in tags)
        {
            var headers = Enumerable
                .Range(2, Limits.Columns)
                .Select(place => $"{column.Header} {place}")
                .Prepend(column.Header);
            string header = headers.First(one => table.Named(one) is null);
            table = table.With(
                column.Headed(header) with
                {
                    IsLent = true,
                    Meaning = column.Meaning ?? new(Field.Tag, ""),
                }
            );
        }

        return table;
    }

    /// <summary>
    /// The number of a set, or of a fish within it, is then taken for no count, pass or tag. That of a water names it.
    /// </summary>
    private TextTable WithKeysMarked(TableFields fish)
    {
        TextTable table = fish.Table;
        TableFields related = Related.Whole;
        bool mayNameAFishOrPlace = IsOfSingleFish ? Keys.Length == 1 : !related.IsDated;
        Field ofWater = related.Has(Field.ReachLength) || fish.Has(Field.Pass) ? Field.Reach : Field.Site;
        bool namesWaters =
            mayNameAFishOrPlace
            && related.Has(Field.Area, Field.ReachLength)
            && !related.Has(ofWater)
            && !fish.Has(ofWater);
        TextColumn[] unnamed =
        [
            .. Keys.Select(key => table.Named(key.OfFish))
                .OfType<TextColumn>()
                .Where(column => column.Meaning is null && fish.FieldOf(column) is null),
        ];
        if (namesWaters && unnamed is [var water])
            return table.With(
                water,
                water with
                {
                    Meaning = new(ofWater, $"{related.Table.Name} gives the size of each"),
                }
            );
        return mayNameAFishOrPlace ? table : unnamed.Aggregate(table, (marked, key) => marked.With(key, key.AsAKey()));
    }
}
