using System.Globalization;
using System.Xml;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;
using ExcelNumberFormat;

namespace ProductionToolkit.Pipeline.Reading.Files;

/// <summary>The sheets of an xlsx file, by the Open XML SDK.</summary>
internal sealed class XlsxSheets(WorkbookPart book)
{
    private readonly bool from1904 = book.Workbook?.WorkbookProperties?.Date1904?.Value == true;

    private readonly string[] sharedTexts =
    [
        .. book.SharedStringTablePart?.SharedStringTable?.Elements<SharedStringItem>().Select(TextOf) ?? [],
    ];

    private readonly bool[] isDateByStyle = DateStyles(book.WorkbookStylesPart?.Stylesheet);

    /// <summary>Those that are not wanted come with no cells.</summary>
    public static IEnumerable<SheetCells> Of(byte[] bytes, Func<string, bool> isWanted)
    {
        using var document = SpreadsheetDocument.Open(XlsxPackage.WithCellsOnly(bytes), isEditable: false);
        WorkbookPart book = document.WorkbookPart!;
        var reader = new XlsxSheets(book);
        foreach (Sheet listed in book.Workbook!.Descendants<Sheet>())
        {
            bool isHidden = listed.State?.InnerText is "hidden" or "veryHidden";
            var sheet = new SheetCells(listed.Name?.Value ?? "", isHidden, reader.from1904);
            if (
                isWanted(sheet.Name)
                && book.TryGetPartById(listed.Id!, out OpenXmlPart? found)
                && found is WorksheetPart part
            )
                reader.Fill(sheet, part);
            yield return sheet;
        }
    }

    /// <summary>Without any phonetic guide, and with escapes such as _x000D_ undone.</summary>
    private static string TextOf(RstType? rich) =>
        XmlConvert.DecodeName(
            rich?.Text?.Text + string.Concat(rich?.Elements<Run>().Select(run => run.Text?.Text) ?? [])
        );

    /// <summary>The built-in formats have only their numbers (ECMA-376, part 1, 18.8.30).</summary>
    private static bool[] DateStyles(Stylesheet? styles)
    {
        var own = styles?.NumberingFormats?.Elements<NumberingFormat>() ?? [];
        var codes = own.ToLookup(format => format.NumberFormatId?.Value, format => format.FormatCode?.Value);
        bool IsDate(uint? id) =>
            codes[id].FirstOrDefault() is { } code
                ? new NumberFormat(code).IsDateTimeFormat
                : id is (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 50 and <= 58);
        return
        [
            .. styles?.CellFormats?.Elements<CellFormat>().Select(style => IsDate(style.NumberFormatId?.Value)) ?? [],
        ];
    }

    private static int RowOf(string address) =>
        int.Parse(string.Concat(address.Where(char.IsAsciiDigit)), CultureInfo.InvariantCulture) - 1;

    private static int ColumnOf(string address) =>
        address
            .Where(char.IsAsciiLetterUpper)
            .Take(3)
            .Aggregate(0, (column, letter) => (26 * column) + letter - 'A' + 1) - 1;

    private void Fill(SheetCells sheet, WorksheetPart part)
    {
        var formulas = new List<(int Row, int Column)>();
        int row = -1;
        using var reader = new OpenXmlPartReader(part);
        while (reader.Read())
        {
            if (
                !reader.IsStartElement || (reader.ElementType != typeof(Row) && reader.ElementType != typeof(MergeCell))
            )
                continue;
            OpenXmlElement? element = reader.LoadCurrentElement();
            if ((element as MergeCell)?.Reference?.Value?.Split(':') is [var from, var to])
                sheet.Merges.Add(new(RowOf(from), ColumnOf(from), RowOf(to), ColumnOf(to)));
            if (element is not Row cells)
                continue;
            row = (int?)(cells.RowIndex?.Value - 1) ?? row + 1;
            sheet.Set(row, Texts(cells, sheet, column => formulas.Add((row, column))), cells.Hidden?.Value == true);
        }

        // A program that writes formulas may store 0 for each, and ask for a recalculation.
        bool asksForRecalculation = book.Workbook?.CalculationProperties?.FullCalculationOnLoad?.Value == true;
        if (asksForRecalculation && formulas.All(at => sheet.Rows[at.Row][at.Column] is "0" or Workbook.Uncalculated))
            formulas.ForEach(at => sheet.Rows[at.Row][at.Column] = Workbook.Uncalculated);
    }

    private List<string> Texts(Row cells, SheetCells sheet, Action<int> onFormula)
    {
        var texts = new List<string>();
        int column = -1;
        foreach (Cell cell in cells.Elements<Cell>())
        {
            column = cell.CellReference?.Value is { } address ? ColumnOf(address) : column + 1;
            if (cell.DataType?.InnerText == "e")
                sheet.Errors.Add(cell.CellReference?.Value ?? "");
            if (TextOf(cell) is not { Length: > 0 } text)
                continue;
            while (texts.Count <= column)
                texts.Add("");
            texts[column] = text;
            if (cell.CellFormula is not null)
                onFormula(column);
        }

        return texts;
    }

    private string TextOf(Cell cell) =>
        (cell.DataType?.InnerText, cell.CellValue?.Text) switch
        {
            ("inlineStr", _) when cell.InlineString is { } inline => TextOf(inline),
            ("e", _) => "",
            ("str" or "inlineStr", { } text) => text,
            (_, null or "") => cell.CellFormula is null ? "" : Workbook.Uncalculated,
            ("s", var index) => sharedTexts[int.Parse(index, CultureInfo.InvariantCulture)],
            ("b", var flag) => Workbook.Text(flag is "1" or "true"),
            ("d", var iso)
                when DateTime.TryParse(
                    iso,
                    CultureInfo.InvariantCulture,
                    DateTimeStyles.RoundtripKind | DateTimeStyles.NoCurrentDateDefault,
                    out DateTime date
                ) => Workbook.Text(date),
            (_, var digits) when double.TryParse(digits, CultureInfo.InvariantCulture, out double number) =>
                Workbook.Text(AsShown(number, cell)),
            (_, var other) => other,
        };

    private object AsShown(double number, Cell cell)
    {
        const double PastAnyDate = 1e6;
        bool isDate = isDateByStyle.ElementAtOrDefault((int)(cell.StyleIndex?.Value ?? 0));
        if (!isDate || number is < 0 or > PastAnyDate)
            return number;
        return number < 1
            ? TimeSpan.FromDays(number)
            : DateTime.FromOADate(number).AddDays(from1904 ? Dates.DaysFrom1900To1904 : 0);
    }
}
