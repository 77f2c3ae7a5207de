using System.Text.RegularExpressions;
using ProductionToolkit.Pipeline.Reading.Files;

namespace ProductionToolkit.Pipeline.Reading.Fields;

/// <summary>The words of <c>column-words.txt</c>, which point to what a header or a value means.</summary>
internal static partial class Vocabulary
{
    private static readonly ILookup<string, string> ByTopic = Resources
        .Text("column-words.txt")
        .Split('\n', StringSplitOptions.TrimEntries)
        .Where(line => line.Length > 0 && line[0] != '#')
        .Select(line => line.Split(": "))
        .SelectMany(line => line[1].Split(' '), (line, word) => (Topic: line[0], Word: word))
        .ToLookup(entry => entry.Topic, entry => entry.Word);

    /// <summary>"passStartTime" and "PASS_START_TIME" are pass, start and time.</summary>
    public static string[] Words(string text) =>
        [.. Word().Matches(text).Select(word => ColumnNames.Squeeze(word.Value))];

    public static bool Mentions(string text, string topic) => Words(text).Any(word => IsOf(topic, word));

    public static bool IsOf(string topic, string word) =>
        ByTopic[topic]
            .Any(listed =>
                listed switch
                {
                    [.. var start, '*'] => word.StartsWith(start, StringComparison.Ordinal),
                    ['*', .. var end] => word.EndsWith(end, StringComparison.Ordinal),
                    _ => word == listed,
                }
            );

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{L}\p{Ll}*")]
    private static partial Regex Word();
}
