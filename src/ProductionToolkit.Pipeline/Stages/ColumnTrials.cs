using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Issues;
using ProductionToolkit.Pipeline.Reading.Layouts;

namespace ProductionToolkit.Pipeline.Stages;

/// <summary>Analyses a run again with each column read as its contents suggest, and with no bootstrap.</summary>
internal sealed class ColumnTrials(RunInputs inputs, Reach reach, Execution execution)
{
    /// <summary>With one of these, a draft might choose other methods.</summary>
    private static readonly Field[] OfTheDesign =
    [
        Field.Tag,
        Field.Recapture,
        Field.Pass,
        Field.Event,
        Field.Age,
        Field.Cohort,
        Field.Length,
    ];

    private IReadOnlyList<ColumnFinding> OfCaptures => inputs.Captures.Files.FirstOrDefault()?.Reader.Findings ?? [];

    /// <summary>With the pipeline's own methods; and where those would not use the column, with a draft's.</summary>
    public UnsettledColumn[] Beside(PopulationResult[] results)
    {
        var ofTables = inputs.AbundanceFiles.Readers.SelectMany(table => table.Findings).Distinct();
        UnsettledColumn[] asStated =
        [
            .. UnsettledColumn.Among(OfCaptures, results, finding => Results(WithCaptures(finding), redrafts: false)),
            .. UnsettledColumn.Among(ofTables, results, finding => Results(WithTables(finding), redrafts: false)),
        ];
        bool CouldChangeTheDraft(ColumnFinding finding) =>
            reach == Reach.Recovery
            && OfTheDesign.Contains(finding.Role)
            && !asStated.Any(one => one.Finding.Header == finding.Header);
        return [.. asStated, .. Redrafted(OfCaptures.Where(CouldChangeTheDraft))];
    }

    /// <summary>For files that have no pipeline yet.</summary>
    public UnsettledColumn[] BeforeADraft() => Redrafted(OfCaptures);

    private UnsettledColumn[] Redrafted(IEnumerable<ColumnFinding> findings) =>
        findings.All(finding => finding.IsProven)
            ? []
            : UnsettledColumn.Among(findings, Results(inputs, redrafts: true) ?? [], finding =>
                Results(WithCaptures(finding), redrafts: true)
            );

    private PopulationResult[]? Results(RunInputs? read, bool redrafts)
    {
        if (
            read is null
            || read.Issues.All.Any(issue =>
                issue.IsError && !inputs.Issues.All.Any(known => known.Place == issue.Place)
            )
        )
            return null;
        HashSet<string> passedOver =
        [
            .. inputs.Populations.Except(inputs.Analysed).Select(population => population.Name),
        ];
        Population[] populations = Array.FindAll(read.Populations, population => !passedOver.Contains(population.Name));
        return execution.Map(populations.Length, i =>
            PopulationRun.Trial(
                redrafts ? ChosenSettings.Redrafted(populations[i], read) : populations[i],
                read,
                reach,
                execution
            )
        );
    }

    private RunInputs? WithTables(ColumnFinding finding) =>
        ReadAgain(
            inputs.Settings with
            {
                Data = inputs.Settings.Data with
                {
                    AbundanceFormat = finding.ApplyTo(inputs.Settings.Data.AbundanceFormat ?? new()),
                },
            }
        );

    /// <summary>
    /// A listed population would pool a new column's sites or species, so their commonest are listed too.
    /// </summary>
    private RunInputs? WithCaptures(ColumnFinding finding)
    {
        PipelineSettings settings = inputs.Settings;
        var parts =
            from whole in finding.Role is Field.Site or Field.Species && settings.Populations is not null
                ? inputs.Analysed
                : []
            from value in finding.Values
            let part = whole.Settings with
            {
                Name = $"{whole.Name}/{value}",
            }
            select finding.Role == Field.Site ? part with { Site = [value] } : part with { Species = [value] };
        return ReadAgain(
            settings with
            {
                Data = settings.Data with { Captures = finding.ApplyTo(settings.Data.Captures!) },
                Populations = settings.Populations?.Concat(parts).ToArray(),
            }
        );
    }

    private RunInputs? ReadAgain(PipelineSettings settings) =>
        new DataIssues().Attempt("", () => inputs.ReadAgain(settings));
}
