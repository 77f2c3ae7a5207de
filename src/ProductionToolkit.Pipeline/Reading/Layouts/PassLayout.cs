using ProductionToolkit.Abundance;
using ProductionToolkit.Abundance.Removal;
using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Pipeline.Reading.Issues;
using ProductionToolkit.Surveys;
using Capture = ProductionToolkit.Surveys.Capture;

namespace ProductionToolkit.Pipeline.Reading.Layouts;

/// <summary>The catches of one reach and group, by pass.</summary>
/// <param name="Name">What tells its row from the others, where the reach does not.</param>
internal sealed record PassRow(RowScope Scope, Capture When, string Reach, string Group, double[] Catches, string Name)
    : TableRow(Scope, When)
{
    public double[]? Efforts { get; init; }
}

/// <summary>
/// A table of removal catches: a column for each pass, or a row for each with its number or its effort.
/// </summary>
internal sealed class PassLayout() : AbundanceLayout(Evidence.Passes, "catches by pass")
{
    public override string[] Tolerates => ["months"];

    protected override Field[] Optional => [Field.Effort];

    public override bool Is(FieldReader reader) => Is(reader, askedFor: false);

    public override bool CouldBe(TableSet set, Evidence? asked) =>
        set.Tables.All(table => Is(table, asked == Evidence) || PassColumns.AreCatchAndEffort(table));

    protected override TableRow[] RowsOf(TableSet set, AbundanceSettings settings) => [.. set.Tables.SelectMany(Read)];

    public override bool HasSeveralVisits(IEnumerable<TableRow> rows) =>
        AreInSeveralMonths<PassRow>(rows, row => (row.Reach, row.Group));

    /// <summary>Rows that no reach tells apart may be visits or streams, so each stands alone.</summary>
    public override IEnumerable<OwnRows> Parts(OwnRows[] populations, TableSet set)
    {
        PassRow[] rows = [.. populations.SelectMany(own => own.Rows).Cast<PassRow>()];
        bool areAlike = rows.DistinctBy(row => (row.Scope, row.When.Year, row.Reach, row.Group)).Count() < rows.Length;
        if (
            !areAlike
            || rows.Any(row => row.Reach.Length > 0)
            || populations.Any(own => own.Population.Settings.Seasons is not null)
        )
            return populations;
        const string Remedy = "to sum the rows of a year, map the column that names them with --column reach=NAME";
        set.Tables[0].Note("each row was estimated alone", Remedy);
        return populations.SelectMany(
            own => own.Rows.Cast<PassRow>(),
            (own, row) => Part(own.Population, row.Name, [row])
        );
    }

    public override GivenTable Gather(IEnumerable<TableRow> rows, Population population)
    {
        Season season = population.Settings.Filter.Season;
        bool poolsSites = population.Sites.Length > 1;
        Depletion Of(PassRow row) =>
            new(
                new(season.YearOf(row.When)),
                poolsSites ? $"{row.Scope.Site} {row.Reach}".Trim() : row.Reach,
                row.Group.Length == 0 ? SizeClass.All : SizeClass.All with { Label = row.Group },
                row.Catches
            )
            {
                Efforts = row.Efforts,
            };

        Depletion[] reaches = [.. rows.Cast<PassRow>().Where(row => season.Holds(row.When)).Select(Of)];
        var alike = reaches.GroupBy(reach => (reach.Survey.Year, reach.Reach, reach.Size));
        if (alike.FirstOrDefault(same => same.Count() > 1) is { } repeated)
            throw new InputException(
                $"{population.Name} has two sets of passes for one reach{YearList.In([repeated.Key.Year])}. "
                    + "Map the column that tells them apart to reach, or give the visits as seasons (--season)."
            );

        return new GivenPasses(reaches);
    }

    /// <summary>
    /// Columns of only 0 and 1 are capture histories, unless removal was <paramref name="askedFor"/>.
    /// </summary>
    private static bool Is(FieldReader reader, bool askedFor)
    {
        if (reader.Has(Field.Pass))
            return reader.Has(Field.Caught) && (askedFor || !reader.Has(Field.Recaptured));
        TextColumn[] columns = PassColumns.OfCatches(reader);
        return columns.Length > 1
            && (askedFor || columns.Any(column => column.Texts.Any(text => Numbers.ParseAlone(text) > 1)));
    }

    private static PassRow[] Read(FieldReader reader)
    {
        var calendar = new Calendar(reader, required: false, needsDays: false);
        Func<int, RowScope> scopeOf = RowScope.Of(reader);
        Func<int, string?> reachOf = HabitatUnits.Reaches(reader);
        Func<int, string> groupOf = GroupColumns.Names(reader);
        PassRow RowAt(int row, double[] catches, string name) =>
            new(scopeOf(row), calendar.When(row), reachOf(row) ?? "", groupOf(row), catches, name);
        return reader.Has(Field.Pass) || PassColumns.OfCatches(reader).Length < 2
            ? Long(reader, RowAt)
            : Wide(reader, RowAt);
    }

    private static PassRow[] Wide(FieldReader reader, Func<int, double[], string, PassRow> rowAt)
    {
        TextColumn[] columns = reader.Claim(FieldReader.Key(Field.Caught), PassColumns.OfCatches(reader));
        TextColumn[] ofEffort = reader.Claim(FieldReader.Key(Field.Effort), PassColumns.OfEffort(reader));
        Column<double?>[] efforts = Array.ConvertAll(ofEffort, column => Efforts(reader, column));
        if (!PassColumns.AreNamed(columns))
            reader.NoteProof(columns, "were read as passes", "the catches fall");
        Column<double?>[] catches = Array.ConvertAll(columns, column => reader.Whole(column, 0, Limits.FishInATable));
        bool NamesEachRow(TextColumn column) =>
            SideTables.Rows(reader).DistinctBy(row => column[row]).Count() == reader.Table.Rows;
        TextColumn? naming = reader.Unclaimed.FirstOrDefault(NamesEachRow);

        var rows = new List<PassRow>();
        foreach (int row in GroupColumns.RowsWithoutTotals(reader))
        {
            // A blank after the last catch is a pass that was not made.
            int passes = 1 + Array.FindLastIndex(catches, pass => pass[row] is not null);
            if (Array.FindIndex(catches, 0, passes, pass => pass[row] is null) is >= 0 and var blank)
                reader.ReportError(row, columns[blank], "a count is missing", "enter 0 if the pass caught no fish");
            string name = naming is null ? $"row {reader.Table.Lines[row]}" : $"{naming.Header} {naming[row]}";
            if (passes == 0)
                reader.RowsLeftOut[row] = LeftOut.NoFish;
            else
                rows.Add(
                    rowAt(row, [.. catches[..passes].Select(pass => pass[row] ?? 0)], name) with
                    {
                        Efforts = Filled([
                            .. Enumerable.Range(0, passes).Select(pass => efforts.ElementAtOrDefault(pass)[row]),
                        ]),
                    }
                );
        }

        return [.. rows];
    }

    /// <summary>
    /// A reach's passes may fall on several days, and are dated by the first. Unnumbered, they go by date.
    /// </summary>
    private static PassRow[] Long(FieldReader reader, Func<int, double[], string, PassRow> rowAt)
    {
        const int MostDaysInAVisit = 14;
        bool areInTurn = !reader.Has(Field.Pass) && reader.Has(Field.Effort);
        Column<double?> efforts = Efforts(reader, reader.Find(Field.Effort));
        Column<int> passes = reader.Read(
            areInTurn ? null : reader.Require(Field.Pass, ", or pass1 and pass2"),
            text =>
                DesignColumns.PassIn(text)
                ?? FieldReader.Error<int>("not the number of a pass", "number the passes from 1"),
            missing: FieldReader.Error<int>("a value is missing", "fill it in, or remove the row")
        );
        Column<double?> catches = reader.Whole(
            reader.Find(Field.Caught) ?? reader.Require(Field.Count, " or caught"),
            0,
            Limits.FishInATable,
            required: true
        );

        var visits = new List<(PassRow First, Dictionary<int, int> RowByPass)>();
        var openVisits = new Dictionary<(RowScope, int, string, string), int>();
        var inOrder = GroupColumns
            .RowsWithoutTotals(reader)
            .Where(row => areInTurn || passes[row] > 0)
            .Select(row => (Index: row, Row: rowAt(row, [], $"row {reader.Table.Lines[row]}")));
        foreach (var (index, row) in inOrder.OrderBy(one => one.Row.When.Date))
        {
            var place = (row.Scope, row.When.Year, row.Reach, row.Group);
            if (
                !openVisits.TryGetValue(place, out int visit)
                || (!areInTurn && row.When.Date > visits[visit].First.When.Date?.AddDays(MostDaysInAVisit))
            )
            {
                openVisits[place] = visit = visits.Count;
                visits.Add((row, []));
            }

            Dictionary<int, int> rowByPass = visits[visit].RowByPass;
            if (!rowByPass.TryAdd(areInTurn ? rowByPass.Count + 1 : passes[index], index))
                reader.ReportError(
                    index,
                    reader.Find(Field.Pass),
                    "a pass is listed twice",
                    "map the column that tells the rows apart to reach"
                );
        }

        static double?[] ByPass(Dictionary<int, int> rowByPass, Column<double?> values) =>
            [
                .. Enumerable
                    .Range(1, rowByPass.Keys.Max())
                    .Select(pass => rowByPass.TryGetValue(pass, out int row) ? values[row] : null),
            ];
        return
        [
            .. visits.Select(visit =>
                visit.First with
                {
                    Catches = Array.ConvertAll(ByPass(visit.RowByPass, catches), fish => fish ?? 0),
                    Efforts = Filled(ByPass(visit.RowByPass, efforts)),
                }
            ),
        ];
    }

    private static Column<double?> Efforts(FieldReader reader, TextColumn? column) =>
        reader.Number(column, effort =>
            effort > 0
                ? effort
                : FieldReader.Error<double?>("an effort is not above zero", "correct it, or remove the pass")
        );

    /// <summary>A pass with no effort takes the mean of the others.</summary>
    private static double[]? Filled(double?[] efforts) =>
        efforts.Average() is { } mean ? Array.ConvertAll(efforts, effort => effort ?? mean) : null;
}
