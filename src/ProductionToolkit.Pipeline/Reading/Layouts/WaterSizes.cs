using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Pipeline.Reading.Issues;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Reading.Layouts;

/// <summary>The size of a site or of one of its reaches. Its year is 0 where it holds for all.</summary>
internal sealed record SizeRow(string? Site, Capture When, WaterSize Size);

/// <summary>The areas and lengths of a run's waters: from the settings, a table of sites, or a column.</summary>
internal sealed class WaterSizes(SizeRow[] stated, SizeRow[][] bestFirst)
{
    private const double HaInAnAcre = 0.40468564224;
    private const double MetresInAFoot = 0.3048;

    private readonly ILookup<string, SizeRow>[] sources =
    [
        .. bestFirst
            .Prepend(stated)
            .Select(rows => rows.ToLookup(row => row.Site ?? "", StringComparer.OrdinalIgnoreCase)),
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

        SizeRow[] listed = [.. reading.Each(siteTables, OfSites).SelectMany(rows => rows)];
        SizeRow[] beside = [.. reading.Each([.. columns], In).SelectMany(rows => rows)];
        foreach (SizeRow row in Contradicted(listed, beside).DistinctBy(row => row.Site))
        {
            const string Action =
                "this table's was used; if only a part was fished, give that part's size, or ignore the other column";
            DataIssue issue = siteTables[0]
                .Issue(null, null, "a water has another size beside its fish or sets", Action);
            siteTables[0].Report(issue with { Value = row.Site, Kind = WarningKind.ColumnUnsettled });
        }

        return new(stated, [listed, beside]);
    }

    /// <summary>
    /// A stated size is final. Otherwise a site, and its reaches, each have the best source that knows them.
    /// </summary>
    public SurveyedWater For(Population population)
    {
        string[] sites = population.Sites is [_, ..] named ? named : [""];
        IEnumerable<SizeRow> At(string site)
        {
            // A table of one water need not name it, and data with no sites may have a table that does.
            var known = Array.ConvertAll(sources, source => source.Contains(site) ? source[site]
                : site.Length == 0 && source.Count == 1 ? source.First()
                : source[""]);
            IEnumerable<SizeRow> Best(bool ofReaches) =>
                known
                    .Select(rows => rows.Where(row => row.When.Reach is not null == ofReaches))
                    .FirstOrDefault(rows => rows.Any())
                ?? [];
            return known[0].Any() ? known[0] : Best(ofReaches: true).Concat(Best(ofReaches: false));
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

    private static IEnumerable<SizeRow> Contradicted(SizeRow[] listed, SizeRow[] beside)
    {
        static (string?, string?) Water(SizeRow row) =>
            (row.Site?.ToUpperInvariant(), row.When.Reach?.ToUpperInvariant());
        static bool Differ(double? one, double? other) => one / other is < 0.5 or > 2;
        return listed
            .Join(beside, Water, Water, (row, other) => (row, other.Size))
            .Where(pair =>
                Differ(pair.row.Size.AreaHa, pair.Size.AreaHa) || Differ(pair.row.Size.LengthM, pair.Size.LengthM)
            )
            .Select(pair => pair.row);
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
        Column<double?> lengthM = Metres(reader, lengths);
        Column<double?> widthM = Metres(reader, lengths is null ? null : reader.Find(Field.Width));
        Column<string?> sites = reader.Text(Field.Site);
        Func<int, string?> reachOf = HabitatUnits.Reaches(reader);
        var calendar = new Calendar(reader.Over(reader.Table, new()), required: false, needsDays: false);
        // A site's size is lent to the rows of all its reaches, and is that of none of them.
        bool IsOfWholeSites(TextColumn? sizes) =>
            sizes is { IsLent: true, Origin: { } origin }
            && reader
                .Table.AllRows.DistinctBy(row => (origin(row), reachOf(row)))
                .CountBy(row => origin(row) ?? default)
                .Any(one => one is { Key.Line: > 0, Value: > 1 });
        var (areaIsOfSite, lengthIsOfSite) = (IsOfWholeSites(areas), IsOfWholeSites(lengths));
        SizeRow RowAt(int row, bool ofSite)
        {
            double? hectares = areaIsOfSite == ofSite ? area[row] * haPerUnit : null;
            double? metres = lengthIsOfSite == ofSite ? lengthM[row] : null;
            Capture when = calendar.When(row) with { Reach = ofSite ? null : reachOf(row) };
            return new(sites[row], when, new(hectares ?? (metres * widthM[row] / 10_000), metres));
        }

        int[] measured = [.. reader.Table.AllRows.Where(row => (area[row] ?? lengthM[row]) is not null)];
        var surveys = measured
            .Select(row => RowAt(row, ofSite: false))
            .Concat(areaIsOfSite || lengthIsOfSite ? measured.Select(row => RowAt(row, ofSite: true)) : [])
            .Where(row => row.Size != WaterSize.Unknown)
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

    private static Column<double?> Metres(FieldReader reader, TextColumn? column) =>
        ColumnNames.Squeeze(column?.Header ?? "").EndsWith("ft", StringComparison.Ordinal)
            ? Positive(reader, column).Select(feet => feet * MetresInAFoot)
            : Positive(reader, column);

    private static double HaPerUnit(TextColumn areas, FieldReader reader)
    {
        string header = ColumnNames.Squeeze(areas.Header);
        bool EndsIn(params string[] units) => units.Any(unit => header.EndsWith(unit, StringComparison.Ordinal));
        if (EndsIn("km2", "km"))
            return 100;
        if (EndsIn("m2", "m"))
            return 1e-4;
        if (EndsIn("ft2", "sqft"))
            return MetresInAFoot * MetresInAFoot / 10_000;
        if (!EndsIn("ha", "hectares", "acres"))
            reader.Note($"'{areas.Header}' was read as hectares", "if it is not, end its header in m2, km2 or acres");
        return EndsIn("acres") ? HaInAnAcre : 1;
    }
}
