namespace ProductionToolkit.Pipeline.Reading;

/// <summary>Collects the rows below a header, whatever kind of file they come from.</summary>
internal sealed class TableBuilder
{
    private const int LongestTotalsLabel = 11;

    private readonly string name;
    private readonly string[] headers;
    private readonly ColumnBuilder[] columns;
    private readonly DataIssues issues;
    private int[] lines;
    private int rows;

    public TableBuilder(string name, IReadOnlyList<string> headers, int expectedRows, DataIssues issues)
    {
        if (headers.Count > Limits.Columns)
            throw DataIssues.Stop(name, $"more than {Limits.Columns:N0} columns", "remove those that are not needed");
        this.name = name;
        this.headers = [.. headers.Select(Clean)];
        this.issues = issues;
        lines = new int[Math.Max(16, expectedRows)];
        columns = [.. headers.Select(_ => new ColumnBuilder(lines.Length))];
    }

    public int Width => columns.Length;

    /// <summary>The tool's own tables have no totals, and may have a population of that name.</summary>
    public bool SkipsTotals { get; init; } = true;

    public static string Clean(string cell)
    {
        ReadOnlySpan<char> clean = Clean(cell.AsSpan());
        return clean.Length == cell.Length ? cell : clean.ToString();
    }

    public void Set(int column, ReadOnlySpan<char> cell, int line)
    {
        if (cell.Length > Limits.CellCharacters)
            throw DataIssues.Stop(
                name,
                line,
                headers[column],
                value: null,
                $"a cell has more than {Limits.CellCharacters:N0} characters",
                "look for an unclosed quote"
            );
        columns[column].Set(rows, Clean(cell));
    }

    /// <summary>Keeps the row just set, unless it is empty, repeats the header or is a spreadsheet's totals.</summary>
    public void EndRow(int line)
    {
        int first = 0;
        while (first < columns.Length && columns[first].IsEmptyAt(rows))
            first++;
        if (first == columns.Length)
            return;
        string lead = columns[first].TextAt(rows);
        if (lead == headers[first] && RepeatsHeader())
            return;
        if (rows == 0 && TakeUnits())
            return;
        if (SkipsTotals && IsTotalsLabel(lead))
        {
            issues.Add(new(name, line, headers[first], lead, "a row of totals", "left out"));
            return;
        }

        if (rows == Limits.Rows)
            throw DataIssues.Stop(name, line, $"more than {Limits.Rows:N0} rows", "split it by year or site");
        lines[rows] = line;
        rows++;
        if (rows == lines.Length)
            Grow(2 * rows);
    }

    public TextTable Build()
    {
        IEnumerable<TextColumn> built = columns.Select((column, i) => column.Build(headers[i], rows));
        return new(name, [.. built.Where(column => column.Header.Length > 0)], lines[..rows]);
    }

    private static ReadOnlySpan<char> Clean(ReadOnlySpan<char> cell)
    {
        const string Invisible = "\uFEFF\u200B\u200E\u200F";
        if (cell.IsEmpty || (IsVisibleAscii(cell[0]) && IsVisibleAscii(cell[^1])))
            return cell;
        return cell.Trim().Trim(Invisible).Trim();
    }

    private static bool IsVisibleAscii(char letter) => letter is >= '!' and <= '~';

    private static bool IsTotalsLabel(string text)
    {
        // Most rows are ruled out before any string is made.
        if (text.Length > LongestTotalsLabel || text[0] is not ('t' or 'T' or 's' or 'S' or 'g' or 'G'))
            return false;
        string label = text.TrimEnd(':').ToUpperInvariant();
        return label is "TOTAL" or "TOTALS" or "TOTAUX" or "SUM" or "SOMME" or "GRAND TOTAL";
    }

    private void Grow(int capacity)
    {
        Array.Resize(ref lines, capacity);
        foreach (ColumnBuilder column in columns)
            column.Grow(capacity);
    }

    /// <summary>A first row of nothing but units, or dashes for none, joins the header.</summary>
    private bool TakeUnits()
    {
        string[] cells = [.. columns.Select(column => column.TextAt(0).Trim('-', '–', '—'))];
        if (!cells.All(cell => cell.Length == 0 || ColumnNames.IsUnit(cell)))
            return false;
        for (int i = 0; i < cells.Length; i++)
        {
            if (cells[i].Length > 0)
                headers[i] += $" ({cells[i].Trim('(', ')', '[', ']')})";
        }

        return true;
    }

    private bool RepeatsHeader() => columns.Select(column => column.TextAt(rows)).SequenceEqual(headers);
}
