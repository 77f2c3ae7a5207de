using System.Text;
using ExcelDataReader;

namespace ProductionToolkit.Pipeline.Reading.Files;

/// <summary>The sheets of an xls or xlsb file, by ExcelDataReader.</summary>
internal static class BinarySheets
{
    /// <summary>Those that are not wanted come with no cells.</summary>
    public static IEnumerable<SheetCells> Of(byte[] bytes, Func<string, bool> isWanted)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using IExcelDataReader reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes, writable: false));
        bool from1904 = CountsDaysFrom1904(bytes);
        for (bool more = reader.ResultsCount > 0; more; more = reader.NextResult())
        {
            var sheet = new SheetCells(reader.Name, reader.VisibleState is "hidden" or "veryhidden", from1904);
            foreach (CellRange merge in reader.MergeCells ?? [])
                sheet.Merges.Add(new(merge.FromRow, merge.FromColumn, merge.ToRow, merge.ToColumn));
            for (int row = 0; isWanted(sheet.Name) && reader.Read(); row++)
            {
                var texts = Enumerable.Range(0, reader.FieldCount).Select(i => Workbook.Text(reader.GetValue(i)));
                sheet.Set(row, [.. texts], isHidden: reader.RowHeight == 0);
            }

            yield return sheet;
        }
    }

    /// <summary>An xls file says it in its first DATEMODE record: number 0x22, of two bytes.</summary>
    private static bool CountsDaysFrom1904(byte[] bytes)
    {
        int from1900 = bytes.AsSpan().IndexOf<byte>([0x22, 0, 2, 0, 0, 0]);
        int from1904 = bytes.AsSpan().IndexOf<byte>([0x22, 0, 2, 0, 1, 0]);
        return from1904 >= 0 && (from1900 < 0 || from1904 < from1900);
    }
}
