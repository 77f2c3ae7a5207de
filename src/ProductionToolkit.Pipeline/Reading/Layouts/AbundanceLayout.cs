using ProductionToolkit.Abundance;
using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Pipeline.Reading.Issues;
using ProductionToolkit.Pipeline.Reading.Roles;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Reading.Layouts;

/// <summary>A row that is not one fish: whom it is about, and when. Its year is 0 where the table gives none.</summary>
internal abstract record TableRow(RowScope Scope, Capture When);

internal sealed record OwnRows(Population Population, TableRow[] Rows);

/// <summary>The files under one name. They are opened as tables only if a layout asks.</summary>
/// <param name="open">Left out, they are opened as they are.</param>
internal sealed class TableSet(
    IReadOnlyList<string> patterns,
    TableFormat format,
    TableReading reading,
    Func<FieldReader[]>? open = null
)
{
    private FieldReader[]? opened;

    public IReadOnlyList<string> Patterns => patterns;

    public InputFiles Files => reading.Files;

    public FieldReader[] Tables => opened ??= open?.Invoke() ?? reading.Open(patterns, format);

    public FieldReader[] Opened => opened ?? [];

    public DataIssues Issues => reading.Issues;

    /// <summary>Forgets the columns that were only asked for to tell its layout.</summary>
    public void Reopen() => opened = opened?.Select(table => table.Anew(format, Issues)).ToArray();
}

/// <summary>A layout of evidence on abundance: how it is told, read and accounted for, and its options.</summary>
internal abstract class AbundanceLayout(Evidence evidence, string holds) : TableLayout(TableRole.Abundance, holds)
{
    public Evidence Evidence => evidence;

    /// <summary>Options that it cannot take, but that a release let pass. They get only a warning.</summary>
    public virtual string[] Tolerates => [];

    /// <summary>The parts of a population are also summed, in a note.</summary>
    public virtual bool SumsItsParts => false;

    protected virtual bool KeepsRowsByMonth => true;

    /// <summary>Its own fields that it can be read without, and that would change its estimate.</summary>
    protected virtual Field[] Optional => [];

    /// <summary>Where it is known to be evidence of abundance, and perhaps of which kind.</summary>
    public virtual bool CouldBe(TableSet set, Evidence? asked) => set.Tables.All(Is);

    /// <summary>Its rows. The columns that they leave are then examined.</summary>
    public TableRow[] Read(TableSet set, AbundanceSettings settings)
    {
        set.Reopen();
        TableRow[] rows = RowsOf(set, settings);
        IReadOnlyList<ColumnFinding> findings = ColumnExamination.BesideCounts(set.Opened, Optional);
        Array.ForEach(set.Opened, table => table.Findings = findings);
        return rows;
    }

    public abstract GivenTable Gather(IEnumerable<TableRow> rows, Population population);

    /// <summary>A reach or group has rows in two months of a year, each of which is a whole survey.</summary>
    public virtual bool HasSeveralVisits(IEnumerable<TableRow> rows) => false;

    /// <summary>The keys that can act on these rows, of those that depend on the table.</summary>
    public virtual IEnumerable<string> Options(TableRow[] rows, AbundanceSettings settings) =>
        HasDates(rows) ? ["months", "seasons"] : [];

    public virtual bool IsOf(TableRow row, Population population) => population.Owns(row.Scope);

    /// <summary>What a command estimates one by one: the populations, or named parts of them.</summary>
    public virtual IEnumerable<OwnRows> Parts(OwnRows[] populations, TableSet set) => populations;

    public virtual void Account(TableSet set, OwnRows[] users)
    {
        foreach (FieldReader table in set.Tables)
            SideRows.Account(table, [.. users.Select(own => own.Population)], KeepsRowsByMonth, set.Files.Rows);
    }

    protected abstract TableRow[] RowsOf(TableSet set, AbundanceSettings settings);

    /// <summary>Those in the population's months, by the year of their survey.</summary>
    protected static ILookup<int, T> ByYear<T>(IEnumerable<TableRow> rows, Season season)
        where T : TableRow =>
        rows.Cast<T>().Where(row => season.Holds(row.When)).ToLookup(row => season.YearOf(row.When));

    protected static bool AreInSeveralMonths<T>(IEnumerable<TableRow> rows, Func<T, (string, string)> partOf)
        where T : TableRow =>
        rows.Cast<T>()
            .GroupBy(row => (row.Scope, row.When.Year, partOf(row)))
            .Any(alike => alike.DistinctBy(row => row.When.Date?.Month).Count() > 1);

    protected static bool HasDates(TableRow[] rows) => rows.Any(row => row.When.Date is not null);

    protected static OwnRows Part(Population whole, string name, IEnumerable<TableRow> rows) =>
        new(whole with { Name = Population.NameOf([whole.Name == "all" ? "" : whole.Name], [name]) }, [.. rows]);
}
