namespace ProductionToolkit.Pipeline.Reading.Issues;

/// <summary>Gathers issues while reading goes on, so that the user hears of all of them at once.</summary>
internal sealed class DataIssues
{
    private readonly List<DataIssue> found = [];
    private readonly List<ReadingNote> notes = [];

    public bool HasErrors => found.Exists(issue => issue.IsError);

    public IReadOnlyList<DataIssue> All =>
        [
            .. found
                .Distinct()
                .OrderBy(issue => issue.File, StringComparer.Ordinal)
                .ThenBy(issue => issue.Row)
                .ThenBy(issue => issue.Column, StringComparer.Ordinal)
                .ThenBy(issue => issue.Problem, StringComparer.Ordinal),
        ];

    public IReadOnlyList<ReadingNote> Notes =>
        [
            .. notes
                .Distinct()
                .OrderBy(note => note.Reading, StringComparer.Ordinal)
                .ThenBy(note => note.File, StringComparer.Ordinal),
        ];

    /// <summary>Each kind of issue with its count and first few examples, errors first.</summary>
    public static string Summary(IEnumerable<DataIssue> issues, int examples = 3)
    {
        var kinds = issues
            .GroupBy(issue => (issue.IsError, issue.Problem))
            .OrderByDescending(kind => (kind.Key.IsError, kind.Count()));
        var lines = new List<string>();
        foreach (var kind in kinds)
        {
            int count = kind.Count();
            string urgency = kind.Key.IsError ? " (must be mended)" : "";
            lines.Add($"{count:N0} x {kind.Key.Problem}{urgency}");
            lines.AddRange(kind.Take(examples).Select(issue => $"  {issue}"));
            if (count > examples)
                lines.Add($"  and {count - examples:N0} more");
        }

        return string.Join('\n', lines);
    }

    public void Add(DataIssue issue)
    {
        lock (found)
            found.Add(issue);
    }

    public void AddAll(DataIssues others)
    {
        others.found.ForEach(Add);
        foreach (ReadingNote note in others.notes)
            Note(note.File, note.Reading, note.Remedy);
    }

    public void Note(string file, string reading, string remedy = "")
    {
        lock (notes)
            notes.Add(new(file, reading, remedy));
    }

    /// <summary>Errors that are confined to rows or columns of no concern become doubts.</summary>
    public void Forgive(Func<DataIssue, bool> isOfNoConcern, string why)
    {
        for (int i = 0; i < found.Count; i++)
        {
            if (found[i] is { IsError: true, IsConfined: true } error && isOfNoConcern(error))
                found[i] = error with { IsError = false, Action = $"{why}; {error.Action}" };
        }
    }

    /// <summary>A file that cannot be read at all is one more error in the list.</summary>
    public T? Attempt<T>(string file, Func<T> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (InputException refusal)
        {
            if (refusal.InnerException is Refusal stop)
                Add(stop.Issue);
            else
                Add(DataIssue.OfFile(file, "cannot be read", refusal.Message.TrimEnd('.')) with { IsError = true });
            return null;
        }
    }

    public void ThrowIfErrors()
    {
        DataIssue[] errors = [.. All.Where(issue => issue.IsError)];
        if (errors.Length == 1)
            throw new InputException(errors[0] + BadRows.Advice(errors));
        if (errors.Length > 1)
            throw new InputException(
                $"The data have {errors.Length:N0} errors.\n{Summary(errors)}{BadRows.Advice(errors)}"
            );
    }

    /// <summary>An error after which the rest of the file cannot be read.</summary>
    public static InputException Stop(
        string file,
        string problem,
        string remedy,
        int? row = null,
        string? value = null
    ) => Stop(new DataIssue(file, row, Column: null, value, problem, remedy));

    public static InputException Stop(DataIssue issue) =>
        new(issue.ToString(), new Refusal(issue with { IsError = true }));

    private sealed class Refusal(DataIssue issue) : Exception(issue.Problem)
    {
        public DataIssue Issue => issue;
    }
}
