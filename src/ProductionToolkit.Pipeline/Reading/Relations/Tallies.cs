using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Pipeline.Reading.Issues;

namespace ProductionToolkit.Pipeline.Reading.Relations;

/// <summary>Takes the fish that were measured out of a tally that holds them, so that each counts once.</summary>
internal sealed class Tallies
{
    private readonly Link link;
    private readonly TableFields tally;
    private readonly TextColumn countColumn;
    private readonly Column<double?> counts;

    /// <summary>By key: the fish that the finer tables have, with their lengths.</summary>
    private readonly List<(double? LengthMm, double Fish)>?[] measured;

    /// <summary>The catches of which the finer tables have fish, and the tally no row.</summary>
    private readonly int untallied;

    public Tallies(Link link, IEnumerable<TableFields> finer)
    {
        (this.link, tally) = (link, link.Related.Whole);
        countColumn = Family.Counts(tally)!;
        counts = tally.Reader.Whole(countColumn, 0, Limits.FishInARow);
        measured = new List<(double?, double)>?[link.Index.Count];
        var seen = new HashSet<(int Catch, string Fish, string? Length)>();
        foreach (TableFields table in finer)
        {
            if (link.Index.Find(table) is not { } ids)
                continue;
            Column<double?> fish = table.Reader.Number(table[Field.Count]);
            Func<int, double?> lengthMm = link.Related.Kind == RowKind.LengthTally ? LengthsMm(table) : _ => null;
            // Two readings of a fish, or its copy in another file, are made one only later.
            TextColumn? numbers = Array.Find(table.Table.Columns, column => Headers.NumberAFish(column.Header));
            bool IsNew(int row) =>
                numbers?[row] is not [_, ..] number || seen.Add((ids[row], KeyText.Of(number), table.Length?[row]));
            foreach (int row in table.Table.AllRows.Where(row => ids[row] != KeyIndex.None && IsNew(row)))
                (measured[ids[row]] ??= []).Add((lengthMm(row), fish[row] ?? 1));

            int[] lacking = [.. table.Table.AllRows.Where(row => ids[row] == KeyIndex.None && fish[row] != 0)];
            untallied += lacking.DistinctBy(KeyIndex.Words(table, link.Keys.Select(key => key.OfFish))).Count();
        }
    }

    public TallyVerdict Verdict =>
        countColumn.Meaning?.IsOfAProgram == true && ProgramDictionary.Of(tally.Table)?.Tallies is { } ofProgram
            ? new(ofProgram, IsSure: true)
            : TallyVerdict.Of(
                countColumn.Header,
                [.. Catches.Select(one => one.Tallied - one.Measured).OfType<double>()],
                untallied
            );

    private IEnumerable<(int[] Rows, double? Tallied, double Measured)> Catches =>
        tally
            .Table.AllRows.Where(row =>
                link.Index.Ids[row] != KeyIndex.None && measured[link.Index.Ids[row]] is not null
            )
            .GroupBy(row => link.Index.Ids[row])
            .Select(rows =>
                (
                    rows.ToArray(),
                    rows.All(row => counts[row] is null) ? null : rows.Sum(row => counts[row]),
                    measured[rows.Key]!.Sum(one => one.Fish)
                )
            );

    /// <summary>Where a catch or class has one row as a rule, a row that is there twice was entered twice.</summary>
    public static TextTable WithoutRepeats(TextTable part, TableFormat format, DataIssues issues)
    {
        TextColumn? counts = Family.Counts(new(part, format));
        string Naming(int row) =>
            string.Join(',', part.Columns.Where(column => column != counts).Select(column => column.Codes[row]));
        if (part.AllRows.DistinctBy(Naming).Count() < Thresholds.LeastShareUnique * part.Rows)
            return part;
        var copied = part
            .AllRows.GroupBy(row => (Naming(row), counts?[row]))
            .SelectMany(rows => rows.Skip(1), (rows, row) => (row, $"as row {part.Lines[rows.First()]}"))
            .ToDictionary();
        foreach (var (row, original) in copied)
        {
            const string Action = "counted once; if they are two lots of fish, add them up in one row";
            issues.Add(
                new(part.Name, part.Lines[row], null, original, "a tally is there twice", Action)
                {
                    Kind = WarningKind.RowsUnjoined,
                }
            );
        }

        return part.SettingAside(LeftOut.DoubledKey, copied.GetValueOrDefault);
    }

    /// <summary>Its parts, with just the fish that no finer table has.</summary>
    /// <param name="finer">The name of the table that has the rest.</param>
    public TextTable[] Remainders(TallyKind? stated, string finer, bool isTheOnlyTally, DataIssues issues)
    {
        var reader = tally.Reader.Over(tally.Table, issues);
        var left = new Dictionary<int, double>();
        if ((stated ?? Assumed(Verdict, reader)) == TallyKind.Total)
        {
            Func<int, double?> lengthMm = LengthsMm(tally);
            foreach (var (rows, tallied, handled) in Catches)
            {
                if (tallied is null)
                    reader.Report(rows[0], countColumn, "a catch was not counted", "only its measured fish count");
                else if (tallied < handled)
                    reader.Report(
                        rows[0],
                        countColumn,
                        "a tally is less than the fish measured",
                        "the measured fish count"
                    );
                TakeOut(rows, lengthMm, left);
            }

            if (untallied > 0 && isTheOnlyTally)
                ReportUntallied(reader, finer);
            reader.Note(
                $"the counts were taken to include the fish of {finer}",
                "if they do not, set tallies: extra (--tallies)"
            );
        }
        else
        {
            reader.Note(
                $"the counts were added to the fish of {finer}",
                "if they include them, set tallies: total (--tallies)"
            );
        }

        int[] starts = [.. link.Related.Parts.Select((_, i) => link.Related.Parts[..i].Sum(part => part.Rows))];
        return
        [
            .. link.Related.Parts.Zip(starts, (part, start) =>
                Reduced(part, row => left.TryGetValue(start + row, out double fish) ? fish : null, finer)
            ),
        ];
    }

    private void ReportUntallied(FieldReader reader, string finer)
    {
        DataIssue issue = reader.Issue(
            row: null,
            countColumn,
            $"some catches in {finer} have no tally",
            $"only their measured fish count, which may be too few in {untallied:N0} catches; add their rows"
        );
        bool areMany = untallied >= (1 - Thresholds.NearlyAll) * link.Index.Count;
        reader.Report(areMany ? issue with { Kind = WarningKind.RowsUnjoined } : issue);
    }

    private static Func<int, double?> LengthsMm(TableFields table)
    {
        LengthUnit? unit = AssumedUnits.Stated((table.Format as CaptureSource)?.Units ?? new(), table.Table).Length;
        Column<double?>[] kinds = Array.ConvertAll(TableFields.Lengths, field =>
            Measures.LengthsMm(table.Reader, table[field], unit)
        );
        return row => kinds[0][row] ?? kinds[1][row] ?? kinds[2][row];
    }

    private TallyKind Assumed(TallyVerdict verdict, FieldReader reader)
    {
        if (verdict.IsSure)
            return verdict.Kind;
        string kind = verdict.Kind.Word();
        DataIssue doubt = reader.Issue(
            row: null,
            countColumn,
            "a tally could be the whole catch, or only the fish that were not measured",
            $"read as {kind}; say which with tallies: total or extra (--tallies)"
        );
        var question = Question.Among(
            $"Is '{countColumn.Header}' the total catch, or only the extra fish that were not measured?",
            ["tallies"],
            SettingKey.Words(typeof(TallyKind))
        );
        reader.Report(
            doubt with
            {
                Kind = WarningKind.ColumnUnsettled,
                Question = question with { Otherwise = $"{kind}, with a warning" },
            }
        );
        return verdict.Kind;
    }

    /// <summary>
    /// A fish is often measured again in the laboratory, so it takes the nearest length that is left.
    /// </summary>
    private void TakeOut(int[] rows, Func<int, double?> lengthMm, Dictionary<int, double> left)
    {
        rows = [.. rows.OrderBy(lengthMm).ThenBy(row => counts[row])];
        Array.ForEach(rows, row => left[row] = counts[row] ?? 0);
        var alike = measured[link.Index.Ids[rows[0]]]!.GroupBy(
            one => one.LengthMm,
            (mm, own) => (Mm: mm, Fish: own.Sum(one => one.Fish))
        );
        double Distance(int row, double? mm) => Math.Abs(lengthMm(row) - mm ?? double.MaxValue);
        foreach (var (mm, fish) in alike.OrderBy(one => rows.Min(row => Distance(row, one.Mm))).ThenBy(one => one.Mm))
        {
            double toTake = fish;
            foreach (int row in rows.OrderBy(row => Distance(row, mm)).TakeWhile(_ => toTake > 0))
            {
                double taken = Math.Min(toTake, left[row]);
                left[row] -= taken;
                toTake -= taken;
            }
        }
    }

    /// <summary>The weight of a whole catch is not that of the fish that are left.</summary>
    private TextTable Reduced(TextTable part, Func<int, double?> leftAt, string finer)
    {
        var fields = new TableFields(part, tally.Format);
        if (Family.Counts(fields) is { } own)
            part = part.With(
                own,
                own.Rewritten(row => leftAt(row) is { } fish ? $"{fish}" : own[row]) with
                {
                    Meaning = own.Meaning ?? new(Field.Count, "it counts the catch"),
                }
            );
        foreach (TextColumn weights in new[] { fields[Field.Weight], fields[Field.BulkWeight] }.OfType<TextColumn>())
            part = part.With(weights, weights.Rewritten(row => leftAt(row) is null ? weights[row] : ""));
        // Its rows' own numbers would seem to be those of the fish, seen again.
        bool IsOwnId(TextColumn column) =>
            Key.IsBareId(column)
            && !link.Keys.Any(key => key.OfFish == column.Header && key.OfRelated == column.Header);
        foreach (TextColumn ids in part.Columns.Where(IsOwnId))
            part = part.With(ids, ids.Headed($"{ids.Header} of the tally").AsAKey());
        return part.SettingAside(LeftOut.InAnotherFile, row => leftAt(row) == 0 ? finer : null) with { IsTally = true };
    }
}
