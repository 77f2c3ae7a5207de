using System.Globalization;
using System.IO.Compression;
using System.IO.Enumeration;
using System.Text;
using ExcelDataReader;

namespace ProductionToolkit.Pipeline.Reading;

/// <summary>Reads the sheets of an xlsx or xls file.</summary>
internal static class Workbook
{
    private const long MostCells = 100_000_000;

    public static bool Is(InputFile file) => file.Bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static TextTable[] Read(
        InputFile file,
        IReadOnlyList<string>? wanted,
        Func<string, bool> isKnown,
        DataIssues issues
    )
    {
        var (sheets, names) = (new List<TextTable>(), new List<string>());
        try
        {
            if (file.Bytes[0] == 0x50)
                InspectParts(file, issues);
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(
                new MemoryStream(file.Bytes, writable: false)
            );
            for (bool more = reader.ResultsCount > 0; more; more = reader.NextResult())
            {
                names.Add(reader.Name);
                if (
                    (
                        wanted?.Any(pattern => FileSystemName.MatchesSimpleExpression(pattern, reader.Name.Trim()))
                        ?? true
                    ) && ReadSheet(reader, file.Name, isKnown, issues) is { } sheet
                )
                    sheets.Add(sheet);
            }
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            // A damaged file can fail anywhere inside the zip, XML and spreadsheet readers, each with exceptions of its own.
            throw DataIssues.Stop(
                file.Name,
                null,
                null,
                null,
                "the workbook is damaged, protected by a password, or not xlsx or xls",
                "open it in a spreadsheet and save it again as xlsx"
            );
        }

        if (
            wanted?.FirstOrDefault(pattern =>
                !names.Any(name => FileSystemName.MatchesSimpleExpression(pattern, name.Trim()))
            ) is
            { } absent
        )
            throw DataIssues.Stop(
                file.Name,
                null,
                null,
                absent,
                "no sheet has that name",
                $"its sheets are {string.Join(", ", names)}"
            );
        return sheets.Count == 0
                ? throw DataIssues.Stop(
                    file.Name,
                    null,
                    null,
                    null,
                    "the file is empty",
                    "it needs a header and at least one row"
                )
            : wanted is null ? Choose(file.Name, sheets, isKnown, issues)
            : [.. sheets];
    }

    /// <summary>A cell as the text that a CSV would hold. Three decimals get a fourth, lest they pass for a thousands group.</summary>
    public static string Text(object? cell) =>
        cell switch
        {
            null => "",
            string text => text,
            DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            double whole when whole == Math.Floor(whole) && Math.Abs(whole) < 1e15 => whole.ToString(
                "F0",
                CultureInfo.InvariantCulture
            ),
            double or float or decimal when Convert.ToString(cell, CultureInfo.InvariantCulture) is { } text => text
                is [.., '.', >= '0' and <= '9', >= '0' and <= '9', _]
                ? text + "0"
                : text,
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
        };

    /// <summary>Several sheets are read together only where they are plainly one a year: "raw" and "checked" would count each fish twice.</summary>
    private static TextTable[] Choose(
        string file,
        List<TextTable> sheets,
        Func<string, bool> isKnown,
        DataIssues issues
    )
    {
        int Known(TextTable sheet) => sheet.Rows == 0 ? 0 : sheet.Columns.Count(column => isKnown(column.Header));
        TextTable[] tables =
        [
            .. sheets.Where(sheet =>
                2 * Known(sheet) > sheets.Max(Known) || (Known(sheet) > 1 && Dates.YearIn(sheet.Sheet!) is not null)
            ),
        ];
        tables = tables.Length == 0 ? [.. sheets] : tables;
        if (
            tables.Length > 1
            && tables.Select(sheet => Dates.YearIn(sheet.Sheet!)).OfType<int>().Distinct().Count() < tables.Length
        )
            throw DataIssues.Stop(
                file,
                null,
                null,
                null,
                "several sheets could be the data",
                $"choose with sheet (or --sheet) among {string.Join(", ", tables.Select(sheet => sheet.Sheet))}, or give '*' for all"
            );
        foreach (TextTable other in sheets.Except(tables))
            issues.Add(new(file, null, null, other.Sheet, "a sheet does not look like the data", "not read"));
        return tables;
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
                null,
                null,
                null,
                $"the sheet spans more than {MostCells:N0} cells",
                "delete its unused rows and columns"
            );
        string[] Cells() => [.. Enumerable.Range(0, reader.FieldCount).Select(i => Text(reader.GetValue(i)))];

        var top = new List<string[]>();
        while (top.Count < TableBuilder.HeaderSearchRows && reader.Read())
            top.Add(Cells());
        int header = TableBuilder.FindHeader(top, isKnown);
        if (header < 0)
            return null;

        int width = Array.FindLastIndex(top[header], cell => cell.Length > 0) + 1;
        var table = new TableBuilder(name, top[header][..width], 1024, issues);
        for (int line = header + 2; line <= top.Count || reader.Read(); line++)
        {
            string[] cells = line <= top.Count ? top[line - 1] : Cells();
            for (int i = 0; i < width; i++)
                table.Set(i, cells[i], line);
            table.EndRow(line);
        }

        return table.Build() with
        {
            Sheet = reader.Name,
        };
    }

    /// <summary>The framework's zip reader stops at each part's declared size, so the declared sizes bound the work.</summary>
    private static void InspectParts(InputFile file, DataIssues issues)
    {
        using var zip = new ZipArchive(new MemoryStream(file.Bytes, writable: false));
        double expanded = zip.Entries.Sum(part => (double)part.Length);
        if (expanded > Limits.WorkbookExpandedBytes || expanded > Math.Max(20e6, 200.0 * file.Bytes.Length))
            throw DataIssues.Stop(
                file.Name,
                null,
                null,
                null,
                $"the workbook expands to {expanded:N0} bytes, past the limit of {Limits.WorkbookExpandedBytes:N0} or 200 times its size",
                "save its sheets as CSV"
            );

        // The spreadsheet reader gives an error cell as an empty one, so they are looked for here.
        foreach (
            ZipArchiveEntry sheet in zip.Entries.Where(part =>
                part.FullName.StartsWith("xl/worksheets/", StringComparison.Ordinal)
                && part.Name.EndsWith(".xml", StringComparison.Ordinal)
            )
        )
        {
            using var xml = System.Xml.XmlReader.Create(sheet.Open(), new() { CloseInput = true });
            while (xml.Read())
            {
                if (xml is { NodeType: System.Xml.XmlNodeType.Element, LocalName: "c" } && xml.GetAttribute("t") == "e")
                    issues.Add(
                        new(
                            file.Name,
                            null,
                            null,
                            $"{Path.GetFileNameWithoutExtension(sheet.Name)}!{xml.GetAttribute("r")}",
                            "a cell holds a spreadsheet error",
                            "treated as missing"
                        )
                    );
            }
        }
    }
}
