using ProductionToolkit.Pipeline.Reading.Issues;

namespace ProductionToolkit.Pipeline.Reading.Files;

/// <summary>Reads one sheet as it looks: a cell that is merged over several rows holds for each of them.</summary>
internal sealed class SheetRows(SheetCells sheet, string file, DataIssues issues)
{
    private readonly string name = $"{file} [{sheet.Name}]";
    private readonly ILookup<int, MergedCells> mergesByFirstRow = sheet.Merges.ToLookup(one => one.FromRow);
    private readonly List<Merge> openMerges = [];

    /// <summary>None for an empty sheet.</summary>
    public TextTable? Read(Func<string, bool> isKnown)
    {
        int topWidth = sheet.Rows.Take(HeaderRow.SearchedRows).Select(row => row.Length).DefaultIfEmpty().Max();
        List<string[]> top = [.. sheet.Rows.Take(HeaderRow.SearchedRows).Select(row => OfWidth(row, topWidth))];
        int headerRow = HeaderRow.Find(top, isKnown);
        if (headerRow < 0)
            return null;

        bool hasTwoTiers = headerRow + 1 < top.Count && mergesByFirstRow[headerRow].Any(one => one.ToRow > headerRow);
        string[] headers = hasTwoTiers ? JoinedTiers(top, headerRow) : top[headerRow];
        int width = Array.FindLastIndex(headers, cell => cell.Length > 0) + 1;
        var table = new TableBuilder(name, headers[..width], expectedRows: 1024, issues);
        table.TakeRowsAbove(top[..headerRow]);

        int firstRow = headerRow + (hasTwoTiers ? 2 : 1);
        var spans = new Dictionary<int, Dictionary<int, int>>();
        for (int row = firstRow; row < sheet.Rows.Count; row++)
        {
            string[] cells = OfWidth(sheet.Rows[row], width);
            FillMerged(cells, row, spans);
            for (int i = 0; i < width; i++)
                table.Set(i, cells[i], line: row + 1);
            table.EndRow(line: row + 1);
        }

        Report();
        return WithSpans(table.Build(), headers, spans) with
        {
            Sheet = sheet.Name,
            CountsDaysFrom1904 = sheet.CountsDaysFrom1904,
        };
    }

    private static string[] OfWidth(string[] cells, int width) =>
        [.. cells.Take(width), .. Enumerable.Repeat("", Math.Max(0, width - cells.Length))];

    private void Report()
    {
        foreach (string address in sheet.Errors)
            issues.Add(
                DataIssue.OfFile(
                    file,
                    "a cell holds a spreadsheet error",
                    "treated as missing",
                    $"{sheet.Name}!{address}"
                )
            );
        if (sheet.HasHiddenRows)
            issues.Note(
                name,
                "rows that are hidden or filtered out were read with the rest",
                "to drop them, delete them"
            );
    }

    private static TextTable WithSpans(TextTable table, string[] headers, Dictionary<int, Dictionary<int, int>> spans)
    {
        TextColumn Spanned(TextColumn column)
        {
            int place = Array.FindIndex(headers, header => TableBuilder.Clean(header) == column.Name);
            return column with { MergedRowsByLine = spans.GetValueOrDefault(place) };
        }

        return table with
        {
            Columns = Array.ConvertAll(table.Columns, Spanned),
        };
    }

    /// <summary>
    /// "Length" over "Fork" and "Total", or over "mm", beside headers that are merged over both rows.
    /// </summary>
    private string[] JoinedTiers(List<string[]> top, int headerRow)
    {
        string[] upper = [.. top[headerRow]];
        foreach (MergedCells merge in mergesByFirstRow[headerRow].Where(one => one.ToRow == headerRow))
        {
            for (int column = merge.FromColumn; column <= merge.ToColumn && column < upper.Length; column++)
                upper[column] = upper[merge.FromColumn];
        }

        static string Joined(string above, string below)
        {
            if (below.Length == 0)
                return above;
            if (above.Length > 0 && UnitsRow.IsUnit(below))
                return UnitsRow.InHeader(above) is null ? $"{above} ({UnitsRow.Bare(below)})" : above;
            string both = $"{above} {below}".Trim();
            return ColumnNames.IsKnown(below) && !ColumnNames.IsKnown(both) ? below : both;
        }

        return [.. upper.Zip(top[headerRow + 1], Joined)];
    }

    /// <summary>
    /// A row with nothing of its own stays empty, as where a date is merged over a block of spare rows.
    /// </summary>
    private void FillMerged(string[] cells, int row, Dictionary<int, Dictionary<int, int>> spans)
    {
        openMerges.RemoveAll(merge => merge.Range.ToRow < row);
        foreach (
            MergedCells range in mergesByFirstRow[row].Where(one => one.ToRow > row && one.FromColumn < cells.Length)
        )
            openMerges.Add(new(range, cells[range.FromColumn]));
        if (openMerges.Count == 0 || cells.All(cell => cell.Length == 0))
            return;

        foreach (var (range, text) in openMerges)
        {
            cells[range.FromColumn] = text;
            if (!spans.TryGetValue(range.FromColumn, out Dictionary<int, int>? rowsByLine))
                spans[range.FromColumn] = rowsByLine = [];
            rowsByLine[row + 1] = range.ToRow - range.FromRow + 1;
        }
    }

    private sealed record Merge(MergedCells Range, string Text);
}
