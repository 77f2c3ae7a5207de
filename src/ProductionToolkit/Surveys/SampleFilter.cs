using ProductionToolkit.Surveys.AgeRecords;

namespace ProductionToolkit.Surveys;

/// <summary>Which of a population's captures make its samples.</summary>
internal sealed record SampleFilter(
    IReadOnlyList<int>? Months = null,
    double? MinLengthMm = null,
    IReadOnlyList<string>? Gear = null,
    Marks? Marks = null
)
{
    /// <summary>What was fished, as effort, empty catches and the other species show.</summary>
    public IReadOnlyList<Fishing> Fished { get; init; } = [];

    public AgeRules AgeRules { get; init; } = new();

    /// <summary>A recapture that bears no known tag has lost one, and is new to its survey.</summary>
    public bool FollowsTagLoss { get; init; }

    /// <summary>The months of each of a year's several surveys, in place of <see cref="Months"/>.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<int>>? Seasons { get; init; }

    /// <summary>Set on the filter of one of those seasons.</summary>
    public string? SeasonName { get; private init; }

    /// <summary>A closed estimator is to be used, so events that lie months apart give the first one's fish.</summary>
    public bool IsClosed { get; init; }

    /// <summary>
    /// Ages are known to follow the 1 January rule, so a winter survey counts all from its own start.
    /// </summary>
    public bool AgesTurnAtNewYear { get; init; }

    /// <summary>The months of all its surveys.</summary>
    public Season Season => Seasons is null ? new(Months) : new(BySeason.Select(part => new Season(part.Months)));

    /// <summary>A filter for each season, in their order in the year; or else just this one.</summary>
    public SampleFilter[] BySeason
    {
        get
        {
            if (Seasons is null)
                return [this];
            var parts = Seasons.Select(season =>
                this with
                {
                    Seasons = null,
                    SeasonName = season.Key,
                    Months = season.Value,
                }
            );
            return [.. parts.OrderBy(part => part.Season.Start)];
        }
    }

    public bool Keeps(in Capture capture, Season season) =>
        capture is { Count: > 0, IsNoSample: false }
        && IsIn(capture, season)
        && !IsTooShort(capture)
        && IsInGear(capture);

    /// <summary>A capture with only a year cannot be placed among several seasons.</summary>
    public bool IsIn(in Capture capture, Season season) =>
        season.Holds(capture) && (capture.Date is not null || (SeasonName is null && Seasons is null));

    /// <summary>A fish with no length is not.</summary>
    public bool IsTooShort(in Capture capture) => capture.LengthMm < MinLengthMm;

    public bool IsInGear(in Capture capture) =>
        Gear is null || Gear.Contains(capture.Gear, StringComparer.OrdinalIgnoreCase);

    /// <summary>An angler's return or a mistyped date would otherwise make a survey of one fish.</summary>
    public int[] StrayYears(IReadOnlyDictionary<int, double> fishByYear)
    {
        double usualFish = fishByYear.Values.Order().ElementAtOrDefault(fishByYear.Count / 2);
        return
        [
            .. fishByYear
                .Keys.Where(year => Strays.AreFew(fishByYear[year], usualFish))
                .Except(Fishing.SurveyYears(FishedByYear())),
        ];
    }

    /// <summary>In its months, and with its gear. Effort need not name a gear.</summary>
    public ILookup<int, Fishing> FishedByYear()
    {
        Season season = Season;
        return Fished
            .Where(fishing => IsIn(fishing.When, season) && (fishing.When.Gear is null || IsInGear(fishing.When)))
            .ToLookup(fishing => season.YearOf(fishing.When));
    }
}
