using ProductionToolkit.Pipeline.Reading.Issues;

namespace ProductionToolkit.Pipeline.Reading.Files;

/// <summary>A row below the header that was set aside.</summary>
/// <param name="Text">A footnote's words.</param>
internal sealed record SkippedRow(int Line, LeftOut Why, string Text = "")
{
    /// <summary>The key, file or reason that the ledger gives.</summary>
    public string Value { get; init; } = "";
}

/// <summary>A file or sheet as text. <c>Lines</c> gives each row's number as the user sees it.</summary>
internal sealed record TextTable(string Name, TextColumn[] Columns, int[] Lines)
{
    public string? Sheet { get; init; }

    /// <summary>Its name without the sheet.</summary>
    public string File => Sheet is null ? Name : Name[..^$" [{Sheet}]".Length];

    /// <summary>Semicolons separate fields where the comma is the decimal mark.</summary>
    public bool UsesSemicolons { get; init; }

    public bool CountsDaysFrom1904 { get; init; }

    public IReadOnlyList<SkippedRow> Skipped { get; init; } = [];

    /// <summary>Its title and footnotes.</summary>
    public IReadOnlyList<string> Remarks { get; init; } = [];

    /// <summary>The headers of the columns that were taken out.</summary>
    public IReadOnlyList<string> Ignored { get; init; } = [];

    /// <summary>The rows that each rule of <c>exclude</c> took out, with its reason.</summary>
    public IReadOnlyList<(TextTable Rows, string Why)> Excluded { get; init; } = [];

    /// <summary>It counts fish beside a table of them, and what the two share has been settled.</summary>
    public bool IsTally { get; init; }

    /// <summary>What is amiss in a sheet, which counts only if the sheet is read.</summary>
    public DataIssues? SheetIssues { get; init; }

    public int Rows => Lines.Length;

    public IEnumerable<int> AllRows => Enumerable.Range(0, Rows);

    public TextColumn? Named(string name)
    {
        string squeezed = ColumnNames.Squeeze(name);
        return Array.Find(Columns, column => column.Header == name)
            ?? Array.Find(Columns, column => ColumnNames.Squeeze(column.Header) == squeezed)
            ?? Array.Find(Columns, column => ColumnNames.Squeeze(column.Name) == squeezed);
    }

    public TextTable Without(IReadOnlyList<string>? headers)
    {
        HashSet<string?> unwanted = [.. headers?.Select(name => Named(name)?.Header) ?? []];
        var byFate = Columns.ToLookup(column => unwanted.Contains(column.Header));
        return this with { Columns = [.. byFate[false]], Ignored = [.. byFate[true].Select(column => column.Header)] };
    }

    public TextTable With(TextColumn added) => this with { Columns = [.. Columns, added] };

    public TextTable With(TextColumn old, TextColumn changed) =>
        this with
        {
            Columns = Array.ConvertAll(Columns, column => column == old ? changed : column),
        };

    /// <summary>Just these rows, in this order. A row may come several times.</summary>
    public TextTable At(int[] rows) =>
        this with
        {
            Columns = Array.ConvertAll(Columns, column => column.At(rows)),
            Lines = Array.ConvertAll(rows, row => Lines[row]),
        };

    /// <summary>Without the rows for which <paramref name="valueOf"/> gives the ledger a value.</summary>
    public TextTable SettingAside(LeftOut why, Func<int, string?> valueOf)
    {
        var kept = new List<int>(Rows);
        List<SkippedRow> skipped = [.. Skipped];
        for (int row = 0; row < Rows; row++)
        {
            if (valueOf(row) is { } value)
                skipped.Add(new(Lines[row], why) { Value = value });
            else
                kept.Add(row);
        }

        return kept.Count == Rows ? this : At([.. kept]) with { Skipped = skipped };
    }

    /// <summary>Where a cell was typed.</summary>
    public Place PlaceOf(int row, TextColumn? column) => column?.Origin?.Invoke(row) ?? new(Name, Lines[row]);

    /// <summary>Enters all its rows as read, and those that were set aside as left out.</summary>
    public void EnterIn(RowLedger ledger)
    {
        ledger.Add(Name, new(RowOutcome.Read), Rows + Skipped.Count);
        foreach (SkippedRow row in Skipped)
            ledger.Add(Name, RowFate.Out(row.Why, row.Value, row.Line), 1);
    }

    /// <summary>A tag recurs from year to year, and one copy of it serves all the files.</summary>
    public void ShareTexts(HashSet<string> shared)
    {
        lock (shared)
        {
            foreach (string[] texts in Columns.Select(column => column.Texts))
            {
                for (int i = 0; i < texts.Length; i++)
                {
                    if (shared.TryGetValue(texts[i], out string? known))
                        texts[i] = known;
                    else
                        shared.Add(texts[i]);
                }
            }
        }
    }

    /// <summary>Cell for cell, whatever the format, encoding or order of columns.</summary>
    public bool HoldsTheSameAs(TextTable other) =>
        Rows == other.Rows
        && Columns.Length == other.Columns.Length
        && Columns.All(column =>
            Array.Find(other.Columns, twin => twin.Header == column.Header) is { } twin
            && Enumerable.Range(0, Rows).All(row => column[row] == twin[row])
        );
}

/// <summary>A parsed column. A column that the table lacks gives the default for every row.</summary>
internal readonly record struct Column<T>(T[]? Values, RowCodes Codes)
{
    public bool Exists => Values is not null;

    public T? this[int row] => Values is null ? default : Values[Codes[row]];

    public Column<TOther> Select<TOther>(Converter<T, TOther> convert) =>
        new(Values is null ? null : Array.ConvertAll(Values, convert), Codes);

    /// <summary>A copy with other values in some rows.</summary>
    public Column<T> With(IReadOnlyDictionary<int, T> byRow)
    {
        if (Values is null || byRow.Count == 0)
            return this;
        int[] codes = Codes.ToArray();
        foreach (var (i, row) in byRow.Keys.Index())
            codes[row] = Values.Length + i;
        return new([.. Values, .. byRow.Values], new(codes));
    }
}
