namespace ProductionToolkit.Pipeline.Reading;

/// <summary>What reading the files has to tell a reader.</summary>
internal static class ReadingWarnings
{
    private const int MostKindsNamed = 5;
    private const int MostColumnsNamed = 30;

    public static IEnumerable<Warning> OfUnreadColumns(IReadOnlyList<string> headers)
    {
        if (headers.Count == 0)
            yield break;
        string names = string.Join(", ", headers.Take(MostColumnsNamed).Select(header => UsersText.Shorten(header)));
        yield return Warning.Note(
            WarningCode.ColumnsNotRead,
            $"Columns not read: {names}.",
            "If one holds a field under another name, map it under columns (--column)."
        );
    }

    public static IEnumerable<Warning> OfIssues(IReadOnlyList<DataIssue> issues)
    {
        if (issues.Count == 0)
            yield break;
        var commonestFirst = issues.CountBy(issue => issue.Problem).OrderByDescending(kind => kind.Value);
        List<string> kinds = [.. commonestFirst.Select(kind => $"{kind.Key} ({kind.Value:N0})")];
        if (kinds.Count > MostKindsNamed)
            kinds = [.. kinds[..MostKindsNamed], "and others"];

        string count = issues.Count == 1 ? "1 issue" : $"{issues.Count:N0} issues";
        yield return new(
            WarningCode.DataIssues,
            $"The data have {count}: {string.Join("; ", kinds)}.",
            "The data-issues table gives each one's row, and what was done about it."
        );
    }
}
