using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Pipeline.Reading.Issues;

namespace ProductionToolkit.Pipeline.Reading.Fields;

/// <summary>A monitoring program's headers and codes, as <c>programs.yaml</c> has them.</summary>
internal sealed record ProgramDictionary
{
    private const string File = "programs.yaml";

    private const string SignsKey = "signs:";

    private static readonly string Text = Resources.Text(File);

    /// <summary>
    /// Parsing the whole file slows a short run, so it waits for a table that has one of these.
    /// </summary>
    private static readonly string[] HeadersOfSigns =
    [
        .. Text.Split('\n', StringSplitOptions.TrimEntries)
            .Where(line => line.StartsWith(SignsKey, StringComparison.Ordinal))
            .SelectMany(line =>
                line[SignsKey.Length..].Split(['[', ']', ',', ' '], StringSplitOptions.RemoveEmptyEntries)
            ),
    ];

    private static IReadOnlyList<ProgramDictionary> All =>
        field ??= SettingsBinder.Bind<Listed>(SettingsFile.Parse(Text, File), File).Programs;

    [Setting("For a sentence.")]
    public string Name { get; init; } = "";

    [Setting("Sets of headers, any of which shows that a table is the program's.")]
    public IReadOnlyList<IReadOnlyList<string>> Signs { get; init; } = [];

    [Setting("The headers that link its tables.")]
    public IReadOnlyList<string> Keys { get; init; } = [];

    [Setting("Each field's headers, best first.")]
    public IReadOnlyDictionary<Field, IReadOnlyList<string>>? Columns { get; init; }

    [Setting("The units of its sizes.")]
    public IReadOnlyDictionary<Field, string>? Units { get; init; }

    [Setting("The plain word for each of a field's codes.")]
    public IReadOnlyDictionary<Field, IReadOnlyDictionary<string, string>>? Codes { get; init; }

    [Setting("Whether its counts include the fish that were measured.")]
    public TallyKind Tallies { get; init; }

    [Setting("Columns that say why a visit was not fished, with the values that they have where it was.")]
    public IReadOnlyDictionary<string, IReadOnlyList<string>>? NotFished { get; init; }

    [Setting("The headers that no estimate uses, with spaces between.")]
    public string Unused { get; init; } = "";

    public static ProgramDictionary? Of(TextTable table)
    {
        bool Has(string header) => table.Named(header) is not null;
        return HeadersOfSigns.Any(Has) ? All.FirstOrDefault(program => program.Signs.Any(sign => sign.All(Has))) : null;
    }

    /// <summary>The table with its columns' meanings, and its codes as plain words.</summary>
    /// <param name="asked">
    /// The sites and species that the settings name. A column that holds one is the one meant.
    /// </param>
    public TextTable Explain(TextTable table, TableFormat format, ILookup<Field, string> asked)
    {
        table = WithoutUnfished(table, format);
        var unused = Unused.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        var listed = Columns!.Values.SelectMany(headers => headers).Concat(unused).Concat(Keys);
        HashSet<TextColumn?> known = [.. listed.Select(table.Named)];
        HashSet<TextColumn?> keys = [.. Keys.Select(table.Named)];
        var byField = Columns.ToDictionary(field => field.Key, field => Filled(table, field.Value, format));
        foreach (var names in asked)
        {
            bool HoldsOne(TextColumn? column) =>
                column?.Texts.Any(text => CaptureData.Matches([.. names], text)) == true;
            var usual = Columns.GetValueOrDefault(names.Key, []).Concat(ColumnNames.Of(names.Key)).Select(table.Named);
            byField[names.Key] = usual.FirstOrDefault(HoldsOne) ?? byField.GetValueOrDefault(names.Key);
        }

        Field? FieldOf(TextColumn column) =>
            byField.Where(field => field.Value == column).Select(Field? (field) => field.Key).FirstOrDefault();

        TextColumn Explained(TextColumn column)
        {
            Field? field = FieldOf(column);
            var meaning = new Meaning(field, $"as in {Name}") { IsKey = keys.Contains(column), IsOfAProgram = true };
            return field is { } held
                ? InPlainWords(column, held, format) with
                {
                    Meaning = meaning with { Unit = UnitOf(held, format) },
                }
                : column with
                {
                    Meaning = meaning,
                };
        }

        return table with
        {
            Columns = [.. table.Columns.Select(one => known.Contains(one) ? Explained(one) : one)],
        };
    }

    private static TextColumn? Filled(TextTable table, IEnumerable<string> headers, TableFormat format) =>
        headers.Select(table.Named).OfType<TextColumn>().MinBy(column => MissingValues.IsEmpty(column, format));

    private TextTable WithoutUnfished(TextTable table, TableFormat format)
    {
        foreach (var (header, fished) in NotFished?.ToArray() ?? [])
        {
            if (table.Named(header) is not { } why)
                continue;
            bool WasFished(int row) => MissingValues.IsMissing(why[row], format) || fished.Contains(why[row]);
            table = table.SettingAside(LeftOut.NoFish, row => WasFished(row) ? null : why[row]);
        }

        return table;
    }

    /// <summary>A unit in the settings comes first.</summary>
    private string? UnitOf(Field field, TableFormat format)
    {
        Units stated = (format as CaptureSource)?.Units ?? new();
        bool isStated =
            stated.ByFile is not null
            || (field == Field.Weight ? stated.Weight is not null : stated.Length is not null);
        return isStated ? null : Units?.GetValueOrDefault(field);
    }

    /// <summary>A code in the settings comes first.</summary>
    private TextColumn InPlainWords(TextColumn column, Field field, TableFormat format)
    {
        if (Codes?.GetValueOrDefault(field) is not { } words)
            return column;
        Codes own = (format as CaptureSource)?.Codes ?? new();
        IEnumerable<string>? stated = field switch
        {
            Field.Sex => own.Sex?.Keys,
            Field.Maturity => own.Maturity?.Keys,
            Field.Dead => own.Dead?.Keys,
            _ => null,
        };
        var byCode = words.ToDictionary(word => KeyText.Of(word.Key), word => word.Value);
        foreach (string code in stated ?? [])
            byCode.Remove(KeyText.Of(code));
        return column.Recoded(text =>
            byCode.GetValueOrDefault(MissingValues.IsMissing(text, format) ? "" : KeyText.Of(text), text)
        );
    }

    private sealed record Listed
    {
        [Setting("Each program.")]
        public IReadOnlyList<ProgramDictionary> Programs { get; init; } = [];
    }
}
