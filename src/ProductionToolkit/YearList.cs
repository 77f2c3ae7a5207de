namespace ProductionToolkit;

internal static class YearList
{
    /// <summary>Each year once, in order. Data with no years have 0, which is left out.</summary>
    public static int[] Known(IEnumerable<int> years) => [.. years.Where(year => year > 0).Distinct().Order()];

    /// <summary>" in 2003, 2005 to 2008", or nothing where the data have no years.</summary>
    public static string In(IEnumerable<int> years)
    {
        int[] known = Known(years);
        if (known.Length == 0)
            return "";

        // Years in a row all stand at the same distance from their place in the list.
        var runs = known.Index().GroupBy(entry => entry.Item - entry.Index, entry => entry.Item);
        var spans = runs.Select(run => run.Count() > 2 ? $"{run.First()} to {run.Last()}" : string.Join(", ", run));
        return $" in {string.Join(", ", spans)}";
    }
}
