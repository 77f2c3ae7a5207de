using System.Globalization;
using System.IO.Enumeration;
using System.Text;
using ExcelDataReader;

namespace ProductionToolkit.Pipeline.Reading;

/// <summary>Reads the sheets of an xlsx or xls file.</summary>
internal static class Workbook
{
    private const long MostCells = 100_000_000;

    /// <summary>Below this, a spreadsheet keeps every digit of a whole number.</summary>
    private const double FirstInexactNumber = 1e15;

    public static bool Is(InputFile file) => IsXlsx(file) || IsXls(file);

    public static TextTable[] Read(
        InputFile file,
        IReadOnlyList<string>? wanted,
        Func<string, bool> isKnown,
        DataIssues issues
    )
    {
        var sheets = new List<TextTable>();
        var names = new List<string>();
        try
        {
            if (IsXlsx(file))
                WorkbookParts.Inspect(file, issues);
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(
                new MemoryStream(file.Bytes, writable: false)
            );
            for (bool more = reader.ResultsCount > 0; more; more = reader.NextResult())
            {
                names.Add(reader.Name);
                bool isWanted = wanted is null || wanted.Any(pattern => Matches(pattern, reader.Name));
                if (isWanted && ReadSheet(reader, file.Name, isKnown, issues) is { } sheet)
                    sheets.Add(sheet);
            }
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            // A damaged file can fail anywhere inside the zip, XML and spreadsheet readers, each with exceptions of its
            // own.
            throw DataIssues.Stop(
                file.Name,
                "the workbook is damaged, protected by a password, or not xlsx or xls",
                "open it in a spreadsheet and save it again as xlsx"
            );
        }

        if (wanted is not null)
            RequireSheets(file.Name, wanted, names);
        if (sheets.Count == 0)
            throw DataIssues.Stop(file.Name, "the file is empty", "it needs a header and at least one row");
        return wanted is null ? Choose(file.Name, sheets, isKnown, issues) : [.. sheets];
    }

    /// <summary>
    /// A cell as the text that a CSV would hold. Three decimals get a fourth, lest they pass for a thousands group.
    /// </summary>
    public static string Text(object? cell) =>
        cell switch
        {
            null => "",
            string text => text,
            DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            double number when IsExactlyWhole(number) => number.ToString("F0", CultureInfo.InvariantCulture),
            double or float or decimal => WithFourthDecimal(PlainText(cell)),
            _ => PlainText(cell),
        };

    private static bool IsXlsx(InputFile file) => file.Bytes is [0x50, 0x4B, 3, 4, ..];

    private static bool IsXls(InputFile file) => file.Bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    private static bool IsExactlyWhole(double number) =>
        double.IsInteger(number) && Math.Abs(number) < FirstInexactNumber;

    private static string PlainText(object cell) => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "";

    private static string WithFourthDecimal(string number)
    {
        bool hasThreeDecimals = number is [.., '.', >= '0' and <= '9', >= '0' and <= '9', _];
        return hasThreeDecimals ? number + "0" : number;
    }

    private static bool Matches(string pattern, string sheetName) =>
        FileSystemName.MatchesSimpleExpression(pattern, sheetName.Trim());

    private static void RequireSheets(string file, IReadOnlyList<string> wanted, List<string> names)
    {
        string? absent = wanted.FirstOrDefault(pattern => !names.Any(name => Matches(pattern, name)));
        if (absent is not null)
            throw DataIssues.Stop(
                file,
                row: null,
                column: null,
                value: absent,
                "no sheet has that name",
                $"its sheets are {string.Join(", ", names)}"
            );
    }

    /// <summary>
    /// Several sheets are read together only where they are plainly one a year: "raw" and "checked" would count each
    /// fish twice.
    /// </summary>
    private static TextTable[] Choose(
        string file,
        List<TextTable> sheets,
        Func<string, bool> isKnown,
        DataIssues issues
    )
    {
        int KnownColumns(TextTable sheet) =>
            sheet.Rows == 0 ? 0 : sheet.Columns.Count(column => isKnown(column.Header));
        static int? YearOf(TextTable sheet) => Dates.YearIn(sheet.Sheet!);

        int mostKnown = sheets.Max(KnownColumns);
        bool LooksLikeData(TextTable sheet) =>
            2 * KnownColumns(sheet) > mostKnown || (KnownColumns(sheet) > 1 && YearOf(sheet) is not null);
        TextTable[] chosen = [.. sheets.Where(LooksLikeData)];
        if (chosen.Length == 0)
            chosen = [.. sheets];

        bool areOneAYear = chosen.Select(YearOf).OfType<int>().Distinct().Count() == chosen.Length;
        if (chosen.Length > 1 && !areOneAYear)
        {
            string names = string.Join(", ", chosen.Select(sheet => sheet.Sheet));
            throw DataIssues.Stop(
                file,
                "several sheets could be the data",
                $"choose with sheet (or --sheet) among {names}, or give '*' for all"
            );
        }

        foreach (TextTable other in sheets.Except(chosen))
            issues.Add(DataIssue.OfFile(file, "a sheet does not look like the data", "not read", value: other.Sheet));
        return chosen;
    }

    private static TextTable? ReadSheet(
        IExcelDataReader reader,
        string file,
        Func<string, bool> isKnown,
        DataIssues issues
    )
    {
        string name = $"{file} [{reader.Name}]";
        if ((long)reader.RowCount * reader.FieldCount > MostCells)
            throw DataIssues.Stop(
                name,
                $"the sheet spans more than {MostCells:N0} cells",
                "delete its unused rows and columns"
            );
        string[] Cells() => [.. Enumerable.Range(0, reader.FieldCount).Select(i => Text(reader.GetValue(i)))];

        var top = new List<string[]>();
        while (top.Count < HeaderRow.SearchedRows && reader.Read())
            top.Add(Cells());
        int header = HeaderRow.Find(top, isKnown);
        if (header < 0)
            return null;

        int width = Array.FindLastIndex(top[header], cell => cell.Length > 0) + 1;
        var table = new TableBuilder(name, top[header][..width], expectedRows: 1024, issues);
        for (int row = header + 1; row < top.Count || reader.Read(); row++)
        {
            string[] cells = row < top.Count ? top[row] : Cells();
            int line = row + 1;
            for (int i = 0; i < width; i++)
                table.Set(i, cells[i], line);
            table.EndRow(line);
        }

        return table.Build() with
        {
            Sheet = reader.Name,
        };
    }
}
