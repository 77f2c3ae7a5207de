using ProductionToolkit.Pipeline.Reading.Files;

namespace ProductionToolkit.Pipeline.Reading.Fields;

/// <summary>What the words of a header say of a column.</summary>
internal static class Headers
{
    /// <summary>As set_id, FishNo and code do.</summary>
    public static bool NameAKey(string header) =>
        !NameACount(header)
        && (
            (Vocabulary.Words(header) is [.., var last] && Vocabulary.IsOf("key", last))
            || ColumnNames.Squeeze(header).EndsWith("id", StringComparison.Ordinal)
        );

    /// <summary>"Number" ends the names of many things that are no counts, so every word must be a count's.</summary>
    public static bool NameACount(string header) =>
        Vocabulary.Words(header) is [_, ..] words
        && words is not (["fish"] or ["fish" or "ind" or "indiv", "no" or "nr" or "num" or "number"])
        && words.All(word => Vocabulary.IsOf("count", word));

    /// <summary>As FishID and specimen_no do.</summary>
    public static bool NumberAFish(string header) => NameAKey(header) && Vocabulary.IsOf("one-fish", StemOf(header));

    /// <summary>As plus_count and NumNotMeasured do.</summary>
    public static bool CountTheUnmeasured(string header)
    {
        string[] words = [.. Vocabulary.Words(header).Where(word => !Vocabulary.IsOf("count", word))];
        return words is ["not", "measured"] || (words is [var word] && Vocabulary.IsOf("extra", word));
    }

    /// <summary>A key's header without its last word: lake for lake_id and lakeid, and nothing for id.</summary>
    public static string StemOf(string header)
    {
        string[] words = Vocabulary.Words(header);
        if (words is [.., var last] && (Vocabulary.IsOf("key", last) || last == "name"))
            return string.Concat(words[..^1]);
        return string.Concat(words) is [.. var stem, 'i', 'd'] ? stem : string.Concat(words);
    }
}
