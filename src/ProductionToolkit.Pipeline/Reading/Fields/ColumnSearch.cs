using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Pipeline.Reading.Issues;

namespace ProductionToolkit.Pipeline.Reading.Fields;

/// <summary>Finds the column that holds a field: by its mapping, its meaning, or else a usual name.</summary>
internal sealed class ColumnSearch(
    TextTable table,
    TableFormat source,
    DataIssues issues,
    IReadOnlyList<TextTable> otherTables
)
{
    private const int MostListed = 30;

    private readonly Header[] headers = [.. table.Columns.Select(column => ColumnNames.Parse(column.Header))];

    /// <summary>The headers, for a message.</summary>
    public string Listing =>
        string.Join(", ", table.Columns.Take(MostListed).Select(column => UsersText.Shorten(column.Header)));

    public TextColumn? Find(Field field)
    {
        IReadOnlyList<string>? names = source.Columns?.GetValueOrDefault(field);
        if (names is ["none"])
            return null;
        if (names is not null && !HoldsMapped(field))
            RequireInAnotherTable(names);
        TextColumn? column = HoldsMapped(field) ? Mapped(field) : Meant(field).FirstOrDefault() ?? WithUsualName(field);
        if (column is not null)
            RefuseIfDoubled(column.Header, names?.Contains(column.Header) == true);
        return column;
    }

    public bool HoldsMapped(Field field) =>
        source.Columns?.GetValueOrDefault(field) is ["none"] || AllMapped(field).Any();

    public TextColumn? Named(string name) => table.Named(name);

    /// <summary>Every mapped one; or else the usual one, with any that hold a second or a recaptured tag.</summary>
    public IEnumerable<TextColumn> TagColumns(TextColumn? main)
    {
        if (HoldsMapped(Field.Tag))
            return AllMapped(Field.Tag);
        var seconds = Meant(Field.Tag).Concat(Free(ColumnNames.OfSecondTag).Where(HoldsTags)).Where(one => one != main);
        return main is null ? seconds : seconds.Prepend(main);
    }

    /// <summary>Not a yes or no, a count of tags, a colour or a size.</summary>
    public static bool HoldsTags(TextColumn column)
    {
        const int MostRowsOfATag = 50;
        static bool IsLikeATag(string text) => text.Length > 1 && text.Any(char.IsAsciiDigit);

        string[] texts = [.. column.Texts.Where(text => text.Length > 0)];
        int tags = texts.Count(IsLikeATag);
        if (2 * tags <= texts.Length)
            return false;
        bool areMany = (long)tags * MostRowsOfATag >= column.Codes.Rows;
        return areMany || column.Codes.ToArray().Count(code => IsLikeATag(column.Texts[code])) <= tags * MostRowsOfATag;
    }

    private IEnumerable<TextColumn> AllMapped(Field field) =>
        (source.Columns?.GetValueOrDefault(field) ?? []).Select(Named).OfType<TextColumn>().Distinct();

    private TextColumn Mapped(Field field)
    {
        TextColumn[] found = [.. AllMapped(field).OrderBy(IsEmpty)];
        TextColumn first = found[0];
        bool FillsABlank(TextColumn other) =>
            Enumerable.Range(0, table.Rows).Any(row => IsMissing(first[row]) && !IsMissing(other[row]));

        foreach (TextColumn other in field == Field.Tag ? [] : found.Skip(1).Where(FillsABlank))
            ReportRival(field, other, $"only '{first.Header}' was used, though it has blanks; put them in one column");
        return first;
    }

    private void RequireInAnotherTable(IReadOnlyList<string> names)
    {
        if (otherTables.Any(other => names.Any(name => other.Named(name) is not null)))
            return;
        string? nearest = SettingsBinder.Nearest(names[0], table.Columns.Select(column => column.Header));
        throw Refusal(
            names[0],
            "a mapped column is not in the file",
            $"did you mean '{nearest}'? Its columns are {Listing}"
        );
    }

    /// <summary>The best name wins, but a column that holds something comes before an empty one.</summary>
    private TextColumn? WithUsualName(Field field)
    {
        bool HoldsOtherThings(TextColumn column) => field == Field.Tag && !HoldsTags(column);

        TextColumn[] matches = [.. Free(ColumnNames.Of(field)).OrderBy(IsEmpty).ThenBy(HoldsOtherThings)];
        if (field == Field.BulkWeight && matches.Length == 0)
            return BulkWeightBesideSingle();
        if (matches.Length == 0)
            return null;

        TextColumn best = matches[0];
        TextColumn?[] readToo = field switch
        {
            Field.Tag => [.. TagColumns(best)],
            Field.Weight => [BulkWeightBesideSingle()],
            _ => [],
        };
        bool IsRival(TextColumn other) =>
            other.Header != best.Header
            && !IsEmpty(other)
            && !readToo.Contains(other)
            && !(field is Field.Species or Field.Site or Field.Gear && GoTogether(best, other))
            && !(field == Field.Date && AddsTheTime(other, best));

        string remedy =
            field == Field.Tag ? "list both under columns.tag to use both" : $"map {FieldReader.Key(field)} to choose";
        foreach (TextColumn other in matches.Where(IsRival))
            ReportRival(field, other, $"'{best.Header}' was used; {remedy}");
        return best;
    }

    /// <summary>Beside a count and a plain weight, a "total weight" is that of all the row's fish.</summary>
    private TextColumn? BulkWeightBesideSingle()
    {
        TextColumn? total = Free(["totalweight"]).FirstOrDefault();
        bool hasSingle = AllMapped(Field.Weight).Any() || Free(ColumnNames.Of(Field.Weight)).FirstOrDefault() != total;
        bool hasCount = AllMapped(Field.Count).Any() || Free(ColumnNames.Of(Field.Count)).Any();
        return hasSingle && hasCount ? total : null;
    }

    /// <summary>As a common and a scientific name do: either gives the same populations.</summary>
    private bool GoTogether(TextColumn first, TextColumn second)
    {
        var pairs = Enumerable.Range(0, table.Rows).Select(row => (first.Codes[row], second.Codes[row])).ToHashSet();
        return pairs.DistinctBy(pair => pair.Item1).Count() == pairs.Count
            && pairs.DistinctBy(pair => pair.Item2).Count() == pairs.Count;
    }

    private bool AddsTheTime(TextColumn times, TextColumn days) =>
        Enumerable.Range(0, table.Rows).All(row => times[row].StartsWith(days[row], StringComparison.Ordinal));

    private void ReportRival(Field field, TextColumn other, string action)
    {
        string problem = $"two columns could be the {FieldReader.Key(field)}";
        issues.Add(new(table.Name, Row: null, other.Header, Value: null, problem, action));
    }

    /// <summary>The columns that a dictionary or a join gives the field, with the empty ones last.</summary>
    private IEnumerable<TextColumn> Meant(Field field) =>
        Unmapped(table.Columns.Where(column => column.Meaning?.Field == field)).OrderBy(IsEmpty);

    /// <summary>The columns of these names that have no other meaning.</summary>
    private IEnumerable<TextColumn> Free(IEnumerable<string> usualNames) =>
        Unmapped(usualNames.SelectMany(Called).Where(column => column.Meaning is null)).Distinct();

    private IEnumerable<TextColumn> Unmapped(IEnumerable<TextColumn> columns)
    {
        var taken = source.MappedHeaders.Select(Named).ToHashSet();
        return columns.Where(column => !taken.Contains(column));
    }

    private IEnumerable<TextColumn> Called(string usualName) =>
        table.Columns.Where((_, i) => headers[i].Name == usualName || headers[i].Whole == usualName);

    private InputException Refusal(string header, string problem, string remedy) =>
        DataIssues.Stop(new(table.Name, Row: null, header, Value: null, problem, remedy));

    private bool IsEmpty(TextColumn column) => MissingValues.IsEmpty(column, source);

    private bool IsMissing(string text) => MissingValues.IsMissing(text, source);

    /// <summary>A mapping may tell m from M.</summary>
    private void RefuseIfDoubled(string header, bool isMappedExactly)
    {
        StringComparison byCase = isMappedExactly ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        if (table.Columns.Count(column => column.Header.Equals(header, byCase)) > 1)
            throw Refusal(header, "two columns have the same name", "rename or remove one");
    }
}
