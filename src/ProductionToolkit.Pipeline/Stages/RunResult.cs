using ProductionToolkit.Drivers;
using ProductionToolkit.Pipeline.Reading;
using ProductionToolkit.Pipeline.Settings;
using ProductionToolkit.Statistics;

namespace ProductionToolkit.Pipeline.Stages;

/// <summary>All that a command worked out. A life history run alone has one population and no <c>Pipeline</c>.</summary>
internal sealed record RunResult(IReadOnlyList<PopulationResult> Populations)
{
    public string Title { get; init; } = "";

    public PipelineSettings? Pipeline { get; init; }

    public IReadOnlyList<CommunityResult> Communities { get; init; } = [];

    public DriverAnalysis? Drivers { get; init; }

    public IReadOnlyList<(string Response, Outcome<Anova> Anova)> PeriodTests { get; init; } = [];

    public IReadOnlyList<DataIssue> Issues { get; init; } = [];

    public IReadOnlyList<string> UnreadColumns { get; init; } = [];

    public IReadOnlyList<InputRecord> Inputs { get; init; } = [];

    public bool HasSurveys => Pipeline?.Data.Captures is not null;

    public double Level => (Pipeline ?? new()).Uncertainty.Level;

    public long Seed => Pipeline?.Seed ?? Populations[0].Assessment?.History.Seed ?? 1;

    public bool HasFailures => Populations.Any(population => population.Failure is not null);

    /// <summary>The warnings that belong to no one population.</summary>
    public IEnumerable<string> Warnings =>
        new[]
        {
            Issues.Count > 0
                ? $"The data have {Issues.Count:N0} issue{(Issues.Count == 1 ? "" : "s")}: {string.Join("; ", Issues.CountBy(issue => issue.Problem).OrderByDescending(kind => kind.Value).Take(5).Select(kind => $"{kind.Key} ({kind.Value:N0})"))}{(Issues.DistinctBy(issue => issue.Problem).Count() > 5 ? "; and others" : "")}."
                : null,
            Communities.Any(community => community.Years.Any(year => year.Sum.Filled))
            && (Drivers is not null || PeriodTests.Count > 0)
                ? "Some community totals hold a baseline mean in place of a species' own year, and the tests of drivers and periods count them as observed."
                : null,
            Drivers is { Tests: [] } ? "Drivers: there is no predictor with values to test." : null,
            Drivers?.Tests.Where(test => test.Rho is null).ToArray() is [var first, ..] untested
                ? $"Drivers: {untested.Length} of {Drivers.Tests.Length} tests could not be made, such as {first.Response} on {first.Predictor} ({first.Flag})."
                : null,
            Drivers?.Tests.Count(test => test.Rho is not null && test.Flag.Length > 0) is > 0 and var doubtful
                ? $"Drivers: {doubtful} of {Drivers.Tests.Length} p-values come from short, autocorrelated or pooled series, and may flatter; the flag column says which."
                : null,
        }.OfType<string>();
}
