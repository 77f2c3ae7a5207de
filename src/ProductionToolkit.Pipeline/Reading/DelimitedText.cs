using System.Text;
using CsvHelper;

namespace ProductionToolkit.Pipeline.Reading;

/// <summary>Reads CSV and TSV, finding the separator and the header.</summary>
internal static class DelimitedText
{
    public static TextTable Read(InputFile file, Func<string, bool> isKnown, DataIssues issues, bool skipsTotals = true)
    {
        ReadOnlyMemory<byte> text = TextEncoding.ToUtf8(file, issues);
        try
        {
            var (separator, headerLine, headers) = FindLayout(text, isKnown);
            if (headers.Length == 0)
                throw DataIssues.Stop(
                    file.Name,
                    null,
                    null,
                    null,
                    "the file is empty",
                    "it needs a header and at least one row"
                );

            using var reader = CsvReader.Create(
                SkipLines(text, headerLine - 1),
                Options(separator, RefuseUnlessInchMark)
            );
            int lineBreaks = Math.Max(text.Span.Count((byte)'\n'), text.Span.Count((byte)'\r'));
            var table = new TableBuilder(
                file.Name,
                headers,
                Math.Min(lineBreaks, text.Length / headers.Length) + 2,
                issues
            )
            {
                SkipsTotals = skipsTotals,
            };
            ReadRows(
                reader,
                table,
                file.Name,
                headerLine - 1,
                Array.FindLastIndex(headers, header => TableBuilder.Clean(header).Length > 0) + 1,
                issues
            );
            return table.Build() with { UsesSemicolons = separator == ';' };
        }
        catch (CsvFormatException error)
        {
            throw DataIssues.Stop(
                file.Name,
                null,
                null,
                null,
                "a quote is unclosed or out of place",
                $"mend it and save the file again ({error.Message.TrimEnd('.')})"
            );
        }
    }

    private static CsvReaderOptions Options(char separator, Action<CsvMalformedRecord>? onMalformed) =>
        new()
        {
            Separator = separator,
            HasHeader = false,
            TrackLineNumbers = true,
            TrimWhitespace = separator != '\t',
            OnMalformedRecord = onMalformed,
        };

    /// <summary>A quote inside an unquoted note, as in 2" scar, moves no field. Any other fault of quoting may.</summary>
    private static void RefuseUnlessInchMark(CsvMalformedRecord record)
    {
        if (record.Reason != CsvMalformedReason.StrayQuote)
            throw new CsvFormatException("A quote is unclosed or out of place.");
    }

    /// <summary>The separator is the one under which the header has the most known names, and then the most rows as wide as itself.</summary>
    private static (char Separator, int HeaderLine, string[] Headers) FindLayout(
        ReadOnlyMemory<byte> text,
        Func<string, bool> isKnown
    ) =>
        ",;\t|"
            .Select(separator =>
            {
                using var reader = CsvReader.Create(text[..Math.Min(text.Length, 200_000)], Options(separator, null));
                var (rows, lines) = (new List<string[]>(), new List<int>());
                while (rows.Count < TableBuilder.HeaderSearchRows && reader.Read())
                {
                    rows.Add([
                        .. Enumerable
                            .Range(0, Math.Min(reader.FieldCount, Limits.Columns + 1))
                            .Select(i => reader.GetString(i)),
                    ]);
                    lines.Add((int)reader.LineNumber);
                }

                int header = TableBuilder.FindHeader(rows, isKnown);
                string[] headers = header < 0 ? [] : rows[header];
                return (
                    Layout: (separator, header < 0 ? 0 : lines[header], headers),
                    Score: (
                        headers.Length > 1,
                        headers.Count(isKnown),
                        rows.Count(row => row.Length == headers.Length),
                        headers.Length
                    )
                );
            })
            .MaxBy(candidate => candidate.Score)
            .Layout;

    private static ReadOnlyMemory<byte> SkipLines(ReadOnlyMemory<byte> text, int lines)
    {
        for (int line = 0; line < lines && text.Span.IndexOfAny((byte)'\r', (byte)'\n') is >= 0 and var end; line++)
            text = text[(end + (text.Span[end..].StartsWith("\r\n"u8) ? 2 : 1))..];
        return text;
    }

    /// <summary>
    /// A row with too many or too few fields may have its values under the wrong headers, so it is an error. The exceptions are
    /// habits of a whole file: a separator at the end of every row, or empty cells always left off the end.
    /// </summary>
    private static void ReadRows(
        CsvReader reader,
        TableBuilder table,
        string name,
        int linesAbove,
        int named,
        DataIssues issues
    )
    {
        char[] cell = new char[256];
        var (shortRows, keepsEmptyEnds, usualWidth, line) = (new List<DataIssue>(), false, 0, linesAbove + 1);
        try
        {
            for (reader.Read(); reader.Read(); )
            {
                line = linesAbove + (int)reader.LineNumber;
                int fields = reader.FieldCount,
                    filled = fields;
                while (filled > 0 && reader.GetSpan(filled - 1).IsEmpty)
                    filled--;
                if (filled == 0 || (filled == 1 && reader.GetSpan(0)[0] == '#' && named > 1))
                    continue;

                usualWidth = usualWidth == 0 ? fields : usualWidth;
                keepsEmptyEnds |= filled < Math.Min(fields, named);
                if (fields < named || (fields > table.Width && (filled > table.Width || fields != usualWidth)))
                {
                    var ragged = new DataIssue(
                        name,
                        line,
                        null,
                        Encoding.UTF8.GetString(reader.RawRecord),
                        $"a row has {(fields < named ? "fewer" : "more")} fields than the header",
                        fields < named
                            ? $"it has {fields} of {named}; add the missing separators, or remove the row"
                            : "quote any value that holds the separator, such as a decimal comma"
                    )
                    {
                        IsError = true,
                    };
                    if (fields < named)
                    {
                        shortRows.Add(ragged);
                    }
                    else
                    {
                        issues.Add(ragged);
                        continue;
                    }
                }

                for (int i = 0; i < table.Width; i++)
                {
                    ReadOnlySpan<byte> bytes = i < fields ? reader.GetSpan(i) : default;
                    if (bytes.Length > cell.Length)
                        cell = new char[bytes.Length];
                    table.Set(i, cell.AsSpan(0, Encoding.UTF8.GetChars(bytes, cell)), line);
                }

                table.EndRow(line);
            }
        }
        catch (CsvFormatException error)
        {
            throw DataIssues.Stop(
                name,
                error.LineNumber > 0 ? linesAbove + (int)error.LineNumber : line + 1,
                null,
                null,
                "a quote is unclosed or out of place",
                "put the whole value in quotes, and double any quote inside it"
            );
        }

        if (shortRows.Count >= 3 && !keepsEmptyEnds)
            issues.Add(
                new(
                    name,
                    shortRows[0].Row,
                    null,
                    null,
                    "rows stop before the last column",
                    $"their last cells were read as empty in {shortRows.Count:N0} rows"
                )
            );
        else
            shortRows.ForEach(issues.Add);
    }
}
