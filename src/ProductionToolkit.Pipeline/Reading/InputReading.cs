using ProductionToolkit.Pipeline.Reading.Audits;
using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;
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
    /// <param name="tables">Those of the captures, opened and examined.</param>
    public static RunInputs Read(PipelineSettings settings, TableReading reading, CaptureTables tables, Needs needs)
    {
        reading = reading.For(settings) with { Execution = reading.Execution.Unwatched };
        RunInputs inputs = Unaudited(settings, reading, needs, tables);
        reading.Issues.AddAll(reading.Files.TextIssues);
        new InputAudit(inputs, needs.Sizes, reading.Execution).Run();
        return inputs;
    }

    /// <summary>With a role for each column whose contents prove one, by which rows may then be chosen too.</summary>
    public static CaptureTables Examined(CaptureTables tables, PipelineSettings settings, TableReading reading)
    {
        RowRule[] events = RowRule.Events(settings.Data.Captures!);
        if (WithRoles(tables.Catches, settings) is not [{ Source: var format }, ..] catches)
            return tables;
        FieldReader Chosen(FieldReader reader)
        {
            TextTable table = reading.For(settings).Excluding(reader.Table, format);
            return reader.Over(
                events.Length == 0 ? table : new ChosenRows(reading.Files).WithEvents(events, table, format)
            );
        }

        return tables with
        {
            Catches = Array.ConvertAll(catches, Chosen),
            Visits =
            [
                .. tables.Visits.Select(one => one with { Table = reading.For(settings).Excluding(one.Table, format) }),
            ],
        };
    }

    private static FieldReader[] WithRoles(FieldReader[] tables, PipelineSettings settings)
    {
        FieldReader[] examined = ColumnExamination.OfCaptures(tables, settings.NamesAskedFor);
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
        CaptureTables tables
    )
    {
        RunInputs Again(PipelineSettings other)
        {
            TableReading afresh = new TableReading(reading.Files.Anew(), reading.Execution).For(other);
            FieldReader[] same = Array.ConvertAll(tables.Catches, table =>
                table.Anew(other.Data.Captures!, afresh.Issues)
            );
            return Unaudited(
                other,
                afresh,
                needs with
                {
                    Only = null,
                },
                tables with
                {
                    Catches = WithRoles(same, other),
                }
            );
        }

        return new(settings, reading, Captures(settings.Data, reading, tables, needs.Dates), needs.Only ?? [])
        {
            ReadAgain = Again,
        };
    }

    private static CaptureData Captures(DataSettings data, TableReading reading, CaptureTables tables, bool needsDates)
    {
        CaptureSource source = data.Captures!;
        DataIssues issues = reading.Issues;
        FieldReader[] retagTables = [.. reading.ExcludingOnlyByFile.Open(data.Retags), .. tables.Retags];
        Retagging[] retags = [.. reading.Each(retagTables, Retagging.Read).SelectMany(rows => rows)];
        FieldReader[] readers = reading.Each(tables.Catches, WithItsDateColumnFound);
        if (source.Columns?.GetValueOrDefault(Field.Date) is ["none"] && !readers.Any(reader => reader.Has(Field.Year)))
        {
            needsDates = false;
            foreach (FieldReader undated in readers.Where(reader => Calendar.YearInName(reader.Table) is null))
                undated.Note(
                    "the fish have no dates, and were taken as one survey",
                    "if they are of several, add a year column"
                );
        }
        DateOrder? usualOrder = readers.Length > 1 ? DateColumn.ProvenOrder(readers) : null;
        CaptureFile? Parse(FieldReader reader) =>
            issues.Attempt(reader.Table.Name, () => new CaptureFile(reader, source, usualOrder, needsDates));
        var captures = new CaptureData([
            .. reading.Execution.Map(readers.Length, i => Parse(readers[i])).OfType<CaptureFile>(),
        ])
        {
            RetagTables = retagTables,
            Tables = tables,
        };

        TotalLengths.UseWhereNoForkLengths(captures);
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
                readers[0].Table.Skipped.Any(row => row.Why is LeftOut.Excluded or LeftOut.Orphan)
                    ? "every row was excluded, or has no match in a related table"
                    : "there are no rows below the header",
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
