using System.IO.Compression;
using System.Xml;

namespace ProductionToolkit.Pipeline.Reading;

/// <summary>Looks inside the zip of an xlsx file for what the spreadsheet reader does not tell.</summary>
internal static class WorkbookParts
{
    private const double MostExpansion = 200;

    /// <summary>Up to this size a workbook may expand by any factor.</summary>
    private const double HarmlessBytes = 20e6;

    public static void Inspect(InputFile file, DataIssues issues)
    {
        using var zip = new ZipArchive(new MemoryStream(file.Bytes, writable: false));
        RefuseIfTooLarge(file, zip);
        foreach (ZipArchiveEntry sheet in zip.Entries.Where(IsSheet))
            ReportErrorCells(file, sheet, issues);
    }

    /// <summary>
    /// The framework's zip reader stops at each part's declared size, so the declared sizes bound the work.
    /// </summary>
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

    private static bool IsSheet(ZipArchiveEntry part) =>
        part.FullName.StartsWith("xl/worksheets/", StringComparison.Ordinal)
        && part.Name.EndsWith(".xml", StringComparison.Ordinal);

    /// <summary>The spreadsheet reader gives an error cell as an empty one, so they are looked for here.</summary>
    private static void ReportErrorCells(InputFile file, ZipArchiveEntry sheet, DataIssues issues)
    {
        using var xml = XmlReader.Create(sheet.Open(), new() { CloseInput = true });
        while (xml.Read())
        {
            bool isCell = xml is { NodeType: XmlNodeType.Element, LocalName: "c" };
            bool isErrorCell = isCell && xml.GetAttribute("t") == "e";
            if (!isErrorCell)
                continue;
            string address = $"{Path.GetFileNameWithoutExtension(sheet.Name)}!{xml.GetAttribute("r")}";
            issues.Add(DataIssue.OfFile(file.Name, "a cell holds a spreadsheet error", "treated as missing", address));
        }
    }
}
