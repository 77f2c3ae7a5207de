using ProductionToolkit.Pipeline.Settings;
using ProductionToolkit.Production;
using ProductionToolkit.Statistics;
using ProductionToolkit.Uncertainty;

namespace ProductionToolkit.Pipeline.Stages;

internal sealed record CommunityRow(CommunityYear Sum, Estimate? Kg, double? ProbabilityNegative, int? Failed);

internal sealed record CommunityResult(CommunitySettings Settings, PopulationResult[] Members, CommunityRow[] Years)
{
    public string Name => Settings.Name;

    /// <summary>Only where every member has the same.</summary>
    public double? AreaHa =>
        Members.Select(member => member.Settings.AreaHa).Distinct().ToArray() is [var shared] ? shared : null;

    /// <summary>Each species' mean yearly catch times mean weight, as a share of the community's (MacLeod 2024, Table S3.1).</summary>
    public IEnumerable<(string Population, double? MeanKg, double? Share)> BiomassCaught
    {
        get
        {
            double?[] means = [.. Members.Select(member => member.Indicators.Average(year => year.BiomassCaughtKg))];
            return Members.Zip(means, (member, mean) =>
                (member.Name, mean, means.All(kg => kg is not null) ? mean / means.Sum() : null)
            );
        }
    }
}

internal static class CommunityStage
{
    /// <summary>A community that <c>--only</c> has left short of a member is not summed.</summary>
    public static IEnumerable<CommunityResult> Run(
        PipelineSettings settings,
        IReadOnlyList<PopulationResult> populations
    )
    {
        foreach (CommunitySettings community in settings.Communities ?? [])
        {
            PopulationResult[] members =
            [
                .. community.Populations.SelectMany(name =>
                    populations.Where(one => one.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
                ),
            ];
            if (members.Length < community.Populations.Count)
                continue;
            var species = members.Select(member => new SpeciesSeries(
                member.Name,
                member.YearlyProduction.ToDictionary(
                    year => year.Year,
                    year => new SpeciesYear(
                        year.Row.Kg!.Value,
                        Math.Pow(year.Row.Estimate.FormulaSeKg ?? 0, 2),
                        year.Row.Bootstrap?.Draws,
                        Caveat(year.Row)
                    )
                ),
                [
                    .. member
                        .Indicators.Where(year => year.Catch == 0)
                        .Select(year => year.Year - (member.Settings.YearLabel == YearLabel.Start ? 1 : 0))
                        .SelectMany(year => new[] { year, year + 1 }),
                ]
            ));
            var years = Community.Production(
                [.. species],
                settings.Periods?.FirstOrDefault(period => period.Name == community.Baseline)
            );
            yield return new(community, members, [.. years.Select(year => Row(year, settings.Uncertainty.Level))]);
        }
    }

    /// <summary>The flags that bear on a total; the rest stay in the production table.</summary>
    private static string Caveat(ProductionRow row) =>
        string.Join(
            ", ",
            row.Flag.Split("; ")
                .Where(flag =>
                    flag.StartsWith("abundance", StringComparison.Ordinal)
                    || flag.Contains("gap", StringComparison.Ordinal)
                    || flag.Contains("borrowed from", StringComparison.Ordinal)
                )
        );

    private static CommunityRow Row(CommunityYear year, double level) =>
        year switch
        {
            { Kg: { } kg, Draws: { } draws } => new(
                year,
                BootstrapInterval.Around(kg, draws, level) ?? new(kg),
                BootstrapInterval.ProbabilityNegative(kg, draws),
                draws.Count(double.IsNaN)
            ),
            { Kg: { } kg, FormulaSeKg: { } se } => new(year, Estimate.Symmetric(kg, se, Estimate.Z(level)), null, null),
            _ => new(year, null, null, null),
        };
}
