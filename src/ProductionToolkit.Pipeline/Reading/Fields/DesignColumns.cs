using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Reading.Fields;

/// <summary>The columns that place a capture in its survey's design: its time, event, pass and reach.</summary>
internal sealed record DesignColumns(
    Column<short?> Minutes,
    Column<string?> Events,
    Column<byte?> Passes,
    Column<string?> Reaches
)
{
    public const int MostPasses = 50;

    /// <summary>With more values, a column named sample numbers the fish or the nets.</summary>
    private const int MostUndatedEvents = 30;

    private static readonly string[] Numerals = "i ii iii iv v vi vii viii".Split(' ');

    /// <summary>Names that mean an occasion only where there is no day to go by.</summary>
    private static readonly string[] UndatedEventNames = "sample run period visit trip session night".Split(' ');

    /// <summary>It comes after the other fields, so that it takes no column of theirs.</summary>
    public static DesignColumns Of(FieldReader reader)
    {
        TextColumn? dates = reader.Find(Field.Date);
        bool hasTimes = dates?.Texts.Any(text => text.AsSpan().ContainsAny(':', 'h', 'M')) == true;
        Column<short?> minutes = hasTimes
            ? new(Array.ConvertAll(dates!.Texts, Dates.MinuteOfDay), dates.Codes)
            : default;
        Column<byte?> passes = PassesIn(reader);
        Column<string?> reaches = reader.Text(Field.Reach);
        return new(minutes, reader.Read<string?>(EventColumn(reader), text => UsersText.AsName(text)), passes, reaches);
    }

    /// <summary>Each row's is that of its whole pass.</summary>
    public static Column<double?> EffortsIn(FieldReader reader) =>
        reader.Find(Field.Effort) is { } column && reader.LenientParser(column) is var parse
            ? reader.Read(column, text =>
                parse(text)
                ?? Duration(text)
                ?? new Cell<double?>(null, "an effort is not a number", "taken as the mean of the others; correct it")
            )
            : default;

    /// <summary>26:40 or 0:26:40, in its last unit.</summary>
    public static double? Duration(string text) =>
        text.Split(':') is { Length: 2 or 3 } parts
            ? parts.Aggregate<string, double?>(0, (sum, part) => (60 * sum) + Numbers.ParseAlone(part))
            : null;

    public static bool AreIn(FieldReader reader) => reader.Has(Field.Pass) || EventColumn(reader) is not null;

    /// <summary>From 2, P2, "pass 2", 2nd, second or II.</summary>
    public static int? PassIn(string text)
    {
        string squeezed = ColumnNames.Squeeze(text);
        string word = squeezed.Replace("pass", "", StringComparison.Ordinal);
        int named = Math.Max(Array.IndexOf(OccasionOrder.Ordinals, word), Array.IndexOf(Numerals, word));
        double? pass =
            named >= 0
                ? named + 1
                : Numbers.ParseAlone(text) ?? Numbers.ParseAlone(string.Concat(squeezed.Where(char.IsAsciiDigit)));
        return pass is >= 1 and <= MostPasses && double.IsInteger(pass.Value) ? (int)pass : null;
    }

    /// <summary>A pass far beyond the last is a slip of the finger, and 33 is a key that was struck twice.</summary>
    private static Column<byte?> PassesIn(FieldReader reader)
    {
        TextColumn? column = reader.Find(Field.Pass);
        int[] written = [.. (column?.Texts ?? []).Select(PassIn).OfType<int>().Distinct().Order()];
        int last = written.Zip(written.Skip(1)).FirstOrDefault(pair => pair.Second > pair.First + 2).First;

        Cell<byte?> Parse(string text)
        {
            const int Doubled = 11;
            if (PassIn(text) is not { } pass)
                return new(null, "not the number of a pass", "treated as missing; number the passes from 1");
            int RowsWithIt() => Enumerable.Range(0, reader.Table.Rows).Count(row => column![row] == text);
            if (last == 0 || pass <= last || !Strays.AreFew(RowsWithIt(), beside: reader.Table.Rows))
                return (byte)pass;
            const string Problem = "a pass lies far beyond the others";
            return pass % Doubled == 0 && pass / Doubled <= last
                ? new((byte)(pass / Doubled), Problem, $"read as {pass / Doubled}; correct it")
                : new(null, Problem, "treated as missing; correct it");
        }

        return reader.Read(column, Parse);
    }

    public static TextColumn? EventColumn(FieldReader reader)
    {
        if (reader.Has(Field.Event) || reader.HoldsMapped(Field.Event))
            return reader.Find(Field.Event);

        bool hasDays = reader.Has(Field.Date) || reader.Has(Field.Day);
        bool IsOccasion(TextColumn column)
        {
            string name = ColumnNames.Squeeze(column.Header);
            return name == "occasion"
                || (!hasDays && UndatedEventNames.Contains(name) && column.Texts.Length <= MostUndatedEvents);
        }

        var mapped = reader.Source.MappedHeaders.Select(reader.Named);
        return reader.Table.Columns.Except(mapped).OfType<TextColumn>().FirstOrDefault(IsOccasion) is { } found
            ? reader.Claim(FieldReader.Key(Field.Event), found)[0]
            : null;
    }
}
