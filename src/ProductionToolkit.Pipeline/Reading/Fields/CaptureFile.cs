using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Pipeline.Reading.Issues;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Reading.Fields;

/// <summary>One netting file or sheet, parsed and held as columns.</summary>
internal sealed class CaptureFile
{
    private const double TooManyEggs = 1e9;

    public static readonly Field[] Fields =
    [
        Field.Date,
        Field.Year,
        Field.Month,
        Field.Day,
        Field.Site,
        Field.Species,
        Field.Recapture,
        .. TableFields.Lengths,
        Field.Weight,
        Field.Age,
        Field.Cohort,
        Field.Sex,
        Field.Maturity,
        Field.Eggs,
        Field.Dead,
        Field.Gear,
        Field.Count,
        Field.BulkWeight,
        Field.Pass,
        Field.Reach,
        Field.Effort,
        Field.TagPrefix,
        Field.FishNumber,
        Field.EventType,
        Field.LengthUnit,
        Field.WeightUnit,
        Field.AgePlus,
        Field.Area,
    ];

    private readonly Column<double?> bulkWeightsG;
    private readonly IReadOnlyDictionary<int, int>? mergedWeights;
    private readonly Column<double?> exactAges;
    private readonly Column<double?> ages;
    private readonly Column<bool> agesWithPlus;
    private readonly Column<double?> cohorts;
    private readonly Column<double?> eggs;
    private readonly Column<double?> counts;
    private readonly Column<Sex> sexes;
    private readonly Column<bool?> maturities;
    private readonly Column<bool> recaptures;
    private readonly Column<bool> lostTags;
    private readonly Column<double?> efforts;
    private readonly Column<bool> namesNoFish;
    private readonly TextColumn[] remarksOfNoFish;
    private readonly DesignColumns design;
    private readonly (Column<string?> First, Column<string?> Second)? tagPair;

    public CaptureFile(FieldReader reader, CaptureSource source, DateOrder? usualOrder, bool needsDates)
    {
        Reader = reader;
        Calendar = new Calendar(reader, usualOrder, needsDates);
        LengthField = ChooseLength(reader);

        TextColumn? totalLengthColumn = reader.Find(Field.TotalLength);
        TextColumn? weightColumn = reader.Find(Field.Weight);
        TextColumn? bulkWeightColumn = reader.Has(Field.Count) ? reader.Find(Field.BulkWeight) : null;
        TextColumn? eggsColumn = reader.Find(Field.Eggs);
        reader.Measures(LengthColumn, totalLengthColumn, weightColumn, bulkWeightColumn, eggsColumn);
        SizeUnits units = AssumedUnits.Stated(source.Units, reader.Table);
        LengthsMm = Measures.LengthsMm(reader, LengthColumn, units.Length);
        TotalLengthsMm =
            LengthColumn == totalLengthColumn ? LengthsMm : Measures.LengthsMm(reader, totalLengthColumn, units.Length);
        WeightsG = Measures.WeightsG(reader, weightColumn, units.Weight);
        bulkWeightsG = Measures.WeightsG(reader, bulkWeightColumn, units.Weight);
        mergedWeights = weightColumn?.MergedRowsByLine;
        (LengthUnitIsAssumed, WeightUnitIsAssumed) = AssumedUnits.Report(
            reader,
            LengthColumn,
            weightColumn ?? bulkWeightColumn,
            units
        );

        exactAges = RecordedAge.In(reader);
        ages = exactAges.Select(age => age is { } years ? Math.Floor(years) : (double?)null);
        agesWithPlus = RecordedAge.PlusSigns(reader);
        cohorts = reader.Number(reader.Find(Field.Cohort), CheckCohort);
        eggs = reader.Number(eggsColumn, CheckEggs);
        counts = reader.Whole(reader.Find(Field.Count), 0, Limits.FishInARow);
        sexes = FieldCodes.Sexes(reader, source.Codes);
        maturities = FieldCodes.Maturities(reader, source.Codes);
        Dead = FieldCodes.Deaths(reader, source.Codes);
        recaptures = FieldCodes.Recaptures(reader, source.Codes);
        Sites = reader.Text(Field.Site);
        Species = reader.Text(Field.Species);
        Gears = reader.Text(Field.Gear);
        var tagColumns = TagColumns.Of(reader);
        (Tags, TagLinks) = tagColumns;
        tagPair = tagColumns.Pair;
        lostTags = TagColumns.LossCodes(reader);
        design = DesignColumns.Of(reader);
        efforts = design.Passes.Exists ? DesignColumns.EffortsIn(reader) : default;
        namesNoFish = Species.Select(name =>
            name is not null && (SaysNoFish(name) || ColumnNames.Squeeze(name) == "empty")
        );
        remarksOfNoFish = [.. reader.Unclaimed.Where(column => column.Texts.Any(SaysNoFish))];

        if (reader.Find(Field.Count) is { } countColumn)
            ReportDoubtfulCounts(countColumn);
        if (reader.Find(Field.Cohort) is { } cohortColumn)
            ReportDoubtfulCohorts(cohortColumn);
    }

    public FieldReader Reader { get; }

    public int Rows => Reader.Table.Rows;

    /// <summary>Which kind of length the analyses use.</summary>
    public Field LengthField { get; }

    public TextColumn? LengthColumn => Reader.Find(LengthField);

    public Calendar Calendar { get; }

    public Column<string?> Sites { get; }

    public Column<string?> Species { get; }

    public Column<string?> Gears { get; }

    public Column<string?> Tags { get; private set; }

    /// <summary>The tags that share a row.</summary>
    public TagLink[] TagLinks { get; }

    public Column<double?> LengthsMm { get; set; }

    public Column<double?> TotalLengthsMm { get; }

    /// <summary>Of one column from each related table.</summary>
    public Func<int, Place?>[] Origins =>
        field ??= [
            .. Reader
                .Table.Columns.Select(column => column.Origin)
                .OfType<Func<int, Place?>>()
                .DistinctBy(origin => Rows > 0 && origin(0) is { } place ? place.File : (object)origin),
        ];

    public bool LengthUnitIsAssumed { get; }

    public bool WeightUnitIsAssumed { get; }

    public Column<double?> WeightsG { get; private set; }

    public bool HasSharedWeights => WeightsG.Exists && (mergedWeights is not null || counts.Values?.Max() > 1);

    /// <summary>A file of fish that were counted, and perhaps weighed together, but not handled one by one.</summary>
    public bool HoldsOnlyCounts => counts.Exists && !LengthsMm.Exists && !Tags.Exists;

    public Column<bool> Dead { get; }

    /// <summary>The gear or kind of event of each row that is not a sample.</summary>
    public Column<string?> NoSampleAs { get; set; }

    public Capture this[int row] =>
        new(Calendar[row].Year)
        {
            Date = Calendar.ValidDate(row),
            MinuteOfDay = design.Minutes[row],
            Event = design.Events[row],
            Pass = design.Passes[row],
            Reach = design.Reaches[row],
            Tag = Tags[row],
            TagsBorne = tagPair is var (first, second) && Tags[row] is not null ? new(first[row], second[row]) : null,
            HasLostATag = lostTags[row],
            Recapture = recaptures[row],
            LengthMm = LengthsMm[row],
            TotalLengthMm = TotalLengthsMm[row],
            WeightG = WeightG(row),
            Age = (int?)ages[row],
            AgeFraction = (float)(exactAges[row] % 1 ?? 0),
            AgeHasPlus = agesWithPlus[row],
            Cohort = (int?)cohorts[row],
            Sex = sexes[row],
            Mature = maturities[row],
            Eggs = eggs[row],
            Dead = Dead[row],
            Gear = Gears[row],
            Count = CountOf(row),
            IsNoSample = NoSampleAs[row] is not null,
        };

    /// <summary>Just what a <see cref="SampleFilter"/> asks of the row, which is far quicker to gather.</summary>
    public Capture Outline(int row) =>
        new(Calendar[row].Year)
        {
            Date = Calendar.ValidDate(row),
            LengthMm = LengthsMm[row],
            Gear = Gears[row],
            Count = CountOf(row),
            IsNoSample = NoSampleAs[row] is not null,
        };

    /// <summary>Asks for each column that has a role by its name, and reads none.</summary>
    public static void Claim(FieldReader reader)
    {
        Array.ForEach(Fields, field => reader.Find(field));
        _ = (reader.TagColumns, DesignColumns.EventColumn(reader));

        // With no other length, one in metres may be the fish's.
        if (TableFields.Lengths.Any(reader.Has) && reader.Has(Field.ReachLength))
            reader.Find(Field.Width);
    }

    /// <summary>The row's day, gear, reach and pass, with its fish and its pass's effort.</summary>
    public Fishing FishingAt(int row) =>
        new(
            new(Calendar[row].Year)
            {
                Date = Calendar.ValidDate(row),
                Gear = Gears[row],
                Reach = design.Reaches[row],
                Pass = design.Passes[row],
            },
            CountOf(row)
        )
        {
            Effort = efforts[row],
        };

    /// <summary>A row that says "no fish", or has no species and nothing of a fish, records an empty catch.</summary>
    public int CountOf(int row)
    {
        if (namesNoFish[row] || (remarksOfNoFish.Length > 0 && IsRemarkedAsEmpty(row)))
            return 0;
        bool isBlank =
            Species.Exists
            && Species[row] is null
            && LengthsMm[row] is null
            && WeightsG[row] is null
            && Tags[row] is null
            && ages[row] is null;
        return (int?)counts[row] ?? (isBlank ? 0 : 1);
    }

    public double? WeightG(int row) => WeightsG[row] ?? (bulkWeightsG[row] / Math.Max(1, counts[row] ?? 1));

    public bool AgeHasPlus(int row) => agesWithPlus[row];

    public int? CohortOf(int row, int year) => (int?)((year - ages[row]) ?? cohorts[row]);

    /// <summary>The row's count, or the fish of all the rows over which its weight is merged.</summary>
    public double FishSharingWeight(int row) =>
        (counts[row] ?? 1) * (mergedWeights?.GetValueOrDefault(Reader.Table.Lines[row], 1) ?? 1);

    /// <summary>The weights of these rows are totals.</summary>
    public void ShareOutWeights(IEnumerable<int> rows) =>
        WeightsG = WeightsG.With(rows.ToDictionary(row => row, row => WeightsG[row] / FishSharingWeight(row)));

    public void RenameTags(Func<string, string> nameOf) => Tags = Tags.Select(tag => tag is null ? null : nameOf(tag));

    public void Retag(IReadOnlyDictionary<int, string?> tagsByRow) => Tags = Tags.With(tagsByRow);

    /// <summary>An issue of the column that holds this row's tag.</summary>
    public DataIssue TagIssue(int row, string problem, string action)
    {
        TextColumn? filled = Reader.TagColumns.FirstOrDefault(column => !Reader.IsMissing(column[row]));
        return Reader.Issue(row, filled, problem, action);
    }

    private static Field ChooseLength(FieldReader reader)
    {
        bool IsFilled(Field field) => reader.Find(field) is { } column && !reader.IsEmpty(column);

        Field[] filled = [.. TableFields.Lengths.Where(IsFilled)];
        if (reader.HoldsMapped(Field.Length) || filled.Length == 0)
            return Field.Length;
        Field chosen = filled[0];
        if (filled.Length > 1)
        {
            string kind = chosen == Field.ForkLength ? "fork length" : "the plain length";
            reader.ReportColumn(
                reader.Find(chosen),
                $"there are two kinds of length, and {kind} was used",
                "map length under columns to choose another"
            );
        }

        return chosen;
    }

    private static Cell<double?> CheckCohort(double year)
    {
        const int EarliestCohort = Limits.FirstYear - Limits.Age;
        bool isPossible = year is >= EarliestCohort and <= Limits.LastYear && double.IsInteger(year);
        return isPossible ? year : Measures.Impossible("cohort");
    }

    private static Cell<double?> CheckEggs(double count) =>
        count is >= 0 and < TooManyEggs ? count : Measures.Impossible("egg count");

    private void ReportDoubtfulCounts(TextColumn column)
    {
        for (int row = 0; row < Rows; row++)
        {
            bool isMarkedMissing = counts[row] is null && column[row].Length > 0 && Reader.IsMissing(column[row]);
            if (isMarkedMissing)
                Reader.Report(row, column, "a count is not known", "taken as one fish");
            if (counts[row] > 1 && column.MergedRowsByLine?.ContainsKey(Reader.Table.Lines[row]) == true)
                Reader.ReportBadRow(
                    row,
                    column,
                    "a count is merged over several rows",
                    "it could be of each row or of them all; unmerge it, and give each row its own"
                );
            if (counts[row] > 1 && Tags[row] is not null)
                Reader.ReportBadRow(
                    row,
                    column,
                    "a row with a tag counts more than one fish",
                    "give each tagged fish a row of its own"
                );
        }
    }

    private void ReportDoubtfulCohorts(TextColumn column)
    {
        for (int row = 0; row < Rows; row++)
        {
            int year = Calendar[row].Year;
            if (year <= 0 || cohorts[row] is not { } cohort)
                continue;
            double ageByCohort = year - cohort;
            string action = ages[row] is null ? "left unaged" : "the age was used";
            if (ageByCohort < 0)
                Reader.Report(row, column, "a fish was caught before its cohort hatched", action);
            else if (ages[row] is { } age && age != ageByCohort)
                Reader.Report(row, column, "the age and the cohort disagree", action);
        }
    }

    private static bool SaysNoFish(string text) =>
        text is [var first, ..] && char.IsLetter(first) && Vocabulary.IsOf("no-fish", ColumnNames.Squeeze(text));

    private bool IsRemarkedAsEmpty(int row) =>
        (LengthsMm[row] ?? WeightsG[row]) is null && Array.Exists(remarksOfNoFish, column => SaysNoFish(column[row]));
}
