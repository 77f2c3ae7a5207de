using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using ProductionToolkit.Abundance;
using ProductionToolkit.Statistics;

namespace ProductionToolkit.Uncertainty;

/// <summary>Draws a whole series from the log-normal that gives its intervals, keeping the covariance between years.</summary>
internal sealed class AbundanceRedraw(AbundanceSeries series)
{
    private readonly Cholesky logCovariance = new(
        [
            .. series.Years.Select(
                (a, i) =>
                    series
                        .Years.Select(
                            (b, j) =>
                                a.Fish?.Value * b.Fish?.Value is > 0 and var product
                                    ? Math.Log(Math.Max(1e-6, 1 + (series.Covariance[i][j] / product)))
                                    : 0
                        )
                        .ToArray()
            ),
        ],
        1e-6
    );

    public AbundanceSeries Draw(Random random)
    {
        double[] normals = new double[series.Years.Length + 1];
        Normal.Samples(random, normals, 0, 1);
        double[] shifts = logCovariance.Correlate(normals);
        return series with
        {
            Years = [.. series.Years.Select((year, i) => year with { Fish = year.Fish?.Times(Math.Exp(shifts[i])) })],
            ApparentSurvival = series.ApparentSurvival is { Value: > 0 and < 1 and var phi, Se: { } se }
                ? new(
                    SpecialFunctions.Logistic(SpecialFunctions.Logit(phi) + (normals[^1] * se / (phi * (1 - phi)))),
                    se
                )
                : series.ApparentSurvival,
        };
    }
}
