using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Pipeline.Reading.Issues;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Reading.Fields;

/// <summary>Reads the coded fields. The numeric codes are those of IISD-ELA; a pipeline's own come first.</summary>
internal static class FieldCodes
{
    private static readonly HashSet<string> Male = Words("m male 1");
    private static readonly HashSet<string> Female = Words("f female femelle 2");
    private static readonly HashSet<string> Unsexed = Words(
        "u unk unknown i immature j juvenile inconnu indetermine undetermined 9"
    );

    private static readonly HashSet<string> Immature = Words("0 1 i imm immature juvenile n no non false faux");
    private static readonly HashSet<string> Mature = Words(
        "m mat mature ripe spent gravid spawning y yes oui true vrai"
    );
    private static readonly HashSet<string> Unstaged = Words("u unk unknown inconnu 9 99");

    private static readonly HashSet<string> Dead = Words("dead d mort morte killed sacrificed");
    private static readonly HashSet<string> Alive = Words("alive a live released vivant vivante");

    private static readonly HashSet<string> Marked = Words("r recap recapture recaptured recapturee marked");
    private static readonly HashSet<string> Unmarked = Words(
        "c new capture newcapture first firstcapture initial initialcapture newfish unmarked nouveau"
    );

    private static readonly HashSet<string> Yes = Words("y yes o oui t true vrai 1 x");
    private static readonly HashSet<string> No = Words("n no non f false faux 0");

    public static Column<Sex> Sexes(FieldReader reader, Codes codes)
    {
        if (Unmapped(reader, Field.Sex, codes.Sex?.Keys, word => word is "1" or "2") is [_, ..] numbers)
            SayAssumed(
                reader,
                Field.Sex,
                numbers,
                "sex is in numbers, and 1 was assumed to be male and 2 female",
                "codes: {sex: {1: male, 2: female}}"
            );
        return Read(reader, Field.Sex, codes.Sex, SexOf, UsualSex);
    }

    public static Column<bool?> Maturities(FieldReader reader, Codes codes)
    {
        // On the 0 to 7 scale both 0 and 1 are immature. A column with nothing above 1 may as well mean no and yes.
        TextColumn? column = reader.Find(Field.Maturity);
        bool oneIsMature = false;
        string[] stages = Unmapped(reader, Field.Maturity, codes.Maturity?.Keys, word =>
            word == "1" || IsMatureStage(word)
        );
        if (column is not null && codes.Maturity is null && StopsAtStageOne(column))
        {
            oneIsMature = ColumnNames.Squeeze(column.Header) == "mature";
            if (oneIsMature)
                reader.Note("under mature, 1 was read as yes and 0 as no");
            else if (ElaExport.Is(reader))
                reader.Note("maturity 0 and 1 were read as immature, as at IISD-ELA");
            else
                ReportAssumed(
                    reader,
                    Field.Maturity,
                    stages,
                    "maturity has no code above 1",
                    "0 and 1 were both read as immature; if 1 is mature, add codes: {maturity: {1: mature}}"
                );
        }
        else if (stages.Length > 0)
        {
            SayAssumed(
                reader,
                Field.Maturity,
                stages,
                "maturity is in numbers, and 0 and 1 were assumed to be immature and 2 to 7 mature",
                "codes: {maturity: {1: immature, 2: mature}} and so on"
            );
        }

        return Read(reader, Field.Maturity, codes.Maturity, MaturityOf, word => UsualMaturity(word, oneIsMature));
    }

    public static Column<bool> Deaths(FieldReader reader, Codes codes) =>
        Read(reader, Field.Dead, codes.Dead, dead => dead, UsualDeath);

    public static Column<bool> Recaptures(FieldReader reader, Codes codes)
    {
        bool hasElaPhrases = reader.Find(Field.Recapture)?.Texts.Select(Word).Any(ElaExport.IsRecapturePhrase) == true;
        string[] bare = Unmapped(reader, Field.Recapture, codes.Recapture?.Keys, word => word == "recapture");
        if (hasElaPhrases && bare.Length > 0)
            reader.Note("'recapture' was read as marked in an earlier season, as in IISD-ELA's data dictionary");

        Cell<bool> Usual(string word) =>
            hasElaPhrases && (word == "recapture" || ElaExport.IsRecapturePhrase(word))
                ? word == "recapturethatseason"
                : UsualRecapture(word);
        return Read(reader, Field.Recapture, codes.Recapture, marked => marked, Usual);
    }

    public static bool? AsYesOrNo(string text) =>
        Yes.Contains(Word(text)) ? true
        : No.Contains(Word(text)) ? false
        : null;

    /// <summary>These give none for a text that is not a usual code.</summary>
    public static Sex? AsSex(string text) => IfKnown(UsualSex(Word(text)));

    public static bool? AsRecapture(string text) => IfKnown(UsualRecapture(Word(text)));

    public static bool? AsDeath(string text) => IfKnown(UsualDeath(Word(text)));

    public static bool? AsMaturity(string text) =>
        UsualMaturity(Word(text), oneIsMature: true) is { Problem: null } stage ? stage.Value == true : null;

    public static bool MarksAnOpenAge(string text) =>
        text is "+" or ">" or ">=" || Word(text) == "plus" || AsYesOrNo(text) == true;

    private static T? IfKnown<T>(Cell<T> cell)
        where T : struct => cell.Problem is null ? cell.Value : null;

    /// <summary>The texts of a kind that the pipeline's own codes do not cover.</summary>
    private static string[] Unmapped(
        FieldReader reader,
        Field field,
        IEnumerable<string>? own,
        Predicate<string> isOfKind
    )
    {
        bool IsMapped(string text) => own?.Any(code => IsSameCode(code, text)) == true;
        return Array.FindAll(reader.Find(field)?.Texts ?? [], text => isOfKind(Word(text)) && !IsMapped(text));
    }

    /// <summary>Programs differ in their numbers, so they are a guess anywhere but in IISD-ELA's own export.</summary>
    private static void SayAssumed(FieldReader reader, Field field, string[] texts, string assumption, string key)
    {
        if (ElaExport.Is(reader))
            reader.Note($"{assumption}, as at IISD-ELA");
        else
            ReportAssumed(reader, field, texts, assumption, $"confirm or correct it with {key}");
    }

    private static void ReportAssumed(FieldReader reader, Field field, string[] texts, string problem, string action)
    {
        TextColumn column = reader.Find(field)!;
        var rows = Enumerable.Range(0, reader.Table.Rows).Where(row => texts.Contains(column[row]));
        TextColumn? sites = reader.Find(Field.Site);
        TextColumn? species = reader.Find(Field.Species);
        var ofEachPopulation = rows.DistinctBy(row => (sites?[row], species?[row]));
        (string, int?)[] places =
        [
            .. ofEachPopulation.Select(row => (reader.Table.Name, (int?)reader.Table.Lines[row])),
        ];
        DataIssue doubt = reader.Issue(row: null, column, problem, action);
        reader.Report(doubt with { Kind = WarningKind.MeaningAssumed, AlsoConcerns = places });
    }

    private static HashSet<string> Words(string words) => [.. words.Split(' ')];

    private static Sex SexOf(SexCode code) =>
        code switch
        {
            SexCode.Male => Sex.Male,
            SexCode.Female => Sex.Female,
            _ => Sex.Unknown,
        };

    private static Cell<Sex> UsualSex(string word)
    {
        if (Male.Contains(word))
            return Sex.Male;
        if (Female.Contains(word))
            return Sex.Female;
        return Unsexed.Contains(word) ? Sex.Unknown : Unknown(Sex.Unknown, Field.Sex);
    }

    private static bool? MaturityOf(MaturityCode code) =>
        code == MaturityCode.Unknown ? null : code == MaturityCode.Mature;

    private static bool IsMatureStage(string word) => word is [>= '2' and <= '7'];

    private static bool StopsAtStageOne(TextColumn column)
    {
        IEnumerable<string> words = column.Texts.Select(Word);
        return words.Contains("1") && !words.Any(IsMatureStage);
    }

    private static Cell<bool?> UsualMaturity(string word, bool oneIsMature)
    {
        if (IsMatureStage(word) || Mature.Contains(word) || (word == "1" && oneIsMature))
            return true;
        if (Immature.Contains(word))
            return false;
        return Unstaged.Contains(word) ? new(Value: null) : Unknown<bool?>(null, Field.Maturity);
    }

    private static Cell<bool> UsualDeath(string word)
    {
        if (Dead.Contains(word))
            return true;
        if (Alive.Contains(word))
            return false;
        return YesOrNo(word, Field.Dead);
    }

    /// <summary>Free descriptions count only where they say which season the mark is from.</summary>
    private static Cell<bool> UsualRecapture(string word)
    {
        if (Marked.Contains(word) || DescribesMarkOfThisSeason(word))
            return true;
        if (Unmarked.Contains(word) || DescribesMarkOfEarlierSeason(word))
            return false;
        if (word.Count(char.IsAsciiDigit) > 2)
            return FieldReader.Error<bool>(
                "an unknown recapture code",
                "if this column holds tags, list it with the tag column under columns.tag (--column tag=NAME, twice)"
            );
        return YesOrNo(word, Field.Recapture);
    }

    private static bool DescribesMarkOfThisSeason(string word) =>
        Says(word, "recap")
        && Says(word, "same", "current", "within", "thisseason", "thisyear", "thisperiod")
        && !Says(word, "previous", "prior", "not");

    private static bool DescribesMarkOfEarlierSeason(string word) =>
        Says(word, "recap")
        && Says(word, "previous", "prior")
        && Says(word, "year", "season", "period")
        && !Says(word, "same", "current", "this");

    private static bool Says(string word, params string[] parts) =>
        parts.Any(part => word.Contains(part, StringComparison.Ordinal));

    /// <summary>A code that bears on abundance cannot be passed over.</summary>
    private static Cell<bool> YesOrNo(string word, Field field)
    {
        if (Yes.Contains(word))
            return true;
        if (No.Contains(word))
            return false;
        string meaning = field == Field.Dead ? "died" : "was marked earlier in the same season";
        string text = $"Does the {field.Word()} code '{word}' mean that the fish {meaning}?";
        string[] key = ["codes", field.Word(), word];
        return FieldReader.Error<bool>(
            $"an unknown {field.Word()} code",
            $"say what it means with codes: {{{field.Word()}: {{CODE: true}}}}, or false"
        ) with
        {
            Question = new(text, [new("yes", key, "true"), new("no", key, "false")]),
        };
    }

    private static Cell<T> Unknown<T>(T value, Field field) =>
        new(value, $"an unknown {field.Word()} code", $"treated as unknown; map it under codes.{field.Word()}");

    /// <summary>A code in one spelling, so that 1.0 is 1 and "Mâle" is male.</summary>
    private static string Word(string text) =>
        Numbers.ParseAlone(text) is { } number ? $"{number}" : ColumnNames.Squeeze(text);

    private static bool IsSameCode(string code, string text) =>
        code.Equals(text, StringComparison.OrdinalIgnoreCase) || (Word(code).Length > 0 && Word(code) == Word(text));

    private static Column<T> Read<TCode, T>(
        FieldReader reader,
        Field field,
        IReadOnlyDictionary<string, TCode>? own,
        Func<TCode, T> meaning,
        Func<string, Cell<T>> usual
    ) => reader.Read(reader.Find(field), text =>
        {
            string? ownCode = own?.Keys.FirstOrDefault(code => IsSameCode(code, text));
            return ownCode is null ? usual(Word(text)) : meaning(own![ownCode]);
        });
}
