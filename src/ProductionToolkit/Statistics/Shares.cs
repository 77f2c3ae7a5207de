namespace ProductionToolkit.Statistics;

internal static class Shares
{
    /// <summary>0 where there are none.</summary>
    public static double Share<T>(this IEnumerable<T> items, Func<T, bool> are) =>
        items.Select(item => are(item) ? 1.0 : 0).DefaultIfEmpty().Average();
}
