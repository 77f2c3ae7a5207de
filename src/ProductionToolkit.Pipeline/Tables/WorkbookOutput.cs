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
        Table[] fitting = [.. tables.Where(table => !table.Rows.Skip((int)(MostCells / table.Columns.Count)).Any())];
        Table guide = Table
            .Of(
                "about",
                "",
                tables.SelectMany(table =>
                    table
                        .Columns.Select(column => (Table: table.Name, Column: (string?)column.Name, column.Meaning))
                        .Prepend(
                            (
                                table.Name,
                                null,
                                table.Meaning
                                    + (
                                        fitting.Contains(table)
                                            ? ""
                                            : $" Too long for this workbook: see tables/{table.Name}.csv."
                                    )
                            )
                        )
                )
            )
            .With("table", "", row => row.Table)
            .With("column", "", row => row.Column)
            .With("meaning", "", row => row.Meaning);
        stream.SaveAs(
            fitting.Prepend(guide).ToDictionary(table => table.Name, table => (object)Sheet(table)),
            configuration: new OpenXmlConfiguration
            {
                TableStyles = TableStyles.None,
                FreezeRowCount = 1,
                EnableWriteNullValueCell = false,
            }
        );
    }

    /// <summary>Text is stored as text, never as a formula, and the apostrophe keeps it so if the sheet is saved as CSV.</summary>
    private static DataTable Sheet(Table table)
    {
        var sheet = new DataTable(table.Name);
        foreach (TableColumn column in table.Columns)
            sheet.Columns.Add(column.Name, column.Type);
        foreach (object?[] row in table.Rows)
            sheet.Rows.Add(
                Array.ConvertAll(row, cell =>
                    cell is string text ? CsvOutput.FormulaSafe(UsersText.Printable(text)) : cell
                )
            );
        return sheet;
    }
}
