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
        void Report(RowRule rule, string key)
        {
            const string Action = "it changed nothing; check its fields and values against the files";
            var issue = new DataIssue("settings", null, key, rule.Text, $"an entry of {key} matches no row", Action);
            issues.Add(issue with { Kind = WarningKind.SettingUnused });
        }

        foreach (RowRule rule in RowRule.Exclusions(source).Where(rule => !ledger.RulesUsed.ContainsKey(rule.Text)))
            Report(rule, "exclude");
        if (RowRule.Events(source) is not [_, ..] events)
            return;
        foreach (
            RowRule rule in events.ExceptBy(tables.SelectMany(table => table.Claimed(Field.Event)?.Texts ?? []), rule =>
                rule.Label
            )
        )
            Report(rule, "events");
        foreach (FieldReader table in tables.Where(table => table.Claimed(Field.Event)?.Texts.Contains("") == true))
            table.Note(
                "some rows are in none of the events, so their days are occasions of their own",
                "if they belong to one, widen it"
            );
    }
}
