namespace ProductionToolkit.Pipeline.Reading.Roles;

/// <summary>Whether rows that share a name, on different days, have the sizes of one fish.</summary>
internal sealed record SameFish(int Pairs, double Correlation, double ShareShrunk)
{
    public bool CouldBeOneFish =>
        Correlation >= Thresholds.ConfirmingCorrelation && ShareShrunk < Thresholds.LargestShareImpossible / 2;

    public bool AreOneFish => Pairs >= Thresholds.FewestToConfirm && CouldBeOneFish;

    public bool AreDifferentFish =>
        (Pairs >= Thresholds.FewestToConfirm && ShareShrunk > Thresholds.LargestShareImpossible)
        || (Pairs >= Thresholds.FewestToRefute && Correlation < Thresholds.WeakestCorrelation);

    /// <summary>Each row with the next of its name.</summary>
    public static IEnumerable<(int Earlier, int Later)> PairsOf(
        IEnumerable<int> among,
        Func<int, string?> nameOf,
        ExaminedRows rows
    ) =>
        among
            .Where(row => nameOf(row) is not null)
            .OrderBy(row => rows.Days[row])
            .GroupBy(nameOf)
            .SelectMany(own => own.Zip(own.Skip(1)))
            .Where(pair => rows.Days[pair.Second] > rows.Days[pair.First]);

    public static SameFish Of(IEnumerable<int> among, Func<int, string?> nameOf, ExaminedRows rows, Cells? sizes) =>
        Of(PairsOf(among, nameOf, rows), sizes);

    public static SameFish Of(IEnumerable<(int Earlier, int Later)> pairs, Cells? sizes)
    {
        (double Before, double After)[] measured =
        [
            .. pairs
                .Select(pair => (Before: sizes?.Numbers[pair.Earlier] ?? 0, After: sizes?.Numbers[pair.Later] ?? 0))
                .Where(pair => pair is (> 0, > 0)),
        ];

        return new(
            measured.Length,
            PairedMoments.Of(measured).Correlation,
            measured.Share(pair => pair.After < (1 - Thresholds.ScatterShare) * pair.Before)
        );
    }
}
