using ProductionToolkit.Pipeline.Settings;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Reading;

/// <summary>One netting file or sheet, parsed and held as columns.</summary>
internal sealed class CaptureFile
{
    private readonly Column<double?> totalLengths,
        ages,
        cohorts,
        eggs,
        counts;
    private readonly Column<Sex> sexes;
    private readonly Column<bool?> maturities;
    private readonly Column<bool> recaptures;

    public CaptureFile(FieldReader reader, CaptureSource source, DateOrder? usualOrder, bool needsDates)
    {
        Reader = reader;
        Calendar = new Calendar(reader, usualOrder, needsDates);
        LengthField = ChooseLength(reader);
        reader.Measures(
            LengthColumn,
            reader.Find(Field.TotalLength),
            reader.Find(Field.Weight),
            reader.Find(Field.Eggs)
        );
        LengthsMm = Measures.LengthsMm(reader, LengthColumn, source.Units.Length);
        totalLengths =
            LengthColumn == reader.Find(Field.TotalLength)
                ? LengthsMm
                : Measures.LengthsMm(reader, reader.Find(Field.TotalLength), source.Units.Length);
        WeightsG = Measures.WeightsG(reader, reader.Find(Field.Weight), source.Units.Weight);

        // "2+" is a fish of age 2 in its third summer.
        ages = reader.Number(
            reader.Find(Field.Age) is { } written
                ? written with
                {
                    Texts = Array.ConvertAll(written.Texts, text => text is [_, .., '+'] ? text[..^1] : text),
                }
                : null,
            age =>
                age is < 0 or > Limits.Age ? Measures.Impossible("age")
                : age != Math.Floor(age)
                    ? FieldReader.Error<double?>("an age is not a whole number", "give completed years")
                : age == 99
                    ? new Cell<double?>(
                        age,
                        "an age of 99 may be a code for unaged",
                        "kept; if it is a code, add missing_in: {age: [99]}"
                    )
                : age
        );
        cohorts = reader.Number(reader.Find(Field.Cohort), year =>
            year >= Limits.FirstYear - Limits.Age && year <= Limits.LastYear && year == Math.Floor(year)
                ? year
                : Measures.Impossible("cohort")
        );
        eggs = reader.Number(reader.Find(Field.Eggs), count =>
            count is >= 0 and < 1e9 ? count : Measures.Impossible("egg count")
        );
        counts = reader.Whole(reader.Find(Field.Count), 0, Limits.FishInARow);
        (sexes, maturities) = (FieldCodes.Sexes(reader, source.Codes), FieldCodes.Maturities(reader, source.Codes));
        (Dead, recaptures) = (FieldCodes.Deaths(reader, source.Codes), FieldCodes.Recaptures(reader, source.Codes));
        (Sites, Species, Gears) = (reader.Text(Field.Site), reader.Text(Field.Species), reader.Text(Field.Gear));
        Tags = ReadTags(reader, reader.Find(Field.Tag));

        for (int row = 0; row < Rows && (counts.Exists || cohorts.Exists || totalLengths.Exists); row++)
        {
            if (LengthsMm[row] is null && totalLengths[row] is not null && reader.IsMissing(LengthColumn?[row] ?? ""))
                reader.Report(
                    row,
                    reader.Find(Field.TotalLength),
                    "a fish has only a total length",
                    "treated as having no length, since the two kinds cannot be mixed"
                );
            if (
                counts.Exists
                && counts[row] is null
                && reader.Find(Field.Count)![row] is not "" and var unknown
                && reader.IsMissing(unknown)
            )
                reader.Report(row, reader.Find(Field.Count), "a count is not known", "taken as one fish");
            if (counts[row] > 1 && Tags[row] is not null)
                reader.Report(
                    row,
                    reader.Find(Field.Count),
                    "a row with a tag counts more than one fish",
                    "give each tagged fish a row of its own",
                    isError: true
                );
            if (
                Calendar[row].Year is > 0 and var year
                && year - cohorts[row] is { } age
                && (age < 0 || (ages[row] ?? age) != age)
            )
                reader.Report(
                    row,
                    reader.Find(Field.Cohort),
                    age < 0 ? "a fish was caught before its cohort hatched" : "the age and the cohort disagree",
                    ages[row] is null ? "left unaged" : "the age was used"
                );
        }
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

    public Column<string?> Tags { get; }

    public Column<double?> LengthsMm { get; }

    public Column<double?> WeightsG { get; }

    public Column<bool> Dead { get; }

    public Capture this[int row] =>
        new(Calendar[row].Year)
        {
            Date = Calendar[row].Date,
            Tag = Tags[row],
            Recapture = recaptures[row],
            LengthMm = LengthsMm[row],
            TotalLengthMm = totalLengths[row],
            WeightG = WeightsG[row],
            Age = (int?)ages[row],
            Cohort = (int?)cohorts[row],
            Sex = sexes[row],
            Mature = maturities[row],
            Eggs = eggs[row],
            Dead = Dead[row],
            Gear = Gears[row],
            Count = (int?)counts[row] ?? 1,
        };

    public int? CohortOf(int row, int year) => (int?)(year - ages[row] ?? cohorts[row]);

    public static Column<string?> ReadTags(FieldReader reader, TextColumn? column) =>
        reader.Read<string?>(column, text => Reading.Tags.Parse(text, inWorkbook: reader.Table.Sheet is not null) switch
            {
                (_, true) => FieldReader.Error<string?>(
                    "a spreadsheet has turned a tag into a rounded number",
                    "its digits are lost from this file: go back to the original, format the tag column as Text before entering or importing, and export it again"
                ),
                var (tag, _) => tag,
            });

    private static Field ChooseLength(FieldReader reader)
    {
        Field[] filled =
        [
            .. new[] { Field.ForkLength, Field.Length, Field.TotalLength }.Where(field =>
                reader.Find(field)?.Texts.All(reader.IsMissing) == false
            ),
        ];
        if (reader.IsMapped(Field.Length) || filled.Length == 0)
            return Field.Length;
        if (filled.Length > 1)
            reader.Report(
                null,
                reader.Find(filled[0]),
                $"there are two kinds of length, and {(filled[0] == Field.ForkLength ? "fork length" : "the plain length")} was used",
                "map length under columns to choose another"
            );
        return filled[0];
    }
}
