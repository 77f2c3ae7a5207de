using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ProductionToolkit.Abundance;
using ProductionToolkit.Pipeline.Reading;
using ProductionToolkit.Pipeline.Settings;
using ProductionToolkit.Pipeline.Stages;
using ProductionToolkit.Surveys;
using Capture = ProductionToolkit.Surveys.Capture;

namespace ProductionToolkit.Pipeline.Commands;

/// <summary>Looks at netting files, and writes a commented pipeline for them that runs as it stands.</summary>
internal static partial class PipelineDraft
{
    private const int LongestSeasonMonths = 3;

    /// <summary><paramref name="folder"/> is where the pipeline will be saved.</summary>
    public static (string Yaml, string[] Problems) Write(RunInputs inputs, string folder)
    {
        inputs.Issues.ThrowIfErrors();
        if (
            Array.Find(inputs.Captures.Files, file =>
                CountsTable.Is(file.Reader)
                && file.Reader.Has(Field.Recaptured)
                && !file.Tags.Exists
                && !file.LengthsMm.Exists
            ) is
            { } counts
        )
            throw new InputException(
                $"{counts.Reader.Table.Name} holds Schnabel counts, not captures. Use fishprod abundance on it, or name it under abundance.file."
            );
        CaptureSource source = inputs.Settings.Data.Captures! with { Files = Patterns(inputs.Files.Opened, folder) };
        var yaml = new StringBuilder(
            "# A pipeline drafted from the data. Check it with: fishprod check THIS-FILE\nversion: 1\nseed: 1\ndata:\n  captures:\n"
        );
        foreach (var (key, value) in (JsonObject)SettingsWriter.ToJson(source)!)
            yaml.Append(value is JsonObject { Count: 0 } ? "" : $"    {key}: {SettingsWriter.Inline(value)}\n");

        FieldReader first = inputs.Captures.Files[0].Reader;
        string[] matched =
        [
            .. Enum.GetValues<Field>()
                .Where(field => first.Claimed(field) is not null)
                .Select(field => $"{FieldReader.Key(field)} = {first.Claimed(field)!.Header}"),
        ];
        yaml.Append(Comment($"Columns read: {string.Join("; ", matched)}", 4));
        yaml.Append(
            first.Unclaimed.Any()
                ? Comment(
                    $"Not read: {string.Join("; ", first.Unclaimed.Select(column => column.Header))}. Map one with columns: {{weight: NAME}}",
                    4
                )
                : ""
        );
        yaml.Append(
            Comment("Sizes are mm and g unless a header or units: {length: cm, weight: kg} says otherwise.", 4)
        );

        var drafts = inputs.Populations.Select(population => Draft(inputs, population)).ToArray();
        yaml.Append("populations:\n");
        foreach (var (lines, problem) in drafts)
        {
            bool setAside = problem is not null && drafts.Any(other => other.Problem is null);
            yaml.Append(
                problem is null ? "" : Comment($"No abundance estimate: {problem}. Give method supplied or cpue.", 2)
            );
            foreach (string line in lines)
                yaml.Append(setAside ? "  # " : "  ").Append(line).Append('\n');
        }

        yaml.Append("uncertainty: {replicates: 1000, level: 0.95}   # 0 replicates: formula intervals only\n");
        return (
            yaml.ToString(),
            [
                .. inputs
                    .Populations.Zip(drafts)
                    .Where(one => one.Second.Problem is not null)
                    .Select(one =>
                        $"{one.First.Name} has no abundance estimate ({one.Second.Problem}), so it needs supplied estimates or CPUE."
                    ),
            ]
        );
    }

    private static string Comment(string text, int indent) =>
        $"{new string(' ', indent)}# {SettingsWriter.OneLine(text)}\n";

    /// <summary>Files that differ only in their year become a wildcard, so that next year's file joins in by itself.</summary>
    private static string[] Patterns(IReadOnlyList<InputRecord> files, string folder)
    {
        string[] paths =
        [
            .. files.Select(file => Path.GetRelativePath(Path.GetFullPath(folder), file.FullPath).Replace('\\', '/')),
        ];
        return
        [
            .. paths
                .GroupBy(path => path[..(path.LastIndexOf('/') + 1)] + Year().Replace(Path.GetFileName(path), "*"))
                .SelectMany(alike =>
                    alike.Count() > 1 && new InputFiles(folder).Find(alike.Key).Count() == alike.Count()
                        ? [alike.Key]
                        : alike.AsEnumerable()
                ),
        ];
    }

    private static (List<string> Lines, string? Problem) Draft(RunInputs inputs, Population population)
    {
        Capture[] captures = [.. inputs.Captures.Captures(population.Groups)];
        int[]? months = Season(captures);
        Sample[] samples = Sampling.YearlySamples(captures, new(months));
        AbundanceSeries abundance = AbundanceEstimation.Series(samples, new(), new(), 0.95);
        double fish = samples.Sum(sample => sample.Size);
        double Share(Func<Fish, bool> has) =>
            samples.Sum(sample => sample.Entries.Where(entry => has(entry.Fish)).Sum(entry => entry.Count))
            / Math.Max(1, fish);
        int[] others =
        [
            .. captures.Select(capture => capture.Date?.Month).OfType<int>().Distinct().Except(months ?? []).Order(),
        ];
        string? Line(bool wanted, string text, string why = "") =>
            !wanted ? null
            : why.Length == 0 ? $"  {text}"
            : $"  {text, -36}  # {why}";

        string?[] lines =
        [
            $"- name: {SettingsWriter.Quote(population.Name)}",
            $"  # {fish:N0} fish in {samples.Length} years; {Share(one => one.IsTagged):0%} tagged, {Share(one => one.IsAged):0%} aged, {Share(one => one.HasWeight):0%} weighed",
            Line(
                inputs.Captures.Groups.Any(group => group.Site.Length > 0),
                $"site: {SettingsWriter.Quote(population.Groups[0].Site)}",
                "a list pools sites"
            ),
            Line(
                inputs.Captures.Groups.Any(group => group.Species.Length > 0),
                $"species: {SettingsWriter.Quote(population.Groups[0].Species)}"
            ),
            Line(
                months is not null,
                $"months: [{string.Join(", ", months ?? [])}]",
                others.Length > 0
                    ? $"the best-sampled season; there are captures in months {string.Join(", ", others)} too"
                    : "every capture is in this season"
            ),
            Line(true, "# area_ha: 10", "for per-hectare results"),
            Line(
                true,
                $"abundance: {{method: {abundance.Method.Word()}}}",
                abundance.Method == AbundanceMethod.Popan
                    ? "tags recur over three or more years"
                    : "from recaptures within each season"
            ),
            Line(
                Share(one => one.IsAged) > 0,
                $"ages: {{key: {(samples.All(sample => sample.Fish.Count(one => one.IsAged) >= 30) ? "annual" : "pooled")}, bin_mm: 10}}",
                "annual where each year has 30 aged fish"
            ),
            Line(
                Share(one => one.Age == 0) > 0,
                "growth: {t0: free}",
                "there are fish of age 0, which t0 = 0 cannot fit"
            ),
            Line(
                Share(one => one.IsAged) == 0,
                "# production: {length_groups_mm: [40, 60, 80]}",
                "no fish is aged: give groups of a year's growth"
            ),
            Line(
                Share(one => one.Eggs > 0) == 0,
                "# recovery: {fecundity: {a: 0.002, b: 2.2}}",
                "eggs = a mm^b, from the literature"
            ),
        ];
        return ([.. lines.OfType<string>()], abundance.Problem);
    }

    /// <summary>Every month with captures if they make one short season; otherwise the three months in a row that cover the most years, then fish.</summary>
    private static int[]? Season(Capture[] captures)
    {
        var byMonth = captures
            .Where(capture => capture.Date is not null)
            .ToLookup(capture => capture.Date!.Value.Month);
        int[] Window(int first, int length) =>
            [.. Enumerable.Range(first, length).Select(month => (month % 12) + 1).Where(byMonth.Contains)];
        IEnumerable<int[]> Windows(int length) =>
            Enumerable.Range(0, 12).Select(first => Window(first, length)).Where(months => months.Length > 0);
        return byMonth.Count == 0
            ? null
            : Windows(LongestSeasonMonths + 1).FirstOrDefault(months => months.Length == byMonth.Count)
                ?? Windows(LongestSeasonMonths)
                    .MaxBy(months =>
                        (
                            months
                                .SelectMany(month => byMonth[month])
                                .DistinctBy(capture => new Season(months).YearOf(capture))
                                .Count(),
                            months.Sum(month => byMonth[month].Sum(capture => (long)capture.Count))
                        )
                    );
    }

    [GeneratedRegex("(19|20)[0-9]{2}")]
    private static partial Regex Year();
}
