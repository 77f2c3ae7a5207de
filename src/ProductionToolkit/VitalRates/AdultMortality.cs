using ProductionToolkit.Statistics;

namespace ProductionToolkit.VitalRates;

/// <summary>Adult mortality from a catch at age, or from life-history correlates. A catch starts at the first fully recruited age.</summary>
internal static class AdultMortality
{
    /// <summary>S = T / (n + T - 1), T being the sum of years past the first age (Chapman and Robson 1960).</summary>
    public static Outcome<Estimate> ChapmanRobsonSurvival(IReadOnlyList<double> catchAtAge)
    {
        double n = catchAtAge.Sum(),
            years = catchAtAge.Select((fish, age) => fish * age).Sum();
        if (catchAtAge.Count(fish => fish > 0) < 2 || n < 3)
            return new NoEstimate("fewer than two fully recruited ages were caught");
        double survival = years / (n + years - 1);
        return new Estimate(survival, Math.Sqrt(survival * (survival - ((years - 1) / (n + years - 2)))));
    }

    /// <summary>Z is minus the unweighted slope of ln catch on age.</summary>
    public static Outcome<Estimate> CatchCurveZ(IReadOnlyList<double> catchAtAge) =>
        LineFit
            .Of(
                catchAtAge
                    .Select((fish, age) => (Age: (double)age, Fish: fish))
                    .Where(point => point.Fish >= 1)
                    .Select(point => (point.Age, Math.Log(point.Fish)))
            )
            .Value switch
        {
            null => new NoEstimate("fewer than three fully recruited ages were caught"),
            { Slope: >= 0 } => new NoEstimate("the catch does not fall with age"),
            var line => new Estimate(-line.Slope, line.SlopeSe),
        };
}
