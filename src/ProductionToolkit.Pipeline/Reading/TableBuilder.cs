using System.Runtime.InteropServices;

namespace ProductionToolkit.Pipeline.Reading;

/// <summary>Collects the rows below a header, whatever kind of file they come from.</summary>
internal sealed class TableBuilder
{
    /// <summary>How far down a header is looked for.</summary>
    public const int HeaderSearchRows = 50;

    private readonly string name;
    private readonly string[] headers;
    private readonly Builder[] columns;
    private readonly DataIssues issues;
    private int[] lines;
    private int rows;

    public TableBuilder(string name, IReadOnlyList<string> headers, int expectedRows, DataIssues issues)
    {
        if (headers.Count > Limits.Columns)
            throw DataIssues.Stop(
                name,
                null,
                null,
                null,
                $"more than {Limits.Columns:N0} columns",
                "remove those that are not needed"
            );
        (this.name, this.headers, this.issues) = (name, [.. headers.Select(Clean)], issues);
        lines = new int[Math.Max(16, expectedRows)];
        columns = [.. headers.Select(_ => new Builder(lines.Length))];
    }

    public int Width => columns.Length;

    /// <summary>The tool's own tables have no totals, and may have a population of that name.</summary>
    public bool SkipsTotals { get; init; } = true;

    /// <summary>
    /// Among rows wide enough to be a header, the first with most of the known column names; -1 for an empty table.
    /// A label such as "Lake:" belongs to a title.
    /// </summary>
    public static int FindHeader(IReadOnlyList<string[]> firstRows, Func<string, bool> isKnown)
    {
        int[] filled = [.. firstRows.Select(row => row.Count(cell => Clean(cell).Length > 0))];
        int widest = filled.DefaultIfEmpty().Max();
        int[] known = [.. firstRows.Select(row => row.Count(cell => !cell.TrimEnd().EndsWith(':') && isKnown(cell)))];
        int enough = (int)Math.Ceiling(0.6 * known.DefaultIfEmpty().Max());
        return widest == 0
            ? -1
            : Enumerable
                .Range(0, filled.Length)
                .Where(i => 2 * filled[i] >= widest || known[i] >= Math.Max(3, enough))
                .MaxBy(i =>
                    2 * known[i] > filled[i] && known[i] >= Math.Max(2, enough)
                        ? (int.MaxValue, true)
                        : (known[i], 4 * filled[i] >= 3 * widest && filled[i] >= Math.Min(2, widest))
                );
    }

    public static string Clean(string cell) =>
        Clean(cell.AsSpan()) is var clean && clean.Length == cell.Length ? cell : clean.ToString();

    public void Set(int column, ReadOnlySpan<char> cell, int line)
    {
        if (cell.Length > Limits.CellCharacters)
            throw DataIssues.Stop(
                name,
                line,
                headers[column],
                null,
                $"a cell has more than {Limits.CellCharacters:N0} characters",
                "look for an unclosed quote"
            );
        columns[column].Set(rows, Clean(cell));
    }

    /// <summary>Keeps the row just set, unless it is empty, repeats the header or is a spreadsheet's totals.</summary>
    public void EndRow(int line)
    {
        int first = 0;
        while (first < columns.Length && columns[first].Codes[rows] == 0)
            first++;
        if (first == columns.Length)
            return;
        string lead = columns[first].Texts[columns[first].Codes[rows]];
        if (lead == headers[first] && RepeatsHeader())
            return;
        if (rows == 0 && TakeUnits())
            return;
        if (
            SkipsTotals
            && lead.Length <= 11
            && (lead[0] | 0x20) is 't' or 's' or 'g'
            && lead.TrimEnd(':').ToUpperInvariant()
                is "TOTAL"
                    or "TOTALS"
                    or "TOTAUX"
                    or "SUM"
                    or "SOMME"
                    or "GRAND TOTAL"
        )
        {
            issues.Add(new(name, line, headers[first], lead, "a row of totals", "left out"));
            return;
        }

        if (rows == Limits.Rows)
            throw DataIssues.Stop(
                name,
                line,
                null,
                null,
                $"more than {Limits.Rows:N0} rows",
                "split it by year or site"
            );
        lines[rows++] = line;
        if (rows < lines.Length)
            return;
        Array.Resize(ref lines, 2 * rows);
        foreach (Builder column in columns)
            Array.Resize(ref column.Codes, 2 * rows);
    }

    public TextTable Build() =>
        new(
            name,
            [
                .. columns
                    .Select((column, i) => column.Build(headers[i], rows))
                    .Where(column => column.Header.Length > 0),
            ],
            lines[..rows]
        );

    private static ReadOnlySpan<char> Clean(ReadOnlySpan<char> cell) =>
        cell.IsEmpty || (cell[0] is > ' ' and < '\x7F' && cell[^1] is > ' ' and < '\x7F')
            ? cell
            : cell.Trim().Trim("\uFEFF\u200B\u200E\u200F").Trim();

    /// <summary>A first row of nothing but units, or dashes for none, joins the header.</summary>
    private bool TakeUnits()
    {
        string[] cells = [.. columns.Select(column => column.Texts[column.Codes[0]].Trim('-', '–', '—'))];
        if (!cells.All(cell => cell.Length == 0 || ColumnNames.IsUnit(cell)))
            return false;
        for (int i = 0; i < cells.Length; i++)
            headers[i] += cells[i].Length > 0 ? $" ({cells[i].Trim('(', ')', '[', ']')})" : "";
        return true;
    }

    private bool RepeatsHeader() =>
        columns.Select((column, i) => column.Texts[column.Codes[rows]] == headers[i]).All(same => same);

    private sealed class Builder
    {
        public int[] Codes;
        private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> known = new Dictionary<
            string,
            int
        >(StringComparer.Ordinal)
        {
            [""] = 0,
        }.GetAlternateLookup<ReadOnlySpan<char>>();
        private int last;

        public Builder(int capacity) => Codes = new int[capacity];

        public List<string> Texts { get; } = [""];

        public void Set(int row, ReadOnlySpan<char> cell)
        {
            // Neighbouring rows usually share their date, site and species.
            if (!cell.IsEmpty && !cell.SequenceEqual(Texts[last]) && !known.TryGetValue(cell, out last))
            {
                string text = cell.ToString();
                known.Dictionary.Add(text, last = Texts.Count);
                Texts.Add(text);
            }

            Codes[row] = cell.IsEmpty ? 0 : last;
        }

        /// <summary>Texts that only a skipped row held are blanked, so that they settle nothing.</summary>
        public TextColumn Build(string header, int rows)
        {
            string[] used = new string[Texts.Count];
            Array.Fill(used, "");
            ReadOnlySpan<string> texts = CollectionsMarshal.AsSpan(Texts);
            foreach (int code in Codes.AsSpan(0, rows))
                used[code] = texts[code];
            return new(header, used, Codes.Length > rows + 1024 ? Codes[..rows] : Codes);
        }
    }
}
