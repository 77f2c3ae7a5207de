using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Reading;

/// <summary>Program MARK's .inp format: a history, a count for each group, any covariates, and a semicolon.</summary>
internal static partial class MarkFile
{
    public static bool Is(string name) => name.EndsWith(".inp", StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// The file does not say where its counts end and its covariates begin. So with more than one number to a line, the groups must be
    /// declared: by <paramref name="groups"/>, or in the file as <c>groups=2</c>.
    /// </summary>
    public static (string Group, CaptureHistories Histories)[] Read(
        string text,
        string file,
        int? groups,
        IReadOnlyList<int>? years,
        int? firstYear
    )
    {
        if (years is null && firstYear is null && YearsNote().Match(text) is { Success: true } note)
            years =
            [
                .. note.Groups[1]
                    .Value.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                    .Select(year => int.Parse(year, CultureInfo.InvariantCulture)),
            ];
        groups ??= GroupsNote().Match(text) is { Success: true } declared
            ? int.Parse(declared.Groups[1].ValueSpan, CultureInfo.InvariantCulture)
            : null;

        var (labels, records) = (new Dictionary<int, string>(), new List<(int Line, string[] Words)>());
        foreach (var (line, statement) in Statements(text.ReplaceLineEndings("\n"), file))
        {
            if (GroupLabel().Match(statement) is { Success: true } label)
                labels[int.Parse(label.Groups[1].ValueSpan, CultureInfo.InvariantCulture)] = label
                    .Groups[2]
                    .Value.Trim();
            else if (!statement.StartsWith("proc ", StringComparison.OrdinalIgnoreCase))
                records.Add((line, statement.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)));
        }

        if (records.Count == 0)
            throw DataIssues.Stop(
                file,
                null,
                null,
                null,
                "there are no capture histories",
                "each is a line such as 0110 25;"
            );
        int numbers = records.Min(record => record.Words.Length) - 1;
        if (
            records.Find(record => record.Words.Length - 1 != numbers || numbers < Math.Max(1, groups ?? 1)) is
            { Words: not null } odd
        )
            throw DataIssues.Stop(
                file,
                odd.Line,
                null,
                string.Join(' ', odd.Words),
                "a record has the wrong number of counts",
                "each needs a history, a count for each group, and a semicolon"
            );
        groups ??=
            labels.Count > 0 && labels.Count <= numbers ? labels.Count
            : numbers == 1 ? 1
            : null;
        if (groups is null or < 1)
            throw DataIssues.Stop(
                file,
                records[0].Line,
                null,
                string.Join(' ', records[0].Words),
                "the numbers after a history could be groups or covariates",
                "declare how many are groups with abundance.groups (--groups)"
            );

        double Count((int Line, string[] Words) record, int group) =>
            int.TryParse(
                record.Words[group],
                NumberStyles.AllowLeadingSign,
                CultureInfo.InvariantCulture,
                out int count
            )
                ? count
                : throw DataIssues.Stop(
                    file,
                    record.Line,
                    null,
                    record.Words[group],
                    "a count is not a whole number",
                    "correct it, or declare fewer groups"
                );
        return
        [
            .. Enumerable
                .Range(1, groups.Value)
                .Select(group =>
                    (
                        labels.GetValueOrDefault(group, $"group {group}"),
                        HistoryTable.Assemble(
                            file,
                            [.. records.Select(record => (record.Line, record.Words[0], Count(record, group)))],
                            years,
                            firstYear
                        )
                    )
                ),
        ];
    }

    public static string Write(CaptureHistories histories)
    {
        int[] years = histories.Years;
        var text = new StringBuilder(
            $"/* Tagged fish, one group. A negative count is lost on capture.\r\n   years: {string.Join(' ', years)}\r\n"
        );
        text.Append(
            $"   time intervals: {string.Join(' ', years.Zip(years.Skip(1), (from, to) => to - from))} */\r\n".AsSpan()
        );
        var counts = histories.Histories.GroupBy(history =>
            (Digits: string.Concat(years.Select((_, i) => history.Occasions.Contains(i) ? '1' : '0')), history.Lost)
        );
        foreach (
            var same in counts
                .OrderByDescending(same => same.Key.Digits, StringComparer.Ordinal)
                .ThenBy(same => same.Key.Lost)
        )
            text.Append(
                CultureInfo.InvariantCulture,
                $"{same.Key.Digits} {(same.Key.Lost ? -1 : 1) * same.Sum(history => history.Count)};\r\n"
            );
        return text.ToString();
    }

    /// <summary>What stands between semicolons once the comments, which may span lines, are gone.</summary>
    private static IEnumerable<(int Line, string Text)> Statements(string text, string file)
    {
        var statement = new StringBuilder();
        int line = 1,
            start = 1;
        for (int i = 0; i < text.Length; i++)
        {
            if (text[i] == '/' && i + 1 < text.Length && text[i + 1] == '*')
            {
                int end = text.IndexOf("*/", i + 2, StringComparison.Ordinal);
                if (end < 0)
                    throw DataIssues.Stop(file, line, null, null, "a comment is never closed", "end it with */");
                line += text.AsSpan(i, end - i).Count('\n');
                i = end + 1;
                statement.Append(statement.Length > 0 ? " " : "");
            }
            else if (text[i] == ';')
            {
                if (statement.Length > 0)
                    yield return (start, statement.ToString());
                statement.Clear();
            }
            else if (statement.Length > 0 || !char.IsWhiteSpace(text[i]))
            {
                start = statement.Length == 0 ? line : start;
                statement.Append(text[i]);
            }

            line += text[i] == '\n' ? 1 : 0;
        }

        if (statement.Length > 0)
            throw DataIssues.Stop(
                file,
                start,
                null,
                statement.ToString().Trim(),
                "the last record has no semicolon",
                "add it, or check that the file is whole"
            );
    }

    [GeneratedRegex(@"years:((?: [0-9]{4}){2,})\s+time intervals:")]
    private static partial Regex YearsNote();

    [GeneratedRegex(@"\bgroups\s*=\s*([0-9]{1,4})\b", RegexOptions.IgnoreCase)]
    private static partial Regex GroupsNote();

    [GeneratedRegex(@"^glabel\s*\(([0-9]{1,4})\)\s*=(.*)", RegexOptions.IgnoreCase)]
    private static partial Regex GroupLabel();
}
