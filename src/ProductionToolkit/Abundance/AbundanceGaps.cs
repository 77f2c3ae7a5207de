namespace ProductionToolkit.Abundance;

/// <summary>Fills years that have no estimate, on request (MacLeod 2024, chapters 3 and 4).</summary>
internal static class AbundanceGaps
{
    public static AbundanceSeries Fill(AbundanceSeries series, AbundanceSettings settings, double level)
    {
        if (!settings.Interpolate && settings.Borrow is null)
            return series;
        AbundanceYear[] years = series.Years;
        foreach (var (borrower, lender) in settings.Borrow ?? new Dictionary<int, int>())
        {
            if (series[borrower] is null || series[lender]?.Fish is null)
                throw new InputException(
                    $"abundance.borrow: {borrower} cannot borrow from {lender}. The first must be a sampled year, and the second must have an estimate."
                );
        }

        (int, string, (int, double)[]) Recipe(AbundanceYear entry, int i)
        {
            if (settings.Borrow?.TryGetValue(entry.Year, out int lender) == true)
                return (
                    entry.Year,
                    $"borrowed from {lender}",
                    [(Array.FindIndex(years, other => other.Year == lender), 1)]
                );
            if (entry.Fish is not null)
                return (entry.Year, entry.Flag, [(i, 1)]);

            int before = Array.FindLastIndex(years, i, other => other.Fish is not null),
                after = Array.FindIndex(years, i, other => other.Fish is not null);
            if (!settings.Interpolate || before < 0 || after < 0)
                return (entry.Year, entry.Flag, []);
            double along = (double)(entry.Year - years[before].Year) / (years[after].Year - years[before].Year);
            return (
                entry.Year,
                $"interpolated between {years[before].Year} and {years[after].Year} ({entry.Flag})",
                [(before, 1 - along), (after, along)]
            );
        }

        return series.Combine([.. years.Select(Recipe)], level);
    }
}
