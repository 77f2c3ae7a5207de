using ProductionToolkit.Pipeline.Settings;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Reading;

/// <summary>Reads the coded fields. The numeric codes are those of IISD-ELA; a pipeline's own come first.</summary>
internal static class FieldCodes
{
    public static Column<Sex> Sexes(FieldReader reader, Codes codes) =>
        Read(
            reader,
            Field.Sex,
            codes.Sex,
            code =>
                code switch
                {
                    SexCode.Male => Sex.Male,
                    SexCode.Female => Sex.Female,
                    _ => Sex.Unknown,
                },
            word =>
                word switch
                {
                    "m" or "male" or "1" => Sex.Male,
                    "f" or "female" or "femelle" or "2" => Sex.Female,
                    "u"
                    or "unk"
                    or "unknown"
                    or "i"
                    or "immature"
                    or "j"
                    or "juvenile"
                    or "inconnu"
                    or "indetermine"
                    or "undetermined"
                    or "9" => Sex.Unknown,
                    _ => Unknown(Sex.Unknown, Field.Sex),
                }
        );

    public static Column<bool?> Maturities(FieldReader reader, Codes codes)
    {
        // On the 0 to 7 scale both 0 and 1 are immature. A column with nothing above 1 may as well mean no and yes.
        TextColumn? column = reader.Find(Field.Maturity);
        bool twoCodes =
            column is not null
            && codes.Maturity is null
            && column.Texts.Select(Word).Contains("1")
            && !column.Texts.Select(Word).Any(word => word is [>= '2' and <= '7']);
        bool yesOrNo = twoCodes && ColumnNames.Squeeze(column!.Header) == "mature";
        if (twoCodes && !yesOrNo)
            reader.Report(
                null,
                column,
                "maturity has no code above 1",
                "0 and 1 were both read as immature; if 1 is mature, add codes: {maturity: {1: mature}}"
            );
        return Read<MaturityCode, bool?>(
            reader,
            Field.Maturity,
            codes.Maturity,
            code => code == MaturityCode.Unknown ? null : code == MaturityCode.Mature,
            word =>
                word switch
                {
                    "1" when yesOrNo => true,
                    "0"
                    or "1"
                    or "i"
                    or "imm"
                    or "immature"
                    or "juvenile"
                    or "n"
                    or "no"
                    or "non"
                    or "false"
                    or "faux" => false,
                    [>= '2' and <= '7']
                    or "m"
                    or "mat"
                    or "mature"
                    or "ripe"
                    or "spent"
                    or "gravid"
                    or "spawning"
                    or "y"
                    or "yes"
                    or "oui"
                    or "true"
                    or "vrai" => true,
                    "u" or "unk" or "unknown" or "inconnu" or "9" or "99" => (bool?)null,
                    _ => Unknown<bool?>(null, Field.Maturity),
                }
        );
    }

    public static Column<bool> Deaths(FieldReader reader, Codes codes) =>
        Read(
            reader,
            Field.Dead,
            codes.Dead,
            dead => dead,
            word =>
                word switch
                {
                    "dead" or "d" or "mort" or "morte" or "killed" or "sacrificed" => true,
                    "alive" or "a" or "live" or "released" or "vivant" or "vivante" => false,
                    _ => YesOrNo(word, Field.Dead),
                }
        );

    public static Column<bool> Recaptures(FieldReader reader, Codes codes) =>
        Read(
            reader,
            Field.Recapture,
            codes.Recapture,
            marked => marked,
            word =>
                word switch
                {
                    "r" or "recap" or "recapture" or "recaptured" or "recapturee" or "marked" => true,
                    "c"
                    or "new"
                    or "capture"
                    or "newcapture"
                    or "first"
                    or "firstcapture"
                    or "initial"
                    or "initialcapture"
                    or "newfish"
                    or "unmarked"
                    or "nouveau" => false,

                    // Free descriptions count only where they say which season the mark is from.
                    _ when word.Contains("recap", StringComparison.Ordinal)
                            && Says(word, "same", "current", "within", "thisseason", "thisyear", "thisperiod")
                            && !Says(word, "previous", "prior", "not") => true,
                    _ when word.Contains("recap", StringComparison.Ordinal)
                            && Says(word, "previous", "prior")
                            && Says(word, "year", "season", "period")
                            && !Says(word, "same", "current", "this") => false,
                    _ => YesOrNo(word, Field.Recapture),
                }
        );

    private static bool Says(string word, params string[] parts) =>
        parts.Any(part => word.Contains(part, StringComparison.Ordinal));

    /// <summary>A code that bears on abundance cannot be passed over.</summary>
    private static Cell<bool> YesOrNo(string word, Field field) =>
        word switch
        {
            "y" or "yes" or "o" or "oui" or "t" or "true" or "vrai" or "1" or "x" => true,
            "n" or "no" or "non" or "f" or "false" or "faux" or "0" => false,
            _ => FieldReader.Error<bool>(
                $"an unknown {field.Word()} code",
                $"say what it means with codes: {{{field.Word()}: {{CODE: true}}}}, or false"
            ),
        };

    private static Cell<T> Unknown<T>(T value, Field field) =>
        new(value, $"an unknown {field.Word()} code", $"treated as unknown; map it under codes.{field.Word()}");

    private static string Word(string text) =>
        Numbers.Parse(text, Numbers.Evidence(text) ?? DecimalMark.Point) is { } number
            ? $"{number}"
            : ColumnNames.Squeeze(text);

    private static Column<T> Read<TCode, T>(
        FieldReader reader,
        Field field,
        IReadOnlyDictionary<string, TCode>? own,
        Func<TCode, T> meaning,
        Func<string, Cell<T>> usual
    ) =>
        reader.Read(reader.Find(field), text =>
            own?.Keys.FirstOrDefault(code =>
                code.Equals(text, StringComparison.OrdinalIgnoreCase)
                || (Word(code).Length > 0 && Word(code) == Word(text))
            )
                is { } code
                ? meaning(own[code])
                : usual(Word(text))
        );
}
