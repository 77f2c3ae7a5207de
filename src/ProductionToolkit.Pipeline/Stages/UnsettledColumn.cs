using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Issues;

namespace ProductionToolkit.Pipeline.Stages;

/// <summary>A column that could be read another way, which would move a population's results.</summary>
/// <param name="Difference">A clause with both answers.</param>
internal sealed record UnsettledColumn(ColumnFinding Finding, string Population, string Difference)
{
    private string Header => UsersText.Shorten(Finding.Header);

    private string Doubt =>
        $"The column '{Header}' {(Finding.IsAgainstItsName ? "may not be" : "could be")} {Finding.Meaning}, "
        + $"since {Finding.Why}. If so, {Difference}.";

    /// <summary>
    /// Tries each suggestion. <paramref name="resultsWith"/> gives none for a reading that has errors.
    /// </summary>
    public static UnsettledColumn[] Among(
        IEnumerable<ColumnFinding> findings,
        IReadOnlyList<PopulationResult> now,
        Func<ColumnFinding, IReadOnlyList<PopulationResult>?> resultsWith
    )
    {
        IEnumerable<UnsettledColumn> Tried(ColumnFinding finding)
        {
            IReadOnlyList<PopulationResult>? others = resultsWith(finding);
            foreach (PopulationResult result in now)
            {
                string? difference =
                    others is null ? "the results change, once its faulty cells are mended"
                    : Counterpart(result, others, finding) is { } other
                    && Headlines.Difference(result, other) is { } moved
                        ? (other.Name == result.Name ? moved : $"for '{PartName(other, finding)}' alone, {moved}")
                    : null;
                if (difference is not null)
                    yield return new(finding, result.Name, difference);
            }
        }

        return [.. findings.Where(finding => !finding.IsProven).SelectMany(Tried)];
    }

    /// <summary>For each column, of its likeliest role, with any others named.</summary>
    public static IEnumerable<Warning> Warnings(IEnumerable<UnsettledColumn> all, string population)
    {
        foreach (var roles in all.Where(one => one.Population == population).GroupBy(one => one.Finding.Header))
        {
            var (first, others) = (roles.First(), roles.Skip(1).Select(one => one.Finding.Meaning).ToArray());
            string besides = others.Length == 0 ? "" : $" It could also be {Prose.List(others, "or")}.";
            yield return new(WarningKind.ColumnUnsettled, first.Doubt + besides, first.Remedy());
        }
    }

    public static IEnumerable<Question> Questions(IEnumerable<UnsettledColumn> all)
    {
        foreach (var column in all.GroupBy(one => one.Finding.Header))
        {
            UnsettledColumn[] roles = [.. column.DistinctBy(one => one.Finding.Role)];
            var uses = roles.Select(one => new Answer(one.Finding.Meaning, ["columns", one.Finding.Key], column.Key)
            {
                Beside = one.Finding.Beside,
                Also =
                [
                    .. one.Finding.Codes?.Select(code => new Answer(
                        "",
                        ["codes", one.Finding.Key, code.Key],
                        code.Value ? "true" : "false"
                    )) ?? [],
                ],
            });
            yield return new(
                $"{roles[0].Doubt} Its values include "
                    + $"{Prose.List(roles[0].Finding.Values.Select(value => UsersText.Shorten(value)))}. What is it?",
                [.. uses, new("nothing that matters", ["ignore"], column.Key)]
            )
            {
                Otherwise = "a warning",
            };
        }
    }

    /// <summary>With the role <c>unsettled</c> for those that are.</summary>
    public static ColumnUse[] Marking(IEnumerable<ColumnUse> uses, UnsettledColumn[] all) =>
        [
            .. uses.Select(use =>
                Array.Find(all, one => one.Finding.Header == use.Header) is { } open
                    ? use with
                    {
                        Role = ColumnUse.Unsettled,
                        How = DecidedBy.Contents,
                        Why = open.Doubt,
                    }
                    : use
            ),
        ];

    /// <summary>A site or a species parts the population, and its largest part then stands for it.</summary>
    private static PopulationResult? Counterpart(
        PopulationResult whole,
        IReadOnlyList<PopulationResult> others,
        ColumnFinding finding
    )
    {
        static bool Fits(string[] names, string[] ofWhole) => ofWhole.Length == 0 || names.Intersect(ofWhole).Any();
        var parts = others.Where(other =>
            other.Name != whole.Name && Fits(other.Sites, whole.Sites) && Fits(other.Species, whole.Species)
        );
        PopulationResult? largest = finding.Role is Field.Site or Field.Species ? parts.MaxBy(Headlines.Size) : null;
        return largest ?? others.FirstOrDefault(other => other.Name == whole.Name);
    }

    private static string PartName(PopulationResult part, ColumnFinding finding) =>
        (finding.Role == Field.Site ? part.Sites : part.Species).FirstOrDefault(part.Name);

    private string Remedy()
    {
        string[] headers = [.. Finding.Beside, Finding.Header];
        string listed = string.Join(", ", headers.Select(SettingsWriter.Quote));
        string options = string.Join(' ', headers.Select(header => $"--column \"{Finding.Key}={header}\""));
        string mapped = headers.Length > 1 ? $"[{listed}]" : listed;
        string rest = Finding.Codes is null
            ? $"({options})"
            : $"and codes: {{{Finding.Key}: {SettingsWriter.Inline(SettingsWriter.ToJson(Finding.Codes))}}}";
        return $"To read it so, set columns: {{{Finding.Key}: {mapped}}} {rest}. "
            + "If it does not matter, set ignore: "
            + $"[{SettingsWriter.Quote(Finding.Header)}] (--ignore \"{Finding.Header}\").";
    }
}
