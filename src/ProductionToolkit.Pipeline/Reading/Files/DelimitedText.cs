using CsvHelper;
using ProductionToolkit.Pipeline.Reading.Issues;

namespace ProductionToolkit.Pipeline.Reading.Files;

/// <summary>Reads CSV and TSV, finding the separator and the header.</summary>
internal static class DelimitedText
{
    private const string Separators = ",;\t|";
    private const int HeaderSearchBytes = 200_000;

    public static TextTable Read(InputFile file, Func<string, bool> isKnown, DataIssues issues, bool skipsTotals = true)
    {
        ReadOnlyMemory<byte> text = TextEncoding.ToUtf8(file, issues);
        try
        {
            Layout layout = FindLayout(text, isKnown);
            if (layout.Headers.Length == 1 && SpacedText.WithTabs(text.Span, isKnown) is { } tabbed)
            {
                text = tabbed;
                layout = FindLayout(text, isKnown);
            }

            if (layout.Headers.Length == 0)
                throw DataIssues.Stop(file.Name, "the file is empty", "it needs a header and at least one row");

            ReadOnlyMemory<byte> fromHeader = AfterLines(text, layout.HeaderLine - 1);

            // Each row takes a line break, and at least a byte for each column.
            int lineBreaks = Math.Max(fromHeader.Span.Count((byte)'\n'), fromHeader.Span.Count((byte)'\r'));
            int mostRows = Math.Min(lineBreaks, fromHeader.Length / layout.Headers.Length) + 2;
            var table = new TableBuilder(file.Name, layout.Headers, mostRows, issues) { SkipsTotals = skipsTotals };
            table.TakeRowsAbove(layout.RowsAbove);
            return new DelimitedRows(file.Name, layout.Separator, table, issues).Read(
                fromHeader,
                layout.HeaderLine - 1
            );
        }
        catch (CsvFormatException error)
        {
            string detail = error.Message.TrimEnd('.');
            throw DataIssues.Stop(
                file.Name,
                "a quote is unclosed or out of place",
                $"mend it and save the file again ({detail})"
            );
        }
    }

    /// <summary>A first reading is slow to start, so a spare thread makes one while the settings are bound.</summary>
    public static void Prepare() =>
        _ = Task.Run(() =>
        {
            byte[] bytes = [.. "year,length\n2001,120\n"u8];
            Read(new("", bytes, InputFiles.Sha256(bytes)), ColumnNames.IsKnown, new());
        });

    /// <summary>
    /// The separator is the one under which the header has the most known names, and then the most rows as wide as
    /// itself.
    /// </summary>
    private static Layout FindLayout(ReadOnlyMemory<byte> text, Func<string, bool> isKnown)
    {
        ReadOnlyMemory<byte> start = text[..Math.Min(text.Length, HeaderSearchBytes)];
        IEnumerable<Layout> layouts = Separators.Select(separator => LayoutWith(separator, start, isKnown));
        return layouts.MaxBy(layout =>
            (layout.Headers.Length > 1, layout.Headers.Count(isKnown), layout.RowsAsWide, layout.Headers.Length)
        )!;
    }

    private static ReadOnlyMemory<byte> AfterLines(ReadOnlyMemory<byte> text, int lines)
    {
        for (int line = 0; line < lines && text.Span.IndexOfAny("\r\n"u8) is >= 0 and int end; line++)
            text = text[(end + (text.Span[end..].StartsWith("\r\n"u8) ? 2 : 1))..];
        return text;
    }

    private static Layout LayoutWith(char separator, ReadOnlyMemory<byte> text, Func<string, bool> isKnown)
    {
        using var reader = CsvReader.Create(text, DelimitedRows.Options(separator, onMalformed: null));
        var rows = new List<string[]>();
        var lines = new List<int>();
        while (rows.Count < HeaderRow.SearchedRows && reader.Read())
        {
            int fields = Math.Min(reader.FieldCount, Limits.Columns + 1);
            rows.Add([.. Enumerable.Range(0, fields).Select(i => reader.GetString(i))]);
            lines.Add((int)reader.LineNumber);
        }

        int headerRow = HeaderRow.Find(rows, isKnown);
        string[] headers = headerRow < 0 ? [] : rows[headerRow];
        int headerLine = headerRow < 0 ? 0 : lines[headerRow];
        if (
            HasRowNames(
                rows[(headerRow + 1)..],
                headers.Length,
                isQuoted: text.Span is [(byte)'"', ..] || separator != ','
            )
        )
            headers = ["", .. headers];
        int rowsAsWide = rows.Count(row => row.Length == headers.Length);
        return new(separator, headerLine, headers, rowsAsWide, RowsAbove: rows[..Math.Max(0, headerRow)]);
    }

    /// <summary>
    /// R's write.table numbers its rows, and gives that column no header. In a plain CSV file, the field too many is as
    /// likely a decimal comma.
    /// </summary>
    private static bool HasRowNames(List<string[]> rows, int headers, bool isQuoted) =>
        isQuoted
        && headers > 1
        && rows.Count > 1
        && rows.All(row => row.Length == headers + 1 && row[0].Length > 0 && Numbers.AreDigits(row[0]))
        && rows.DistinctBy(row => row[0]).Count() == rows.Count
        && rows.Any(row => row[^1].Length > 0);

    /// <summary>
    /// A file as one separator reads it. <c>RowsAsWide</c> counts the first rows that match the header's width.
    /// </summary>
    private sealed record Layout(
        char Separator,
        int HeaderLine,
        string[] Headers,
        int RowsAsWide,
        List<string[]> RowsAbove
    );
}
