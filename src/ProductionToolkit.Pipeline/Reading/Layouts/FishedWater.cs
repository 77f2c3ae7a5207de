using System.Collections.Concurrent;
using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Reading.Layouts;

/// <summary>
/// What was fished for each population: by its effort, its empty catches, and its sites' other species.
/// </summary>
internal sealed class FishedWater(CaptureData data, EffortRow[] effort)
{
    private readonly ILookup<string, CaptureGroup> groupsBySite = data.Groups.ToLookup(group => group.Site);
    private readonly ConcurrentDictionary<CaptureGroup, Fishing[]> byGroup = [];

    public Fishing[] For(Population population)
    {
        string[] sites = [.. population.Groups.Select(group => group.Site).Distinct()];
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
            return Joined(ownRecords.Concat(others)).Select(one => one with { When = Placed(one.When, site) });
        }

        Capture Placed(Capture when, string? site) => sites.Length > 1 ? RunInputs.AtSite(when, site) : when;
        Fishing[] inTable =
        [
            .. effort
                .Where(row => row.Effort > 0 && population.Owns(row.Scope))
                .Select(row => new Fishing(Placed(row.When, row.Scope.Site)) { Effort = row.Effort }),
        ];
        bool tableHasPasses = inTable.Any(one => one.When.Pass is not null);
        return
        [
            .. inTable,
            .. sites.SelectMany(AtSite).Select(one => tableHasPasses ? one with { Effort = null } : one),
        ];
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
