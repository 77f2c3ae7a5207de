using MathNet.Numerics.Optimization;
using ProductionToolkit.Biology;
using ProductionToolkit.Statistics;

namespace ProductionToolkit.VitalRates;

/// <summary>R = alpha S / (1 + beta S), or R = alpha S exp(-beta S), with log-normal error.</summary>
internal sealed record StockRecruitment(
    RecruitmentForm Form,
    int N,
    double Alpha,
    double Beta,
    double LogAlphaSe,
    double ResidualSd
)
{
    public static Outcome<StockRecruitment> Fit(
        RecruitmentForm form,
        IEnumerable<(double Stock, double Recruits)> years
    )
    {
        var points = years
            .Where(year => year.Stock > 0 && year.Recruits > 0)
            .Select(year => (year.Stock, LogRatio: Math.Log(year.Recruits / year.Stock)))
            .ToArray();
        if (points.Length < 5 || LineFit.Of(points).Value is not { } line)
            return new NoEstimate("fewer than five years pair different stocks with their recruits");
        if (line.Slope >= 0)
            return new NoEstimate("recruits per spawner do not fall as the stock rises");
        if (form == RecruitmentForm.Ricker)
            return new StockRecruitment(
                form,
                points.Length,
                Math.Exp(line.Intercept),
                -line.Slope,
                line.InterceptSe,
                Math.Sqrt(line.ResidualVariance)
            );

        // For a given beta, ln alpha is a mean; so the search is over beta alone, in units of the mean stock.
        const double Reach = 7;
        Moments LogAlphas(double logBeta) =>
            Moments.Of(points.Select(p => p.LogRatio + Math.Log(1 + (Math.Exp(logBeta) * p.Stock / line.MeanX))));
        double Squares(double logBeta) => LogAlphas(Math.Clamp(logBeta, -Reach, Reach)).SumOfSquares;
        double coarse = Enumerable.Range(-14, 29).Select(step => step * Reach / 14).MinBy(Squares);
        if (Math.Abs(coarse) >= Reach)
            return new NoEstimate("the data do not show the slope at low stock");

        double best = GoldenSectionMinimizer
            .Minimum(ObjectiveFunction.ScalarValue(Squares), coarse - 0.5, coarse + 0.5, 1e-9)
            .MinimizingPoint;
        double beta = Math.Exp(best) / line.MeanX,
            variance = Squares(best) / (points.Length - 2);
        var byBeta = Moments.Of(points.Select(p => p.Stock / (1 + (beta * p.Stock))));
        double logAlphaVariance = variance * ((1 / byBeta.N) + (byBeta.Mean * byBeta.Mean / byBeta.SumOfSquares));
        return new StockRecruitment(
            form,
            points.Length,
            Math.Exp(LogAlphas(best).Mean),
            beta,
            Math.Sqrt(logAlphaVariance),
            Math.Sqrt(variance)
        );
    }
}
