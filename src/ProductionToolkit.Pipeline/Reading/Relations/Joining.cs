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
        return link.IsOfSingleFish
            ? WithDetails(tables)
            : Array.ConvertAll(tables, table => WithVisits(table, isNeeded));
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

    /// <summary>A table that lacks the keys is left as it is.</summary>
    private TableFields[] WithDetails(TableFields[] tables)
    {
        int[]?[] found = Array.ConvertAll(tables, link.Index.Find);
        var match = new FishMatch(link, found.SelectMany(own => own ?? []));
        ReportUnmatched(match);
        ReportFurtherReadings();

        int[] Usable(TableFields table, int[]? own) =>
            [
                .. table.Table.AllRows.Select(row =>
                    own is null || match.FitsSeveral(own[row]) ? KeyIndex.None : own[row]
                ),
            ];
        int[][] ids = [.. tables.Zip(found, Usable)];
        Individuals? individuals = match.HasRecaptures ? new(related, tables, ids) : null;
        TableFields Joined(TableFields table, int i) =>
            link.Widened(table, ids[i], individuals is null ? null : column => individuals.KeysFor(column, i));
        return [.. tables.Select((table, i) => found[i] is null ? table : Joined(table, i))];
    }

    private void ReportUnmatched(FishMatch match)
    {
        if (match.WithholdsSome)
            reader.Note(
                $"{Prose.List(match.Unplaced.Select(column => $"'{column.Header}'"))} could be of any capture, "
                    + "and so was not used for fish that were caught again",
                "if it is of the first, end its header in at_tagging"
            );

        var unjoined = new List<DataIssue>();
        foreach (var (row, id) in link.Index.Ids.Index())
        {
            if (match.IsOrphan(id))
            {
                leftOut[row] = LeftOut.Orphan;
                unjoined.Add(Issue(row, "a row's key is that of no fish", "left out; correct the key"));
            }
            else if (match.FitsSeveral(id))
            {
                const string Action = "left out; correct the keys, or add one under join";
                leftOut[row] = LeftOut.DoubledKey;
                unjoined.Add(Issue(row, "a row's key fits several fish or captures", Action));
            }
        }

        unjoined.ForEach(issue => reading.Issues.Add(Weighed(issue, unjoined.Count, related.Table.Rows)));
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
