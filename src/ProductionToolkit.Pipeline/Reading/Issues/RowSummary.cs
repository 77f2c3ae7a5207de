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
                .GroupBy(count => count.Fate.Why!.Value)
                .OrderBy(reason => reason.Key)
                .Select(reason => $"{reason.Sum(count => (long)count.Rows):N0} {Phrase(reason.Key, Named(reason))}"),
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
            _ => "of notes",
        };

    /// <summary>Months and years in order, and names with the most rows first.</summary>
    private static string Named(IGrouping<LeftOut, RowCount> reason)
    {
        var byValue = reason.GroupBy(count => count.Fate.Value);
        var inOrder = reason.Key is LeftOut.Month or LeftOut.StrayYear
            ? byValue.OrderBy(value => value.Key.Length).ThenBy(value => value.Key, StringComparer.Ordinal)
            : byValue.OrderByDescending(value => value.Sum(count => count.Rows));
        string[] names = [.. inOrder.Select(value => value.Key.Length == 0 ? "blank" : UsersText.Shorten(value.Key))];
        string listed = string.Join(", ", names.Take(MostValuesNamed));
        return names.Length > MostValuesNamed ? $"{listed} and {names.Length - MostValuesNamed} more" : listed;
    }

    private long Rows(RowOutcome outcome) =>
        counts.Where(count => count.Fate.Outcome == outcome).Sum(count => (long)count.Rows);
}
