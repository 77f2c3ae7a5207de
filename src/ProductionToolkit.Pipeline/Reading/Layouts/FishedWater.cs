using System.Collections.Concurrent;
using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Reading.Layouts;

/// <summary>
/// What was fished for each population: by its effort, its sets, its empty catches, and its sites' other species.
/// </summary>
internal sealed class FishedWater(CaptureData data, EffortRow[] effort, EffortRow[] visits)
{
    private readonly ILookup<string, CaptureGroup> groupsBySite = data.Groups.ToLookup(group => group.Site);
    private readonly ILookup<string, EffortRow> visitsBySite = visits.ToLookup(
        row => row.Scope.Site ?? "",
        StringComparer.OrdinalIgnoreCase
    );
    private readonly ConcurrentDictionary<CaptureGroup, Fishing[]> byGroup = [];

    private readonly EffortRow[] excluded =
    [
        .. data
            .Files.SelectMany(file => file.Reader.Table.Excluded, (file, rows) => file.Reader.Over(rows.Rows, new()))
            .SelectMany(reader => SideTables.Visits(reader, withEffort: false))
            .Distinct(),
    ];

    public Fishing[] For(Population population)
    {
        string[] sites = [.. population.Groups.Select(group => group.Site).Distinct()];
        bool tableHasPasses = effort.Concat(visits).Any(row => row is { Effort: > 0, When.Pass: not null });
        IEnumerable<Fishing> AtSite(string site)
        {
            var byOwner = groupsBySite[site].ToLookup(population.Groups.Contains);
            bool hasMoreToTell =
                byOwner[false].Any()
                || data.Files.Any(file => file.Reader.Has(Field.Count) || file.Reader.Has(Field.Effort));
            Fishing[] own = hasMoreToTell ? [.. byOwner[true].SelectMany(Of)] : [];
            Fishing[] others = [.. Fishing.ThatCouldCatch(own.Select(one => one.When), byOwner[false].SelectMany(Of))];
            var ownRecords = own.Where(one => one.OtherFish == 0 || one.Effort > 0)
                .Select(one => one with { OtherFish = 0 });
            return Joined(ownRecords.Concat(others)).Select(one => tableHasPasses ? one with { Effort = null } : one);
        }

        (string? Site, Fishing Fishing)[] fished =
        [
            .. effort
                .Where(row => row.Effort > 0 && population.Owns(row.Scope))
                .Select(row => (row.Scope.Site, new Fishing(row.When) { Effort = row.Effort })),
            .. sites.SelectMany(
                site => Visits(population, site),
                (site, one) => (site, effort.Length == 0 ? one : one with { Effort = null })
            ),
            .. sites.SelectMany(AtSite, (site, one) => (site, one)),
        ];
        Func<string?, Capture, bool> isExcluded = Emptied(population);
        Capture Placed(Capture when, string? site) => sites.Length > 1 ? RunInputs.AtSite(when, site) : when;
        return
        [
            .. fished
                .Where(one => !isExcluded(one.Site, one.Fishing.When))
                .Select(one => one.Fishing with { When = Placed(one.Fishing.When, one.Site) }),
        ];
    }

    /// <summary>The population's sets or passes: with a gear that has caught it, and at its time of year.</summary>
    public Fishing[] Visits(Population population) =>
        [.. population.Groups.Select(group => group.Site).Distinct().SelectMany(site => Visits(population, site))];

    private IEnumerable<Fishing> Visits(Population population, string site)
    {
        var atSite = site.Length == 0 ? visitsBySite[""] : visitsBySite[site].Concat(visitsBySite[""]);
        if (!atSite.Any())
            return [];
        var caught = population.Groups.Where(group => group.Site == site).SelectMany(Of).Select(one => one.When);
        var own = atSite.Where(row => population.Owns(row.Scope));
        return Fishing.ThatCouldCatch(
            caught,
            own.Select(row => new Fishing(row.When with { Gear = row.Scope.Gear }) { Effort = row.Effort })
        );
    }

    /// <summary>A year or a reach whose fish were all excluded is not one that caught none.</summary>
    private Func<string?, Capture, bool> Emptied(Population population)
    {
        static (string?, int, int?, string?)[] Within(string? site, Capture when) =>
            [
                (null, when.Year, null, null),
                (site?.ToUpperInvariant() ?? "", when.Year, when.Date?.Month, when.Reach?.ToUpperInvariant()),
            ];
        var emptied = excluded
            .Where(row => population.Owns(row.Scope))
            .SelectMany(row => Within(row.Scope.Site, row.When))
            .ToHashSet();
        if (emptied.Count == 0)
            return (_, _) => false;
        emptied.ExceptWith(
            population.Groups.SelectMany(Of, (group, one) => Within(group.Site, one.When)).SelectMany(places => places)
        );
        return (site, when) => emptied.Overlaps(Within(site, when));
    }

    /// <summary>A pass's effort is written on each of its rows, so it is not summed.</summary>
    private static IEnumerable<Fishing> Joined(IEnumerable<Fishing> rows) =>
        rows.AggregateBy(
                row =>
                    (
                        row.When.Year,
                        row.When.Date,
                        row.When.Gear?.ToUpperInvariant(),
                        row.When.Reach?.ToUpperInvariant(),
                        row.When.Pass
                    ),
                seed: (Fishing?)null,
                (sum, row) =>
                    sum is null
                        ? row
                        : sum with
                        {
                            OtherFish = sum.OtherFish + row.OtherFish,
                            Effort = sum.Effort ?? row.Effort,
                        }
            )
            .Select(joined => joined.Value!);

    private Fishing[] Of(CaptureGroup group) =>
        byGroup.GetOrAdd(group, _ =>
            [
                .. Joined(
                    group
                        .Rows.Where(at => data.Files[at.File].NoSampleAs[at.Row] is null)
                        .Select(at => data.Files[at.File].FishingAt(at.Row))
                ),
            ]
        );
}
