using ProductionToolkit.Pipeline.Reading.Audits;
using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Issues;
using ProductionToolkit.Pipeline.Reading.Layouts;
using ProductionToolkit.Pipeline.Reading.Roles;
using ProductionToolkit.Pipeline.Reading.Tags;

namespace ProductionToolkit.Pipeline.Reading;

/// <summary>What a command needs of the data. What it does not need cannot stop it.</summary>
/// <param name="Only">The populations to analyse; with none, all.</param>
internal sealed record Needs(bool Dates = true, bool Sizes = true, IReadOnlyList<string>? Only = null);

/// <summary>The reading stage: files, fields, tags, each population's inputs, and then their audit.</summary>
internal static class InputReading
{
    /// <summary><paramref name="opened"/> are examined captures that take the place of the pipeline's.</summary>
    public static RunInputs Read(
        PipelineSettings settings,
        TableReading reading,
        Needs? needs = null,
        FieldReader[]? opened = null
    ) => reading.Execution.Stage(WorkStage.Reading, stage =>
        {
            needs ??= new();
            reading = reading with { Execution = stage.Unwatched };
            RunInputs inputs = Unaudited(
                settings,
                reading,
                needs,
                opened ?? Examined(reading.Open(settings.Data.Captures), settings)
            );
            reading.Issues.AddAll(reading.Files.TextIssues);
            new InputAudit(inputs, needs.Sizes, reading.Execution).Run();
            return inputs;
        });

    /// <summary>The tables of captures, with a role for each column whose contents prove one.</summary>
    public static FieldReader[] Examined(FieldReader[] tables, PipelineSettings settings)
    {
        var named =
            from population in settings.Populations ?? [settings.Defaults ?? new()]
            from list in new[]
            {
                (Field.Site, population.Site),
                (Field.Species, population.Species),
                (Field.Gear, population.Gear),
            }
            from name in list.Item2 ?? []
            select (Field: list.Item1, Name: name);
        FieldReader[] examined = ColumnExamination.OfCaptures(
            tables,
            named.Distinct().ToLookup(one => one.Field, one => one.Name)
        );
        foreach (FieldReader table in examined)
        {
            foreach (
                ColumnFinding proof in table.Findings.Where(one => one.IsProven && table.Named(one.Header) is not null)
            )
                table.Note(
                    $"'{proof.Header}' was read as {proof.Meaning}, since {proof.Why}",
                    "if it is not, list it under ignore (--ignore)"
                );
        }

        return examined;
    }

    private static RunInputs Unaudited(
        PipelineSettings settings,
        TableReading reading,
        Needs needs,
        FieldReader[] tables
    )
    {
        RunInputs Again(PipelineSettings other)
        {
            var afresh = new TableReading(reading.Files.Anew(), reading.Execution);
            FieldReader[] same = Array.ConvertAll(tables, table => table.Anew(other.Data.Captures!, afresh.Issues));
            return Unaudited(other, afresh, needs with { Only = null }, Examined(same, other));
        }

        return new(settings, reading, Captures(settings.Data, reading, tables, needs.Dates), needs.Only ?? [])
        {
            ReadAgain = Again,
        };
    }

    private static CaptureData Captures(DataSettings data, TableReading reading, FieldReader[] tables, bool needsDates)
    {
        CaptureSource source = data.Captures!;
        DataIssues issues = reading.Issues;
        FieldReader[] retagTables = reading.Open(data.Retags);
        Retagging[] retags = [.. reading.Each(retagTables, Retagging.Read).SelectMany(rows => rows)];
        FieldReader[] readers = reading.Each(tables, WithItsDateColumnFound);
        DateOrder? usualOrder = readers.Length > 1 ? DateColumn.ProvenOrder(readers) : null;
        CaptureFile? Parse(FieldReader reader) =>
            issues.Attempt(reader.Table.Name, () => new CaptureFile(reader, source, usualOrder, needsDates));
        var captures = new CaptureData([
            .. reading.Execution.Map(readers.Length, i => Parse(readers[i])).OfType<CaptureFile>(),
        ])
        {
            RetagTables = retagTables,
        };

        new TagIdentity(captures, source).Settle(retags);
        BulkWeights.Settle(captures, source.BulkWeights);
        captures.Repeats = RowsOutsideSamples.RemoveRepeats(captures);
        captures.Copies = OverlappingFiles.RemoveCopies(captures);
        ReusedTags.Separate(captures, source.ReusedTags);
        captures.TagNumbers = TagNumbers.Of(captures.Files);
        captures.Notes = [.. RowsOutsideSamples.MarkNonSamples(captures, source.Codes.Sample)];
        if (captures.Groups.Length == 0 && !issues.HasErrors)
        {
            var noRows = DataIssue.OfFile(
                readers[0].Table.Name,
                "there are no rows below the header",
                "give a file with captures"
            );
            issues.Add(noRows with { IsError = true });
        }

        return captures;
    }

    /// <summary>A table whose date column is doubled, or is mapped and absent, gets its error here.</summary>
    private static FieldReader WithItsDateColumnFound(FieldReader reader)
    {
        reader.Find(Field.Date);
        return reader;
    }
}
