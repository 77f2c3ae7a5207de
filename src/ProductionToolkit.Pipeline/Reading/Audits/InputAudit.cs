using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Issues;
using ProductionToolkit.Pipeline.Reading.Layouts;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Reading.Audits;

/// <summary>Looks over what was read, and accounts for its rows. Nothing is fitted until this is done.</summary>
/// <param name="needsSizes">Without it, no fault of a weight or a unit can stop the command.</param>
internal sealed class InputAudit(RunInputs inputs, bool needsSizes, Execution execution)
{
    public void Run()
    {
        DataIssues issues = inputs.Issues;
        FileChecks.Run(inputs.Captures, execution);
        execution.SideBySide(CheckTags, CompareSizes);
        if (issues.HasErrors)
            issues.Forgive(new IssueScope(inputs).IsUnused, "its row is not analysed");
        if (!needsSizes)
            issues.Forgive(IsOfAWeight, "weights are not needed here");
        if (issues.HasErrors)
            return;
        NameChecks.Run(inputs);
        CaptureRows.Account(inputs, execution);
        inputs.AccountForSideTables();
        IdleRules.Report(inputs.Settings.Data.Captures!, inputs.Captures.Tables.Catches, inputs.Files.Rows, issues);
        Misspellings.Report(inputs);
        ListedPopulations.Check(inputs);
    }

    private bool IsOfAWeight(DataIssue issue) =>
        inputs.Captures.Files.Any(file =>
            file.Reader.Table.Name == issue.File
            && file.Reader.Find(Field.Weight) is { } column
            && column.Header == issue.Column
        );

    private void CompareSizes()
    {
        Population[] populations = [.. inputs.Analysed.Union(inputs.Analysed.SelectMany(inputs.WithLenders))];
        SizeBatch[][] batches = execution.Map(populations.Length, i =>
        {
            SizedFish[] fish = SizedFish.Of(populations[i], inputs.Captures);
            SizeBatch[] own = SizeBatch.Of(fish);
            var units = new UnitChanges(
                inputs.Captures,
                mayStop: needsSizes || populations[i].Settings.MinLengthMm > 0
            );
            units.WithinPopulation(own, needsSizes ? SizeBatch.OfAllWeighed(fish) : null);
            if (!units.FoundAny)
                LengthKindChanges.Report(fish, inputs.Captures);
            return own;
        });
        var bySpecies = populations
            .Zip(batches)
            .GroupBy(pair => string.Join('+', pair.First.Species), pair => pair.Second);
        foreach (var species in bySpecies)
            new UnitChanges(inputs.Captures, mayStop: false).BetweenPopulations(species);
    }

    private void CheckTags()
    {
        var owners = inputs
            .Populations.SelectMany(
                population => population.Groups,
                (population, group) => (Population: population, Group: group)
            )
            .ToLookup(pair => pair.Group, pair => pair.Population);
        bool ShareAPopulation(CaptureGroup a, CaptureGroup b) => owners[a].Any(owners[b].Contains);
        Season? SeasonOf(CaptureGroup group) =>
            owners[group].FirstOrDefault() is { } owner ? owner.Settings.Filter.Season : null;
        TagChecks.Run(inputs.Captures, ShareAPopulation, SeasonOf, execution);
    }
}
