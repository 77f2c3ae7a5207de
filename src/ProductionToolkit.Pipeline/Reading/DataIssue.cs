namespace ProductionToolkit.Pipeline.Reading;

/// <summary>Something wrong or doubtful in an input. <c>Problem</c> is the same for all of a kind, so that they can be counted.</summary>
internal sealed record DataIssue(string File, int? Row, string? Column, string? Value, string Problem, string Action)
{
    /// <summary>Nothing can be estimated until it is mended; <c>Action</c> is then the remedy.</summary>
    public bool IsError { get; init; }

    public string Place =>
        string.Join(
            ", ",
            new[]
            {
                File,
                Row is null ? null : $"row {Row}",
                Column is null ? null : $"column '{UsersText.Shorten(Column)}'",
                Value is null ? null : $"value '{UsersText.Shorten(Value)}'",
            }.OfType<string>()
        );

    public override string ToString() =>
        $"{Place}: {Problem}. {char.ToUpperInvariant(Action[0])}{Action[1..]}{(Action[^1] == '?' ? "" : ".")}";
}

/// <summary>Gathers issues while reading goes on, so that the user hears of all of them at once.</summary>
internal sealed class DataIssues
{
    private readonly List<DataIssue> found = [];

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

    /// <summary>Each kind of issue with its count and first few examples, errors first.</summary>
    public static string Summary(IEnumerable<DataIssue> issues, int examples = 3) =>
        string.Join(
            '\n',
            issues
                .GroupBy(issue => (issue.IsError, issue.Problem))
                .OrderByDescending(kind => (kind.Key.IsError, kind.Count()))
                .SelectMany(kind =>
                    kind.Take(examples)
                        .Select(issue => "  " + issue)
                        .Prepend(
                            $"{kind.Count():N0} x {kind.Key.Problem}{(kind.Key.IsError ? " (must be mended)" : "")}"
                        )
                        .Concat(kind.Count() > examples ? [$"  and {kind.Count() - examples:N0} more"] : [])
                )
        );

    public void Add(DataIssue issue)
    {
        lock (found)
            found.Add(issue);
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
            Add(
                refusal.InnerException is Refusal { Issue: var issue }
                    ? issue
                    : new(file, null, null, null, "cannot be read", refusal.Message.TrimEnd('.')) { IsError = true }
            );
            return null;
        }
    }

    public void ThrowIfErrors()
    {
        if (All.Where(issue => issue.IsError).ToArray() is { Length: > 0 } errors)
            throw new InputException(
                errors.Length == 1
                    ? errors[0].ToString()
                    : $"The data have {errors.Length:N0} errors.\n{Summary(errors)}"
            );
    }

    /// <summary>An error after which the rest of the file cannot be read.</summary>
    public static InputException Stop(
        string file,
        int? row,
        string? column,
        string? value,
        string problem,
        string remedy
    )
    {
        var issue = new DataIssue(file, row, column, value, problem, remedy) { IsError = true };
        return new(issue.ToString(), new Refusal(issue));
    }

    private sealed class Refusal(DataIssue issue) : Exception(issue.Problem)
    {
        public DataIssue Issue => issue;
    }
}
