using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Reading;

/// <summary>A measured fish, as the checks of units and of kinds of length need it.</summary>
internal readonly record struct SizedFish(RowAt At, int Year, double? LengthMm, double? WeightG, int? Age, string? Tag)
{
    public double? LogLength => LengthMm is { } mm ? Math.Log(mm) : null;

    /// <summary>Of weight over length cubed.</summary>
    public double? LogCondition => WeightG is { } grams && LengthMm is { } mm ? Math.Log(grams / (mm * mm * mm)) : null;

    /// <summary>Short fish stay, since a wrong unit would make them so.</summary>
    public static SizedFish[] Of(Population population, CaptureData data)
    {
        SampleFilter filter = population.Settings.Filter with { MinLengthMm = null };
        Season season = filter.Season;
        var sized = new List<SizedFish>(population.Groups.Sum(group => group.Rows.Count));
        foreach (RowAt at in population.Groups.SelectMany(group => group.Rows))
        {
            Capture fish = data[at];
            if ((fish.LengthMm ?? fish.WeightG) is null || !filter.Keeps(fish, season))
                continue;
            int year = season.YearOf(fish);
            sized.Add(new(at, year, fish.LengthMm, fish.WeightG, fish.Age ?? (year - fish.Cohort), fish.Tag));
        }

        return [.. sized];
    }
}
