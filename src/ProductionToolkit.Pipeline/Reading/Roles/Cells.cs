using ProductionToolkit.Pipeline.Reading.Fields;

namespace ProductionToolkit.Pipeline.Reading.Roles;

/// <summary>
/// One column over the rows that are examined. A cell is null where it is missing, or its file lacks the column.
/// </summary>
internal sealed class Cells(string header, string?[] texts)
{
    private const int MostCategories = 200;

    public string Header => header;

    /// <summary>Those that are filled.</summary>
    public int[] Rows { get; } = [.. Enumerable.Range(0, texts.Length).Where(row => texts[row] is not null)];

    /// <summary>The share of its files' rows that are filled.</summary>
    public double ShareFilled { get; init; } = 1;

    public bool IsNearlyFull => ShareFilled >= Thresholds.NearlyAll;

    public string[] Values => field ??= [.. Rows.Select(row => texts[row]!).Distinct()];

    public Func<string, double?> ParseNumber { get; init; } = Files.Numbers.ParseAlone;

    public double?[] Numbers => field ??= Parsed(text => ParseNumber(text.TrimEnd('+')));

    public bool AreNumbers => Rows.Length > 0 && ShareOfRows(row => Numbers[row] is not null) >= Thresholds.NearlyAll;

    /// <summary>A few values that each recur, and are no measurements.</summary>
    public bool AreCategories =>
        Values.Length is > 1 and <= MostCategories
        && Rows.Length >= 2 * Values.Length
        && (!AreNumbers || AreWhole(0, long.MaxValue));

    public bool AreYesOrNo => Values.All(text => FieldCodes.AsYesOrNo(text) is not null);

    /// <summary>Its header names something that no estimate uses, such as a crew or a depth.</summary>
    public bool IsOfOtherThings { get; } = Vocabulary.Mentions(header, "other");

    /// <inheritdoc cref="Files.TextColumn.IsOfAVisit"/>
    public bool IsOfAVisit { get; init; }

    /// <summary>
    /// Neighbouring rows share their value far more often than chance has it, as those of one net do.
    /// </summary>
    public bool ComesInRuns
    {
        get
        {
            double byChance = Rows.CountBy(row => texts[row]!)
                .Sum(value => Math.Pow((double)value.Value / Rows.Length, 2));
            return ShareOfNeighbours((first, next) => texts[first] == texts[next]) > (1 + byChance) / 2;
        }
    }

    /// <summary>It counts its rows off: 1, 2, 3.</summary>
    public bool IsSerial =>
        ShareOfNeighbours((first, next) => Math.Abs((Numbers[next] - Numbers[first]) ?? 0) == 1) > 0.75;

    public bool IsSorted =>
        Math.Max(
            ShareOfNeighbours((first, next) => Numbers[next] >= Numbers[first]),
            ShareOfNeighbours((first, next) => Numbers[next] <= Numbers[first])
        ) > 0.75;

    public string? this[int row] => texts[row];

    public bool IsNamedLike(Field field) => Vocabulary.Mentions(header, field.Word());

    public bool AreWhole(double min, double max) =>
        AreNumbers
        && Numbers.All(number => number is not { } value || (double.IsInteger(value) && value >= min && value <= max));

    public bool MostMention(string topic)
    {
        bool[] mention = Parsed(text => Vocabulary.Mentions(text, topic));
        return ShareOfRows(row => mention[row]) > 0.5;
    }

    /// <summary>Each distinct text is parsed once.</summary>
    public T?[] Parsed<T>(Func<string, T> parse)
    {
        var byText = Values.ToDictionary(text => text, parse);
        return Array.ConvertAll(texts, text => text is null ? default : byText[text]);
    }

    public double ShareOfRows(Func<int, bool> are) => Rows.Share(are);

    private double ShareOfNeighbours(Func<int, int, bool> are) => Rows.Zip(Rows.Skip(1), are).Share(yes => yes);
}
