namespace ProductionToolkit.Pipeline.Reading.Files;

/// <summary>A sheet as its reader gives it, with each cell as text. Rows and columns count from 0.</summary>
internal sealed class SheetCells(string name, bool isHidden, bool countsDaysFrom1904)
{
    public string Name => name;

    public bool IsHidden => isHidden;

    /// <summary>As in old Macintosh workbooks.</summary>
    public bool CountsDaysFrom1904 => countsDaysFrom1904;

    /// <summary>Each as far as its last cell that holds anything.</summary>
    public List<string[]> Rows { get; } = [];

    public List<MergedCells> Merges { get; } = [];

    /// <summary>The addresses of the cells that show an error, such as #DIV/0!.</summary>
    public List<string> Errors { get; } = [];

    public bool HasHiddenRows { get; private set; }

    private long cells;

    public void Set(int row, List<string> texts, bool isHidden)
    {
        int width = texts.FindLastIndex(text => text.Length > 0) + 1;
        if (width == 0)
            return;
        cells += width;
        if (cells > Limits.CellsInASheet || row >= Limits.Rows)
            throw new InputException(
                $"The sheet {name} holds more than {Limits.CellsInASheet:N0} cells. Split it, or save it as CSV."
            );
        while (Rows.Count <= row)
            Rows.Add([]);
        Rows[row] = [.. texts[..width]];
        HasHiddenRows |= isHidden;
    }
}

internal sealed record MergedCells(int FromRow, int FromColumn, int ToRow, int ToColumn);
