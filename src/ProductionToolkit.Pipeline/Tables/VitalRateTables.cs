using ProductionToolkit.Pipeline.Stages;
using ProductionToolkit.VitalRates;

namespace ProductionToolkit.Pipeline.Tables;

internal static class VitalRateTables
{
    public static Table[] Of(RunResult run) => [Rates(run), CatchCurves(run), StockRecruitment(run), Trend(run)];

    private static Table Rates(RunResult run) =>
        run.Each("vital-rates", "Each value of the life history, and where it came from.", one =>
                one.LifeHistory?.Sources
            )
            .With("key", "Its key in the life-history file; a list's items are numbered by age.", rate => rate.Key)
            .With("value", "The value.", rate => rate.Value)
            .With("se", "Its standard error.", rate => rate.Se)
            .With("source", "Its source.", rate => rate.Source);

    private static Table CatchCurves(RunResult run) =>
        run.Each(
                "catch-curves",
                "Total mortality from the catch at age. "
                    + "Both estimators assume steady recruitment and equal catchability.",
                one => one.Rates?.CatchCurves.Yearly.Prepend(one.Rates.CatchCurves.Pooled).Where(fit => fit.Fish > 0)
            )
            .With("year", "The survey's year; all for the years together.", fit =>
                fit.Year is { } year ? $"{year}" : "all"
            )
            .With("first_age", "The first fully recruited age.", fit => fit.FirstAge)
            .With("n", "Fish of that age and over.", fit => fit.Fish)
            .With("z", "Minus the slope of ln catch on age.", fit => fit.CatchCurveZ.Value?.Value)
            .With("z_se", "Its standard error.", fit => fit.CatchCurveZ.Value?.Se)
            .With("chapman_robson_survival", "Chapman and Robson's yearly survival.", fit =>
                fit.ChapmanRobsonSurvival.Value?.Value
            )
            .With("chapman_robson_se", "Its standard error.", fit => fit.ChapmanRobsonSurvival.Value?.Se)
            .WithFlag(fit => Flags.Join(fit.CatchCurveZ.Reason, fit.ChapmanRobsonSurvival.Reason));

    private static Table StockRecruitment(RunResult run) =>
        run.Each("stock-recruitment", "Recruits at first_age against the eggs that they came from.", one =>
                one.LifeHistory?.StockRecruitment is { } fit ? new[] { fit } : null
            )
            .With("form", "The curve.", fit => fit.Value?.Form.Word())
            .With("n", "Year classes.", fit => fit.Value?.N)
            .With("alpha", "Recruits for each egg at low stock.", fit => fit.Value?.Alpha)
            .With("beta", "The strength of density dependence, per egg.", fit => fit.Value?.Beta)
            .With("residual_sd", "The SD of ln recruits about the curve, sampling error included.", fit =>
                fit.Value?.ResidualSd
            )
            .WithFlag(fit => fit.Reason);

    private static Table Trend(RunResult run) =>
        run.Each(
                "trend",
                "The trend in abundance. Its error allows for the estimates' covariance and smoothing, and "
                    + "for good and bad years.",
                one => one.Rates?.Trend.Value is { } trend ? new[] { trend } : null
            )
            .With("year_from", "Its first survey.", trend => trend.FirstYear)
            .With("year_to", "Its last.", trend => trend.LastYear)
            .With("surveys", "Surveys with an estimate of their own.", trend => trend.Surveys)
            .With("lambda", "exp of the slope of ln abundance on year.", trend => trend.Lambda.Value)
            .With("se", "Its standard error.", trend => trend.Lambda.Se)
            .WithInterval("lower", "upper", "its interval", trend => trend.Lambda)
            .With("finding", "growing, declining, or neither shown.", Finding);

    private static string Finding(AbundanceTrend trend)
    {
        if (trend.ShowsGrowth)
            return "growing";
        return trend.ShowsDecline ? "declining" : "neither shown";
    }
}
