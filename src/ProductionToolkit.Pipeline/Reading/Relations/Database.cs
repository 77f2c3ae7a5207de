using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Pipeline.Reading.Issues;
using ProductionToolkit.Pipeline.Reading.Layouts;

namespace ProductionToolkit.Pipeline.Reading.Relations;

/// <summary>Opens the files of captures as a program keeps them: explains, reshapes and joins their tables.</summary>
internal sealed class Database(CaptureSource source, TableReading reading)
{
    private readonly SourceTables files = new(source, reading.Files, reading.Issues);

    /// <summary>Every file and sheet, before any is chosen or joined.</summary>
    public TextTable[] Sheets() => Read(files, source.Files);

    public CaptureTables Open()
    {
        TextTable[] sheets = Sheets();
        // Retags with no fish beside them are left to be refused as captures.
        TextTable[] retags = sheets.Length > 1 ? Array.FindAll(sheets, HoldsRetags) : [];
        if (retags.Length == sheets.Length)
            retags = [];
        var relations = TableRelations.Of(
            [.. sheets.Except(retags)],
            source,
            source.Join?.Select(join => (join, Named(join))).ToArray()
        );
        Link[] links = relations.Links;
        HashSet<string> related =
        [
            .. links.SelectMany(link => link.Related.Parts).Concat(retags).Select(part => part.Name),
        ];
        List<TextTable> chosen = files.Chosen(sheets, Array.FindAll(sheets, sheet => related.Contains(sheet.Name)));
        relations.ReportUnjoined(chosen, reading.Issues);
        foreach (
            TextTable part in links
                .SelectMany(link => link.Related.Parts)
                .ExceptBy(sheets.Select(sheet => sheet.Name), part => part.Name)
        )
            reading.Issues.AddAll(part.SheetIssues ?? new());

        links = Array.ConvertAll(links, Cleared);
        foreach (Link link in relations.Found.Where(link => !link.Related.IsTally))
            reading.Issues.Note(
                link.Related.Parts[0].Name,
                $"the rows were joined to the fish by {Prose.List(link.Keys.Select(key => $"{key}"))}"
            );
        TextTable[] catches = Catches([.. chosen.Where(table => !related.Contains(table.Name))], links);
        VisitTable[] visits =
        [
            .. links.Where(link => !link.IsOfSingleFish).Select(link => Visits(link, links)).OfType<VisitTable>(),
        ];

        TextTable[] all =
        [
            .. catches
                .Concat(visits.Select(one => one.Table))
                .Select(table => FishNet.WithProjectAsSite(table, source)),
        ];
        all = Array.ConvertAll(Namesakes.Parted(all, source, reading.Asked[Field.Site], reading.Issues), Excluding);
        TextTable[] withColumns = [.. all, .. links.SelectMany(link => link.Related.Parts)];
        return new([
            .. all[..catches.Length].Select(table => new FieldReader(table, source, reading.Issues, withColumns)),
        ])
        {
            Joined = Array.ConvertAll(links, Described),
            Retags = Array.ConvertAll(retags, table =>
                new TableFields(table, source).Reader.Over(table, reading.Issues)
            ),
            Visits = [.. visits.Zip(all[catches.Length..], (one, table) => one with { Table = table })],
        };
    }

    private static JoinedTable Described(Link link) =>
        new(
            link.Related.Parts,
            [.. link.Keys.Select(key => key.ToString())],
            [.. link.Keys.Select(key => key.OfRelated)]
        );

    /// <summary>One row for each key. A tally is a table of visits only for the effort beside its counts.</summary>
    private static VisitTable? Visits(Link link, Link[] links)
    {
        TableFields own = link.Related.Whole;
        bool hasEffort = own.Has(Field.Effort);
        if (link.Related.IsTally && !hasEffort)
            return null;
        var table = new TableFields(own.Table.At(link.RowOfKey), own.Format);
        var coarser = links.Where(other => other != link && other is { IsOfSingleFish: false, Related.IsTally: false });
        return new(coarser.Aggregate(table, (sofar, other) => other.Widened(sofar)).Table, hasEffort);
    }

    private TextTable[] Read(SourceTables from, IEnumerable<string> patterns) =>
        Array.ConvertAll(from.EverySheet(patterns, reading.Execution.Unwatched), Prepared);

    /// <summary>In plain words, and with a row for each count.</summary>
    private TextTable Prepared(TextTable table)
    {
        DataIssues issues = table.SheetIssues ?? reading.Issues;
        return ProgramDictionary.Of(table) is { } program
            ? FishNet.Mended(program.Explain(table, source, reading.Asked), source, issues)
            : LengthRanges.AsMidpoints(
                WideTables.AsLong(new(new RelatedColumns(source).OfReaches(table), source), issues),
                source,
                issues
            );
    }

    /// <summary>A tally's rows are excluded later, as the fish that they become.</summary>
    private Link Cleared(Link link) =>
        link.Related.IsTally ? link.To(link.Related.With(part => Tallies.WithoutRepeats(part, source, reading.Issues)))
        : source.Exclude is null ? link
        : link.To(link.Related.With(Excluding));

    private bool HoldsRetags(TextTable table) =>
        TableLayout.OfATable(new TableFields(table, source).Reader)?.Role == TableRole.Retags;

    private TextTable Excluding(TextTable table) => reading.Excluding(table, source);

    private TextTable[] Named(JoinSettings join) =>
        Read(new(source with { Sheet = join.Sheet }, reading.Files, reading.Issues), join.Files ?? source.Files);

    /// <summary>
    /// The tables of fish, and then what is left of each tally, all with their related tables' columns.
    /// </summary>
    private TextTable[] Catches(TextTable[] fish, Link[] links)
    {
        List<TableFields> tables = [.. fish.Select(table => new TableFields(table, source))];
        bool anyIsDated = links.Any(link =>
            link is { Lends: true, IsOfSingleFish: false, Related.Whole.IsDated: true }
        );
        bool IsNeeded(Link link) => link.Related.Whole.IsDated || !anyIsDated;
        Link[] tallies = [.. links.Where(link => link.Related.IsTally).OrderBy(link => link.Related.Kind)];
        foreach (Link link in links.Where(link => link.Lends))
        {
            var joining = new Joining(link, reading);
            tables = [.. joining.With([.. tables], IsNeeded(link))];
            if (!link.Related.IsTally)
                joining.Account();
        }

        foreach (Link tally in fish.Length == 0 ? [] : tallies)
        {
            bool isTheOnlyTally = tallies.Where(one => one.Related.Kind == RowKind.Tally).SequenceEqual([tally]);
            TableFields[] rest =
            [
                .. new Tallies(tally, tables)
                    .Remainders(source.Tallies, fish[0].Name, isTheOnlyTally, reading.Issues)
                    .Select(table => new TableFields(table, source)),
            ];
            foreach (Link link in links.Where(link => link is { IsOfSingleFish: false, Related.IsTally: false }))
                rest = new Joining(link, reading).With(rest, IsNeeded(link));
            tables.AddRange(rest);
        }

        return TagLookup.Completed([.. tables]);
    }
}
