using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Issues;

namespace ProductionToolkit.Pipeline.Reading.Audits;

/// <summary>
/// Finds the entries of <c>exclude</c> and <c>events</c> that choose no row, as a misspelt value would.
/// </summary>
internal static class IdleRules
{
    public static void Report(CaptureSource source, FieldReader[] tables, RowLedger ledger, DataIssues issues)
    {
        void Check(RowRule[] rules, string key, IEnumerable<string> labelsUsed)
        {
            foreach (RowRule rule in rules.ExceptBy(labelsUsed, rule => rule.Label))
            {
                const string Action = "it changed nothing; check its fields and values against the files";
                issues.Add(
                    new("settings", null, key, rule.Label, $"an entry of {key} matches no row", Action)
                    {
                        Kind = WarningKind.SettingUnused,
                    }
                );
            }
        }

        Check(
            RowRule.Exclusions(source),
            "exclude",
            ledger.Counts.Where(count => count.Fate.Why == LeftOut.Excluded).Select(count => count.Fate.Value)
        );
        Check(RowRule.Events(source), "events", tables.SelectMany(table => table.Claimed(Field.Event)?.Texts ?? []));
    }
}
