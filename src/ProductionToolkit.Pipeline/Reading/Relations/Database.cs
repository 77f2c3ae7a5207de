using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Pipeline.Reading.Issues;

namespace ProductionToolkit.Pipeline.Reading.Relations;

/// <summary>Opens the files of captures as a program keeps them: explains, reshapes and joins their tables.</summary>
internal sealed class Database(CaptureSource source, TableReading reading)
{
    private readonly SourceTables files = new(source, reading.Files, reading.Issues);

    /// <summary>The links that these tables' own columns show, and the family that they lead to.</summary>
    public static (Family? Captures, Link[] Links) Relations(IEnumerable<TextTable> tables, TableFormat format)
    {
        if (
            tables.Skip(1).Any()
            && Family.Of(tables, format) is [_, _, ..] families
            && Family.Finest(families) is var captures
        )
            return (captures, new LinkFinder(captures, families.Except([captures]), stated: null).Links());
        return (null, []);
    }

    /// <summary>Every file and sheet, before any is chosen or joined.</summary>
    public TextTable[] Sheets() => Read(files, source.Files);

    public CaptureTables Open()
    {
        TextTable[] sheets = Sheets();
        Link[] links = source.Join is { } joins ? Stated(joins, sheets) : Relations(sheets, source).Links;
        HashSet<string> related = [.. links.SelectMany(link => link.Related.Parts).Select(part => part.Name)];
        List<TextTable> chosen = files.Chosen(sheets, Array.FindAll(sheets, sheet => related.Contains(sheet.Name)));
        foreach (TextTable part in links.SelectMany(link => link.Related.Parts).Except(sheets))
            reading.Issues.AddAll(part.SheetIssues ?? new());

        links = Array.ConvertAll(links, link =>
            link.Related.IsTally || source.Exclude is null ? link : link.To(link.Related.With(Excluding))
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
            : LengthRanges.AsMidpoints(WideTables.AsLong(new(table, source), issues), source, issues);
    }

    private TextTable Excluding(TextTable table) => reading.Excluding(table, source);

    /// <summary>A join may list the table of fish too, and several tables that have the same keys.</summary>
    private Link[] Stated(IReadOnlyList<JoinSettings> joins, TextTable[] sheets)
    {
        TextTable[] Named(JoinSettings join) =>
            Read(new(source with { Sheet = join.Sheet }, reading.Files, reading.Issues), join.Files ?? source.Files);
        TextTable[][] named = [.. joins.Select(Named)];
        var unnamed = sheets.ExceptBy(named.SelectMany(tables => tables).Select(table => table.Name), table =>
            table.Name
        );
        if (
            Family.Of(
                unnamed.Any(table => Family.Of([table], source)[0].Kind != RowKind.Visits) ? unnamed : sheets,
                source
            )
            is not [_, ..] families
        )
            return [];

        Family captures = Family.Finest(families);
        var keys = new Dictionary<Family, Key[]>();
        foreach (var (join, tables) in joins.Zip(named))
        {
            var taken = keys.Keys.Append(captures).SelectMany(family => family.Parts).Select(part => part.Name);
            foreach (Family family in Family.Of([.. tables.ExceptBy(taken, table => table.Name)], source))
                keys[family] = [.. join.Keys.Select(Key.Parse)];
        }

        Link[] links = new LinkFinder(captures, keys.Keys, keys).Links();
        foreach (Family family in keys.Keys.Except(links.Select(link => link.Related)))
        {
            string action =
                $"both it and the fish need {Prose.List(keys[family].Select(key => $"'{key}'"))}; "
                + $"its columns are {string.Join(", ", family.Parts[0].Columns.Select(column => column.Header))}";
            reading.Issues.Add(
                DataIssue.OfFile(family.Parts[0].Name, "a key under join is not in both tables", action) with
                {
                    IsError = true,
                }
            );
        }

        return links;
    }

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
            TableFields[] rest =
            [
                .. new Tallies(tally, tables)
                    .Remainders(source.Tallies, fish[0].Name, reading.Issues)
                    .Select(table => new TableFields(table, source)),
            ];
            foreach (Link link in links.Where(link => link is { IsOfSingleFish: false, Related.IsTally: false }))
                rest = new Joining(link, reading).With(rest, IsNeeded(link));
            tables.AddRange(rest);
        }

        foreach (Link link in links.Where(link => source.Join is null && !link.Related.IsTally))
            reading.Issues.Note(
                link.Related.Parts[0].Name,
                $"the rows were joined to the fish by {Prose.List(link.Keys.Select(key => $"{key}"))}"
            );
        return [.. tables.Select(table => table.Table)];
    }
}
