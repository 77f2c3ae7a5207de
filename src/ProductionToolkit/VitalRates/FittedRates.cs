using ProductionToolkit.Abundance;
using ProductionToolkit.Ages;
using ProductionToolkit.Growth;
using ProductionToolkit.Production;
using ProductionToolkit.Statistics;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.VitalRates;

/// <summary>Total mortality from the catch at age; <c>Year</c> is empty for all years together.</summary>
internal sealed record CatchAtAgeFit(
    int? Year,
    int FirstAge,
    double Fish,
    Outcome<Estimate> CatchCurveZ,
    Outcome<Estimate> ChapmanRobsonSurvival
);

/// <summary>The vital-rates stage: what the surveys say of growth, reproduction, survival and trend.</summary>
internal sealed record FittedRates(
    CohortGrowth? Growth,
    int? OldestAge,
    Outcome<LogisticFit> Maturity,
    int YoungestMatureAge,
    Outcome<LineFit> Fecundity,
    Outcome<Estimate> AdultSurvival,
    SurvivalSource SurvivalSource,
    int SurvivalFromAge,
    CatchAtAgeFit[] CatchAtAge,
    Outcome<Estimate> Trend
)
{
    public static FittedRates Of(
        ProductionChain chain,
        AbundanceSeries abundance,
        VitalRateSettings settings,
        double level
    )
    {
        AgeComposition[] years = chain.Growth is null ? [] : chain.Ages;
        double[] pooled =
        [
            .. Enumerable
                .Range(0, years.Length == 0 ? 0 : years[0].ByAge.Length)
                .Select(age => years.Sum(year => year.ByAge[age].Fish)),
        ];
        int oldest = Array.FindLastIndex(pooled, fish => fish > 0);

        // The most numerous age is often not yet fully recruited (Smith et al. 2012).
        int firstAge = settings.FirstAge ?? (oldest < 0 ? 0 : Array.IndexOf(pooled, pooled.Max()) + 1);
        CatchAtAgeFit Curve(int? year, IEnumerable<double> byAge)
        {
            double[] fish = [.. byAge.Take((settings.LastAge ?? oldest) + 1).Skip(firstAge)];
            return new(
                year,
                firstAge,
                fish.Sum(),
                AdultMortality.CatchCurveZ(fish),
                AdultMortality.ChapmanRobsonSurvival(fish)
            );
        }

        CatchAtAgeFit[] curves =
        [
            Curve(null, pooled),
            .. years.Select(year => Curve(year.Year, year.ByAge.Select(age => age.Fish))),
        ];
        SurvivalSource source = settings.Survival
            ?? (abundance.ApparentSurvival is null ? SurvivalSource.ChapmanRobson : SurvivalSource.Popan);
        var (females, eggs) = Reproduction(chain.Samples);
        return new(
            chain.Growth?.Pooled,
            oldest > 0 ? oldest : null,
            MaturityAtAge(females),
            (int)females.FirstOrDefault(age => age.Successes > 0).X,
            eggs.N == 0 ? new NoEstimate("no fish has both a length and an egg count") : LineFit.Of(eggs),
            Survival(source, abundance, curves),
            source,
            source == SurvivalSource.Popan ? Array.FindIndex(pooled, fish => fish >= 0.05 * pooled.Sum()) : firstAge,
            curves,
            Lambda(abundance.Years, level)
        );
    }

    /// <summary>Lambda is exp of the slope of ln N on year.</summary>
    public static Outcome<Estimate> Lambda(IEnumerable<AbundanceYear> series, double level)
    {
        if (
            LineFit
                .Of(
                    series
                        .Where(year => year is { Filled: false, Fish.Value: > 0 })
                        .Select(year => ((double)year.Year, Math.Log(year.Fish!.Value)))
                )
                .Value
            is not { } line
        )
            return new NoEstimate("fewer than three years have an abundance estimate");
        double lambda = Math.Exp(line.Slope),
            factor = Math.Exp(Estimate.T(level, line.N - 2) * line.SlopeSe);
        return new Estimate(lambda, lambda * line.SlopeSe, lambda / factor, lambda * factor);
    }

    /// <summary>Females by age, and the sums of ln eggs on ln length.</summary>
    public static (BinomialPoint[] Females, PairedMoments Eggs) Reproduction(IEnumerable<Sample> samples)
    {
        var byAge = new BinomialPoint[Limits.Age + 1];
        PairedMoments eggs = default;
        foreach (Sample sample in samples)
        {
            for (int i = 0; i < sample.Fish.Length; i++)
            {
                ref readonly Fish fish = ref sample.Fish[i];
                double count = sample.Counts[i];
                if (fish is { Sex: Sex.Female, IsAged: true, Mature: { } mature })
                    byAge[fish.Age] = new(
                        fish.Age,
                        byAge[fish.Age].Successes + (mature ? count : 0),
                        byAge[fish.Age].Trials + count
                    );
                if (fish is { HasLength: true, Eggs: > 0 })
                    eggs.Add(fish.LnLength, Math.Log(fish.Eggs), count);
            }
        }

        return ([.. byAge.Where(age => age.Trials > 0)], eggs);
    }

    private static Outcome<LogisticFit> MaturityAtAge(BinomialPoint[] females) =>
        females.Length == 0
            ? new NoEstimate("no aged female has a maturity")
            : LogisticFit.Of(females) switch
            {
                { Value.Slope: <= 0 } => new NoEstimate("maturity does not rise with age"),
                { Reason: { } reason } => new NoEstimate($"among aged females, mature and immature, {reason}"),
                var fit => fit,
            };

    private static Outcome<Estimate> Survival(SurvivalSource source, AbundanceSeries abundance, CatchAtAgeFit[] curves)
    {
        static Estimate FromZ(double z, double? se) => new(Math.Exp(-z), Math.Exp(-z) * se);
        switch (source)
        {
            case SurvivalSource.Popan:
                return abundance.ApparentSurvival switch
                {
                    null => new NoEstimate("POPAN was not fitted"),
                    { Value: > 0.9999 } => new NoEstimate("POPAN's survival is at its bound of 1"),
                    var survival => survival,
                };
            case SurvivalSource.ChapmanRobson:
                return curves[0].ChapmanRobsonSurvival;
            case SurvivalSource.CatchCurve:
                return curves[0].CatchCurveZ.Value is { } z ? FromZ(z.Value, z.Se) : curves[0].CatchCurveZ;
            default:
                var yearly = Moments.Of(
                    curves.Skip(1).Select(curve => curve.CatchCurveZ.Value?.Value).OfType<double>()
                );
                return yearly.N < 2
                    ? new NoEstimate("fewer than two years have a catch curve")
                    : FromZ(yearly.Mean, Math.Sqrt(yearly.Variance / yearly.N));
        }
    }
}
