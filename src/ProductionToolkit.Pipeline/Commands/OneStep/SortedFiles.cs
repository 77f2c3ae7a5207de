using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Pipeline.Reading.Layouts;

namespace ProductionToolkit.Pipeline.Commands.OneStep;

/// <summary>Files, told apart by their columns.</summary>
internal sealed class SortedFiles
{
    private static readonly Field[] OfAFish =
    [
        Field.Length,
        Field.ForkLength,
        Field.TotalLength,
        Field.Weight,
        Field.Age,
        Field.Tag,
        Field.Recapture,
    ];

    private readonly Sighted[] all;

    private SortedFiles(Sighted[] all) => this.all = all;

    /// <summary>All but the notes.</summary>
    public string[] Tables => Named(file => !file.IsNote);

    /// <summary>Those whose headers say nothing, where those of others do.</summary>
    public string[] Unknown => Named(file => file is { Role: null, IsNote: false });

    public string[] PassedOver =>
        Named(file =>
            file is { Role: not (TableRole.Captures or TableRole.Effort or TableRole.Retags), IsNote: false }
        );

    public static SortedFiles Of(string[] files, TableFormat format, Execution execution) =>
        new(execution.Map(files.Length, i => Look(files[i], format, execution.Inner)));

    public SortedFiles WithCaptures()
    {
        if (all.Any(file => file is { Role: TableRole.Captures, IsUndated: false }))
            return this;

        // Where no file is plainly of fish, their headers are the program's own, and the user must say which is which.
        var sorted = new SortedFiles([
            .. all.Select(file => file.IsUndated ? file with { Role = TableRole.Unusable } : file),
        ]);
        // Fish may have their pass's effort beside them.
        string[] likeliest =
            sorted.Unknown.Length > 0
                ? sorted.Unknown
                : Named(file => file is { Role: TableRole.Effort, MayHoldMore: true });
        return likeliest.Length > 0
            ? sorted.WithFishIn(likeliest)
            : throw NoCaptures(all.OrderBy(file => file.IsNote).ThenBy(file => file.Role).First());
    }

    public string[] With(TableRole role) => Named(file => file.Role == role);

    public SortedFiles WithFishIn(params string[] names) =>
        new([.. all.Select(file => names.Contains(file.Name) ? file with { Role = TableRole.Captures } : file)]);

    private static InputException NoCaptures(Sighted file) =>
        new(
            file.Role switch
            {
                TableRole.Abundance => $"{file.Name} holds counts or capture histories, not a row for each fish. "
                    + "Use fishprod abundance on it.",
                TableRole.Captures => $"{file.Name} has no date or year column. Add one; or, for one undated sample, "
                    + "use fishprod growth or fishprod abundance on it.",
                TableRole.Summaries => $"{file.Name} holds estimates, not a row for each fish. "
                    + "For numbers and mean weights by age, use fishprod production on it.",
                _ => $"{file.Name} does not hold a row for each fish. Give the netting files too.",
            }
        );

    /// <summary>A file that cannot be read is taken for captures, so that its error is shown.</summary>
    private static Sighted Look(string name, TableFormat format, Execution execution)
    {
        if (MarkFile.Is(name))
            return new(name, TableRole.Abundance);
        var reading = new TableReading(new(""), execution);
        FieldReader[] tables = reading.Open([name], format with { Columns = null });
        Sighted[] sheets = reading.Issues.Attempt(name, () =>
            Array.ConvertAll(tables, table => Look(name, table, format))
        ) ?? [];
        Sighted? first = sheets.OrderBy(sheet => (sheet.Role is null, sheet.Role, sheet.IsUndated)).FirstOrDefault();
        bool isATable = tables.Any(one => one.Table is { Columns.Length: > 2, Rows: > 2 });
        bool isNote = GivenFiles.IsText(name) && !isATable && first?.Role is null;
        return isNote ? new(name, null) { IsNote = true } : first ?? new(name, TableRole.Captures);
    }

    private static Sighted Look(string name, FieldReader table, TableFormat format)
    {
        if (TableLayout.OtherThanFish(table) is { } layout)
            return new(name, layout.Role);
        bool IsMapped(Field field) =>
            format.Columns?.GetValueOrDefault(field)?.Any(header => table.Named(header) is not null) == true;
        if (OfAFish.Any(field => table.Has(field) || IsMapped(field)))
            return new(name, TableRole.Captures) { IsUndated = IsUndated(table) };
        return new(
            name,
            table.Has(Field.Effort) ? TableRole.Effort
                : table.Has(Field.Count) ? TableRole.Captures
                : null
        )
        {
            MayHoldMore = !table.Table.Columns.All(column => ColumnNames.IsKnown(column.Header)),
        };
    }

    /// <summary>No column, not even one with a header of the program's own, could say when.</summary>
    private static bool IsUndated(FieldReader table) =>
        !table.Has(Field.Date)
        && !table.Has(Field.Year)
        && Calendar.YearInName(table.Table) is null
        && table.Table.Columns.All(column => ColumnNames.IsKnown(column.Header));

    private string[] Named(Func<Sighted, bool> isWanted) => [.. all.Where(isWanted).Select(file => file.Name)];

    private sealed record Sighted(string Name, TableRole? Role)
    {
        public bool IsUndated { get; init; }

        /// <summary>It has a header of the program's own.</summary>
        public bool MayHoldMore { get; init; }

        public bool IsNote { get; init; }
    }
}
