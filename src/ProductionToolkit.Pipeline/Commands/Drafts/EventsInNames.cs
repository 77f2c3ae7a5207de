using System.Text.RegularExpressions;
using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;

namespace ProductionToolkit.Pipeline.Commands.Drafts;

/// <summary>
/// Finds the marking and recapture events in the names of files or sheets, as mark_2021 and recap_2021.
/// </summary>
internal static partial class EventsInNames
{
    /// <summary>As <c>events</c> has them. None unless two are named, and no column names any.</summary>
    public static IReadOnlyList<IReadOnlyDictionary<string, IReadOnlyList<string>>>? Of(FieldReader[] tables)
    {
        if (tables.Any(table => new TableFields(table.Table, table.Source).Has(Field.Event, Field.Pass)))
            return null;
        var names = tables.Select(table => table.Table.Sheet ?? Path.GetFileName(table.Table.File));
        var events = names
            .Where(name => EventOf(name) is not null)
            .GroupBy(name => EventOf(name)!)
            .OrderBy(own => own.Key, StringComparer.Ordinal)
            .ToArray();
        return events.Length < 2
            ? null
            : Array.ConvertAll(events, own => new Dictionary<string, IReadOnlyList<string>>
            {
                [RowRule.Name] = [own.Key],
                [RowRule.File] =
                [
                    .. own.Select(name =>
                            Dates.YearIn(name) is { } year
                                ? name.Replace($"{year}", "*", StringComparison.Ordinal)
                                : name
                        )
                        .Distinct(),
                ],
            });
    }

    private static string? EventOf(string name) =>
        (Vocabulary.Mentions(name, "marking"), Vocabulary.Mentions(name, "recapture-event")) switch
        {
            (true, false) => "marking",
            (false, true) => "recapture",
            _ => Numbered().Match(name) is { Success: true } numbered ? $"event {numbered.Groups[1].Value}" : null,
        };

    [GeneratedRegex("(?:event|occasion)[ _-]?([0-9]{1,2})(?![0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex Numbered();
}
