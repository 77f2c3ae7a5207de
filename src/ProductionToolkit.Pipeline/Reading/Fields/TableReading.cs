using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Pipeline.Reading.Issues;

namespace ProductionToolkit.Pipeline.Reading.Fields;

/// <summary>Opens one command's tables, and gathers their issues.</summary>
internal sealed record TableReading(InputFiles Files, Execution Execution)
{
    public DataIssues Issues { get; } = new();

    /// <summary>Those of the captures, which hold for the tables beside them.</summary>
    public RowRule[] Exclusions { get; private init; } = [];

    /// <summary>The sites, species and gears that the settings ask for by name.</summary>
    public ILookup<Field, string> Asked { get; private init; } = new PipelineSettings().NamesAskedFor;

    public TableReading For(PipelineSettings settings) =>
        this with
        {
            Exclusions = RowRule.Exclusions(settings.Data.Captures),
            Asked = settings.NamesAskedFor,
        };

    /// <summary>For tables that are not of surveys. A year that was not netted well still had its weather.</summary>
    public TableReading ExcludingOnlyByFile =>
        this with
        {
            Exclusions = Array.FindAll(Exclusions, rule => rule.Wanted.ContainsKey(RowRule.File)),
        };

    public FieldReader[] Open(TableSource? source) => source is null ? [] : Open(source.Files, source);

    /// <summary>Each file, or each of its chosen sheets. Files that cannot be read are errors in the list.</summary>
    public FieldReader[] Open(IEnumerable<string> patterns, TableFormat format)
    {
        TextTable[] tables = [.. new SourceTables(format, Files, Issues).Read(patterns, Execution.Unwatched)];
        tables = Array.ConvertAll(Namesakes.Parted(tables, format, Asked[Field.Site], Issues), table =>
            Excluding(table, format)
        );
        return [.. tables.Select(table => new FieldReader(table, format, Issues, tables))];
    }

    public TextTable Excluding(TextTable table, TableFormat format) =>
        new ChosenRows(Files).Excluding(Exclusions, table, format);

    /// <summary>A table that cannot be read is an error among the issues, and is left out.</summary>
    public T[] Each<T>(FieldReader[] tables, Func<FieldReader, T> read)
        where T : class => [.. tables.Select(table => Issues.Attempt(table.Table.Name, () => read(table))).OfType<T>()];
}
