using System.Globalization;
using System.Text.Json.Nodes;
using ProductionToolkit.Pipeline.Output;
using ProductionToolkit.Pipeline.Reading;
using ProductionToolkit.Pipeline.Tables;

namespace ProductionToolkit.Pipeline.Commands;

/// <summary>One difference between two output folders.</summary>
internal sealed record Difference(
    string Kind,
    string Subject,
    string Change,
    string? Old = null,
    string? New = null,
    double? Percent = null,
    double? InStandardErrors = null
);

/// <summary>Says which earlier estimates moved between two runs, and which inputs and settings differ.</summary>
internal static class Comparison
{
    private static readonly (string Table, string[] Keys, string Value, string? Se)[] Estimates =
    [
        ("abundance", ["population", "year"], "estimate", "se"),
        ("production", ["population", "year", "method"], "production_kg", "se_kg"),
        ("community-production", ["community", "year"], "production_kg", "se_kg"),
        ("growth", ["population", "cohort"], "linf_mm", "linf_se_mm"),
        ("growth", ["population", "cohort"], "k", "k_se"),
        ("vital-rates", ["population", "key"], "value", "se"),
        ("matrix-summary", ["population", "state"], "yoy_survival", null),
        ("matrix-summary", ["population", "state"], "generation_time", null),
        ("elasticities", ["population", "state", "rate"], "elasticity", null),
        ("allowable-harm", ["population", "state", "rate", "morph"], "change", null),
        ("mvp", ["population", "catastrophes_per_generation", "risk"], "adult_females", null),
        ("drivers", ["response", "predictor", "lag"], "rho", null),
    ];

    public static Difference[] Of(string oldFolder, string newFolder)
    {
        var (before, after) = (Record(oldFolder), Record(newFolder));
        return
        [
            .. Changes("input", RunRecord.Files(before, "inputs"), RunRecord.Files(after, "inputs"))
                .Select(change => change with { Old = null, New = null }),
            .. Changes("setting", Settings(before), Settings(after)),
            .. Estimates.SelectMany(estimate =>
                Moves(estimate, Values(oldFolder, estimate), Values(newFolder, estimate))
            ),
        ];
    }

    public static Table ToTable(IEnumerable<Difference> differences) =>
        Table
            .Of("differences", "", differences)
            .With("kind", "", row => row.Kind)
            .With("subject", "", row => row.Subject)
            .With("change", "", row => row.Change)
            .With("old", "", row => row.Old)
            .With("new", "", row => row.New)
            .With("percent", "", row => row.Percent)
            .With("in_old_se", "", row => row.InStandardErrors);

    private static JsonObject Record(string folder) =>
        OutputFolder.IsInterrupted(folder)
            ? throw new InputException(
                $"A run was killed while it was replacing the results in {folder}. Run it again there first."
            )
            : RunRecord.Read(folder)
                ?? throw new InputException(
                    $"{folder} is not an output folder of fishprod: it has no {RunRecord.FileName}."
                );

    private static Dictionary<string, string> Settings(JsonObject record)
    {
        var flat = new Dictionary<string, string> { ["fishprod version"] = $"{record["version"]}" };
        void Add(string path, JsonNode? node)
        {
            if (node is JsonObject section)
                section
                    .ToList()
                    .ForEach(entry => Add(path.Length == 0 ? entry.Key : $"{path}.{entry.Key}", entry.Value));
            else if (node is JsonArray { Count: > 0 } list && list[0] is JsonObject)
                list.Index()
                    .ToList()
                    .ForEach(entry =>
                        Add($"{path}[{(entry.Item as JsonObject)?["name"] ?? entry.Index + 1}]", entry.Item)
                    );
            else if (node is not null)
                flat[path] = node is JsonArray values ? $"[{string.Join(", ", values)}]" : $"{node}";
        }

        Add("", record["settings"]);
        return flat;
    }

    private static IEnumerable<Difference> Changes(
        string kind,
        Dictionary<string, string> before,
        Dictionary<string, string> after
    ) =>
        before
            .Keys.Union(after.Keys)
            .Select(key => (Key: key, Old: before.GetValueOrDefault(key), New: after.GetValueOrDefault(key)))
            .Where(entry => entry.Old != entry.New)
            .Select(entry => new Difference(
                kind,
                entry.Key,
                entry.Old is null ? "added"
                    : entry.New is null ? "removed"
                    : "changed",
                entry.Old,
                entry.New
            ));

    private static Dictionary<string, (double Value, double? Se)> Values(
        string folder,
        (string Table, string[] Keys, string Value, string? Se) estimate
    )
    {
        string name = Path.Combine("tables", estimate.Table + ".csv");
        if (!File.Exists(Path.Combine(folder, name)))
            return [];
        var issues = new DataIssues();
        TextTable table = DelimitedText.Read(
            new InputFiles(folder).Open(name),
            header => estimate.Keys.Contains(header),
            issues,
            skipsTotals: false
        );
        issues.ThrowIfErrors();
        string? Cell(string? header, int row) => Array.Find(table.Columns, column => column.Header == header)?[row];
        double? Number(string? header, int row) =>
            double.TryParse(Cell(header, row), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
                ? number
                : null;
        return Enumerable
            .Range(0, table.Rows)
            .Where(row => Number(estimate.Value, row) is not null)
            .Select(row =>
                (
                    Key: string.Join(' ', estimate.Keys.Select(key => Cell(key, row))).Trim(),
                    (Number(estimate.Value, row)!.Value, Number(estimate.Se, row))
                )
            )
            .DistinctBy(row => row.Key)
            .ToDictionary();
    }

    private static IEnumerable<Difference> Moves(
        (string Table, string[] Keys, string Value, string? Se) estimate,
        Dictionary<string, (double Value, double? Se)> before,
        Dictionary<string, (double Value, double? Se)> after
    )
    {
        string kind = $"{estimate.Table}: {estimate.Value}";
        foreach (string key in before.Keys.Union(after.Keys))
        {
            var (was, now) = (before.TryGetValue(key, out var old), after.TryGetValue(key, out var current));
            double shift = current.Value - old.Value;
            if (was != now)
                yield return new(
                    kind,
                    key,
                    now ? "added" : "removed",
                    was ? $"{old.Value:G7}" : null,
                    now ? $"{current.Value:G7}" : null
                );
            else if (Math.Abs(shift) > 1e-7 * Math.Abs(old.Value))
                yield return new(
                    kind,
                    key,
                    "moved",
                    $"{old.Value:G7}",
                    $"{current.Value:G7}",
                    old.Value == 0 ? null : 100 * shift / Math.Abs(old.Value),
                    old.Se > 0 ? shift / old.Se : null
                );
        }
    }
}
