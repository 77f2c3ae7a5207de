using System.Text.RegularExpressions;
using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;

namespace ProductionToolkit.Pipeline.Reading.Layouts;

/// <summary>Finds the columns of a table that has one for each pass.</summary>
internal static partial class PassColumns
{
    private static readonly Field[] OfSingleFish =
    [
        Field.Length,
        Field.ForkLength,
        Field.TotalLength,
        Field.Weight,
        Field.Tag,
    ];

    /// <summary>Those named as passes; or else any that are numbered from 1, and whose catches fall.</summary>
    public static TextColumn[] OfCatches(FieldReader reader)
    {
        if (InTurn(reader.Table.Columns.Where(IsNamed)) is { Length: > 1 } named)
            return named;
        var numbered = reader
            .Table.Columns.Where(column => !Vocabulary.Mentions(column.Header, "effort"))
            .GroupBy(column => Numbered().Match(ColumnNames.Squeeze(column.Header)).Groups[1].Value);
        bool CouldBePasses(string stem) =>
            stem.Length > 0 && !ColumnNames.IsKnown(stem) && !Vocabulary.IsOf("other", stem);
        var runs = numbered.Where(alike => CouldBePasses(alike.Key)).Select(InTurn);
        return OfSingleFish.Any(reader.Has) ? [] : runs.FirstOrDefault(run => Fall(run, reader)) ?? [];
    }

    /// <summary>A numbered "time" is the effort, unless it rises with the passes as a clock's does.</summary>
    public static TextColumn[] OfEffort(FieldReader reader)
    {
        TextColumn[] Numbered(Func<string, bool> isSo) =>
            InTurn(reader.Table.Columns.Where(column => column.Header.Any(char.IsAsciiDigit) && isSo(column.Header)));
        if (Numbered(header => Vocabulary.Mentions(header, "effort")) is [_, ..] named)
            return named;
        TextColumn[] times = Numbered(header => Vocabulary.Words(header).Contains("time"));
        bool EverFalls(TextColumn earlier, TextColumn later) =>
            Enumerable
                .Range(0, reader.Table.Rows)
                .Any(row => Numbers.ParseAlone(later[row]) <= Numbers.ParseAlone(earlier[row]));
        return times.Zip(times.Skip(1), EverFalls).Contains(true) ? times : [];
    }

    public static bool AreNamed(TextColumn[] columns) => columns.All(IsNamed);

    /// <summary>A row for each day or haul, as Leslie and DeLury have them.</summary>
    public static bool AreCatchAndEffort(FieldReader reader) =>
        reader.Has(Field.Effort)
        && (reader.Has(Field.Caught) || reader.Has(Field.Count))
        && !reader.Has(Field.Recaptured)
        && !OfSingleFish.Any(reader.Has);

    private static bool IsNamed(TextColumn column) => PassHeader().IsMatch(ColumnNames.Squeeze(column.Header));

    /// <summary>From the first pass, for as long as they run on.</summary>
    private static TextColumn[] InTurn(IEnumerable<TextColumn> columns)
    {
        var byPass = columns.ToLookup(column => DesignColumns.PassIn(column.Header));
        var inOrder = Enumerable.Range(1, DesignColumns.MostPasses).Select(pass => byPass[pass].FirstOrDefault());
        return [.. inOrder.TakeWhile(column => column is not null).OfType<TextColumn>()];
    }

    private static bool Fall(TextColumn[] columns, FieldReader reader)
    {
        bool IsACatch(string text) => reader.IsMissing(text) || Numbers.AreDigits(text);
        double Total(TextColumn column) =>
            Enumerable.Range(0, reader.Table.Rows).Sum(row => Numbers.ParseAlone(column[row]) ?? 0);
        return columns.Length > 1
            && columns.All(column => column.Texts.All(IsACatch))
            && columns.Any(column => column.Texts.Any(text => Numbers.ParseAlone(text) > 1))
            && columns.Zip(columns.Skip(1)).All(pair => Total(pair.First) > Total(pair.Second));
    }

    [GeneratedRegex(
        "^((pass|passage|catch|catchpass|run|removal|p|c)[0-9]{1,2}(catch)?|"
            + "(first|second|third|fourth|fifth|sixth|[0-9](st|nd|rd|th))(pass)?)$"
    )]
    private static partial Regex PassHeader();

    [GeneratedRegex("^([a-z]+)[0-9]{1,2}$")]
    private static partial Regex Numbered();
}
