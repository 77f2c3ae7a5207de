using ProductionToolkit.Growth;
using ProductionToolkit.Pipeline.Stages;
using ProductionToolkit.VitalRates.Sexes;

namespace ProductionToolkit.Pipeline.Tables;

/// <summary>A row of the growth table: a curve fitted to lengths at age, or to the increments of tagged fish.</summary>
internal sealed record CurveRow(string Cohort, double N, LineFit? LengthWeight, string Flag)
{
    private const string Pooled = "all";

    public string? Season { get; private init; }

    public int? Ages { get; private init; }

    public Estimate? LinfMm { get; private init; }

    public Estimate? K { get; private init; }

    public Estimate? T0 { get; private init; }

    /// <summary>
    /// Each season's pooled fit and then its cohorts'. The tags' fit is the pooled one where ages give none.
    /// </summary>
    public static IEnumerable<CurveRow> Of(PopulationResult population)
    {
        var seasons = population.OtherSeasons.Prepend((population.Ages, population.Growth));
        CurveRow[] byAge =
        [
            .. seasons.SelectMany(season => OfAges(season.Item2, season.Item1.Surveys.FirstOrDefault()?.Date.Season)),
        ];
        if (population.DecimalGrowth is { } exact)
            byAge =
            [
                .. OfAges(exact, season: null),
                .. byAge.Select(row => row.Cohort == Pooled ? row with { Cohort = "whole-years" } : row),
            ];
        if (population.TagGrowth is not { } tags)
            return byAge;
        return byAge.Any(row => row.Ages > 0) ? [.. byAge, OfTags(tags, "tags")] : [OfTags(tags, Pooled)];
    }

    public static CurveRow Of(SexCurve curve)
    {
        if (curve.FromTags is { } tags)
            return OfTags(tags.Fit, Pooled);
        return curve.FromAges is { } fit
            ? OfFit(fit, Pooled, fit.Flag, errors: fit.Curve) with
            {
                N = curve.N,
            }
            : new(Pooled, 0, null, "no curve can be fitted");
    }

    /// <summary>A cohort that took the pooled curve has no errors of its own.</summary>
    private static IEnumerable<CurveRow> OfAges(GrowthCurves? growth, string? season)
    {
        foreach (CohortGrowth fit in growth?.Cohorts.Values.Prepend(growth.Pooled) ?? [])
        {
            bool isPooled = fit.Cohort is null;
            bool tookPooledCurve = !isPooled && fit.Curve == growth!.Pooled.Curve;
            CurveFit? errors = tookPooledCurve ? null : fit.Curve;
            string flag = Flags.Join(fit.Flag, isPooled ? growth!.Misfit?.Flag : null);
            yield return OfFit(fit, isPooled ? Pooled : $"{fit.Cohort}", flag, errors) with
            {
                Season = season,
            };
        }
    }

    private static CurveRow OfFit(CohortGrowth fit, string cohort, string flag, CurveFit? errors)
    {
        var row = new CurveRow(cohort, fit.N, fit.LengthWeight, flag) { Ages = fit.Ages };
        return fit.Parameters is not var (linfMm, k, t0)
            ? row
            : row with
            {
                LinfMm = new(linfMm, errors?.LinfSe),
                K = new(k, errors?.KSe),
                T0 = new(t0, errors?.T0Se),
            };
    }

    private static CurveRow OfTags(TagGrowth tags, string cohort)
    {
        string flag = Flags.Join(
            "Fabens fit to tag increments, which give no t0",
            tags.HasAsymptote ? null : "no clear asymptote: L-infinity means little"
        );
        var row = new CurveRow(cohort, tags.N, tags.LengthWeight, flag);
        return tags.HasParameters
            ? row with
            {
                LinfMm = new(tags.Curve.LinfMm, tags.LinfSe),
                K = new(tags.Curve.K, tags.KSe),
            }
            : row;
    }
}
