using ProductionToolkit.Pipeline.Reading.Files;

namespace ProductionToolkit.Pipeline.Reading.Fields;

/// <summary>A look at which fields a table has, before it is read. It reports nothing and refuses nothing.</summary>
internal sealed class TableFields
{
    public static readonly Field[] Lengths = [Field.ForkLength, Field.Length, Field.TotalLength];

    public static readonly Field[] Sizes = [.. Lengths, Field.Weight];

    private readonly Dictionary<Field, TextColumn?> found = [];

    public TableFields(TextTable table, TableFormat format)
    {
        bool IsHere(IReadOnlyList<string> headers) =>
            headers is ["none"] || headers.Any(one => table.Named(one) is not null);
        var mappedHere = format.Columns?.Where(field => IsHere(field.Value)).ToDictionary();
        (Table, Format, Reader) = (table, format, new(table, format with { Columns = mappedHere }, new()));
    }

    public TextTable Table { get; }

    public TableFormat Format { get; }

    /// <summary>Its issues go nowhere.</summary>
    public FieldReader Reader { get; }

    public bool IsDated => Has(Field.Date, Field.Year);

    /// <summary>It has the sizes of sites or reaches, and nothing of a fish: a length in it is the reach's.</summary>
    public bool IsOfWaters =>
        Has(Field.Area, Field.ReachLength)
        && Has(Field.Site, Field.Reach)
        && !Has(Field.Species, Field.Weight, Field.Age, Field.Tag, Field.Recapture, Field.Count)
        && Lengths.All(length => !HasColumnFor(length) || (Has(length) && this[length] == this[Field.ReachLength]));

    public TextColumn? Length => Lengths.Select(one => this[one]).FirstOrDefault(column => column is not null);

    /// <summary>None where it is absent or blank.</summary>
    public TextColumn? this[Field field] => Find(field) is { } column && !IsBlank(column) ? column : null;

    /// <summary>A table that has no rows yet is judged by its headers.</summary>
    public bool IsBlank(TextColumn column) => Table.Rows > 0 && Reader.IsEmpty(column);

    /// <summary>Even an empty one.</summary>
    public bool HasColumnFor(Field field) => Find(field) is not null;

    public bool Has(params Field[] any) => any.Any(field => this[field] is not null);

    /// <summary>Among the fields of captures.</summary>
    public Field? FieldOf(TextColumn column) =>
        CaptureFile
            .Fields.Concat([Field.Tag, Field.Event, Field.ReachLength])
            .Where(field => this[field] == column)
            .Select(Field? (field) => field)
            .FirstOrDefault();

    /// <summary>The column of a header or a field. A date also gives a year and a month.</summary>
    public TextColumn? Called(string name)
    {
        Field? field = SettingsBinder.Choice(typeof(Field), name) as Field?;
        TextColumn? column = (field is { } named ? this[named] : null) ?? Table.Named(name);
        if (column is not null || field is null)
            return column;
        return field switch
        {
            Field.Length => Length,
            Field.Year => PartOfDates(name, day => day[..4]) ?? YearOfItsName(name),
            Field.Month => PartOfDates(name, day => day[5..7]),
            _ => null,
        };
    }

    private TextColumn? Find(Field field)
    {
        if (!found.TryGetValue(field, out TextColumn? column))
            found[field] = column = Reader.Issues.Attempt("", () => Reader.Find(field)!);
        return column;
    }

    private TextColumn? PartOfDates(string name, Func<string, string> part) =>
        this[Field.Date] is { } dates
            ? KeyText
                .AsDays(dates, Format)
                .Recoded(day => day is [_, _, _, _, '-', _, _, '-', _, _] ? part(day) : "")
                .Headed(name)
            : null;

    private TextColumn? YearOfItsName(string name) =>
        Calendar.YearInName(Table) is { } year ? TextColumn.Of(name, Table.Rows, _ => $"{year}") : null;
}
