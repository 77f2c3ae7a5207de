namespace ProductionToolkit.Surveys;

internal enum Marks
{
    /// <summary>Only tagged fish are marked.</summary>
    Tags,

    /// <summary>Every fish released is marked, tagged or not.</summary>
    Batch,
}

/// <summary>What a season's untagged recaptures mean. Taking lost tags for batch marks would multiply the marks at large.</summary>
internal sealed class SeasonMarks
{
    private double tagged,
        taggedAgain,
        untagged,
        untaggedAgain;

    public bool HasUntaggedRecaptures => untaggedAgain > 0;

    public void Add(bool hasTag, bool seenBefore, double fish)
    {
        if (hasTag)
            (tagged, taggedAgain) = (tagged + fish, taggedAgain + (seenBefore ? fish : 0));
        else
            (untagged, untaggedAgain) = (untagged + fish, untaggedAgain + (seenBefore ? fish : 0));
    }

    /// <summary>Batch-marked fish come back about as often as tagged ones; fish that have lost their tags, far less often.</summary>
    public (Marks Marks, string? Flag) Decide(Marks? stated)
    {
        if (stated is not null || untaggedAgain == 0 || tagged == 0)
            return (stated ?? (untaggedAgain > 0 ? Marks.Batch : Marks.Tags), null);
        return 3 * untaggedAgain / untagged >= taggedAgain / tagged
            ? (Marks.Batch, "some fish have tags and the rest were taken as batch-marked; set marks to say so")
            : (
                Marks.Tags,
                "recaptures with no tag were taken as lost tags, and other untagged fish as unmarked; set marks to say so"
            );
    }
}
