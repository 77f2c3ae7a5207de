using System.Globalization;
using System.IO.Compression;
using System.Security;
using System.Text;

namespace ProductionToolkit.Tests.Support;

/// <summary>
/// A sheet given as the lines of a CSV file. A cell that starts with = is a formula with no stored value, and one that
/// starts with @ is a serial number shown as a date.
/// </summary>
internal sealed record XlsxSheet(string Name, IEnumerable<string> Lines)
{
    public bool IsHidden { get; init; }

    /// <summary>Ranges such as A2:A9.</summary>
    public IEnumerable<string> Merged { get; init; } = [];
}

/// <summary>Writes the workbooks that a library will not, such as those with unsaved formulas.</summary>
internal static class Xlsx
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Package = "http://schemas.openxmlformats.org/package/2006";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static byte[] Of(params XlsxSheet[] sheets) => Of(sheets, from1904: false);

    public static byte[] Of(XlsxSheet[] sheets, bool from1904)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string name, string xml)
            {
                using Stream part = zip.CreateEntry(name).Open();
                part.Write(Encoding.UTF8.GetBytes(xml));
            }

            Add("[Content_Types].xml", ContentTypes(sheets.Length));
            Add(
                "_rels/.rels",
                Related($"""<Relationship Id="b" Type="{Relations}/officeDocument" Target="xl/workbook.xml"/>""")
            );
            Add("xl/workbook.xml", Book(sheets, from1904));
            Add("xl/_rels/workbook.xml.rels", Links(sheets.Length));
            Add(
                "xl/styles.xml",
                $"""<styleSheet xmlns="{Main}"><cellXfs>{Style(0)}{Style(14)}</cellXfs></styleSheet>"""
            );
            foreach (var (i, sheet) in sheets.Index())
                Add($"xl/worksheets/sheet{i + 1}.xml", Worksheet(sheet));
            // As R's openxlsx leaves it: a link to a drawing that is not there.
            Add(
                "xl/worksheets/_rels/sheet1.xml.rels",
                Related($"""<Relationship Id="d" Type="{Relations}/drawing" Target="../drawings/drawing1.xml"/>""")
            );
        }

        return bytes.ToArray();
    }

    private static string Style(int numberFormat) => $"""<xf numFmtId="{numberFormat}" applyNumberFormat="1"/>""";

    private static string Book(XlsxSheet[] sheets, bool from1904)
    {
        var listed = sheets.Select(
            (sheet, i) =>
            {
                string state = sheet.IsHidden ? "hidden" : "visible";
                return $"""<sheet name="{sheet.Name}" sheetId="{i + 1}" state="{state}" r:id="r{i + 1}"/>""";
            }
        );
        return $"""
            <workbook xmlns="{Main}" xmlns:r="{Relations}">
            <workbookPr date1904="{(from1904 ? 1 : 0)}"/><sheets>{string.Concat(listed)}</sheets></workbook>
            """;
    }

    private static string Links(int sheets)
    {
        var links = Enumerable
            .Range(1, sheets)
            .Select(i =>
                $"""<Relationship Id="r{i}" Type="{Relations}/worksheet" Target="worksheets/sheet{i}.xml"/>"""
            );
        return Related(
            $"""{string.Concat(links)}<Relationship Id="s" Type="{Relations}/styles" Target="styles.xml"/>"""
        );
    }

    private static string Related(string links) =>
        $"""<Relationships xmlns="{Package}/relationships">{links}</Relationships>""";

    private static string ContentTypes(int sheets)
    {
        const string Kinds = "application/vnd.openxmlformats-";
        static string Part(string name, string kind) =>
            $"""<Override PartName="/xl/{name}.xml" ContentType="{Kinds}officedocument.spreadsheetml.{kind}+xml"/>""";
        var parts = Enumerable.Range(1, sheets).Select(i => Part($"worksheets/sheet{i}", "worksheet"));
        return $"""
            <Types xmlns="{Package}/content-types">
            <Default Extension="rels" ContentType="{Kinds}package.relationships+xml"/>
            {Part("workbook", "sheet.main")}{Part("styles", "styles")}{string.Concat(parts)}</Types>
            """;
    }

    private static string Worksheet(XlsxSheet sheet)
    {
        static string Row(string line, int i)
        {
            var cells = line.Split(',').Select((text, column) => Cell($"{(char)('A' + column)}{i + 1}", text));
            return $"""<row r="{i + 1}">{string.Concat(cells)}</row>""";
        }

        string rows = string.Concat(sheet.Lines.Select(Row));
        string merges = string.Concat(sheet.Merged.Select(range => $"""<mergeCell ref="{range}"/>"""));
        string after = merges.Length == 0 ? "" : $"<mergeCells>{merges}</mergeCells>";
        return $"""<worksheet xmlns="{Main}"><sheetData>{rows}</sheetData>{after}</worksheet>""";
    }

    private static string Cell(string address, string text) =>
        text switch
        {
            "" => "",
            ['=', .. var formula] => $"""<c r="{address}"><f>{formula}</f></c>""",
            ['@', .. var serial] => $"""<c r="{address}" s="1"><v>{serial}</v></c>""",
            _ when double.TryParse(text, CultureInfo.InvariantCulture, out _) =>
                $"""<c r="{address}"><v>{text}</v></c>""",
            _ => $"""<c r="{address}" t="inlineStr"><is><t>{SecurityElement.Escape(text)}</t></is></c>""",
        };
}
