using ProductionToolkit.Surveys;

namespace ProductionToolkit.Abundance;

/// <summary>Carries an open model's estimates of tagged fish over to all fish, and to every survey.</summary>
internal static class UntaggedFish
{
    private const double SmallestScalingFlagged = 1.05;

    /// <summary>Each estimate is multiplied by (fish in the sample) / (tagged fish in the sample).</summary>
    public static AbundanceSeries ScaleUp(AbundanceSeries tagged, IReadOnlyList<Sample> samples, double level)
    {
        double FishPerTag(Sample sample) => sample.Size / sample.Fish.Count(fish => fish.IsTagged);
        var recipes = samples.Select(sample =>
            Recipe(tagged, sample.Date, FishPerTag(sample), "no tagged fish were caught")
        );
        return tagged.Combine([.. recipes], level);
    }

    public static AbundanceSeries NoneToAdd(AbundanceSeries all, SurveyDate[] surveys, double level) =>
        all.Combine([.. surveys.Select(survey => Recipe(all, survey, fishPerTag: 1, "no fish were caught"))], level);

    private static AbundanceRecipe Recipe(
        AbundanceSeries fitted,
        SurveyDate survey,
        double fishPerTag,
        string whyAbsent
    )
    {
        int index = Array.FindIndex(fitted.Years, year => year.Date.Matches(survey));
        if (index < 0)
            return new(new(survey, null, fitted.Problem ?? whyAbsent), []);

        AbundanceYear entry = fitted.Years[index] with { Date = survey };
        if (entry.Fish is null)
            return new(entry, []);

        string? scaled = fishPerTag > SmallestScalingFlagged ? $"scaled by {fishPerTag:0.00} for untagged fish" : null;
        return new(entry with { Flag = Flags.Join(entry.Flag, scaled) }, [new(index, fishPerTag)]);
    }
}
