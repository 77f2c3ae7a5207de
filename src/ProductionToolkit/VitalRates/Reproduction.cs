using ProductionToolkit.Statistics;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.VitalRates;

/// <summary>The logistic of maturity on age, and the line of ln eggs on ln length.</summary>
internal sealed record Reproduction(Outcome<LogisticFit> Maturity, int YoungestMatureAge, Outcome<LineFit> Fecundity)
{
    /// <summary>Maturity is of the fish recorded as female, with an age of their own: the key plays no part.</summary>
    public static Reproduction Of(IEnumerable<Sample> samples)
    {
        double[] females = new double[Limits.Age + 1];
        double[] matureFemales = new double[Limits.Age + 1];
        double[] examined = new double[Limits.Age + 1];
        PairedMoments logEggsOnLogLength = default;
        foreach (Sample sample in samples)
        {
            for (int entry = 0; entry < sample.Fish.Length; entry++)
            {
                ref readonly Fish fish = ref sample.Fish[entry];
                double standsFor = sample.StandsFor[entry];
                if (fish is { Sex: Sex.Female, IsAged: true, Mature: { } isMature } && sample.KnownAges.Holds(fish.Age))
                {
                    females[fish.Age] += standsFor;
                    matureFemales[fish.Age] += isMature ? standsFor : 0;
                    examined[fish.Age] += sample.Sampled[entry];
                }

                // A line on length is not bent by a gear that selects by length.
                if (fish is { HasLength: true, Eggs: > 0 })
                    logEggsOnLogLength.Add(fish.LnLength, Math.Log(fish.Eggs), sample.Sampled[entry]);
            }
        }

        int youngestMatureAge = Math.Max(0, Array.FindIndex(matureFemales, fish => fish > 0));
        BinomialPoint ShareMature(int age) =>
            new(age, Successes: matureFemales[age] / females[age] * examined[age], Trials: examined[age]);
        BinomialPoint[] byAge =
        [
            .. Enumerable.Range(0, females.Length).Where(age => females[age] > 0).Select(ShareMature),
        ];
        return new(MaturityAtAge(byAge), youngestMatureAge, EggsAtLength(logEggsOnLogLength));
    }

    private static Outcome<LogisticFit> MaturityAtAge(BinomialPoint[] points)
    {
        if (points.Length == 0)
            return new NoEstimate("no aged female has a maturity");

        Outcome<LogisticFit> fit = LogisticFit.Of(points);
        if (!fit.HasValue)
            return new NoEstimate($"among aged females, mature and immature, {fit.Reason}");
        if (fit.Value.Slope <= 0)
            return new NoEstimate("maturity does not rise with age");
        return fit;
    }

    private static Outcome<LineFit> EggsAtLength(in PairedMoments logEggsOnLogLength) =>
        logEggsOnLogLength.N == 0
            ? new NoEstimate("no fish has both a length and an egg count")
            : LineFit.Of(logEggsOnLogLength);
}
