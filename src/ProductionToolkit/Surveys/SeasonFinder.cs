namespace ProductionToolkit.Surveys;

/// <summary>Finds the months of a population's survey from the dates of its captures.</summary>
internal static class SeasonFinder
{
    /// <summary>
    /// Every month with captures if they make one short season; otherwise the three months in a row that cover the
    /// most years, and then the most fish. None where there are no dates. Stray fish do not count.
    /// </summary>
    public static int[]? Months(IEnumerable<Capture> captures)
    {
        var byMonth = WithoutStrays(captures).ToLookup(capture => capture.Date!.Value.Month);
        if (byMonth.Count == 0)
            return null;

        int[] SampledMonths(int after, int length) =>
            [.. Enumerable.Range(after, length).Select(month => (month % 12) + 1).Where(byMonth.Contains)];
        IEnumerable<int[]> Windows(int length) =>
            Enumerable.Range(0, 12).Select(after => SampledMonths(after, length)).Where(months => months.Length > 0);
        (int Years, long Fish) Coverage(int[] months)
        {
            var season = new Season(months);
            var inSeason = months.SelectMany(month => byMonth[month]);
            return (
                inSeason.DistinctBy(capture => season.YearOf(capture)).Count(),
                inSeason.Sum(capture => (long)capture.Count)
            );
        }

        int[]? whole = Windows(Thresholds.MostMonthsOfWholeSeason)
            .FirstOrDefault(months => months.Length == byMonth.Count);
        return whole ?? Windows(Thresholds.MostMonthsOfChosenSeason).MaxBy(Coverage);
    }

    public static IEnumerable<Capture> WithoutStrays(IEnumerable<Capture> captures)
    {
        static double Fish(IEnumerable<Capture> rows) => rows.Sum(capture => (double)capture.Count);

        var dated = captures.Where(capture => capture.Date is not null);
        var months = dated.GroupBy(capture => (capture.Year, capture.Date!.Value.Month)).ToArray();
        double fullestMonth = months.Select(Fish).DefaultIfEmpty().Max();
        return months.Where(month => !Strays.AreFew(Fish(month), fullestMonth)).SelectMany(month => month);
    }
}
