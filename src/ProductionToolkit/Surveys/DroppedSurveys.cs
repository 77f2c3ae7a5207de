namespace ProductionToolkit.Surveys;

/// <summary>Finds the years whose whole survey is lost to a population's months or gear.</summary>
internal static class DroppedSurveys
{
    public static IEnumerable<Warning> Warnings(Capture[] rows, SampleFilter filter)
    {
        if (filter is { Months: null, Seasons: null, Gear: null })
            yield break;
        Season season = filter.Season;
        Catch[] catches =
        [
            .. rows.Where(capture => capture is { Count: > 0, IsNoSample: false } && !filter.IsTooShort(capture))
                .AggregateBy(
                    capture =>
                        (
                            Year: season.YearOf(capture),
                            Way: WayOut(capture, filter, season),
                            Part: PartOf(capture, filter)
                        ),
                    seed: 0.0,
                    (fish, capture) => fish + capture.Count
                )
                .Select(one => new Catch(one.Key.Year, one.Key.Way, one.Key.Part, one.Value)),
        ];
        double mostFish = catches.Where(one => one.WayOut is null).Select(one => one.Fish).DefaultIfEmpty().Max();
        Catch[] surveys = [.. catches.Where(one => one.Fish > Thresholds.MostStrays)];

        // A month or gear that is also fished beside all of a year's surveys is left out on purpose.
        int surveysInAYear = filter.Seasons?.Count ?? 1;
        bool IsWhole(int year) => surveys.Count(one => one.Year == year && one.WayOut is null) >= surveysInAYear;
        var onPurpose = surveys.Where(one => IsWhole(one.Year)).Select(one => one.WayOut).ToHashSet();
        Catch[] dropped = [.. surveys.Where(one => one.WayOut is not null && !onPurpose.Contains(one.WayOut))];
        if (dropped.Length == 0 || mostFish == 0)
            yield break;
        int[] years = [.. dropped.Select(one => one.Year)];
        string key = filter.Seasons is null ? "months" : "seasons";
        yield return new(
            WarningKind.SurveyLeftOut,
            $"A whole survey is left out{YearList.In(years)}: {dropped.Sum(one => one.Fish):N0} fish, "
                + $"caught {Prose.List(dropped.Select(one => one.WayOut!).Distinct())}.",
            $"If it belongs to this series, add that to {(filter.Gear is null ? key : $"{key} or gear")}.",
            years
        );
    }

    private static string? WayOut(in Capture capture, SampleFilter filter, Season season)
    {
        if (!filter.IsInGear(capture))
            return $"with {capture.Gear ?? "no gear"}";
        return filter.IsIn(capture, season) ? null : $"in month {capture.Date?.Month}";
    }

    private static string? PartOf(Capture capture, SampleFilter filter) =>
        filter.Seasons?.FirstOrDefault(season => season.Value.Contains(capture.Date?.Month ?? 0)).Key;

    /// <summary>A year's fish that are kept, in one of its seasons, or that are left out for one reason.</summary>
    private sealed record Catch(int Year, string? WayOut, string? Season, double Fish);
}
