using System.Text.RegularExpressions;

namespace ProductionToolkit.Pipeline.Reading.Issues;

/// <summary>Writes the entries of <c>exclude</c> that would take out the rows which cannot be read.</summary>
internal static partial class BadRows
{
    /// <summary>With more, the fault is the column's, and leaving them out would hide it.</summary>
    private const int MostRows = 200;

    /// <summary>One for each file and problem. An error that an answer would settle has none.</summary>
    public static string[] Entries(IEnumerable<DataIssue> issues)
    {
        static string Quoted(string text) =>
            $"'{SettingsWriter.OneLine(text).Replace("'", "''", StringComparison.Ordinal)}'";
        var alike = issues
            .Where(issue => issue is { IsError: true, IsConfined: true, Row: not null, Question: null })
            .GroupBy(issue => (issue.File, issue.Problem), issue => issue.Row)
            .Where(rows => rows.Count() <= MostRows);
        return
        [
            .. alike.Select(rows =>
                $"{{file: {Quoted(FolderAndName().Match(rows.Key.File.Replace('\\', '/')).Value)}, rows: "
                + $"[{string.Join(", ", rows.Distinct())}], why: {Quoted(rows.Key.Problem)}}}"
            ),
        ];
    }

    /// <summary>For the end of a refusal. Empty where there are none.</summary>
    public static string Advice(IEnumerable<DataIssue> issues) =>
        Entries(issues) is [_, ..] entries
            ? "\nTo leave such rows out with the files untouched, "
                + "paste this under data.captures in the pipeline:\n    exclude:\n"
                + string.Concat(entries.Select(entry => $"      - {entry}\n"))
                + "or add this to the command:\n    "
                + $"{string.Join(' ', entries.Select(entry => $"--exclude \"{entry}\""))}"
            : "";

    [GeneratedRegex(@"([^/]*[^/.]/)?[^/]*$")]
    private static partial Regex FolderAndName();
}
