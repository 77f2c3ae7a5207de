using ProductionToolkit.Pipeline.Settings;

namespace ProductionToolkit.Pipeline.Reading;

/// <summary>A parsed cell: its value, and what was wrong with it if anything.</summary>
internal readonly record struct Cell<T>(T Value, string? Problem = null, string? Action = null, bool IsError = false)
{
    public static implicit operator Cell<T>(T value) => new(value);
}

/// <summary>Finds a table's fields and parses them. Every kind of input goes through here.</summary>
internal sealed class FieldReader(TextTable table, TableFormat source, DataIssues issues)
{
    private static readonly HashSet<string> MissingCodes = new(
        [
            "",
            "NA",
            "N/A",
            "N.A.",
            "#N/A",
            "<NA>",
            "NaN",
            "NULL",
            "None",
            "nil",
            "ND",
            "N/D",
            "n.d.",
            "s/o",
            "missing",
            ".",
            "-",
            "--",
            "\u2013",
            "\u2014",
            "?",
            "\\N",
        ],
        StringComparer.OrdinalIgnoreCase
    );

    private readonly Header[] headers = [.. table.Columns.Select(column => ColumnNames.Parse(column.Header))];
    private readonly Dictionary<Field, TextColumn?> found = [];
    private readonly List<TextColumn> measures = [];

    public TextTable Table => table;

    public TableFormat Source => source;

    /// <summary>The columns that no field has claimed so far.</summary>
    public IEnumerable<TextColumn> Unclaimed => table.Columns.Where(column => !found.ContainsValue(column));

    /// <summary>Each file of a source, or each of its chosen sheets. Files that cannot be read are errors in the list.</summary>
    public static FieldReader[] Open(
        IEnumerable<string> patterns,
        TableFormat source,
        InputFiles files,
        DataIssues issues,
        Execution execution
    )
    {
        var mapped = (source.Columns?.Values.SelectMany(names => names) ?? []).Select(ColumnNames.Squeeze).ToHashSet();
        bool IsKnown(string header) =>
            ColumnNames.IsKnown(header) || (mapped.Count > 0 && mapped.Contains(ColumnNames.Squeeze(header)));
        string[] names =
        [
            .. patterns.SelectMany(pattern => issues.Attempt(pattern, () => files.Find(pattern).ToArray()) ?? []),
        ];
        var texts = new HashSet<string>();
        var read = execution.Map("reading", names.Length, i => issues.Attempt(names[i], () =>
            {
                InputFile file = files.Open(names[i]);
                TextTable[] sheets = Workbook.Is(file)
                    ? [.. Workbook.Read(file, source.Sheet, IsKnown, issues)]
                    : [DelimitedText.Read(file, IsKnown, issues)];
                if (names.Length > 1)
                    Array.ForEach(sheets, sheet => sheet.ShareTexts(texts));
                return sheets;
            }));

        var tables = new List<TextTable>();
        foreach (TextTable one in read.SelectMany(file => file ?? []))
        {
            if (one.Rows > 0 && tables.Find(one.HoldsTheSameAs) is { } first)
                issues.Add(
                    new(
                        one.Name,
                        null,
                        null,
                        first.Name,
                        "a file is given twice",
                        $"read once: it holds the same as {first.Name}"
                    )
                );
            else
                tables.Add(one);
        }

        return [.. tables.Select(one => new FieldReader(one, source, issues))];
    }

    public bool IsMissing(string text) =>
        (text.Length <= 7 && MissingCodes.Contains(text))
        || source.Missing?.Contains(text, StringComparer.OrdinalIgnoreCase) == true;

    public bool IsMapped(Field field) => source.Columns?.ContainsKey(field) == true;

    /// <summary>The column of a field that has been asked for, without looking for one.</summary>
    public TextColumn? Claimed(Field field) => found.GetValueOrDefault(field);

    public bool Has(Field field) => Find(field) is not null;

    public TextColumn? Find(Field field) =>
        found.TryGetValue(field, out TextColumn? column) ? column : found[field] = Search(field);

    public TextColumn? Named(string name) =>
        Array.Find(table.Columns, column => column.Header == name)
        ?? table.Columns.Where((_, i) => headers[i].Whole == ColumnNames.Squeeze(name)).FirstOrDefault();

    public TextColumn Require(Field field, string? alternative = null) =>
        Find(field)
        ?? throw DataIssues.Stop(
            table.Name,
            null,
            null,
            null,
            $"no {Key(field)}{alternative} column",
            $"its columns are {Listing()}; rename one, or map it with columns: {{{Key(field)}: NAME}} (--column {Key(field)}=NAME)"
        );

    public void Report(int? row, TextColumn? column, string problem, string action, bool isError = false) =>
        issues.Add(
            new(
                table.Name,
                row is { } line ? table.Lines[line] : null,
                column?.Header,
                row is { } at ? column?[at] : null,
                problem,
                action
            )
            {
                IsError = isError,
            }
        );

    /// <summary>Parses each distinct text once, and reports every row that holds a faulty one.</summary>
    public Column<T> Read<T>(TextColumn? column, Func<string, Cell<T>> parse, Cell<T> missing = default)
    {
        if (column is null)
            return default;
        var values = new T[column.Texts.Length];
        var faults = new Dictionary<int, Cell<T>>();
        string[] ownCodes =
        [
            .. source
                .MissingIn?.Where(field => Claimed(field.Key)?.Header == column.Header)
                .SelectMany(field => field.Value)
                ?? [],
        ];
        for (int code = 0; code < values.Length; code++)
        {
            string text = column.Texts[code];
            Cell<T> cell =
                IsMissing(text) || (ownCodes.Length > 0 && ownCodes.Contains(text, StringComparer.OrdinalIgnoreCase))
                    ? missing
                    : parse(text);
            if (source.Missing is not null && text is [>= '1' and <= '9', ..] && IsMissing(text))
                Report(
                    null,
                    column,
                    "a code under missing could also be a real value",
                    $"every {text} in this column was taken as missing; missing_in confines a code to one field"
                );
            values[code] = cell.Value;
            if (cell.Problem is not null)
                faults[code] = cell;
        }

        for (int row = 0; faults.Count > 0 && row < table.Rows; row++)
        {
            if (faults.TryGetValue(column.Codes[row], out Cell<T> fault))
                Report(row, column, fault.Problem!, fault.Action!, fault.IsError);
        }

        return new(values, column.Codes);
    }

    /// <summary>Names, with runs of spaces made one.</summary>
    public Column<string?> Text(Field field) => Read<string?>(Find(field), text => UsersText.AsName(text));

    public Column<double?> Number(TextColumn? column, Func<double, Cell<double?>>? check = null, bool required = false)
    {
        if (column is null)
            return default;
        var mark = new Lazy<DecimalMark?>(() => source.Decimal ?? SettleMark(column));
        return Read(
            column,
            text =>
            {
                if (!required && text is ['#', .., '!' or '?'])
                    return new Cell<double?>(null, "a cell holds a spreadsheet error", "treated as missing");
                if (Numbers.IsAmbiguous(text) && mark.Value is null)
                    return Error<double?>(
                        "a number could have a decimal mark or a thousands separator",
                        "say which with decimal: point or decimal: comma (--decimal)"
                    );
                return
                    Numbers.Parse(
                        text,
                        Numbers.IsAmbiguous(text) ? mark.Value!.Value : Numbers.Evidence(text) ?? DecimalMark.Point
                    )
                        is not { } number
                    ? Error<double?>("not a number", "correct it, clear it, or list it under missing")
                    : check?.Invoke(number) ?? number;
            },
            required ? Error<double?>("a value is missing", "fill it in, or remove the row") : default
        );
    }

    /// <summary>A count or an age, which must be whole and within bounds.</summary>
    public Column<double?> Whole(TextColumn? column, double min, double max, bool required = false) =>
        Number(
            column,
            number =>
                number == Math.Floor(number) && number >= min && number <= max
                    ? number
                    : Error<double?>($"not a whole number from {min:0} to {max:0}", "correct it"),
            required
        );

    /// <summary>Tells <see cref="Number"/> which other columns may show the file's decimal mark.</summary>
    public void Measures(params IEnumerable<TextColumn?> columns) => measures.AddRange(columns.OfType<TextColumn>());

    public static Cell<T> Error<T>(string problem, string remedy) => new(default!, problem, remedy, true);

    public static string Key(Field field) => field.Word().Replace('-', '_');

    private string Listing() =>
        string.Join(", ", table.Columns.Take(30).Select(column => UsersText.Shorten(column.Header)));

    /// <summary>By the column, then by the file's other measures. Failing those, a comma among whole hundreds groups thousands, and a point outside a semicolon file is decimal.</summary>
    private DecimalMark? SettleMark(TextColumn column)
    {
        string[] doubtful = [.. column.Texts.Where(Numbers.IsAmbiguous)];
        bool points = doubtful.All(text => text[^4] == '.'),
            commas = doubtful.All(text => text[^4] == ',');
        if (column.Texts.Any(text => Numbers.Evidence(text) is not null))
            return Numbers.Settle(column.Texts);
        if (Numbers.Settle(measures.SelectMany(other => other.Texts)) is { } ofFile)
            return ofFile;
        bool amongHundreds =
            column.Texts.Any(text => text.Length == 3 && text.All(char.IsAsciiDigit))
            && !column.Texts.Any(text => text.Length > 3 && text.All(char.IsAsciiDigit));
        return points && !table.UsesSemicolons ? DecimalMark.Point
            : amongHundreds && (points || commas) ? (commas ? DecimalMark.Point : DecimalMark.Comma)
            : null;
    }

    private TextColumn? Search(Field field)
    {
        if (source.Columns?.GetValueOrDefault(field) is { } mapped)
        {
            return mapped is ["none"]
                ? null
                : Only(mapped.Select(Named).FirstOrDefault(column => column is not null))
                    ?? throw DataIssues.Stop(
                        table.Name,
                        null,
                        mapped[0],
                        null,
                        "a mapped column is not in the file",
                        $"did you mean '{SettingsBinder.Nearest(mapped[0], table.Columns.Select(column => column.Header))}'? Its columns are {Listing()}"
                    );
        }

        var taken = (source.Columns?.Values.SelectMany(names => names) ?? []).Select(Named).ToHashSet();
        TextColumn[] matches =
        [
            .. ColumnNames
                .Of(field)
                .SelectMany(name =>
                    table.Columns.Where(
                        (column, i) => (headers[i].Name == name || headers[i].Whole == name) && !taken.Contains(column)
                    )
                )
                .Distinct()
                .OrderBy(column => column.Texts.All(IsMissing)),
        ];
        foreach (
            TextColumn other in matches
                .Skip(1)
                .Where(other => !other.Texts.All(IsMissing) && other.Header != matches[0].Header)
        )
            Report(
                null,
                other,
                $"two columns could be the {Key(field)}",
                $"'{matches[0].Header}' was used; map {Key(field)} to choose"
            );
        return Only(matches.FirstOrDefault());
    }

    private TextColumn? Only(TextColumn? column) =>
        column is not null
        && table.Columns.Count(other => other.Header.Equals(column.Header, StringComparison.OrdinalIgnoreCase)) > 1
            ? throw DataIssues.Stop(
                table.Name,
                null,
                column.Header,
                null,
                "two columns have the same name",
                "rename or remove one"
            )
            : column;
}
