using ProductionToolkit.Pipeline.Reading.Issues;

namespace ProductionToolkit.Pipeline.Reading.Files;

/// <summary>Reads the files of one source as tables of text, whatever their format.</summary>
internal sealed class SourceTables(TableFormat source, InputFiles files, DataIssues issues)
{
    private readonly HashSet<string> mappedNames = [.. source.MappedHeaders.Select(ColumnNames.Squeeze)];
    private readonly HashSet<string> sharedTexts = [];

    public List<TextTable> Read(IEnumerable<string> patterns, Execution execution) =>
        Chosen(EverySheet(patterns, execution), related: []);

    /// <summary>Those that the source names, or else all that show.</summary>
    public TextTable[] EverySheet(IEnumerable<string> patterns, Execution execution)
    {
        string[] Matches(string pattern) => issues.Attempt(pattern, () => files.Find(pattern).ToArray()) ?? [];
        var found = patterns.SelectMany(pattern => WithoutResults(Matches(pattern), OwnResults.IsTable));
        List<string> names = [.. WithoutResults([.. found.Distinct()], OwnResults.IsWorkbook)];

        TextTable[] TablesOf(string name) =>
            issues.Attempt(name, () => ReadFile(name, isOneOfSeveral: names.Count > 1)) ?? [];
        return [.. execution.Map(names.Count, i => TablesOf(names[i])).SelectMany(tables => tables)];
    }

    /// <summary>
    /// Each file's table, and each workbook's sheets of data with those <paramref name="related"/> to them.
    /// </summary>
    public List<TextTable> Chosen(TextTable[] tables, IReadOnlyCollection<TextTable> related)
    {
        TextTable[] Among(TextTable[] ofFile) =>
            source.Sheet is null && ofFile.Length > 1
                ? SheetChoice.Among(ofFile, Array.FindAll(ofFile, related.Contains), IsKnown, issues)
                : ofFile;

        var byFile = tables.GroupBy(table => table.File);
        TextTable[] chosen =
        [
            .. byFile.SelectMany(file => issues.Attempt(file.First().File, () => Among([.. file])) ?? []),
        ];
        foreach (DataIssues ofSheet in chosen.Select(table => table.SheetIssues).OfType<DataIssues>())
            issues.AddAll(ofSheet);
        return WithoutCopies(chosen);
    }

    /// <summary>Results that are asked for alone are meant.</summary>
    private string[] WithoutResults(string[] names, Func<string, bool> isResult)
    {
        string[] results = names.Length < 2 ? [] : [.. names.Where(name => isResult(files.FullPath(name)))];
        if (results.Length == names.Length)
            return names;
        foreach (string result in results)
            issues.Note(result, "fishprod found its own results, and passed over them");
        return [.. names.Where(name => !results.Contains(name))];
    }

    private bool IsKnown(string header) =>
        ColumnNames.IsKnown(header) || (mappedNames.Count > 0 && mappedNames.Contains(ColumnNames.Squeeze(header)));

    private TextTable[] ReadFile(string name, bool isOneOfSeveral)
    {
        InputFile file = files.Open(name);

        TextTable[] tables = Workbook.Is(file)
            ? Workbook.Read(file, source.Sheet, IsKnown, issues)
            : [DelimitedText.Read(file, IsKnown, issues)];
        if (isOneOfSeveral)
        {
            foreach (TextTable table in tables)
                table.ShareTexts(sharedTexts);
        }

        return source.Ignore is null ? tables : Array.ConvertAll(tables, table => table.Without(source.Ignore));
    }

    private List<TextTable> WithoutCopies(IEnumerable<TextTable> tables)
    {
        var kept = new List<TextTable>();
        foreach (TextTable table in tables)
        {
            if (table.Rows > 0 && kept.Find(table.HoldsTheSameAs) is { } first)
            {
                string action = $"read once: it holds the same as {first.Name}";
                issues.Add(DataIssue.OfFile(table.Name, "a file is given twice", action, value: first.Name));
                table.EnterIn(files.Rows);
                files.Rows.Add(table.Name, RowFate.Out(LeftOut.InAnotherFile, first.Name), table.Rows);
            }
            else
            {
                kept.Add(table);
            }
        }

        return kept;
    }
}
