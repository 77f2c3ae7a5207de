using System.Globalization;
using System.IO.Compression;
using System.IO.Enumeration;
using ExcelDataReader.Exceptions;
using ProductionToolkit.Pipeline.Reading.Issues;

namespace ProductionToolkit.Pipeline.Reading.Files;

/// <summary>Reads the sheets of an xlsx or xls file.</summary>
internal static class Workbook
{
    /// <summary>The text of a formula whose result is not in the file.</summary>
    public const string Uncalculated = "=(no result)";

    /// <summary>Below this, a spreadsheet keeps every digit of a whole number.</summary>
    private const double FirstInexactNumber = 1e15;

    private const double MostExpansion = 200;

    /// <summary>Up to this size a workbook may expand by any factor.</summary>
    private const double HarmlessBytes = 20e6;

    public static bool Is(InputFile file) => IsZip(file) || IsXls(file);

    /// <summary>The sheets that are wanted, or else all that show.</summary>
    public static TextTable[] Read(
        InputFile file,
        IReadOnlyList<string>? wanted,
        Func<string, bool> isKnown,
        DataIssues issues
    )
    {
        var sheets = new List<Sheet>();
        var names = new List<string>();
        bool IsWanted(string name) => wanted?.Any(pattern => Matches(pattern, name)) != false;
        try
        {
            foreach (SheetCells cells in SheetsOf(file, IsWanted))
            {
                names.Add(cells.Name);
                bool isNamed = wanted?.Contains(cells.Name.Trim(), StringComparer.OrdinalIgnoreCase) == true;
                var ownIssues = new DataIssues();
                if (new SheetRows(cells, file.Name, ownIssues).Read(isKnown) is { } table)
                    sheets.Add(new(table with { SheetIssues = ownIssues }, cells.IsHidden && !isNamed));
            }
        }
        catch (InvalidPasswordException)
        {
            throw DataIssues.Stop(file.Name, "the workbook is protected by a password", "save a copy without one");
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            // A damaged file can fail anywhere inside the zip, XML and spreadsheet readers, each with exceptions of its
            // own.
            throw DataIssues.Stop(
                file.Name,
                "the workbook is damaged",
                $"open it in a spreadsheet and save it again as xlsx ({UsersText.Shorten(error.Message).TrimEnd('.')})"
            );
        }

        if (wanted is not null)
            RequireSheets(file.Name, wanted, names);
        if (sheets.Count == 0)
            throw DataIssues.Stop(file.Name, "the file is empty", "it needs a header and at least one row");
        return [.. WithoutHidden(file.Name, sheets, isKnown, issues)];
    }

    /// <summary>
    /// A cell as the text that a CSV would hold. Three decimals get a fourth, lest they pass for a thousands group.
    /// </summary>
    public static string Text(object? cell) =>
        cell switch
        {
            null => "",
            string text => text,
            DateTime { TimeOfDay.Ticks: > 0 } time => time.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture),
            DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            double number when IsExactlyWhole(number) => number.ToString("F0", CultureInfo.InvariantCulture),
            double number when double.IsInteger(number) => number.ToString(
                "0.0#############E+0",
                CultureInfo.InvariantCulture
            ),
            double or float or decimal => WithFourthDecimal(PlainText(cell)),
            _ => PlainText(cell),
        };

    private static IEnumerable<SheetCells> SheetsOf(InputFile file, Func<string, bool> isWanted)
    {
        if (IsXls(file))
            return BinarySheets.Of(file.Bytes, isWanted);
        using var zip = new ZipArchive(new MemoryStream(file.Bytes, writable: false));
        RefuseIfTooLarge(file, zip);
        if (!zip.Entries.Any(part => part.Name.StartsWith("workbook", StringComparison.OrdinalIgnoreCase)))
            throw DataIssues.Stop(
                file.Name,
                "it is an ods, Numbers or other zipped file, and not xlsx",
                "save it as xlsx or CSV"
            );
        bool isXlsx = zip.GetEntry("xl/workbook.bin") is null && zip.GetEntry("_rels/.rels") is not null;
        return isXlsx ? XlsxSheets.Of(file.Bytes, isWanted) : BinarySheets.Of(file.Bytes, isWanted);
    }

    /// <summary>The framework's zip reader stops at each part's declared size, so those sizes bound the work.</summary>
    private static void RefuseIfTooLarge(InputFile file, ZipArchive zip)
    {
        double expandedBytes = zip.Entries.Sum(part => (double)part.Length);
        double plausibleBytes = Math.Max(HarmlessBytes, MostExpansion * file.Bytes.Length);
        if (expandedBytes > Limits.WorkbookExpandedBytes || expandedBytes > plausibleBytes)
            throw DataIssues.Stop(
                file.Name,
                $"the workbook expands to {expandedBytes:N0} bytes, "
                    + $"past the limit of {Limits.WorkbookExpandedBytes:N0} or {MostExpansion} times its size",
                "save its sheets as CSV"
            );
    }

    private static bool IsZip(InputFile file) => file.Bytes is [0x50, 0x4B, 3, 4, ..];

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
                "no sheet has that name",
                $"its sheets are {string.Join(", ", names)}",
                value: absent
            );
    }

    /// <summary>
    /// A hidden sheet is often an old copy, so it is read only if it is named or no other holds data.
    /// </summary>
    private static IEnumerable<TextTable> WithoutHidden(
        string file,
        List<Sheet> sheets,
        Func<string, bool> isKnown,
        DataIssues issues
    )
    {
        bool HoldsData(Sheet sheet) => SheetChoice.KnownColumns(sheet.Table, isKnown) > 1;

        bool onlyHiddenHoldData = sheets.Where(HoldsData).DefaultIfEmpty(sheets[0]).All(sheet => sheet.IsHidden);
        foreach (Sheet sheet in sheets)
        {
            string action = onlyHiddenHoldData
                ? "read, since no other sheet holds data"
                : "not read; to read it too, unhide it, or list its name and '*' under sheet (--sheet, twice)";
            if (sheet.IsHidden && HoldsData(sheet))
                issues.Add(DataIssue.OfFile(file, "a sheet of data is hidden", action, sheet.Table.Sheet));
            if (!sheet.IsHidden || onlyHiddenHoldData)
                yield return sheet.Table;
        }
    }

    private sealed record Sheet(TextTable Table, bool IsHidden);
}
