namespace ProductionToolkit.Pipeline.Reading.Issues;

/// <summary>The ledger of rows, summed over its files and put into words.</summary>
internal sealed class RowSummary(IReadOnlyList<RowCount> counts)
{
    private const int MostValuesNamed = 12;

    public bool IsEmpty => counts.Count == 0;

    public string Totals
    {
        get
        {
            string read = Rows(RowOutcome.Read) == 1 ? "1 row was read" : $"{Rows(RowOutcome.Read):N0} rows were read";
            return Rows(RowOutcome.LeftOut) == 0
                ? $"{read}, and none was left out."
                : $"{read}, of which {Rows(RowOutcome.Used):N0} were used and {Rows(RowOutcome.LeftOut):N0} left out.";
        }
    }

    /// <summary>One phrase for each reason, such as "300 of other species (Pike, Perch)".</summary>
    public string[] Reasons =>
        [
            .. counts
                .Where(count => count.Fate.Outcome == RowOutcome.LeftOut)
                .GroupBy(count =>
                    (Why: count.Fate.Why!.Value, count.Fate.Why == LeftOut.Excluded ? count.Fate.Value : "")
                )
                .OrderBy(reason => reason.Key.Why)
                .Select(reason =>
                    $"{reason.Sum(count => (long)count.Rows):N0} {Phrase(reason.Key.Why, Named([.. reason]))}"
                ),
        ];

    private static string Phrase(LeftOut why, string values) =>
        why switch
        {
            LeftOut.Site => $"at other sites ({values})",
            LeftOut.Species => $"of other species ({values})",
            LeftOut.Population => $"of other populations ({values})",
            LeftOut.Gear => $"from other gear ({values})",
            LeftOut.Month => $"in other months ({values})",
            LeftOut.TooShort => $"shorter than {values} mm",
            LeftOut.NoFish => "with no fish",
            LeftOut.StrayYear => $"in years with only strays ({values})",
            LeftOut.InAnotherFile => $"that are also in {values}",
            LeftOut.RepeatedHeader => "that repeat the header",
            LeftOut.Totals => "of totals",
            LeftOut.NotASample => $"that are no sample ({values})",
            LeftOut.SameFish => "of fish that an earlier row has",
            LeftOut.NoIncrement => "that lack two lengths and a time between them",
            LeftOut.Excluded => $"excluded ({values})",
            LeftOut.Orphan => $"whose key is not in the related table ({values})",
            LeftOut.DoubledKey => $"whose key is doubled ({values})",
            _ => "of notes",
        };

    /// <summary>Months and years in order, and names with the most rows first.</summary>
    private static string Named(RowCount[] reason)
    {
        if (reason[0].Fate.Why == LeftOut.Excluded)
            return UsersText.Printable(reason[0].Fate.Value);
        var byValue = reason.GroupBy(count => count.Fate.Value);
        var inOrder = reason[0].Fate.Why is LeftOut.Month or LeftOut.StrayYear
            ? byValue.OrderBy(value => value.Key.Length).ThenBy(value => value.Key, StringComparer.Ordinal)
            : byValue.OrderByDescending(value => value.Sum(count => count.Rows));
        string[] names = [.. inOrder.Select(value => value.Key.Length == 0 ? "blank" : UsersText.Shorten(value.Key))];
        string listed = string.Join(", ", names.Take(MostValuesNamed));
        return names.Length > MostValuesNamed ? $"{listed} and {names.Length - MostValuesNamed} more" : listed;
    }

    private long Rows(RowOutcome outcome) =>
        counts.Where(count => count.Fate.Outcome == outcome).Sum(count => (long)count.Rows);
}
