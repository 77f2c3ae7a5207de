using System.Text.RegularExpressions;
using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Pipeline.Reading.Issues;

namespace ProductionToolkit.Pipeline.Reading.Relations;

/// <summary>Reads lengths that are written as classes, such as 40-49, as their midpoints.</summary>
internal static partial class LengthRanges
{
    public static bool IsOne(string text) => Closed().IsMatch(text) || Open().IsMatch(text);

    public static TextTable AsMidpoints(TextTable table, TableFormat format, DataIssues issues)
    {
        static bool HoldsRanges(TextColumn column) =>
            (column.Meaning?.Field == Field.Length || Vocabulary.Mentions(column.Header, "length"))
            && column.Texts.Any(text => Limits(text) is not null);
        if (Array.Find(table.Columns, HoldsRanges) is not { } column)
            return table;
        var fields = new TableFields(table, format);
        if (
            fields.Length is { } lengths
                ? lengths != column
                : Layouts.TableLayout.OtherThanFish(fields.Reader) is not null
        )
            return table;

        (double From, double To)[] classes = [.. column.Texts.Select(Limits).OfType<(double, double)>().Order()];
        double step = Step(classes, column.Texts);
        double usualWidth = classes.Select(one => one.To + step - one.From).Order().ElementAt(classes.Length / 2);
        double? Midpoint(string text) =>
            Limits(text) is var (from, to) ? (from + to + step) / 2
            : Open().Match(text) is not { Success: true } open ? null
            : text[0] is '<' or '≤' ? classes[0].From - (usualWidth / 2)
            : Math.Max(Numbers.ParseAlone(open.Groups["limit"].Value) ?? 0, classes[^1].To + step) + (usualWidth / 2);

        string example = Array.Find(column.Texts, text => Limits(text) is not null)!;
        string ofOpen = column.Texts.Any(Open().IsMatch) ? ", and an open class as one more of the usual width" : "";
        issues.Note(
            table.Name,
            $"classes of length were read as their midpoints, such as {Midpoint(example)} for {example}{ofOpen}"
        );
        TextColumn midpoints = column.Recoded(text =>
            Midpoint(text) is { } length ? Workbook.Text(Math.Round(length, 6)) : text
        );
        return table.With(
            column,
            fields.Length is null
                ? midpoints with
                {
                    Meaning = new(Field.Length, "it holds classes of length"),
                }
                : midpoints
        );
    }

    /// <summary>Nothing where 40-50 is followed by 50-60. Otherwise 40-49 runs up to 50, and 4.0-4.9 up to 5.</summary>
    private static double Step((double From, double To)[] classes, string[] texts)
    {
        if (classes.Any(one => classes.Any(other => other.From == one.To && other != one)))
            return 0;
        return Math.Pow(10, -texts.Max(text => Closed().Match(text).Groups["decimals"].Length));
    }

    private static (double From, double To)? Limits(string text) =>
        Closed().Match(text) is { Success: true } range
        && (Numbers.ParseAlone(range.Groups["from"].Value), Numbers.ParseAlone(range.Groups["to"].Value))
            is (double from, double to)
        && from < to
            ? (from, to)
            : null;

    [GeneratedRegex(
        @"^[\[(]?(?<from>[0-9]+([.,][0-9]+)?)( ?[-–] ?| to |(?<=^[\[(].*), ?)"
            + @"(?<to>[0-9]+([.,](?<decimals>[0-9]+))?)[\])]?$"
    )]
    private static partial Regex Closed();

    [GeneratedRegex(@"^([<>≤≥]=? ?(?<limit>[0-9.,]+)|(?<limit>[0-9.,]+) ?\+)$")]
    private static partial Regex Open();
}
