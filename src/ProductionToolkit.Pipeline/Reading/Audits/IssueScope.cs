using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Issues;
using ProductionToolkit.Pipeline.Reading.Layouts;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Reading.Audits;

/// <summary>Tells whose fish an issue is about: those of its row or, where it has none, of its file.</summary>
internal sealed class IssueScope
{
    private readonly Dictionary<(string File, int? Row), HashSet<Population>> concerned = [];
    private readonly Dictionary<(string File, int? Row), bool> usedByPlace = [];
    private readonly Population[] analysed;

    public IssueScope(RunInputs inputs)
    {
        analysed = inputs.Analysed;
        CaptureData data = inputs.Captures;
        var places = inputs.Issues.All.SelectMany(PlacesOf).ToHashSet();
        var users = analysed.SelectMany(inputs.WithLenders, (user, owner) => (User: user, Owner: owner)).ToArray();
        foreach (CaptureGroup group in places.Count == 0 ? [] : data.Groups)
        {
            var uses = Array.FindAll(users, use => use.Owner.Groups.Contains(group));
            Population[] mayOwn = MayOwn(group, inputs.Populations);
            Population[] all = [.. uses.Select(use => use.User), .. mayOwn.Intersect(analysed)];
            foreach (var (file, _) in group.Rows.DistinctBy(at => at.File).SelectMany(data.PlacesOf))
                Add((file, null), all);
            foreach (RowAt at in group.Rows)
            {
                foreach (var place in data.PlacesOf(at).Where(places.Contains))
                {
                    Add(place, all);
                    bool isUsed = mayOwn.Length > 0 || uses.Any(use => IsInSurveys(data[at], use.Owner));
                    usedByPlace[place] = isUsed || usedByPlace.GetValueOrDefault(place);
                }
            }
        }
    }

    /// <summary>Of those analysed. An issue outside the captures, as of effort, may concern any.</summary>
    public IReadOnlyCollection<Population> Concerned(DataIssue issue)
    {
        HashSet<Population>[] known =
        [
            .. PlacesOf(issue).Select(concerned.GetValueOrDefault).OfType<HashSet<Population>>(),
        ];
        if (known.Length > 0)
            return known.SelectMany(populations => populations).ToHashSet();
        return concerned.TryGetValue((issue.File, null), out var ofFile) ? ofFile : analysed;
    }

    /// <summary>Of another site, species, month or gear.</summary>
    public bool IsUnused(DataIssue issue) => !usedByPlace.GetValueOrDefault((issue.File, issue.Row), true);

    /// <summary>A weighty issue is the whole run's only if it concerns every population.</summary>
    public Warning[] Warnings(IEnumerable<DataIssue> issues)
    {
        IEnumerable<string?> Owners(DataIssue issue) =>
            issue.Kind != WarningKind.DataIssues && Concerned(issue) is var some && some.Count < analysed.Length
                ? some.Select(string? (population) => population.Name)
                : [null];
        var byOwner = issues
            .SelectMany(Owners, (issue, owner) => (Issue: issue, Owner: owner))
            .GroupBy(one => one.Owner, one => one.Issue);
        return
        [
            .. byOwner.SelectMany(
                own => ReadingWarnings.OfIssues([.. own]),
                (own, warning) => warning with { Population = own.Key }
            ),
        ];
    }

    private static IEnumerable<(string File, int? Row)> PlacesOf(DataIssue issue) =>
        issue is { Row: null, AlsoConcerns.Count: > 0 }
            ? issue.AlsoConcerns
            : [(issue.File, issue.Row), .. issue.AlsoConcerns];

    /// <summary>A blank site or species may be anyone's.</summary>
    private static Population[] MayOwn(CaptureGroup group, Population[] populations)
    {
        bool Fits(Population one) =>
            (group.Site.Length == 0 || CaptureData.Matches(one.Settings.Site, group.Site))
            && (group.Species.Length == 0 || CaptureData.Matches(one.Settings.Species, group.Species));
        return populations.Any(one => one.Groups.Contains(group)) ? [] : Array.FindAll(populations, Fits);
    }

    private static bool IsInSurveys(in Capture capture, Population population) =>
        population.Settings.Filter.IsInGear(capture) && population.Settings.Filter.Season.Holds(capture);

    private void Add((string File, int? Row) place, Population[] populations)
    {
        if (!concerned.TryAdd(place, [.. populations]))
            concerned[place].UnionWith(populations);
    }
}
