using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Reading;

/// <summary>
/// Tells the issues that concern a run's own populations from those in the rows that it does not use.
/// </summary>
internal sealed class IssueScope
{
    private readonly HashSet<(string File, int? Row)> ofOtherFish = [];
    private readonly HashSet<(string File, int? Row)> ofOtherSurveys = [];

    public IssueScope(RunInputs inputs)
    {
        var rowsWithIssues = inputs.Issues.All.Select(issue => (issue.File, issue.Row)).ToHashSet();
        if (rowsWithIssues.All(place => place.Row is null))
            return;
        var owners = inputs
            .AnalysedOrLending.SelectMany(one => one.Groups, (one, group) => (one, group))
            .ToLookup(pair => pair.group, pair => pair.one);
        foreach (CaptureGroup group in inputs.Captures.Groups)
        {
            foreach (RowAt at in group.Rows)
            {
                CaptureFile file = inputs.Captures.Files[at.File];
                (string, int?) place = (file.Reader.Table.Name, file.Reader.Table.Lines[at.Row]);
                if (!rowsWithIssues.Contains(place))
                    continue;
                if (!owners.Contains(group) && !MayBeWanted(group, inputs.Populations))
                    ofOtherFish.Add(place);
                else if (owners.Contains(group) && !owners[group].Any(owner => IsInSurveys(file[at.Row], owner)))
                    ofOtherSurveys.Add(place);
            }
        }
    }

    /// <summary>An issue of no one row always counts. So does a misspelling, whose row is another name's.</summary>
    public bool Counts(DataIssue issue) =>
        issue.Code == WarningCode.LikelyMisspelling || !ofOtherFish.Contains((issue.File, issue.Row));

    /// <summary>Of another site, species, month or gear.</summary>
    public bool IsUnused(DataIssue issue) =>
        ofOtherFish.Contains((issue.File, issue.Row)) || ofOtherSurveys.Contains((issue.File, issue.Row));

    /// <summary>A blank site or species may be anyone's.</summary>
    private static bool MayBeWanted(CaptureGroup group, Population[] populations) =>
        !populations.Any(one => one.Groups.Contains(group))
        && populations.Any(one =>
            (group.Site.Length == 0 || CaptureData.Matches(one.Settings.Site, group.Site))
            && (group.Species.Length == 0 || CaptureData.Matches(one.Settings.Species, group.Species))
        );

    private static bool IsInSurveys(in Capture capture, Population population) =>
        population.Settings.Filter.IsInGear(capture) && population.Settings.Filter.Season.Holds(capture);
}
