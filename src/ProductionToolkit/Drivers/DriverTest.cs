using MathNet.Numerics.Statistics;
using ProductionToolkit.Statistics;

namespace ProductionToolkit.Drivers;

/// <summary>A Spearman correlation, or in <c>Flag</c> the reason for none.</summary>
internal sealed record DriverTest(
    string Response,
    string Predictor,
    int Lag,
    int N,
    double? Rho,
    double? P,
    double? EffectiveN,
    string Flag
)
{
    public const int FewestPairs = 4;
    private const int ShortSeries = 10;

    public double? PAdjusted { get; init; }

    public bool IsBestLag { get; init; }

    public static DriverTest Of(Variable response, Variable predictor, int lag)
    {
        var pairs = response.PairedWith(predictor, lag);
        double[] x = [.. pairs.Select(pair => pair.X)],
            y = [.. pairs.Select(pair => pair.Y)];
        string? obstacle =
            pairs.Length < FewestPairs ? $"too few pairs to test: {pairs.Length}, and {FewestPairs} are needed"
            : x.Min() == x.Max() ? $"{predictor.Name} is constant"
            : y.Min() == y.Max() ? $"{response.Name} is constant"
            : null;
        if (obstacle is not null)
            return new(response.Name, predictor.Name, lag, pairs.Length, null, null, null, obstacle);

        // Two series that each drift hold fewer independent years than they seem to (Bartlett 1935).
        Unit[] units = [.. pairs.Select(pair => pair.Unit)];
        double rho = RankCorrelation.Spearman(x, y),
            shared = Math.Max(0, Autocorrelation(units, x)) * Math.Max(0, Autocorrelation(units, y));
        double effective = pairs.Length * (1 - shared) / (1 + shared);
        bool hasYears = units.Any(unit => unit.Year != 0);
        return new(
            response.Name,
            predictor.Name,
            lag,
            pairs.Length,
            rho,
            RankCorrelation.P(rho, pairs.Length),
            hasYears ? effective : null,
            Flags.Join(
                pairs.Length < ShortSeries ? "short series: p is approximate" : null,
                effective < 0.75 * pairs.Length
                    ? $"autocorrelated: worth about {effective:0} independent years, so p is too small"
                    : null,
                hasYears && units.DistinctBy(unit => unit.Site).Count() > 1
                    ? "years of several sites are pooled, so p is too small if the sites differ"
                    : null
            )
        );
    }

    /// <summary>Of the ranks, between consecutive calendar years.</summary>
    private static double Autocorrelation(Unit[] units, double[] values)
    {
        double middle = (values.Length + 1) / 2.0;
        double[] ranks = [.. values.Ranks().Select(rank => rank - middle)];
        double[] products =
        [
            .. Enumerable
                .Range(1, units.Length - 1)
                .Where(i => units[i - 1] == units[i] with { Year = units[i].Year - 1 })
                .Select(i => ranks[i - 1] * ranks[i]),
        ];
        return products.Length < 3
            ? 0
            : Math.Min(0.99, products.Average() * (ranks.Length - 1) / ranks.Sum(rank => rank * rank));
    }
}
