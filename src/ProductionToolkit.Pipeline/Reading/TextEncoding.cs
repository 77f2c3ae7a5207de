using System.Text;
using System.Text.Unicode;

namespace ProductionToolkit.Pipeline.Reading;

/// <summary>Settles the encoding of every text input: by its mark, by the zeros of UTF-16, and then UTF-8 if valid or else Windows-1252.</summary>
internal static class TextEncoding
{
    public static string Decode(InputFile file) => Encoding.UTF8.GetString(ToUtf8(file).Span);

    public static ReadOnlyMemory<byte> ToUtf8(InputFile file, DataIssues? issues = null)
    {
        byte[] bytes = file.Bytes;
        int probe = Math.Min(bytes.Length, 400);
        bool MostlyZero(int first) =>
            Enumerable.Range(0, probe / 2).Count(pair => bytes[(2 * pair) + first] == 0) > probe / 4;
        Encoding? wide = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ => MostlyZero(1) ? Encoding.Unicode
            : MostlyZero(0) ? Encoding.BigEndianUnicode
            : null,
        };

        ReadOnlyMemory<byte> text = WithoutMarks(wide is null ? bytes : Encoding.Convert(wide, Encoding.UTF8, bytes));
        if (!Utf8.IsValid(text.Span))
        {
            // English and French never have four accented letters in a row; other code pages nearly always do.
            int run = 0;
            if (Array.Exists(bytes, value => (run = value > 127 ? run + 1 : 0) == 4))
                issues?.Add(
                    new(
                        file.Name,
                        null,
                        null,
                        null,
                        "the text does not look like UTF-8 or Windows-1252",
                        "read as Windows-1252, so names may be garbled; save it as CSV UTF-8"
                    )
                );
            text = FromWindowsLines(text.Span);
        }

        return text.Span.Contains((byte)0)
            ? throw DataIssues.Stop(
                file.Name,
                null,
                null,
                null,
                "not a text file or a workbook",
                "save it as CSV or xlsx"
            )
            : text;
    }

    /// <summary>Line by line, since rows pasted from an old file can leave both encodings in one.</summary>
    private static byte[] FromWindowsLines(ReadOnlySpan<byte> text)
    {
        Encoding windows = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        using var converted = new MemoryStream(text.Length + (text.Length / 8));
        for (int end; !text.IsEmpty; text = text[end..])
        {
            end = text.IndexOfAny((byte)'\n', (byte)'\r') is >= 0 and var lineBreak ? lineBreak + 1 : text.Length;

            // A stray byte among good UTF-8 spoils only itself.
            string line = Encoding.UTF8.GetString(text[..end]);
            int stray = line.AsSpan().Count('\uFFFD');
            converted.Write(
                Encoding.UTF8.GetBytes(
                    stray == 0 || line.Count(letter => letter > 127) > 2 * stray ? line : windows.GetString(text[..end])
                )
            );
        }

        return converted.ToArray();
    }

    /// <summary>Byte-order marks at the start, and the end-of-file mark of old DOS programs.</summary>
    private static ReadOnlyMemory<byte> WithoutMarks(ReadOnlyMemory<byte> text)
    {
        while (text.Span.StartsWith(Encoding.UTF8.Preamble))
            text = text[3..];
        return text.TrimEnd((byte)0x1A);
    }
}
