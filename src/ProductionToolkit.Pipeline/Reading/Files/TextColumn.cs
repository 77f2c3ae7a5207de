namespace ProductionToolkit.Pipeline.Reading.Files;

/// <summary>A row of a file or sheet, by the number that its user sees.</summary>
internal readonly record struct Place(string File, int Line);

/// <summary>What a program's dictionary, or the shape of a table, says that a column holds.</summary>
/// <param name="Field">None for a column that no estimate uses.</param>
/// <param name="Why">A clause.</param>
internal sealed record Meaning(Field? Field, string Why)
{
    public string? Unit { get; init; }

    /// <summary>It links one table to another.</summary>
    public bool IsKey { get; init; }

    public bool IsOfAProgram { get; init; }
}

/// <summary>
/// A column as its distinct texts, and for each row which of them it holds. Each text is then parsed once, and a
/// question such as day-month order is put to the whole column cheaply.
/// </summary>
internal sealed record TextColumn(string Header, string[] Texts, RowCodes Codes)
{
    /// <summary>The header as it was typed, without any unit from a row of units.</summary>
    public string Name { get; private init; } = Header;

    /// <summary>For each line whose cell is merged with others, the rows that it spans.</summary>
    public IReadOnlyDictionary<int, int>? MergedRowsByLine { get; init; }

    public Meaning? Meaning { get; init; }

    /// <summary>Where each row's cell was typed, if that is in a related table.</summary>
    public Func<int, Place?>? Origin { get; init; }

    /// <summary>The whole of it is from a related table.</summary>
    public bool IsLent { get; init; }

    /// <summary>It is from a table of sets or visits, and so says nothing of any one fish.</summary>
    public bool IsOfAVisit { get; init; }

    /// <summary>As its header states it, or else its program's dictionary.</summary>
    public string? Unit => ColumnNames.Parse(Header).Unit is { Length: > 0 } written ? written : Meaning?.Unit;

    public string this[int row] => Texts[Codes[row]];

    public static TextColumn Of(string header, int rows, Func<int, string> textAt)
    {
        var column = new ColumnBuilder(rows);
        for (int row = 0; row < rows; row++)
            column.Set(row, textAt(row));
        return column.Build(header, rows);
    }

    public TextColumn In(string unit) => unit.Length == 0 ? this : this with { Header = $"{Name} ({unit})" };

    public TextColumn Headed(string header) => this with { Header = header, Name = header };

    /// <summary>It then holds no field, and is not examined for one.</summary>
    public TextColumn AsAKey() => this with { Meaning = new(null, "") { IsKey = true } };

    public TextColumn Recoded(Converter<string, string> text) => this with { Texts = Array.ConvertAll(Texts, text) };

    public TextColumn Rewritten(Func<int, string> textAt)
    {
        TextColumn cells = Of(Header, Codes.Rows, textAt);
        return this with { Texts = cells.Texts, Codes = cells.Codes };
    }

    /// <summary>The cells of these rows, and a blank for -1. The texts of other rows go, and settle nothing.</summary>
    public TextColumn At(int[] rows)
    {
        List<string> texts = [""];
        int[] newCodes = new int[Texts.Length];
        int[] codes = new int[rows.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            if (rows[i] < 0 || Codes[rows[i]] is var code && Texts[code].Length == 0)
                continue;
            if (newCodes[code] == 0)
            {
                newCodes[code] = texts.Count;
                texts.Add(Texts[code]);
            }

            codes[i] = newCodes[code];
        }

        Func<int, Place?>? origin = Origin;
        return this with
        {
            Texts = [.. texts],
            Codes = new(codes),
            Origin = origin is null ? null : row => rows[row] < 0 ? null : origin(rows[row]),
        };
    }
}
