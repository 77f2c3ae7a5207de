using ProductionToolkit.Growth;
using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Issues;
using ProductionToolkit.Pipeline.Reading.Layouts;
using ProductionToolkit.Pipeline.Stages;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Commands;

/// <summary>Growth from a table that has each recaptured fish's two lengths in one row.</summary>
internal static class IncrementStep
{
    public static RunResult Run(StepInput input)
    {
        FieldReader[] tables = input.Open();
        IncrementRow[] rows = [.. tables.SelectMany(table => IncrementLayout.Read(table, input.Source.Units))];
        input.Issues.ThrowIfErrors();
        if (rows.Length == 0)
            throw new InputException($"No row of {input.Source.Files[0]} has two lengths and a time between them.");

        OwnRows[] populations = input.ByPopulation(rows, canPool: true);
        PopulationResult[] results = Array.ConvertAll(populations, Fitted);
        foreach (FieldReader table in tables)
            SideRows.Account(
                table,
                Array.ConvertAll(populations, own => own.Population),
                bySeason: false,
                input.Set.Files.Rows
            );
        return input.Result(
            results,
            input.NotTaken(TableLayout.Increments, ["data.captures.units.length", "production.methods"])
        );
    }

    private static PopulationResult Fitted(OwnRows own)
    {
        IncrementRow[] rows = [.. own.Rows.Cast<IncrementRow>()];
        TagIncrement[] credible = TagIncrement.WithoutSlips([
            .. rows.Select((row, i) => row.Increment with { Entry = i }),
        ]);
        foreach (
            IncrementRow slip in rows.Index()
                .ExceptBy(credible.Select(one => one.Entry), row => row.Index)
                .Select(row => row.Item)
        )
        {
            slip.Reader.RowsLeftOut[slip.Row] = LeftOut.NoIncrement;
            slip.Reader.Report(
                slip.Row,
                slip.Reader.Find(Field.RecaptureLength),
                "a fish's growth is far from that of others of its length",
                "left out; check both its lengths"
            );
        }

        var growth = TagGrowth.Of(credible);
        return PopulationResult.OfTable(own.Population, TableLayout.Increments).With(growth?.Warnings ?? []) with
        {
            TagGrowth = growth,
            Failure = growth is null ? "a curve needs three recaptured fish" : null,
        };
    }
}
