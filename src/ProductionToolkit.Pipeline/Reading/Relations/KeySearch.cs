using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;

namespace ProductionToolkit.Pipeline.Reading.Relations;

/// <summary>Finds the columns by which the rows of two tables meet.</summary>
/// <param name="isOfSingleFish">Each related row should find one fish. Otherwise each fish should find one row.</param>
internal sealed class KeySearch(TableFields fish, TableFields related, bool isOfSingleFish)
{
    private readonly Dictionary<string, Trial> tried = [];

    /// <summary>The most columns that agree, less those that add nothing. None where no set of them is a key.</summary>
    public Key[]? Best(bool mayGoByFile)
    {
        if (Key.Declared(fish, related) is [_, ..] declared)
            return IsAKey(declared) ? declared : null;

        Key[] possible = Key.Possible(fish, related);
        if (related.Table.Rows == 0)
            return isOfSingleFish && possible.Any(key => key.IsNamed) ? possible : null;
        var agreeing = new List<Key[]>();
        foreach (Key first in possible.Where(key => !agreeing.Exists(keys => keys.Contains(key))))
            agreeing.Add(Extended([first], [.. possible, .. mayGoByFile ? [Key.ByFile] : Array.Empty<Key>()]));
        Key[]? best = agreeing.Where(IsAKey).MaxBy(keys => (keys.Length, Of(keys).ShareJoined));

        // Two files of different fish may both number them from 1.
        bool Contradicts(Key key) => key.IsOfACatch(related) && !best.Contains(key);
        return best is null || (isOfSingleFish && (possible.Any(Contradicts) || !LengthsAgree(best)))
            ? null
            : Needed(best);
    }

    /// <summary>With each of the others under which nearly as many rows meet.</summary>
    public Key[] Extended(Key[] keys, IEnumerable<Key> others) =>
        others
            .Except(keys)
            .Aggregate(keys, (sofar, key) =>
                Of([.. sofar, key]).ShareJoined >= Thresholds.NearlyAll * Of(sofar).ShareJoined
                    ? [.. sofar, key]
                    : sofar
            );

    /// <summary>Keys that were stated for one year's files may start again in the next year's.</summary>
    public Key[] ByFileIfNeeded(Key[] keys) =>
        Extended(keys, [Key.ByFile]) is var more && Of(more).Index.Count > Of(keys).Index.Count ? more : keys;

    /// <summary>A fish's own name may be on all its captures.</summary>
    private bool IsAKey(Key[] keys) =>
        Of(keys) is { ShareJoined: >= Thresholds.LeastShareJoined } trial
        && (
            trial.ShareUnique >= Thresholds.LeastShareUnique
            || (isOfSingleFish && trial.Index.Count >= Thresholds.LeastShareUnique * related.Table.Rows)
            || (isOfSingleFish && keys.Any(key => Key.In(fish, key.OfFish) == fish[Field.Tag]))
        );

    /// <summary>A column that is named as a key stays, since another year may need it.</summary>
    private Key[] Needed(Key[] keys)
    {
        bool anyIsNamed = keys.Any(key => key.IsNamed);
        foreach (Key key in keys.Reverse().Where(key => !key.IsNamed && (anyIsNamed || !key.IsOfACatch(related))))
        {
            Key[] fewer = [.. keys.Except([key])];
            if (
                fewer.Length > 0
                && Of(fewer).Index.Count == Of(keys).Index.Count
                && Of(fewer).ShareUnique >= Of(keys).ShareUnique
            )
                keys = fewer;
        }

        return keys;
    }

    private bool LengthsAgree(Key[] keys)
    {
        if (fish.Length is not { } own || related.Length is not { } other)
            return true;
        Trial trial = Of(keys);
        int[] rowOfKey = Readings.Chosen(related, trial.Index);
        (double, double)[] pairs =
        [
            .. fish
                .Table.AllRows.Where(row => trial.Ids[row] != KeyIndex.None)
                .Select(row =>
                    (
                        Own: Numbers.ParseAlone(own[row]) ?? 0,
                        Other: Numbers.ParseAlone(other[rowOfKey[trial.Ids[row]]]) ?? 0
                    )
                )
                .Where(pair => pair is (> 0, > 0)),
        ];
        return !(PairedMoments.Of(pairs).Correlation < Thresholds.CloselyRelated);
    }

    private Trial Of(Key[] keys)
    {
        string name = string.Join('\n', keys.Select(key => key.ToString()).Order());
        if (tried.TryGetValue(name, out Trial? known))
            return known;

        var index = new KeyIndex(related, keys);
        int[] ids = index.Find(fish)!;
        int[] fishById = index.RowsWithEach(ids);
        return tried[name] = isOfSingleFish
            ? new(
                index,
                ids,
                index.Ids.Share(id => id != KeyIndex.None && fishById[id] > 0),
                fishById.Where(count => count > 0).Share(count => count == 1)
            )
            : new(index, ids, ids.Share(id => id != KeyIndex.None), (double)index.Count / index.RowsById.Sum());
    }

    private sealed record Trial(KeyIndex Index, int[] Ids, double ShareJoined, double ShareUnique);
}
