using System.IO.Enumeration;
using System.Text.RegularExpressions;
using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Pipeline.Reading.Issues;

namespace ProductionToolkit.Pipeline.Reading.Fields;

/// <summary>Finds the rows that an entry of <c>exclude</c> or <c>events</c> means.</summary>
internal sealed partial class ChosenRows(InputFiles files)
{
    /// <summary>A rule passes over a table that lacks one of its fields.</summary>
    public TextTable Excluding(IEnumerable<RowRule> rules, TextTable table, TableFormat format)
    {
        foreach (RowRule rule in rules)
        {
            if (
                Of(rule, new(table, format)) is not { } isChosen
                || table.AllRows.Where(isChosen).ToArray() is not [_, ..] rows
            )
                continue;
            files.Rows.RulesUsed[rule.Text] = true;
            table = table.SettingAside(LeftOut.Excluded, row => isChosen(row) ? rule.Label : null) with
            {
                Excluded = [.. table.Excluded, (table.At(rows), rule.Label)],
            };
        }

        return table;
    }

    /// <summary>With a column of events. A row takes the first that fits it.</summary>
    public TextTable WithEvents(RowRule[] events, TextTable table, TableFormat format)
    {
        var fields = new TableFields(table, format);
        var tests = Array.ConvertAll(events, rule => (rule.Label, IsChosen: Of(rule, fields)));
        string EventAt(int row) => Array.Find(tests, test => test.IsChosen?.Invoke(row) == true).Label ?? "";
        var column = TextColumn.Of("events", table.Rows, EventAt) with
        {
            Meaning = new(Field.Event, "as events has it"),
        };
        return table.With(column);
    }

    /// <summary>None where it cannot mean any row of this table.</summary>
    private Func<int, bool>? Of(RowRule rule, TableFields fields)
    {
        var tests = new List<Func<int, bool>>();
        foreach (var (name, values) in rule.Wanted)
        {
            if (name == RowRule.File && !values.Any(pattern => Names(pattern, fields.Table)))
                return null;
            if (name == RowRule.File)
                continue;
            TextColumn? column =
                name == RowRule.Rows
                    ? TextColumn.Of(name, fields.Table.Rows, row => $"{fields.Table.Lines[row]}")
                    : fields.Called(name);
            if (column is null)
                return null;
            tests.Add(Among(values, column, fields));
        }

        return row => tests.TrueForAll(test => test(row));
    }

    /// <summary>By its sheet, or by as much of the end of its path as is given.</summary>
    private bool Names(string pattern, TextTable table)
    {
        string path = files.FullPath(table.File).Replace('\\', '/');
        string ending = "*/" + LeadingDots().Replace(pattern.Replace('\\', '/'), "");
        return FileSystemName.MatchesSimpleExpression(ending, path)
            || FileSystemName.MatchesSimpleExpression(ending, $"{path} [{table.Sheet}]")
            || FileSystemName.MatchesSimpleExpression(pattern, table.Sheet);
    }

    private static Func<int, bool> Among(IReadOnlyList<string> values, TextColumn column, TableFields fields)
    {
        string[] days = column == fields[Field.Date] ? KeyText.AsDays(column, fields.Format).Texts : column.Texts;
        HashSet<string> exact = [.. values.Select(KeyText.Of)];
        Match[] ranges = [.. values.Select(value => Range().Match(value)).Where(range => range.Success)];

        // Dates in the ISO form sort as text does.
        static bool IsUpTo(string lower, string upper) =>
            (Numbers.ParseAlone(lower), Numbers.ParseAlone(upper)) is (double low, double high)
                ? low <= high
                : lower.Length == upper.Length && string.CompareOrdinal(lower, upper) <= 0;
        bool IsWanted(string written, string day) =>
            exact.Contains(fields.Reader.IsMissing(written) ? "" : KeyText.Of(day))
            || exact.Contains(KeyText.Of(written))
            || ranges.Any(range => IsUpTo(range.Groups["from"].Value, day) && IsUpTo(day, range.Groups["to"].Value));

        bool[] isWanted = [.. column.Texts.Zip(days, IsWanted)];
        return row => isWanted[column.Codes[row]];
    }

    [GeneratedRegex(@"^(?<from>\S+) to (?<to>\S+)$|^(?<from>[0-9]+)-(?<to>[0-9]+)$")]
    private static partial Regex Range();

    [GeneratedRegex(@"^(\.{0,2}/)+")]
    private static partial Regex LeadingDots();
}
