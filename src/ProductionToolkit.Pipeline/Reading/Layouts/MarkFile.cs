using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Pipeline.Reading.Issues;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Reading.Layouts;

internal sealed record MarkGroup(string Group, CaptureHistories Histories, bool[] RowHasFish);

/// <summary>Program MARK's .inp format: a history, a count for each group, any covariates, and a semicolon.</summary>
internal static partial class MarkFile
{
    public static bool Is(string name) => name.EndsWith(".inp", StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// The file does not say where its counts end and its covariates begin. So with more than one number to a line, the
    /// groups must be declared: by <paramref name="groups"/>, or in the file as <c>groups=2</c>.
    /// </summary>
    public static MarkGroup[] Read(string text, string file, int? groups, IReadOnlyList<int>? years, int? firstYear)
    {
        int[]? ownYears = NotedYears(text);
        groups ??= GroupsIn(GroupsComment().Match(text));

        var labels = new Dictionary<int, string>();
        var records = new List<HistoryRecord>();
        foreach (var (line, statement) in MarkStatements.Of(text.ReplaceLineEndings("\n"), file))
        {
            if (GroupLabel().Match(statement) is { Success: true } label)
                labels[WholeNumber(label.Groups[1].Value)] = label.Groups[2].Value.Trim();
            else if (statement.StartsWith("proc ", StringComparison.OrdinalIgnoreCase))
                groups ??= GroupsIn(GroupsOption().Match(statement));
            else if (TimeIntervals().Match(statement) is { Success: true } intervals)
                ownYears ??= YearsFrom(intervals.Groups[1].Value, file, line);
            else
                records.Add(new(line, statement.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)));
        }

        // A first year moves the file's own years, and keeps their gaps.
        years ??= ownYears?.Select(year => year - ownYears[0] + (firstYear ?? ownYears[0])).ToArray();

        int groupCount = SettleGroups(file, records, groups, labels.Count);
        var byGroup = new MarkGroup[groupCount];
        for (int group = 1; group <= groupCount; group++)
        {
            string name = labels.GetValueOrDefault(group, $"group {group}");
            WrittenHistory[] rows = [.. records.Select(record => HistoryOf(file, record, group))];
            CaptureHistories histories = WrittenHistories.Assemble(file, rows, years, firstYear);
            byGroup[group - 1] = new(name, histories, RowHasFish: Array.ConvertAll(rows, WrittenHistories.HasFish));
        }

        return byGroup;
    }

    /// <summary>MARK takes its intervals from elsewhere, so a comment may be out of date, and is not obeyed.</summary>
    public static string? UnevenIntervalsInAComment(string text) =>
        NotedYears(text) is null
        && IntervalsComment().Match(text).Groups[1].Value.Trim() is var intervals
        && intervals
            .Split([' ', ',', '\t'], StringSplitOptions.RemoveEmptyEntries)
            .Any(gap => Numbers.ParseAlone(gap) != 1)
            ? intervals
            : null;

    public static string Write(CaptureHistories histories)
    {
        int[] years = histories.Years;
        IEnumerable<int> intervals = years.Zip(years.Skip(1), (from, to) => to - from);
        var text = new StringBuilder("/* Tagged fish, one group. A negative count is lost on capture.\r\n");
        text.Append("   years: ").AppendJoin(' ', years).Append("\r\n");
        text.Append("   time intervals: ").AppendJoin(' ', intervals).Append(" */\r\n");

        string DigitsOf(CaptureHistory history) =>
            string.Concat(years.Select((_, occasion) => history.Occasions.Contains(occasion) ? '1' : '0'));
        var kinds = histories
            .Histories.GroupBy(history => (Digits: DigitsOf(history), history.Lost))
            .OrderByDescending(kind => kind.Key.Digits, StringComparer.Ordinal)
            .ThenBy(kind => kind.Key.Lost);
        foreach (var kind in kinds)
        {
            double fish = kind.Sum(history => history.Count);
            double signedCount = kind.Key.Lost ? -fish : fish;
            text.Append(CultureInfo.InvariantCulture, $"{kind.Key.Digits} {signedCount};\r\n");
        }

        return text.ToString();
    }

    /// <summary>The years in the comment that <see cref="Write"/> puts first.</summary>
    private static int[]? NotedYears(string text)
    {
        Match note = YearsNote().Match(text);
        if (!note.Success)
            return null;
        return [.. note.Groups[1].Value.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(WholeNumber)];
    }

    private static int[] YearsFrom(string intervals, string file, int line)
    {
        var years = new List<int> { 1 };
        foreach (string written in intervals.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
        {
            if (
                Numbers.ParseAlone(written) is not (>= 1 and <= Limits.YearsInASeries and var gap)
                || !double.IsInteger(gap)
            )
                throw DataIssues.Stop(
                    file,
                    "a time interval is not whole years",
                    "give one occasion for each year",
                    line
                );
            years.Add(years[^1] + (int)gap);
        }

        return [.. years];
    }

    private static int? GroupsIn(Match declaration) =>
        declaration.Success ? WholeNumber(declaration.Groups[1].Value) : null;

    private static int WholeNumber(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    /// <summary>How many of the numbers after a history are counts of groups.</summary>
    private static int SettleGroups(string file, List<HistoryRecord> records, int? declared, int labelled)
    {
        InputException Refusal(HistoryRecord record, string problem, string remedy) =>
            DataIssues.Stop(file, problem, remedy, record.Line, string.Join(' ', record.Words));

        if (records.Count == 0)
            throw DataIssues.Stop(file, "there are no capture histories", "each is a line such as 0110 25;");
        int numbers = records.Min(record => record.NumbersAfterHistory);
        bool areTooFew = numbers < Math.Max(1, declared ?? 1);
        HistoryRecord? odd = areTooFew ? records[0] : records.Find(record => record.NumbersAfterHistory != numbers);
        if (odd is not null)
            throw Refusal(
                odd,
                "a record has the wrong number of counts",
                "each needs a history, a count for each group, and a semicolon"
            );

        if (declared >= 1)
            return declared.Value;
        if (declared is null && labelled > 0 && labelled <= numbers)
            return labelled;
        if (declared is null && numbers == 1)
            return 1;
        throw Refusal(
            records[0],
            "the numbers after a history could be groups or covariates",
            "declare how many are groups with abundance.groups (--groups)"
        );
    }

    private static WrittenHistory HistoryOf(string file, HistoryRecord record, int group)
    {
        string written = record.Words[group];
        if (!int.TryParse(written, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int count))
            throw DataIssues.Stop(
                file,
                "a count is not a whole number",
                "correct it, or declare fewer groups",
                record.Line,
                written
            );
        return new(record.Line, record.Words[0], count);
    }

    [GeneratedRegex(@"years:((?: [0-9]{4}){2,})\s+time intervals:")]
    private static partial Regex YearsNote();

    [GeneratedRegex(
        @"/\*[^*]{0,2000}?intervals?\b[^*0-9]{0,30}([0-9][0-9.]*(?:[ ,\t]+[0-9][0-9.]*)+)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex IntervalsComment();

    [GeneratedRegex(@"\bgroups\s*=\s*([0-9]{1,4})\b", RegexOptions.IgnoreCase)]
    private static partial Regex GroupsOption();

    /// <summary>A comment of nothing but MARK's own options. One in words declares nothing.</summary>
    [GeneratedRegex(
        @"/\*\s*(?:\w+\s*=\s*\w+[\s,;]+)*groups\s*=\s*([0-9]{1,4})(?:[\s,;]+\w+\s*=\s*\w+)*[\s;]*\*/",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex GroupsComment();

    [GeneratedRegex(@"^time\s+intervals?\s+(.*)", RegexOptions.IgnoreCase | RegexOptions.Singleline)]
    private static partial Regex TimeIntervals();

    [GeneratedRegex(@"^glabel\s*\(([0-9]{1,4})\)\s*=(.*)", RegexOptions.IgnoreCase)]
    private static partial Regex GroupLabel();

    /// <summary>A history and the numbers after it.</summary>
    private sealed record HistoryRecord(int Line, string[] Words)
    {
        public int NumbersAfterHistory => Words.Length - 1;
    }
}
