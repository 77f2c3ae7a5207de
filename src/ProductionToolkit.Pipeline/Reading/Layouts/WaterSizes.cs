using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Reading.Layouts;

/// <summary>The size of a site or of one of its reaches. Its year is 0 where it holds for all.</summary>
internal sealed record SizeRow(string? Site, Capture When, WaterSize Size);

/// <summary>The areas and lengths of a run's waters: from the settings, a table of sites, or a column.</summary>
internal sealed class WaterSizes(IEnumerable<SizeRow[]> bestFirst)
{
    private const double HaInAnAcre = 0.40468564224;

    private readonly ILookup<string, SizeRow>[] sources =
    [
        .. bestFirst.Select(rows => rows.ToLookup(row => row.Site ?? "", StringComparer.OrdinalIgnoreCase)),
    ];

    /// <param name="columns">Tables that may have such a column beside their own.</param>
    public static WaterSizes Of(
        DataSettings data,
        FieldReader[] siteTables,
        IEnumerable<FieldReader> columns,
        TableReading reading
    )
    {
        SizeRow[] stated =
        [
            .. data.AreasHa?.Select(site => new SizeRow(UsersText.AsName(site.Key), new(0), new(site.Value, null)))
                ?? [],
        ];
        SizeRow[] OfSites(FieldReader table)
        {
            if (!table.Has(Field.ReachLength))
                table.Require(Field.Area, " (as area_ha or area_m2) or length_m");
            table.Table.EnterIn(reading.Files.Rows);
            reading.Files.Rows.Add(table.Table.Name, Issues.RowFate.In("", isFirst: true), table.Table.Rows);
            return In(table);
        }

        return new([
            stated,
            [.. reading.Each(siteTables, OfSites).SelectMany(rows => rows)],
            [.. reading.Each([.. columns], In).SelectMany(rows => rows)],
        ]);
    }

    /// <summary>Each site has its sizes from the best source that knows it.</summary>
    public SurveyedWater For(Population population)
    {
        string[] sites = population.Sites is [_, ..] named ? named : [""];
        IEnumerable<SizeRow> At(string site)
        {
            // A table of one water need not name it, and data with no sites may have a table that does.
            var known = sources.Select(source =>
                source.Contains(site) ? source[site]
                : site.Length == 0 && source.Count == 1 ? source.First()
                : source[""]
            );
            return known.FirstOrDefault(rows => rows.Any()) ?? [];
        }

        var sizes = sites.SelectMany(At, (site, row) =>
            new MeasuredWater(
                site,
                sites.Length > 1 ? $"{site} {row.When.Reach}".Trim() : row.When.Reach ?? "",
                row.When,
                row.Size
            )
        );
        return new(sites.Length, [.. sizes], population.Settings.AreaHa);
    }

    /// <summary>A size that differs within one reach's survey is that of a net or a haul, and is not used.</summary>
    private static SizeRow[] In(FieldReader reader)
    {
        TextColumn? areas = reader.Find(Field.Area);
        TextColumn? lengths =
            reader.Find(Field.ReachLength) is { } column && reader.RoleOf(column) == FieldReader.Key(Field.ReachLength)
                ? column
                : null;
        if (areas is null && lengths is null)
            return [];
        double haPerUnit = areas is null ? 1 : HaPerUnit(areas, reader);
        Column<double?> area = Positive(reader, areas);
        Column<double?> lengthM = Positive(reader, lengths);
        Column<double?> widthM = Positive(reader, lengths is null ? null : reader.Find(Field.Width));
        Column<string?> sites = reader.Text(Field.Site);
        Func<int, string?> reachOf = HabitatUnits.Reaches(reader);
        var calendar = new Calendar(reader.Over(reader.Table, new()), required: false, needsDays: false);
        SizeRow RowAt(int row) =>
            new(
                sites[row],
                calendar.When(row) with
                {
                    Reach = reachOf(row),
                },
                new((area[row] * haPerUnit) ?? (lengthM[row] * widthM[row] / 10_000), lengthM[row])
            );

        var surveys = reader
            .Table.AllRows.Where(row => (area[row] ?? lengthM[row]) is not null)
            .Select(RowAt)
            .Distinct()
            .GroupBy(row =>
                (row.Site?.ToUpperInvariant(), row.When.Reach?.ToUpperInvariant(), row.When.Year, row.When.Date?.Month)
            )
            .ToLookup(survey => survey.DistinctBy(row => row.Size).Count() == 1, survey => survey.First());
        foreach (SizeRow varies in surveys[false].DistinctBy(row => row.Site))
        {
            const string Action =
                "not used for densities; map the column that tells its rows apart to reach, or give sites";
            reader.Report(
                reader.Issue(null, areas ?? lengths, "one site or reach has several sizes at once", Action) with
                {
                    Value = varies.Site,
                }
            );
        }

        HashSet<string?> doubtful = [.. surveys[false].Select(row => row.Site)];
        return [.. surveys[true].Where(row => !doubtful.Contains(row.Site))];
    }

    private static Column<double?> Positive(FieldReader reader, TextColumn? column) =>
        column is not null && reader.LenientParser(column) is var parse
            ? reader.Read(column, text =>
                parse(text) is > 0 and var size ? size : Measures.Impossible("area or length of water")
            )
            : default;

    private static double HaPerUnit(TextColumn areas, FieldReader reader)
    {
        string header = ColumnNames.Squeeze(areas.Header);
        bool EndsIn(params string[] units) => units.Any(unit => header.EndsWith(unit, StringComparison.Ordinal));
        if (EndsIn("km2", "km"))
            return 100;
        if (EndsIn("m2", "m"))
            return 1e-4;
        if (!EndsIn("ha", "hectares", "acres"))
            reader.Note($"'{areas.Header}' was read as hectares", "if it is not, end its header in m2, km2 or acres");
        return EndsIn("acres") ? HaInAnAcre : 1;
    }
}
