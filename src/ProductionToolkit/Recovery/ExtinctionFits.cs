using ProductionToolkit.Statistics;

namespace ProductionToolkit.Recovery;

/// <summary>
/// The reports' smooth curves: logit(risk) = a + b log10 N, and risk = a N^b. They depend on the sizes fitted, which the reports
/// do not give; here those are 20 sizes from a risk of 50% (logistic) or 10% (power) down to 0.1%.
/// </summary>
internal sealed record ExtinctionFits(LogisticFit? Logistic, PowerLaw? Power)
{
    /// <summary>The cost-benefit rule's bounds: COSEWIC's criterion E, and the strictest risk in use.</summary>
    private const double HighestRisk = 0.1,
        LowestRisk = 0.001;

    public static ExtinctionFits Of(ExtinctionCurve curve) =>
        new(
            LogisticFit
                .Of([
                    .. curve
                        .Grid(0.5, LowestRisk, 20)
                        .Select(point => new BinomialPoint(
                            Math.Log10(point.AdultFemales),
                            point.Risk * curve.Runs,
                            curve.Runs
                        )),
                ])
                .Value,
            LineFit
                .Of(
                    curve
                        .Grid(HighestRisk, LowestRisk, 20)
                        .Where(point => point.Risk > 0)
                        .Select(point => (Math.Log(point.AdultFemales), Math.Log(point.Risk)))
                )
                .Value
                is { Slope: < 0 } line
                ? new PowerLaw { A = Math.Exp(line.Intercept), B = line.Slope }
                : null
        );

    public double? LogisticMvp(double risk) =>
        Logistic is { } fit ? Math.Pow(10, (Math.Log(risk / (1 - risk)) - fit.Intercept) / fit.Slope) : null;

    public double? PowerMvp(double risk) => Power is { A: { } a, B: { } b } ? Math.Pow(risk / a, 1 / b) : null;

    /// <summary>Silver Chub's rule: the size at which the power curve's slope equals its mean slope between the two bounds.</summary>
    public double? CostBenefitMvp() =>
        Power is { A: { } a, B: { } b }
        && (LowestRisk - HighestRisk) / (PowerMvp(LowestRisk) - PowerMvp(HighestRisk)) is { } slope
            ? Math.Pow(slope / (a * b), 1 / (b - 1))
            : null;
}
