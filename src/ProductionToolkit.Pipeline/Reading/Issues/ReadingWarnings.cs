namespace ProductionToolkit.Pipeline.Reading.Issues;

/// <summary>What reading the files has to tell a reader.</summary>
internal static class ReadingWarnings
{
    private const int MostKindsNamed = 5;
    private const int MostColumnsNamed = 30;

    /// <summary>What was not read, what was left out, and how the rest was read.</summary>
    public static Warning[] Notes(IEnumerable<string> unreadColumns, IReadOnlyList<RowCount> rows, DataIssues issues) =>
        [
            .. OfUnreadColumns([.. unreadColumns.Distinct()]),
            .. OfRowsLeftOut(new(rows)),
            .. issues.Notes.GroupBy(note => (note.Reading, note.Remedy)).Select(same => OfNote([.. same])),
        ];

    /// <summary>Each kind with a code of its own has its own warning, and the rest share one.</summary>
    public static IEnumerable<Warning> OfIssues(IReadOnlyList<DataIssue> issues)
    {
        var weighty = issues.Where(issue => issue.Kind != WarningKind.DataIssues);
        foreach (var kind in weighty.GroupBy(issue => (issue.Kind, issue.Problem)))
        {
            DataIssue first = kind.First();
            string others = kind.Count() > 1 ? $" The data-issues table lists {kind.Count() - 1:N0} more." : "";
            yield return new(
                first.Kind,
                $"{first.Place}: {first.Problem}.",
                UsersText.AsSentence(first.Action) + others
            );
        }

        DataIssue[] rest = [.. issues.Except(weighty)];
        if (rest.Length > 0)
            yield return Together(rest);
    }

    private static Warning Together(DataIssue[] issues)
    {
        var commonestFirst = issues.CountBy(issue => issue.Problem).OrderByDescending(kind => kind.Value);
        List<string> kinds = [.. commonestFirst.Select(kind => $"{kind.Key} ({kind.Value:N0})")];
        if (kinds.Count > MostKindsNamed)
            kinds = [.. kinds[..MostKindsNamed], "and others"];

        string count = issues.Length == 1 ? "1 issue" : $"{issues.Length:N0} issues";
        return new(
            WarningKind.DataIssues,
            $"The data have {count}: {string.Join("; ", kinds)}.",
            "The data-issues table gives each one's row, and what was done about it."
        );
    }

    private static IEnumerable<Warning> OfUnreadColumns(IReadOnlyList<string> headers)
    {
        if (headers.Count == 0)
            yield break;
        string names = string.Join(", ", headers.Take(MostColumnsNamed).Select(header => UsersText.Shorten(header)));
        yield return Warning.Note(
            WarningKind.ColumnsNotRead,
            $"Columns not read: {names}.",
            "The columns table gives each one's role. To read one, map it under columns (--column)."
        );
    }

    private static IEnumerable<Warning> OfRowsLeftOut(RowSummary rows)
    {
        if (rows.Reasons is { Length: > 0 } reasons)
            yield return Warning.Note(WarningKind.RowsLeftOut, $"{rows.Totals[..^1]}: {string.Join("; ", reasons)}.");
    }

    private static Warning OfNote(ReadingNote[] same)
    {
        string files = same.Length switch
        {
            1 => same[0].File,
            2 => $"{same[0].File} and {same[1].File}",
            _ => $"{same[0].File} and {same.Length - 1} other files",
        };
        return Warning.Note(
            WarningKind.ReadAs,
            $"In {files}, {same[0].Reading}.",
            UsersText.AsSentence(same[0].Remedy)
        );
    }
}
