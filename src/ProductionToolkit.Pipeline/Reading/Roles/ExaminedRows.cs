using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;

namespace ProductionToolkit.Pipeline.Reading.Roles;

/// <summary>The rows of a source's tables together, with the fields that are known so far.</summary>
internal sealed class ExaminedRows
{
    private const int RowsInABlock = 1000;

    private readonly FieldReader[] readers;
    private readonly RowAt[] rows;
    private readonly Dictionary<Field, Cells?> known = [];
    private bool? haveDays;

    /// <summary>Of a large source, blocks of neighbouring rows from all through it.</summary>
    public ExaminedRows(FieldReader[] readers)
    {
        this.readers = readers;
        int every = 1 + (int)(readers.Sum(reader => (long)reader.Table.Rows) / Thresholds.MostRowsExamined);
        var blocks = readers.SelectMany(
            (reader, file) =>
                Enumerable
                    .Range(0, (reader.Table.Rows / RowsInABlock) + 1)
                    .Select(block => new RowAt(file, block * RowsInABlock))
        );
        IEnumerable<RowAt> From(RowAt start) =>
            Enumerable
                .Range(start.Row, Math.Min(RowsInABlock, readers[start.File].Table.Rows - start.Row))
                .Select(row => start with { Row = row });
        rows = [.. blocks.Where((_, i) => i % every == 0).SelectMany(From)];
    }

    public IEnumerable<int> All => Enumerable.Range(0, rows.Length);

    public PartialDate[] Dates
    {
        get
        {
            if (field is not null)
                return field;
            Calendar[] calendars = Array.ConvertAll(readers, reader => new Calendar(reader, required: false));
            return field = Array.ConvertAll(rows, at => calendars[at.File][at.Row]);
        }
    }

    public bool HaveDays => haveDays ??= Dates.Any(date => date.Month > 0);

    /// <summary>They rise with time. A row that has only a year has its first day.</summary>
    public int[] Days => field ??= Array.ConvertAll(Dates, date => date.Ordinal);

    /// <summary>They go day by day, and are not sorted by size.</summary>
    public bool KeepTheFieldsOrder =>
        new Cells("", [.. Days.Select(day => $"{day}")]) is { Values.Length: > 1, ComesInRuns: true }
        && Lengths?.IsSorted != true;

    public Cells? Lengths => this[Field.ForkLength] ?? this[Field.Length] ?? this[Field.TotalLength];

    /// <summary>A number for each row's site and species.</summary>
    public int[] Populations => field ??= Ids(this[Field.Site], this[Field.Species]);

    /// <summary>Every column of tags that is read.</summary>
    public Cells[] Tags =>
        field ??= [
            .. readers
                .SelectMany(reader => reader.TagColumns)
                .Select(column => column.Header)
                .Distinct()
                .Select(Headed),
        ];

    /// <summary>The columns that hold something, and have no role in some table.</summary>
    public Cells[] Unclaimed =>
        field ??= [
            .. readers
                .SelectMany(reader => reader.Unread)
                .Distinct()
                .Select(Headed)
                .Where(cells => cells.Rows.Length > 0),
        ];

    /// <summary>None where no table has the field.</summary>
    public Cells? this[Field field]
    {
        get
        {
            if (!known.TryGetValue(field, out Cells? cells))
                known[field] = cells = Gather(reader => reader.Find(field)) is { Rows.Length: > 0 } found
                    ? found
                    : null;
            return cells;
        }
    }

    private Cells Headed(string header) =>
        Gather(reader => Array.Find(reader.Table.Columns, column => column.Header == header));

    public string? TagAt(int row) => Tags.Select(column => column[row]).FirstOrDefault(tag => tag is not null);

    public bool IsMeasured(int row) => (Lengths?[row] ?? this[Field.Weight]?[row]) is not null;

    /// <summary>A number for each combination of these columns' values.</summary>
    public int[] Ids(params Cells?[] columns)
    {
        int[] ids = new int[rows.Length];
        foreach (Cells column in columns.OfType<Cells>())
        {
            var numbers = new Dictionary<(int, string?), int>();
            foreach (int row in All)
            {
                numbers.TryAdd((ids[row], column[row]), numbers.Count);
                ids[row] = numbers[(ids[row], column[row])];
            }
        }

        return ids;
    }

    /// <summary>The two columns' numbers, in the population that has most of both.</summary>
    public (double X, double Y)[] Together(Cells first, Cells? second)
    {
        var both = first.Rows.Where(row => first.Numbers[row] is not null && second?.Numbers[row] is not null);
        var largest = both.GroupBy(row => Populations[row]).MaxBy(population => population.Count());
        return [.. largest?.Select(row => (first.Numbers[row]!.Value, second!.Numbers[row]!.Value)) ?? []];
    }

    /// <summary>Spearman's. NaN where too few rows have both, or one does not vary.</summary>
    public double Correlation(Cells first, Cells? second) =>
        Together(first, second) is { Length: >= Thresholds.FewestRowsToRelate } points
            ? RankCorrelation.Spearman([.. points.Select(point => point.X)], [.. points.Select(point => point.Y)])
            : double.NaN;

    /// <summary>Nearly every day has just one of its values.</summary>
    public bool GoesByDay(Cells column) =>
        HaveDays
        && column.Rows.GroupBy(row => Days[row]).Sum(day => day.CountBy(row => column[row]!).Max(value => value.Value))
            >= Thresholds.NearlyAll * column.Rows.Length;

    /// <summary>Its values belong to single fish, and not to a day, a year or a site.</summary>
    public bool VariesWithinCatches(Cells column) =>
        column
            .Rows.GroupBy(row => (Days[row], Populations[row]))
            .Where(own => own.DistinctBy(row => column[row]).Count() > 2)
            .Sum(own => own.Count())
        > column.Rows.Length / 2;

    private Cells Gather(Func<FieldReader, TextColumn?> columnOf)
    {
        TextColumn?[] columns = [.. readers.Select(columnOf)];
        string? TextAt(RowAt at) =>
            columns[at.File]?[at.Row] is { } text && !readers[at.File].IsMissing(text) ? text : null;
        string?[] texts = Array.ConvertAll(rows, TextAt);
        int first = Array.FindIndex(columns, column => column is not null);
        return first < 0
            ? new("", texts)
            : new(columns[first]!.Header, texts)
            {
                IsOfAVisit = columns[first]!.IsOfAVisit,
                ParseNumber = readers[first].LenientParser(columns[first]!),
                ShareFilled = All.Where(row => columns[rows[row].File] is not null)
                    .Share(row => texts[row] is not null),
            };
    }
}
