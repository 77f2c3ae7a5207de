using ProductionToolkit.Pipeline.Reading.Files;

namespace ProductionToolkit.Pipeline.Reading.Fields;

/// <summary>Two texts that seem to name one fish.</summary>
internal readonly record struct TagLink(string First, string Second)
{
    /// <summary>Of links from whole tags to their parts, those whose part belongs to just one whole.</summary>
    public static TagLink[] Unambiguous(IEnumerable<TagLink> links) =>
        [.. links.GroupBy(link => link.Second).Where(wholes => wholes.Count() == 1).Select(one => one.Single())];
}

/// <summary>A table's tags, from one column or several. <c>Links</c> are the tags that share a row.</summary>
internal sealed record TagColumns(Column<string?> Tags, TagLink[] Links)
{
    private const int MostDigitsKept = 15;
    private const int FewestToShowRounding = 6;
    private const int MostCodes = 3;

    private const string LostAction =
        "counted as untagged unless it has another tag, which makes survival too low; "
        + "where the old tag is known, link it to the new one under retags, and otherwise set abundance.tag_loss";

    private const string RoundedRemedy =
        "its digits are lost from this file: go back to the original, format the tag column as Text "
        + "before entering or importing, and export it again";

    /// <summary>The first two columns as they were written, where there are two.</summary>
    public (Column<string?> First, Column<string?> Second)? Pair { get; private init; }

    public static TagColumns Of(FieldReader reader)
    {
        Column<string?>[] columns = [.. reader.TagColumns.Select(column => Read(reader, column))];
        if (reader.Text(Field.TagPrefix) is { Exists: true } prefixes)
            columns = Array.ConvertAll(columns, tags => WithPrefixes(tags, prefixes, reader.Table.Rows));
        if (columns.Length < 2)
            return new(columns.FirstOrDefault(), []);

        var fromLaterColumns = new Dictionary<int, string?>();
        var links = new HashSet<TagLink>();
        for (int row = 0; row < reader.Table.Rows; row++)
        {
            string[] tags = [.. columns.Select(column => column[row]).OfType<string>().Distinct()];
            if (tags.Length > 0 && columns[0][row] is null)
                fromLaterColumns[row] = tags[0];
            links.UnionWith(tags.Skip(1).Select(other => new TagLink(tags[0], other)));
        }

        string headers = string.Join(" and ", reader.TagColumns.Select(column => column.Header));
        reader.Note($"tags were read from {headers}", "to use just one, name it under columns.tag");
        return new(columns[0].With(fromLaterColumns), [.. links]) { Pair = (Spelt(columns[0]), Spelt(columns[1])) };
    }

    /// <summary>The rows whose first tag cell says that a tag was lost.</summary>
    public static Column<bool> LossCodes(FieldReader reader)
    {
        if (reader.TagColumns is not [var column, ..])
            return default;
        return new(Array.ConvertAll(column.Texts, text => TagText.WithoutLossCode(text) is (_, true)), column.Codes);
    }

    public static Column<string?> Read(FieldReader reader, TextColumn column)
    {
        bool inWorkbook = reader.Table.Sheet is not null;
        bool longOnesAreRounded = LongNumbersAllEndInZero(column);
        HashSet<string> codes = CodesAmongNumbers(reader, column);

        Cell<string?> Parse(string text)
        {
            if (Margins.IsTotalsLabel(text))
                return FieldReader.Error<string?>("a row of totals stands among the fish", "delete the row");
            var (rest, wasLost) = TagText.WithoutLossCode(text);
            var (tag, ruined) = TagText.Parse(rest, inWorkbook);
            if (ruined || (longOnesAreRounded && IsLongNumber(text)))
                return FieldReader.Error<string?>(
                    "a spreadsheet has turned a tag into a rounded number",
                    RoundedRemedy
                );
            if (wasLost)
                return new(tag, "a fish had lost its tag", LostAction);
            return tag is not null && codes.Contains(text)
                ? new Cell<string?>(
                    null,
                    "a word stands among the tag numbers",
                    "read as no tag; list it under missing_in: {tag: []}"
                )
                : tag;
        }

        return reader.Read(column, Parse);
    }

    private static Column<string?> WithPrefixes(Column<string?> tags, Column<string?> prefixes, int rows) =>
        tags.With(
            Enumerable
                .Range(0, rows)
                .Where(row => tags[row] is not null)
                .ToDictionary(
                    row => row,
                    string? (row) => $"{prefixes[row]?.ToUpperInvariant()}-{tags[row]}".TrimStart('-')
                )
        );

    private static Column<string?> Spelt(Column<string?> tags) =>
        tags.Select(tag => tag is null ? null : TagSpellings.Unpadded(tag));

    private static bool IsLongNumber(string text) =>
        text.Length > MostDigitsKept && text[0] != '0' && Numbers.AreDigits(text);

    /// <summary>A spreadsheet keeps 15 digits, and writes zeros for the rest.</summary>
    private static bool LongNumbersAllEndInZero(TextColumn column)
    {
        string[] numbers = [.. column.Texts.Where(IsLongNumber)];
        return numbers.Length >= FewestToShowRounding
            && numbers.All(number => !number.AsSpan(MostDigitsKept).ContainsAnyExcept('0'));
    }

    /// <summary>
    /// A crew's own word, such as "clip", would otherwise be one fish that is caught again and again.
    /// </summary>
    private static HashSet<string> CodesAmongNumbers(FieldReader reader, TextColumn column)
    {
        const int HexTagLength = 10;
        static bool IsWord(string text) =>
            !text.AsSpan().ContainsAnyInRange('0', '9')
            && !(text.Length >= HexTagLength && text.All(char.IsAsciiHexDigit));

        string[] wordy = [.. column.Texts.Where(IsWord)];
        string[] words = [.. wordy.Where(text => !reader.IsMissing(text) && TagText.Parse(text).Tag is not null)];
        int numbered = column.Texts.Length - wordy.Length;
        int different = words.Distinct(StringComparer.OrdinalIgnoreCase).Count();
        if (numbered < 3 * different)
            return [];
        return [.. words.Where(word => different <= MostCodes || word.Contains(' ', StringComparison.Ordinal))];
    }
}
