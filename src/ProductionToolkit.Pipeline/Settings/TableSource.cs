namespace ProductionToolkit.Pipeline.Settings;

internal enum DateOrder
{
    DayMonth,
    MonthDay,
    YearMonthDay,
}

internal enum DecimalMark
{
    Point,
    Comma,
}

internal enum LengthUnit
{
    Mm,
    Cm,
    In,
}

internal enum WeightUnit
{
    G,
    Kg,
    Lb,
    Oz,
}

internal enum BulkWeight
{
    Mean,
    Total,
}

internal enum TallyKind
{
    Total,
    Extra,
}

internal enum TagSpelling
{
    Same,
    Different,
}

internal enum SexCode
{
    Male,
    Female,
    Unknown,
}

internal enum MaturityCode
{
    Immature,
    Mature,
    Unknown,
}

/// <summary>Whatever about a table its files cannot settle themselves.</summary>
internal record TableFormat
{
    [Setting(
        "A workbook's sheets, by name or wildcard. Left out: the only sheet with such a table, "
            + "or all that are named by year."
    )]
    public IReadOnlyList<string>? Sheet { get; init; }

    [Setting(
        "The header of each field that does not have a usual name; a list, where it changed over the years. "
            + "All the columns listed for tag are read."
    )]
    public IReadOnlyDictionary<Field, IReadOnlyList<string>>? Columns { get; init; }

    [Setting("The headers of columns that do not matter. They are not read, examined or asked about.")]
    public IReadOnlyList<string>? Ignore { get; init; }

    [Setting("How to read 03/04/2011, where the column does not settle it.")]
    public DateOrder? DateOrder { get; init; }

    [Setting("How to read 1,234 and 1.234, where the file does not settle it.")]
    public DecimalMark? Decimal { get; init; }

    [Setting("Further codes for a missing value, in every column.")]
    public IReadOnlyList<string>? Missing { get; init; }

    [Setting("Codes for a missing value in one field, as {age: [99]}.")]
    public IReadOnlyDictionary<Field, IReadOnlyList<string>>? MissingIn { get; init; }

    public IEnumerable<string> MappedHeaders => Columns?.Values.SelectMany(names => names) ?? [];
}

internal record TableSource : TableFormat
{
    [Setting("CSV, TSV, xlsx or xls files. Wildcards are allowed.", Required = true)]
    public IReadOnlyList<string> Files { get; init; } = [];
}

internal sealed record CaptureSource : TableSource
{
    [Setting(
        "The tables that are related to the fish: sets or visits, tallies, ages and tags. "
            + "The keys of any other such table among the files are found. An empty list joins nothing."
    )]
    public IReadOnlyList<JoinSettings>? Join { get; init; }

    [Setting(
        "Whether a table of counts has the total catch, measured fish included, or only the extra fish. "
            + "Left out, it is told from the counts."
    )]
    public TallyKind? Tallies { get; init; }

    [Setting(
        "Rows to leave out, with a reason for the report: by any fields or headers, as {year: 2004, why: flood}, "
            + "or by file and rows. A value may be a list, or a range such as 10 to 20."
    )]
    public IReadOnlyList<IReadOnlyDictionary<string, IReadOnlyList<string>>>? Exclude { get; init; }

    [Setting(
        "The marking and recapture events, where no column names them. Each has a name, and chooses its rows as "
            + "exclude does: {name: marking, date: 2021-06-01 to 2021-06-03}, or {name: marking, file: 'mark*.csv'}."
    )]
    public IReadOnlyList<IReadOnlyDictionary<string, IReadOnlyList<string>>>? Events { get; init; }

    [Setting("The units of columns whose headers state none.")]
    public Units Units { get; init; } = new();

    [Setting("The program's own codes, which take precedence over the usual ones.")]
    public Codes Codes { get; init; } = new();

    [Setting("What a weight beside a count of several fish is. Left out, it is told from single fish.")]
    public BulkWeight? BulkWeights { get; init; }

    [Setting(
        "Whether Y-007, Y 7 and Y7 are the same tag. Left out they are, unless their lengths show different fish."
    )]
    public TagSpelling? TagSpellings { get; init; }

    [Setting(
        "Whether a tag that is seen after its fish's death is on a new fish. "
            + "Left out it is, unless the lengths fit one fish."
    )]
    public bool? ReusedTags { get; init; }

    /// <summary>With those of its related tables.</summary>
    public IEnumerable<string> AllFiles => Files.Concat(Join?.SelectMany(join => join.Files ?? []) ?? []);
}

internal sealed record JoinSettings
{
    [Setting("The related table's files. Left out, it is a sheet of the fish's own workbook.")]
    public IReadOnlyList<string>? Files { get; init; }

    [Setting("Its sheets, by name or wildcard.")]
    public IReadOnlyList<string>? Sheet { get; init; }

    [Setting(
        "The columns that it shares with the fish. Where the headers differ, give the fish's first, as set_id=id.",
        Required = true
    )]
    public IReadOnlyList<string> Keys { get; init; } = [];
}

internal sealed record Units : SizeUnits
{
    [Setting("Other units for some files or sheets, by name or wildcard, as {'2012.csv': {length: cm, weight: kg}}.")]
    public IReadOnlyDictionary<string, SizeUnits>? ByFile { get; init; }
}

internal record SizeUnits
{
    [Setting("Left out, mm.")]
    public LengthUnit? Length { get; init; }

    [Setting("Left out, g.")]
    public WeightUnit? Weight { get; init; }
}

internal sealed record Codes
{
    [Setting("As {H: male, V: female}.")]
    public IReadOnlyDictionary<string, SexCode>? Sex { get; init; }

    [Setting("As {0: immature, 1: mature}.")]
    public IReadOnlyDictionary<string, MaturityCode>? Maturity { get; init; }

    [Setting("As {kept: true, released: false}.")]
    public IReadOnlyDictionary<string, bool>? Dead { get; init; }

    [Setting("As {clip: true, none: false}. True means marked earlier in the same season.")]
    public IReadOnlyDictionary<string, bool>? Recapture { get; init; }

    [Setting(
        "Whether the rows of a gear, event or event_type are a sample of the population, as {Angler: false}. "
            + "For any other, it is told from their tags."
    )]
    public IReadOnlyDictionary<string, bool>? Sample { get; init; }
}
