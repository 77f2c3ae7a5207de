using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Pipeline.Reading.Issues;
using ProductionToolkit.Pipeline.Reading.Layouts;
using ProductionToolkit.Pipeline.Stages;

namespace ProductionToolkit.Pipeline.Commands.Drafts;

/// <summary>Files that have no pipeline yet, read as captures or as whatever other table they are.</summary>
/// <param name="Input">With what the files' names, or their lack of dates, call for.</param>
internal sealed record FirstReading(StepInput Input)
{
    /// <summary>None where they are a table.</summary>
    public RunInputs? Captures { get; private init; }

    public TableLayout? Layout { get; private init; }

    /// <summary>A table's results, unless it has errors.</summary>
    public RunResult? Trial { get; private init; }

    public DataIssues Issues => Input.Issues;

    public string[] Sites =>
        [
            .. Captures?.Captures.Sampled.Select(group => group.Site).Distinct()
                ?? Trial?.Populations.SelectMany(population => population.Sites.DefaultIfEmpty("")).Distinct()
                ?? [],
        ];

    /// <summary>The sites whose sizes the files do not give.</summary>
    public IEnumerable<string> UnmeasuredSites =>
        Sites.Except(
            Captures
                ?.Populations.Where(one => Captures.WaterOf(one).IsMeasured)
                .SelectMany(one => one.Sites.DefaultIfEmpty(""))
                ?? Trial
                    ?.Populations.Where(one => one.Water.IsMeasured || one.TagGrowth is not null)
                    .SelectMany(one => one.Sites.DefaultIfEmpty(""))
                ?? []
        );

    public static FirstReading Of(PipelineSettings given, TableReading reading)
    {
        var input = new StepInput(given with { OptionNames = null }, reading);
        if (input.Layout is { } layout)
            return new(input) { Layout = layout, Trial = Tried(input) };

        CaptureSource source = input.Source with { Events = input.Source.Events ?? EventsInNames.Of(input.Captures) };
        if (input.Captures.Length > 0 && input.Captures.All(HasNoDates))
            source = source with
            {
                Columns = new Dictionary<Field, IReadOnlyList<string>>(source.Columns?.ToDictionary() ?? [])
                {
                    [Field.Date] = ["none"],
                },
            };
        if (source != input.Source)
            input = input.With(source);

        return new(input) { Captures = input.Read(new()) };
    }

    /// <summary>None where it is refused, which is then among its issues.</summary>
    public static RunResult? Tried(StepInput input)
    {
        var refusal = new DataIssues();
        RunResult? run = refusal.Attempt(input.Source.Files[0], () => PipelineRun.OfTable(input));
        if (!input.Issues.HasErrors)
            input.Issues.AddAll(refusal);
        return run;
    }

    /// <summary>
    /// It describes fish, and no column could say when: not by its header, its contents, or as a key to a visit.
    /// </summary>
    private static bool HasNoDates(FieldReader reader)
    {
        var fields = new TableFields(reader.Table, reader.Source);
        bool CouldSayWhen(TextColumn column) =>
            fields.FieldOf(column) is null
            && (
                Vocabulary.Words(column.Header).Any(word => word is "date" or "year" or "yr")
                || column.Texts.Where(text => text.Length > 0).Share(text => Dates.InEitherOrder(text) is not null)
                    >= Reading.Thresholds.NearlyAll
                || (Headers.NameAKey(column.Header) && Vocabulary.IsOf("visit", Headers.StemOf(column.Header)))
            );
        return fields.Has([.. TableFields.Sizes, Field.Age, Field.Tag, Field.Recapture, Field.Pass])
            && !fields.HasColumnFor(Field.Date)
            && !fields.HasColumnFor(Field.Year)
            && !reader.HoldsMapped(Field.Date)
            && Calendar.YearInName(reader.Table) is null
            && !reader.Table.Columns.Any(CouldSayWhen);
    }
}
