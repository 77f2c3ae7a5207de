using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace ProductionToolkit.Pipeline.Reading.Files;

/// <summary>
/// The SDK follows every link in a workbook, and fails on one that leads nowhere, as R's openxlsx writes to drawings.
/// So it is given only the links to the parts that hold cells.
/// </summary>
internal static class XlsxPackage
{
    private static readonly string[] PartsRead = ["officeDocument", "worksheet", "sharedStrings", "styles"];

    public static MemoryStream WithCellsOnly(byte[] bytes)
    {
        var copy = new MemoryStream();
        copy.Write(bytes);
        using var zip = new ZipArchive(copy, ZipArchiveMode.Update, leaveOpen: true);
        var names = zip.Entries.Select(part => part.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        bool IsRead(XElement link) =>
            PartsRead.Contains(Path.GetFileName(link.Attribute("Type")?.Value))
            && names.Contains(Path.GetFileName(link.Attribute("Target")?.Value ?? ""));

        foreach (ZipArchiveEntry part in zip.Entries.Where(one => one.Name.EndsWith(".rels", StringComparison.Ordinal)))
        {
            using Stream stream = part.Open();
            using var withoutDtd = XmlReader.Create(stream);
            var links = XElement.Load(withoutDtd);
            links.Elements().Where(link => !IsRead(link)).Remove();
            stream.SetLength(0);
            links.Save(stream);
        }
        return copy;
    }
}
