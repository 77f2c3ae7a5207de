using ProductionToolkit.Abundance;
using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Reading.Layouts;

/// <summary>One two-sample estimate: M fish marked, and then C caught, of which R were marked.</summary>
internal sealed record PetersenRow(
    RowScope Scope,
    Capture When,
    string Reach,
    string Group,
    double Marked,
    double Caught,
    double Recaptured
) : TableRow(Scope, When);

/// <summary>A table of marked, caught and recaptured fish, with a row for each group and no order in time.</summary>
internal sealed class PetersenLayout() : AbundanceLayout(Evidence.RecapturesWithinSurveys, "counts")
{
    private static readonly string[] MarkedNames = "mark marked marks numbermarked nmarked tagged marques".Split(' ');

    public override string[] Tolerates => ["months"];

    public override bool SumsItsParts => true;

    protected override TableRow[] RowsOf(TableSet set, AbundanceSettings settings) => [.. set.Tables.SelectMany(Read)];

    public override bool HasSeveralVisits(IEnumerable<TableRow> rows) =>
        AreInSeveralMonths<PetersenRow>(rows, row => (row.Reach, row.Group));

    /// <summary>Each group stands alone. Its reaches are summed.</summary>
    public override IEnumerable<OwnRows> Parts(OwnRows[] populations, TableSet set) =>
        populations.SelectMany(
            own => own.Rows.Cast<PetersenRow>().GroupBy(row => row.Group),
            (own, group) => Part(own.Population, group.Key, group)
        );

    /// <summary>A Schnabel table starts with no recaptures, and its rows are days.</summary>
    public override bool Is(FieldReader reader)
    {
        if (reader.Has(Field.Event) || reader.Has(Field.Occasion) || Columns(reader) is not var (marked, _, recaptured))
            return false;
        bool hasGroups = reader.Has(Field.Reach) || GroupColumns.In(reader).Length > 0;
        var rows = Enumerable.Range(0, reader.Table.Rows);
        bool allHaveMarks = rows.All(row => Numbers.ParseAlone(marked[row]) > 0);
        bool startsWithRecaptures = rows.Take(1).Any(row => Numbers.ParseAlone(recaptured[row]) > 0);
        bool isNamed = MarkedNames.Contains(ColumnNames.Squeeze(marked.Header));
        return HasOneRowForEachGroup(reader)
            && (
                (allHaveMarks && hasGroups && !reader.Has(Field.Date))
                || (startsWithRecaptures && (hasGroups || isNamed))
            );
    }

    /// <summary>Each year's groups, and their pooled counts for a year in which one has no estimate.</summary>
    public override GivenTable Gather(IEnumerable<TableRow> rows, Population population)
    {
        static Occasion[] Events(IEnumerable<PetersenRow> own)
        {
            double marked = own.Sum(row => row.Marked);
            double caught = own.Sum(row => row.Caught);
            return
            [
                new(marked, 0, marked) { IsEvent = true },
                new(caught, own.Sum(row => row.Recaptured), caught) { IsEvent = true },
            ];
        }

        static SampledReach Alone(PetersenRow row) =>
            new($"{row.Reach} {row.Group}".Trim(), 0) { Occasions = Events([row]) };
        var years = ByYear<PetersenRow>(rows, population.Settings.Filter.Season);
        var alike = years.SelectMany(year => year.CountBy(row => (Year: year.Key, row.Scope, row.Reach, row.Group)));
        if (alike.FirstOrDefault(rowsOfAGroup => rowsOfAGroup.Value > 1) is { Value: > 1 } twice)
            throw new InputException(
                $"{population.Name} has two estimates for one group{YearList.In([twice.Key.Year])}. Choose "
                    + "one with months (--months)."
            );
        return new GivenCounts(
            years.ToDictionary(year => year.Key, year => new SurveyCounts(Events(year), [.. year.Select(Alone)]))
        );
    }

    private static PetersenRow[] Read(FieldReader reader)
    {
        var (markedColumn, caughtColumn, recapturedColumn) = Columns(reader)!.Value;
        reader.Claim(FieldReader.Key(Field.MarksAtLarge), markedColumn);
        reader.Claim(FieldReader.Key(Field.Caught), caughtColumn);
        reader.Claim(FieldReader.Key(Field.Recaptured), recapturedColumn);
        Column<double?> marked = reader.Whole(markedColumn, 0, Limits.FishInATable, required: true);
        Column<double?> caught = reader.Whole(caughtColumn, 0, Limits.FishInATable, required: true);
        Column<double?> recaptured = reader.Whole(recapturedColumn, 0, Limits.FishInATable, required: true);
        var calendar = new Calendar(reader, required: false, needsDays: false);
        Func<int, RowScope> scopeOf = RowScope.Of(reader);
        Column<string?> reaches = reader.Text(Field.Reach);
        Func<int, string> groupOf = GroupColumns.Names(reader);

        var rows = new List<PetersenRow>();
        foreach (int row in GroupColumns.RowsWithoutTotals(reader))
        {
            if (recaptured[row] > marked[row] || recaptured[row] > caught[row])
                reader.ReportError(
                    row,
                    recapturedColumn,
                    "more recaptures than fish caught or marked",
                    "check the counts; caught includes the recaptures"
                );
            rows.Add(
                new(
                    scopeOf(row),
                    calendar.When(row),
                    reaches[row] ?? "",
                    groupOf(row),
                    marked[row] ?? 0,
                    caught[row] ?? 0,
                    recaptured[row] ?? 0
                )
            );
        }

        return [.. rows];
    }

    private static bool HasOneRowForEachGroup(FieldReader reader)
    {
        Field[] places = [Field.Population, Field.Site, Field.Species, Field.Reach, Field.Year, Field.Month];
        TextColumn[] naming = [.. places.Select(reader.Find).OfType<TextColumn>(), .. GroupColumns.In(reader)];
        TextColumn? dates = reader.Find(Field.Date);
        DateOrder order = reader.Source.DateOrder ?? DateColumn.PossibleOrders(dates?.Texts ?? []).FirstOrDefault();
        (string, int?, int?) GroupOf(int row)
        {
            PartialDate? date = Dates.Parse(Dates.WithFirstDay(dates?[row] ?? ""), order);
            return (string.Join('\n', naming.Select(column => column[row])), date?.Year, date?.Month);
        }

        return Enumerable.Range(0, reader.Table.Rows).DistinctBy(GroupOf).Count() == reader.Table.Rows;
    }

    private static (TextColumn Marked, TextColumn Caught, TextColumn Recaptured)? Columns(FieldReader reader)
    {
        TextColumn? Exactly(string header) => Array.Find(reader.Table.Columns, column => column.Header == header);
        TextColumn? marked = reader.Find(Field.MarksAtLarge)
            ?? MarkedNames.Select(reader.Named).FirstOrDefault(column => column is not null)
            ?? Exactly("M")
            ?? Exactly("n1");
        TextColumn? caught = reader.Find(Field.Caught) ?? Exactly("C") ?? Exactly("n") ?? Exactly("n2");
        TextColumn? recaptured = reader.Find(Field.Recaptured) ?? Exactly("m") ?? Exactly("m2") ?? Exactly("R");
        bool isMappedOtherwise = reader.HoldsMapped(Field.NewMarks) || reader.HoldsMapped(Field.Released);
        return marked is null || caught is null || recaptured is null || isMappedOtherwise
            ? null
            : (marked, caught, recaptured);
    }
}
