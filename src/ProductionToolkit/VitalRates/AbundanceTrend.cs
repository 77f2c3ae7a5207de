using ProductionToolkit.Abundance;
using ProductionToolkit.Statistics;

namespace ProductionToolkit.VitalRates;

internal static class AbundanceTrend
{
    /// <summary>Lambda is exp of the slope of ln N on year. Its error takes the years as independent.</summary>
    public static Outcome<Estimate> Lambda(IEnumerable<AbundanceYear> series, double level)
    {
        var points = new List<(double Year, double LogFish)>();
        foreach (AbundanceYear survey in series)
        {
            if (!survey.Filled && survey.Fish is { Value: > 0 } fish)
                points.Add((survey.Year, Math.Log(fish.Value)));
        }

        if (LineFit.Of(points).Value is not { } line)
            return new NoEstimate("fewer than three years have an abundance estimate");
        double lambda = Math.Exp(line.Slope);
        double toLimits = Math.Exp(Estimate.T(level, line.N - 2) * line.SlopeSe);
        return new Estimate(lambda, lambda * line.SlopeSe, lambda / toLimits, lambda * toLimits);
    }
}
