using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;

namespace ProductionToolkit.Pipeline.Reading.Relations;

/// <summary>What a table's rows are, from the finest. The finest that there is holds the captures.</summary>
internal enum RowKind
{
    Fish,
    LengthTally,

    /// <summary>More about fish that another table has, such as their ages or tags.</summary>
    Details,
    Tally,

    /// <summary>Sets, passes, sites or anything else that many fish share.</summary>
    Visits,
}

/// <summary>One table of a database, in one file or sheet or in several, such as one for each year.</summary>
internal sealed class Family(TextTable[] parts, RowKind kind, TableFormat format)
{
    /// <summary>What a fish has at one capture.</summary>
    public static readonly Field[] OfACapture =
    [
        .. TableFields.Sizes,
        Field.Age,
        Field.Maturity,
        Field.Eggs,
        Field.Dead,
        Field.Recapture,
        Field.Count,
        Field.BulkWeight,
    ];

    /// <summary>What it keeps for life.</summary>
    public static readonly Field[] Lifelong = [Field.Tag, Field.Sex, Field.Cohort];

    public TextTable[] Parts => parts;

    public RowKind Kind => kind;

    public bool IsTally => kind is RowKind.LengthTally or RowKind.Tally;

    /// <summary>Its parts as one table, whose cells know where they were typed.</summary>
    public TableFields Whole => field ??= new(Stacked(), format);

    public TableFields First => field ??= new(parts[0], format);

    public int Rows => parts.Sum(part => part.Rows);

    public static Family[] Of(IEnumerable<TextTable> tables, TableFormat format)
    {
        var families = new List<List<(TableFields Fields, RowKind Kind)>>();
        foreach (TableFields fields in tables.Select(table => new TableFields(table, format)))
        {
            RowKind kind = KindOf(fields);
            if (families.Find(family => family[0].Kind == kind && AreAlike(family[0].Fields, fields)) is { } alike)
                alike.Add((fields, kind));
            else
                families.Add([(fields, kind)]);
        }

        return
        [
            .. families.Select(family => new Family(
                [.. family.Select(one => one.Fields.Table)],
                family[0].Kind,
                format
            )),
        ];
    }

    /// <summary>A table of ages may have the lengths too, and more rows than there are fish.</summary>
    public static Family Finest(IEnumerable<Family> families) =>
        families.MinBy(family =>
            (family.Kind, family.First.Has(Field.Age) && !family.First.Has(Field.Species, Field.Weight), -family.Rows)
        )!;

    public static TextColumn? Counts(TableFields fields) =>
        fields[Field.Count]
        ?? fields[Field.Caught]
        ?? Array.Find(fields.Table.Columns, column =>
            column.Meaning is null
            && (Headers.NameACount(column.Header) || Headers.CountTheUnmeasured(column.Header))
            && !fields.IsBlank(column)
        );

    public Family With(Converter<TextTable, TextTable> change) => new(Array.ConvertAll(parts, change), kind, format);

    public Family As(RowKind other) => new(parts, other, format);

    private static RowKind KindOf(TableFields fields)
    {
        bool IsASize(TextColumn column) =>
            column.Meaning is null
            && fields.FieldOf(column) is null
            && Vocabulary.Mentions(column.Header, "length")
            && !Vocabulary.Mentions(column.Header, "other")
            && !Vocabulary.Mentions(column.Header, "summary");
        bool hasLengths = fields.Length is not null || fields.Table.Columns.Any(IsASize);
        bool hasDetails = fields.Has([.. Lifelong, Field.Age, Field.Maturity, Field.Eggs]);

        if (
            fields.Reader.Issues.Attempt("", () => Layouts.TableLayout.OtherThanFish(fields.Reader)!) is not null
            && !fields.Has(Field.Pass)
        )
            return RowKind.Fish;
        if (fields.IsOfWaters && Counts(fields) is null)
            return RowKind.Visits;
        if (Counts(fields) is not null && !hasDetails)
            return !hasLengths ? RowKind.Tally
                : fields.Has(Field.Weight) ? RowKind.Fish
                : RowKind.LengthTally;
        if (hasLengths || fields.Has(Field.Weight))
            return RowKind.Fish;
        bool awaitsAges = fields.HasColumnFor(Field.Age);
        return hasDetails || awaitsAges || fields.Has(Field.Dead, Field.Recapture) ? RowKind.Details : RowKind.Visits;
    }

    private static bool AreAlike(TableFields one, TableFields other)
    {
        static IEnumerable<string> Names(TableFields fields) =>
            fields.Table.Columns.Select(column => ColumnNames.Squeeze(column.Header));
        static bool NumbersItsFish(TableFields fields) =>
            fields.Table.Columns.Any(column => Headers.NumberAFish(column.Header));
        Field[] telling = [Field.Date, Field.Age, Field.Tag];
        double shared = Names(one).Intersect(Names(other)).Count();
        return shared >= Thresholds.ShareOfHeadersAlike * Names(one).Union(Names(other)).Count()
            && (Counts(one) is null || NumbersItsFish(one) == NumbersItsFish(other))
            && telling.All(field => one.HasColumnFor(field) == other.HasColumnFor(field));
    }

    private TextTable Stacked()
    {
        int[] partOf = [.. parts.SelectMany((part, i) => Enumerable.Repeat(i, part.Rows))];
        int[] rowOf = [.. parts.SelectMany(part => part.AllRows)];
        TextColumn Stack(TextColumn first)
        {
            TextColumn?[] own = Array.ConvertAll(parts, part => part.Named(first.Header));
            TextColumn cells =
                parts.Length == 1
                    ? first
                    : TextColumn.Of(first.Header, rowOf.Length, row => own[partOf[row]]?[rowOf[row]] ?? "");
            return first with
            {
                Texts = cells.Texts,
                Codes = cells.Codes,
                MergedRowsByLine = null,
                Origin = row => parts[partOf[row]].PlaceOf(rowOf[row], own[partOf[row]]),
            };
        }

        var columns = parts.SelectMany(part => part.Columns).DistinctBy(column => ColumnNames.Squeeze(column.Header));
        TextTable whole = parts[0] with
        {
            Columns = [.. columns.Select(Stack)],
            Lines = [.. parts.SelectMany(part => part.Lines)],
        };
        return kind switch
        {
            RowKind.Visits => new RelatedColumns(format).OfVisits(whole),
            RowKind.Details => new RelatedColumns(format).OfDetails(whole),
            _ => whole,
        };
    }
}
