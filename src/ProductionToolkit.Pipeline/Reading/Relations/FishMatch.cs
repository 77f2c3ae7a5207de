using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;

namespace ProductionToolkit.Pipeline.Reading.Relations;

/// <summary>How the rows of a table of ages, tags or individuals meet the captures.</summary>
internal sealed class FishMatch
{
    private readonly Link link;
    private readonly int[] capturesByKey;

    /// <summary>A key is one fish's at every capture, as a tag is. Otherwise it is one capture's.</summary>
    private readonly bool keysNameFish;

    /// <summary>The table also has a field that can be placed, such as a tag or a sex.</summary>
    private readonly bool hasMore;

    /// <param name="keysOfCaptures">Each capture's key in the link's index.</param>
    public FishMatch(Link link, IEnumerable<int> keysOfCaptures)
    {
        TableFields related = link.Related.Whole;
        this.link = link;
        capturesByKey = link.Index.RowsWithEach(keysOfCaptures);
        bool keysRecur =
            capturesByKey.Where(captures => captures > 0).Share(captures => captures == 1) < Thresholds.NearlyAll;
        keysNameFish = keysRecur || link.Keys.Any(key => Key.In(related, key.OfRelated) == related[Field.Tag]);
        Unplaced =
        [
            .. link.Given()
                .Where(column => Individuals.IsOfOneCapture(column, related) && !Individuals.IsPlaced(column, related)),
        ];
        hasMore = link.Given().Except(Unplaced).Any(column => related.FieldOf(column) is not null);
    }

    /// <summary>The ages and sizes that do not say which capture they are of.</summary>
    public TextColumn[] Unplaced { get; }

    /// <summary>Its rows are of individuals, of which some were caught again.</summary>
    public bool HasRecaptures => keysNameFish && capturesByKey.Any(captures => captures > 1);

    /// <summary>Some fish is joined without its unplaced values.</summary>
    public bool WithholdsSome => keysNameFish && hasMore && Enumerable.Range(0, capturesByKey.Length).Any(IsUnplaced);

    public bool IsOrphan(int key) => key == KeyIndex.None || capturesByKey[key] == 0;

    /// <summary>Its row then has nothing to give.</summary>
    public bool FitsSeveral(int key) =>
        key != KeyIndex.None && (keysNameFish ? !hasMore && IsUnplaced(key) : capturesByKey[key] > 1);

    private bool IsUnplaced(int key) =>
        capturesByKey[key] > 1
        && Unplaced.Any(column => !link.Related.Whole.Reader.IsMissing(column[link.RowOfKey[key]]));
}
