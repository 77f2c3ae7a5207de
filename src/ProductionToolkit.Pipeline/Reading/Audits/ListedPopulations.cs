using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Issues;
using ProductionToolkit.Pipeline.Reading.Layouts;

namespace ProductionToolkit.Pipeline.Reading.Audits;

/// <summary>Checks that a pipeline's list of populations still suits its files.</summary>
internal static class ListedPopulations
{
    public static void Check(RunInputs inputs)
    {
        if (inputs.Settings.Populations is null || inputs.Settings.OtherPopulations)
            return;
        ReportPooledSpecies(inputs);
        ReportNewcomers(inputs);
    }

    /// <summary>The list was made when the column was not read.</summary>
    private static void ReportPooledSpecies(RunInputs inputs)
    {
        var pooling = inputs.Analysed.Where(one => one.Settings.Species is null && one.Species.Length > 1);
        foreach (Population population in pooling)
        {
            RowAt example = population.Groups.SelectMany(group => group.Rows).First();
            if (
                inputs
                    .Captures.Files[example.File]
                    .Reader.Findings.Any(finding => finding is { Role: Field.Species, IsProven: true })
            )
                Report(
                    inputs,
                    example,
                    Field.Species,
                    WarningKind.ColumnUnsettled,
                    $"{population.Name} pools {Prose.List(population.Species)}",
                    "give each species a population of its own; or, if they are to be pooled, list them under species"
                );
        }
    }

    /// <summary>
    /// Where the list holds everything else, a site or species of the latest year alone was not foreseen.
    /// </summary>
    private static void ReportNewcomers(RunInputs inputs)
    {
        CaptureData data = inputs.Captures;
        HashSet<CaptureGroup> listed = [.. inputs.Populations.SelectMany(population => population.Groups)];
        CaptureGroup[] others = Array.FindAll(data.Sampled, group => !listed.Contains(group));
        int FirstYear(CaptureGroup group) => group.Rows.Min(at => data.Files[at.File].Calendar[at.Row].Year);
        if (others.Length == 0)
            return;
        int newestListed = data.Sampled.Where(listed.Contains).Select(FirstYear).DefaultIfEmpty(int.MaxValue).Max();
        if (others.Any(other => FirstYear(other) <= newestListed))
            others = AtNewSites(others, listed, data.Sampled.Where(group => FirstYear(group) <= newestListed));
        foreach (CaptureGroup group in others.Where(group => group.Rows.Count > Surveys.Thresholds.MostStrays))
            Report(
                inputs,
                group.Rows[0],
                column: null,
                WarningKind.PopulationNotListed,
                "a site or species is new since the populations were listed",
                $"its {group.Rows.Count:N0} rows were left out; "
                    + $"to analyse {Population.NameOf([group.Site], [group.Species])}, "
                    + "add it under populations, or set other_populations: true"
            );
    }

    /// <summary>A list of some species still wants them wherever they are netted for the first time.</summary>
    private static CaptureGroup[] AtNewSites(
        CaptureGroup[] others,
        HashSet<CaptureGroup> listed,
        IEnumerable<CaptureGroup> earlier
    )
    {
        HashSet<string> species = [.. listed.Select(group => group.Species)];
        HashSet<string> oldSites = [.. earlier.Select(group => group.Site)];
        return Array.FindAll(others, group => species.Contains(group.Species) && !oldSites.Contains(group.Site));
    }

    private static void Report(
        RunInputs inputs,
        RowAt at,
        Field? column,
        WarningKind kind,
        string problem,
        string action
    )
    {
        FieldReader reader = inputs.Captures.Files[at.File].Reader;
        DataIssue issue = reader.Issue(
            column is null ? null : at.Row,
            column is { } field ? reader.Find(field) : null,
            problem,
            action
        );
        reader.Report(issue with { Kind = kind });
    }
}
