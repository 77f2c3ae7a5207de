using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Pipeline.Reading.Issues;

namespace ProductionToolkit.Pipeline.Reading.Fields;

/// <summary>A parsed cell: its value, and what was wrong with it if anything.</summary>
internal readonly record struct Cell<T>(T Value, string? Problem = null, string? Action = null, bool IsError = false)
{
    public Question? Question { get; init; }

    public static implicit operator Cell<T>(T value) => new(value);
}

/// <summary>Finds a table's fields and parses them. Every kind of input goes through here.</summary>
/// <remarks>A mapped column may be absent, if one of the source's <c>otherTables</c> has it.</remarks>
internal sealed class FieldReader(
    TextTable table,
    TableFormat source,
    DataIssues issues,
    IReadOnlyList<TextTable>? otherTables = null
)
{
    private static readonly Question DecimalQuestion = Question.Among(
        "Numbers such as 1,234 or 1.234 could be read two ways. Which is the decimal mark?",
        ["decimal"],
        SettingKey.Words(typeof(DecimalMark))
    );

    private readonly ColumnSearch search = new(table, source, issues, otherTables ?? []);
    private readonly Dictionary<TextColumn, string> alsoClaimed = [];
    private readonly Dictionary<TextColumn, string> proofs = [];
    private readonly Dictionary<Field, TextColumn?> found = [];
    private readonly List<TextColumn> measures = [];

    public TextTable Table => table;

    public TableFormat Source => source;

    public DataIssues Issues => issues;

    /// <summary>
    /// What the contents of its source's columns proved or suggested. Those proven are in its mapping.
    /// </summary>
    public IReadOnlyList<ColumnFinding> Findings { get; set; } = [];

    /// <summary>The columns that no field has claimed so far.</summary>
    public IEnumerable<TextColumn> Unclaimed => table.Columns.Where(column => RoleOf(column) is null);

    /// <summary>The headers of those that hold something, and that no dictionary or join has explained.</summary>
    public IEnumerable<string> Unread =>
        Unclaimed.Where(column => column.Meaning is null && !IsEmpty(column)).Select(column => column.Header);

    /// <summary>The rows of a side table that turned out to hold no fish, or only totals.</summary>
    public Dictionary<int, LeftOut> RowsLeftOut { get; } = [];

    /// <summary>A fish may have two tags, or its tag may be in one column when applied and another when seen.</summary>
    public IReadOnlyList<TextColumn> TagColumns =>
        field ??= Claim(Key(Field.Tag), [.. search.TagColumns(Find(Field.Tag))]);

    public bool IsMissing(string text) => MissingValues.IsMissing(text, source);

    /// <summary>Whether every cell is missing.</summary>
    public bool IsEmpty(TextColumn column) => MissingValues.IsEmpty(column, source);

    /// <summary>Whether the mapping, and not a usual name, settles this field here.</summary>
    public bool HoldsMapped(Field field) => search.HoldsMapped(field);

    /// <summary>For columns that are read without being a field's.</summary>
    public TextColumn[] Claim(string role, params TextColumn[] columns)
    {
        Array.ForEach(columns, column => alsoClaimed[column] = role);
        return columns;
    }

    /// <summary>
    /// For claimed columns whose headers did not say what they are. <paramref name="why"/> is a clause.
    /// </summary>
    public void NoteProof(TextColumn[] columns, string readAs, string why)
    {
        Array.ForEach(columns, column => proofs[column] = why);
        Note($"{Prose.List(columns.Select(column => $"'{column.Header}'"))} {readAs}, since {why}");
    }

    public string? ProofOf(TextColumn column) => proofs.GetValueOrDefault(column);

    /// <summary>None where nothing has claimed it so far.</summary>
    public string? RoleOf(TextColumn column) =>
        alsoClaimed.GetValueOrDefault(column)
        ?? found.Where(entry => entry.Value == column).Select(entry => Key(entry.Key)).FirstOrDefault();

    /// <summary>Another table of the same source, with the same findings.</summary>
    public FieldReader Over(TextTable other, DataIssues? into = null) =>
        new(other, source, into ?? issues, [table, .. otherTables ?? []]) { Findings = Findings };

    /// <summary>The same table with nothing claimed.</summary>
    public FieldReader Anew(TableFormat format, DataIssues into, IReadOnlyList<ColumnFinding>? findings = null) =>
        new(table, format, into, otherTables) { Findings = findings ?? [] };

    /// <summary>The column of a field that has been asked for, without looking for one.</summary>
    public TextColumn? Claimed(Field field) => found.GetValueOrDefault(field);

    public bool Has(Field field) => Find(field) is not null;

    public TextColumn? Find(Field field)
    {
        if (!found.TryGetValue(field, out TextColumn? column))
        {
            column = search.Find(field);
            found[field] = column;
        }

        return column;
    }

    public TextColumn? Named(string name) => search.Named(name);

    public TextColumn Require(Field field, string? alternative = null, string otherRemedies = "")
    {
        if (Find(field) is { } column)
            return column;
        string key = Key(field);
        var missing = DataIssue.OfFile(
            table.Name,
            $"no {key}{alternative} column",
            $"its columns are {search.Listing}; rename one, "
                + $"or map it with columns: {{{key}: NAME}} (--column {key}=NAME){otherRemedies}"
        );
        var unusual = table.Columns.Where(other => !ColumnNames.IsKnown(other.Header) && !IsEmpty(other));
        throw DataIssues.Stop(missing with { Question = ColumnQuestion.Of(field, table, unusual) });
    }

    public DataIssue Issue(int? row, TextColumn? column, string problem, string action)
    {
        if (row is null)
            return new(table.Name, Row: null, column?.Header, Value: null, problem, action);
        var (file, line) = table.PlaceOf(row.Value, column);
        return new(file, line, column?.Header, column?[row.Value], problem, action);
    }

    public void Report(DataIssue issue) => issues.Add(issue);

    public void Report(int? row, TextColumn? column, string problem, string action, bool isError = false) =>
        issues.Add(Issue(row, column, problem, action) with { IsError = isError });

    /// <summary>An error that spoils no other row, and so stops nothing unless the row is analysed.</summary>
    public void ReportBadRow(int row, TextColumn? column, string problem, string remedy) =>
        issues.Add(Issue(row, column, problem, remedy).OfItsRowAlone(isError: true));

    public void Note(string reading, string remedy = "") => issues.Note(table.Name, reading, remedy);

    public void ReportError(int row, TextColumn? column, string problem, string remedy) =>
        Report(row, column, problem, remedy, isError: true);

    public void ReportColumn(TextColumn? column, string problem, string action, bool isError = false) =>
        Report(row: null, column, problem, action, isError);

    public void ReportFile(string problem, string action) => Report(row: null, column: null, problem, action);

    /// <summary>Parses each distinct text once, and reports every row that holds a faulty one.</summary>
    public Column<T> Read<T>(TextColumn? column, Func<string, Cell<T>> parse, Cell<T> missing = default)
    {
        if (column is null)
            return default;
        var values = new T[column.Texts.Length];
        var faults = new Dictionary<int, Cell<T>>();
        string[] ownCodes = OwnMissingCodes(column);
        for (int code = 0; code < values.Length; code++)
        {
            string text = column.Texts[code];
            bool isMissingAnywhere = IsMissing(text);
            bool isMissingHere = ownCodes.Length > 0 && ownCodes.Contains(text, StringComparer.OrdinalIgnoreCase);
            Cell<T> cell = isMissingAnywhere || isMissingHere ? missing : ParseUnlessUncalculated(text, parse);
            bool couldBeReal = text is [>= '1' and <= '9', ..];
            if (isMissingAnywhere && couldBeReal)
                ReportColumn(
                    column,
                    "a code under missing could also be a real value",
                    $"every {text} in this column was taken as missing; missing_in confines a code to one field"
                );
            values[code] = cell.Value;
            if (cell.Problem is not null)
                faults[code] = cell;
        }

        if (faults.Count > 0)
            ReportFaultyRows(column, faults);
        return new(values, column.Codes);
    }

    /// <summary>Names, with runs of spaces made one.</summary>
    public Column<string?> Text(Field field) => Read<string?>(Find(field), text => UsersText.AsName(text));

    public Column<double?> Number(TextColumn? column, Func<double, Cell<double?>>? check = null, bool required = false)
    {
        if (column is null)
            return default;
        var columnMark = new Lazy<DecimalMark?>(() => source.Decimal ?? SettleMark(column));
        Cell<double?> missing = required
            ? Error<double?>("a value is missing", "fill it in, or remove the row")
            : default;
        return Read(column, Parse, missing);

        Cell<double?> Parse(string text)
        {
            bool isSpreadsheetError = text is ['#', .., '!' or '?'];
            if (isSpreadsheetError && !required)
                return new(null, "a cell holds a spreadsheet error", "treated as missing");
            DecimalMark? mark = Numbers.IsAmbiguous(text) ? columnMark.Value : Numbers.OwnMark(text);
            if (mark is null)
                return Error<double?>(
                    "a number could have a decimal mark or a thousands separator",
                    "say which with decimal: point or decimal: comma (--decimal)"
                ) with
                {
                    Question = DecimalQuestion,
                };
            if (Numbers.Parse(text, mark.Value) is not { } number)
                return Error<double?>("not a number", "correct it, clear it, or list it under missing");
            return check is null ? number : check(number);
        }
    }

    /// <summary>
    /// For a column that must not stop a run: by its own decimal mark, and less any unit that all its cells end in.
    /// </summary>
    public Func<string, double?> LenientParser(TextColumn column)
    {
        static string UnitOf(string text) => text.Split(' ') is [_, var word] && word.All(char.IsLetter) ? word : "";
        bool shareAUnit = column.Texts.Where(text => !IsMissing(text)).Select(UnitOf).Distinct().Take(2).Count() == 1;
        var mark = new Lazy<DecimalMark?>(() => source.Decimal ?? SettleMark(column));
        return text =>
        {
            string number = shareAUnit ? text[..^UnitOf(text).Length].TrimEnd() : text;
            return Numbers.Parse(number, (Numbers.IsAmbiguous(number) ? mark.Value : null) ?? Numbers.OwnMark(number));
        };
    }

    /// <summary>A count or an age, which must be whole and within bounds.</summary>
    public Column<double?> Whole(TextColumn? column, double min, double max, bool required = false)
    {
        Cell<double?> Check(double number) =>
            double.IsInteger(number) && number >= min && number <= max
                ? number
                : Error<double?>(
                    $"not a whole number from {min:0} to {max:0}",
                    number < 0 ? "correct it, or list it under missing" : "correct it"
                );
        return Number(column, Check, required);
    }

    /// <summary>Tells <see cref="Number"/> which other columns may show the file's decimal mark.</summary>
    public void Measures(params IEnumerable<TextColumn?> columns) => measures.AddRange(columns.OfType<TextColumn>());

    public static Cell<T> Error<T>(string problem, string remedy) => new(default!, problem, remedy, true);

    public static string Key(Field field) => field.Word().Replace('-', '_');

    private static Cell<T> ParseUnlessUncalculated<T>(string text, Func<string, Cell<T>> parse) =>
        text == Workbook.Uncalculated
            ? Error<T>(
                "a formula has no stored value",
                "open the workbook in a spreadsheet, let it calculate, and save it again"
            )
            : parse(text);

    /// <summary>The codes that <c>missing_in</c> gives for the field in this column.</summary>
    private string[] OwnMissingCodes(TextColumn column)
    {
        if (source.MissingIn is not { } codesByField)
            return [];
        bool IsInColumn(Field field) =>
            Claimed(field)?.Header == column.Header || (field == Field.Tag && alsoClaimed.ContainsKey(column));
        var ofColumn = codesByField.Where(codes => IsInColumn(codes.Key));
        return [.. ofColumn.SelectMany(codes => codes.Value)];
    }

    private void ReportFaultyRows<T>(TextColumn column, Dictionary<int, Cell<T>> faultsByCode)
    {
        for (int row = 0; row < table.Rows; row++)
        {
            if (!faultsByCode.TryGetValue(column.Codes[row], out Cell<T> fault))
                continue;
            DataIssue issue = Issue(row, column, fault.Problem!, fault.Action!).OfItsRowAlone(fault.IsError);
            issues.Add(issue with { Question = fault.Question });
        }
    }

    /// <summary>By the column, then by the file's other measures, and failing those by a guess.</summary>
    private DecimalMark? SettleMark(TextColumn column)
    {
        if (column.Texts.Any(text => Numbers.Evidence(text) is not null))
            return Numbers.Settle(column.Texts);
        return Numbers.Settle(measures.SelectMany(other => other.Texts))
            ?? Numbers.Guess(column.Texts, table.UsesSemicolons);
    }
}
