using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Pipeline.Reading.Issues;

namespace ProductionToolkit.Pipeline.Reading.Relations;

/// <summary>
/// Gives the fish a related table's columns, and accounts for every row that finds no match or several.
/// </summary>
internal sealed class Joining(Link link, TableReading reading)
{
    private readonly TableFields related = link.Related.Whole;
    private readonly FieldReader reader = link.Related.Whole.Reader.Over(link.Related.Whole.Table, reading.Issues);
    private readonly Func<int, string> keyOf = KeyIndex.Words(
        link.Related.Whole,
        link.Keys.Select(key => key.OfRelated)
    );
    private readonly Dictionary<int, LeftOut> leftOut = [];

    /// <summary>The fields that the fish have without this table.</summary>
    private Field[] alreadyKnown = [];

    private string Name => link.Related.Parts[0].Name;

    /// <param name="isNeeded">Without a match, a fish that has no date of its own would have none.</param>
    public TableFields[] With(TableFields[] tables, bool isNeeded)
    {
        alreadyKnown = [.. CaptureFile.Fields.Where(field => tables.All(table => table.Has(field)))];
        if (!link.IsOfSingleFish)
            return Array.ConvertAll(tables, table => WithVisits(table, isNeeded));
        int[]?[] found = Array.ConvertAll(tables, link.Index.Find);
        int[][] ids =
        [
            .. tables.Zip(found, (table, own) => own ?? [.. table.Table.AllRows.Select(_ => KeyIndex.None)]),
        ];
        Individuals? individuals = MatchSingleFish(ids) ? new(related, tables, ids) : null;
        return
        [
            .. tables.Select(
                (table, i) =>
                    found[i] is null
                        ? table
                        : link.Widened(
                            table,
                            ids[i],
                            individuals is null ? null : column => individuals.KeysFor(column, i)
                        )
            ),
        ];
    }

    /// <summary>Enters the related rows in the ledger, once all the fish are joined.</summary>
    public void Account()
    {
        if (!link.IsOfSingleFish)
            ReportDoubledVisits();
        RowLedger ledger = reading.Files.Rows;
        foreach (TextTable part in link.Related.Parts)
            part.EnterIn(ledger);
        foreach (var (row, why) in leftOut)
            ledger.Add(
                PlaceOf(row).File,
                RowFate.Out(why, why == LeftOut.SameFish ? null : keyOf(row), PlaceOf(row).Line),
                1
            );
        var leftOutByFile = leftOut.Keys.ToLookup(row => PlaceOf(row).File);
        foreach (TextTable part in link.Related.Parts.Where(part => part.Rows > leftOutByFile[part.Name].Count()))
            ledger.Add(part.Name, RowFate.In("", isFirst: true), part.Rows - leftOutByFile[part.Name].Count());
    }

    private TableFields WithVisits(TableFields table, bool isNeeded) =>
        link.Index.Find(table) is { } ids
            ? WithoutOrphans(link.Widened(table, ids), ids, losesThem: isNeeded && !table.IsDated)
            : table;

    private TableFields WithoutOrphans(TableFields fish, int[] ids, bool losesThem)
    {
        if (!ids.Contains(KeyIndex.None))
            return fish;
        Func<int, string> ownKey = KeyIndex.Words(fish, link.Keys.Select(key => key.OfFish));
        string?[] reasons = ReasonsExcluded(fish, ids);
        int[] orphans = [.. fish.Table.AllRows.Where(row => ids[row] == KeyIndex.None && reasons[row] is null)];
        foreach (var rows in link.Related.IsTally && !losesThem ? [] : orphans.GroupBy(ownKey))
        {
            string action = losesThem
                ? $"left out, with all that have its key ({rows.Count():N0} rows); add it there, or correct the key"
                : "kept, without that table's columns";
            var issue = new DataIssue(
                fish.Table.Name,
                fish.Table.Lines[rows.First()],
                null,
                rows.Key,
                $"a row's key is not in {Name}",
                action
            );
            reading.Issues.Add(losesThem ? Weighed(issue, orphans.Length, fish.Table.Rows) : issue);
        }

        TextTable table = fish.Table;
        int[] kept = [.. table.AllRows.Where(row => reasons[row] is null)];
        var excluded = table
            .AllRows.Where(row => reasons[row] is not null)
            .GroupBy(row => reasons[row]!, (why, rows) => (table.At([.. rows]), why));
        table = table.SettingAside(LeftOut.Excluded, row => reasons[row]) with
        {
            Excluded = [.. table.Excluded, .. excluded],
        };
        return new(
            table.SettingAside(LeftOut.Orphan, row =>
                losesThem && ids[kept[row]] == KeyIndex.None ? ownKey(kept[row]) : null
            ),
            fish.Format
        );
    }

    /// <summary>The fish of a set that was excluded go with it.</summary>
    private string?[] ReasonsExcluded(TableFields fish, int[] ids)
    {
        string?[] reasons = new string?[ids.Length];
        foreach (var (rows, why) in link.Related.Parts.SelectMany(part => part.Excluded))
        {
            int[] found = new KeyIndex(new(rows, fish.Format), link.Keys).Find(fish)!;
            foreach (
                int row in fish.Table.AllRows.Where(row => ids[row] == KeyIndex.None && found[row] != KeyIndex.None)
            )
                reasons[row] ??= why;
        }

        return reasons;
    }

    private void ReportDoubledVisits()
    {
        TextColumn[] fields =
        [
            .. link.Given().Where(column => related.FieldOf(column) is { } field && !alreadyKnown.Contains(field)),
        ];
        foreach (var rows in Readings.Repeated(link.Index))
        {
            int chosen = link.RowOfKey[rows.Key];
            foreach (int row in rows.Where(row => row != chosen))
            {
                leftOut[row] = LeftOut.DoubledKey;
                bool differs = fields.Any(column => KeyText.Of(column[row]) != KeyText.Of(column[chosen]));
                string action =
                    $"its fish count once, with row {PlaceOf(chosen).Line}; correct the key, or exclude the wrong row";
                DataIssue issue = Issue(
                    row,
                    differs ? "two rows that differ have one key" : "a key is listed twice",
                    action
                );
                reading.Issues.Add(differs ? issue with { Kind = WarningKind.RowsUnjoined } : issue);
            }
        }
    }

    /// <summary>Whether its rows are of individuals, of which some were caught again.</summary>
    private bool MatchSingleFish(int[][] ids)
    {
        int[] fishById = link.Index.RowsWithEach(ids.SelectMany(own => own));
        bool keysNameFish =
            fishById.Where(fish => fish > 0).Share(fish => fish == 1) < Thresholds.NearlyAll
            || link.Keys.Any(key => Key.In(related, key.OfRelated) == related[Field.Tag]);
        TextColumn[] unplaced =
        [
            .. link.Given()
                .Where(column => Individuals.IsOfOneCapture(column, related) && !Individuals.IsPlaced(column, related)),
        ];
        bool hasMore = link.Given().Except(unplaced).Any(column => related.FieldOf(column) is not null);
        bool IsUnplaced(int id) =>
            fishById[id] > 1 && unplaced.Any(column => !reader.IsMissing(column[link.RowOfKey[id]]));
        bool FitsSeveral(int id) => keysNameFish ? !hasMore && IsUnplaced(id) : fishById[id] > 1;
        if (keysNameFish && hasMore && Enumerable.Range(0, fishById.Length).Any(IsUnplaced))
            reader.Note(
                $"{Prose.List(unplaced.Select(column => $"'{column.Header}'"))} could be of any capture, "
                    + "and so was not used for fish that were caught again",
                "if it is of the first, end its header in at_tagging"
            );

        var unjoined = new List<DataIssue>();
        foreach (var (row, id) in link.Index.Ids.Index())
        {
            if (id != KeyIndex.None && fishById[id] > 0 && !FitsSeveral(id))
                continue;
            bool isOrphan = id == KeyIndex.None || fishById[id] == 0;
            leftOut[row] = isOrphan ? LeftOut.Orphan : LeftOut.DoubledKey;
            unjoined.Add(
                isOrphan
                    ? Issue(row, "a row's key is that of no fish", "left out; correct the key")
                    : Issue(
                        row,
                        "a row's key fits several fish or captures",
                        "left out; correct the keys, or add one under join"
                    )
            );
        }

        unjoined.ForEach(issue => reading.Issues.Add(Weighed(issue, unjoined.Count, related.Table.Rows)));
        ReportFurtherReadings();
        foreach (int[] own in ids)
        {
            foreach (
                int row in Enumerable
                    .Range(0, own.Length)
                    .Where(row => own[row] != KeyIndex.None && FitsSeveral(own[row]))
            )
                own[row] = KeyIndex.None;
        }

        return keysNameFish && fishById.Any(fish => fish > 1);
    }

    /// <summary>Each of a fish's tags is used, and one of its ages.</summary>
    private void ReportFurtherReadings()
    {
        TextColumn? ages = related[Field.Age];
        bool areAllTags = link.Given().Contains(related[Field.Tag]);
        bool hasFinal = Readings.NameOneAsFinal(related) || Readings.AreAnnuli(related, link.Index);
        foreach (var rows in Readings.Repeated(link.Index).Where(rows => !leftOut.ContainsKey(rows.First())))
        {
            int chosen = link.RowOfKey[rows.Key];
            foreach (int row in rows.Where(row => row != chosen && !areAllTags))
                leftOut[row] = LeftOut.SameFish;
            if (
                ages is not null
                && !hasFinal
                && rows.Any(row => !reader.IsMissing(ages[row]) && KeyText.Of(ages[row]) != KeyText.Of(ages[chosen]))
            )
                reader.Report(
                    chosen,
                    ages,
                    "the readings of a fish's age differ",
                    "the commonest or the first reader's was used; to choose, add a column named preferred"
                );
        }
    }

    private Place PlaceOf(int row) => related.Table.PlaceOf(row, related.Table.Columns[0]);

    private DataIssue Issue(int row, string problem, string action) =>
        new(PlaceOf(row).File, PlaceOf(row).Line, Column: null, keyOf(row), problem, action);

    private static DataIssue Weighed(DataIssue issue, int unjoined, int rows) =>
        unjoined >= Thresholds.WeightyShareUnjoined * rows ? issue with { Kind = WarningKind.RowsUnjoined } : issue;
}
