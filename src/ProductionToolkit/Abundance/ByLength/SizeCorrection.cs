using ProductionToolkit.Statistics;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Abundance.ByLength;

/// <summary>
/// Turns the fish that were caught into the population that they stand for (Horvitz and Thompson 1952).
/// </summary>
/// <param name="SetsAbundance">Abundance is the sum of these fish, and so is redrawn with them.</param>
internal sealed record SizeCorrection(LikelyLengths Lengths, CaptureChances Chances, bool SetsAbundance)
{
    public Sample[] Applied(IReadOnlyList<Sample> samples) =>
        [
            .. samples.Select(
                (sample, survey) => sample.Representing(InPopulation(sample, Chances.FishPerCatch[survey]))
            ),
        ];

    /// <summary>
    /// For each entry. A fish whose length cannot be told stands for as many as the others do on average.
    /// </summary>
    public double[] InPopulation(Sample sample, double[] fishPerCatch)
    {
        double[] perCatch = new double[sample.Fish.Length];
        Moments ofKnownLength = default;
        Moments chanceOfTagged = default;
        for (int entry = 0; entry < perCatch.Length; entry++)
        {
            ref readonly Fish fish = ref sample.Fish[entry];
            if (sample.Sampled[entry] == 0 || Lengths.ClassOf(fish) is not { } length)
                continue;
            perCatch[entry] = fishPerCatch[length];
            ofKnownLength.Add(perCatch[entry], sample.Sampled[entry]);
            if (fish.IsTagged)
                chanceOfTagged.Add(1 / perCatch[entry], sample.Sampled[entry]);
        }

        double usualPerCatch =
            ofKnownLength.N > 0 ? ofKnownLength.Mean : fishPerCatch[Lengths.Classes.ClassOf(Lengths.Classes.MeanMm)];
        double[] inPopulation = new double[perCatch.Length];
        for (int entry = 0; entry < perCatch.Length; entry++)
        {
            double fishPerFish = perCatch[entry] > 0 ? perCatch[entry] : usualPerCatch;
            double differentFish = sample.Sampled[entry];
            if (sample.CapturesPerFish > 1 && chanceOfTagged.N > 0 && Sample.MayRepeat(sample.Fish[entry]))
                differentFish = sample.Handled[entry] / CapturesPerFish(sample, 1 / fishPerFish / chanceOfTagged.Mean);
            inPopulation[entry] = differentFish * fishPerFish;
        }

        return inPopulation;
    }

    /// <summary>The population by length class, with fish of unknown length shared among the classes.</summary>
    public double[] ByClass(Sample sample, int survey)
    {
        double[] inPopulation = InPopulation(sample, Chances.FishPerCatch[survey]);
        double[] byClass = new double[Lengths.Classes.Count];
        foreach (var (fish, standsFor) in sample.Fish.Zip(inPopulation))
        {
            if (Lengths.ClassOf(fish) is { } length)
                byClass[length] += standsFor;
        }

        if (byClass.Sum() == 0)
            byClass[Lengths.Classes.ClassOf(Lengths.Classes.MeanMm)] = 1;
        double allPerKnown = inPopulation.Sum() / byClass.Sum();
        return Array.ConvertAll(byClass, fish => fish * allPerKnown);
    }

    /// <summary>An unmarked fish repeats less often than tagged ones do, if it is harder to catch.</summary>
    private static double CapturesPerFish(Sample sample, double chanceRelativeToTagged) =>
        1 + ((sample.CapturesPerFish - 1) * chanceRelativeToTagged);
}
