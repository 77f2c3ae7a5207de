using System.Data;
using MiniExcelLibs;
using MiniExcelLibs.OpenXml;

namespace ProductionToolkit.Pipeline.Tables;

/// <summary>All the tables in one workbook, after a sheet that explains each column.</summary>
internal static class WorkbookOutput
{
    /// <summary>A longer table would make the workbook slow to write and to open; it stays in its CSV.</summary>
    public const long MostCells = 1_000_000;

    public static void Write(IReadOnlyList<Table> tables, Stream stream)
    {
        Table[] fitting = [.. tables.Where(Fits)];
        Table guide = Table
            .Of("about", "", tables.SelectMany(table => Explain(table, fitting.Contains(table))))
            .With("table", "", row => row.Table)
            .With("column", "", row => row.Column)
            .With("meaning", "", row => row.Meaning);
        var sheets = fitting.Prepend(guide).ToDictionary(table => table.Name, table => (object)Sheet(table));
        var layout = new OpenXmlConfiguration
        {
            TableStyles = TableStyles.None,
            FreezeRowCount = 1,
            EnableWriteNullValueCell = false,
        };
        stream.SaveAs(sheets, configuration: layout);
    }

    private static bool Fits(Table table)
    {
        int mostRows = (int)(MostCells / table.Columns.Count);
        return !table.Rows.Skip(mostRows).Any();
    }

    private static IEnumerable<Explanation> Explain(Table table, bool fits)
    {
        string whereToLook = fits ? "" : $" Too long for this workbook: see tables/{table.Name}.csv.";
        yield return new(table.Name, null, table.Meaning + whereToLook);
        foreach (TableColumn column in table.Columns)
            yield return new(table.Name, column.Name, column.Meaning);
    }

    private static DataTable Sheet(Table table)
    {
        var sheet = new DataTable(table.Name);
        foreach (TableColumn column in table.Columns)
            sheet.Columns.Add(column.Name, column.Type);
        foreach (object?[] row in table.Rows)
            sheet.Rows.Add(Array.ConvertAll(row, Stored));
        return sheet;
    }

    /// <summary>Text is never a formula, and the apostrophe keeps it so if the sheet is saved as CSV.</summary>
    private static object? Stored(object? cell) =>
        cell is string text ? CsvOutput.FormulaSafe(UsersText.Printable(text)) : cell;

    private sealed record Explanation(string Table, string? Column, string Meaning);
}
