using MathNet.Numerics;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Simulation;

/// <summary>Nets a virtual lake, marks the fish, and writes down what a crew would.</summary>
internal sealed class VirtualCrew(LakePopulation lake, Random random, string tagPrefix)
{
    private const double TotalLengthCv = 0.005;
    private const double EggsCv = 0.15;

    private readonly Netting netting = lake.Netting;
    private readonly List<Capture> captures = [];
    private int tagsUsed;
    private int agedThisYear;

    public IReadOnlyList<Capture> Captures => captures;

    public void Net(List<LiveFish> alive, int year, double effort)
    {
        double seasonsHazard =
            -Math.Log(1 - netting.Catchability) * effort * Noise.Factor(random, netting.CatchabilitySd);
        double dailyHazard = seasonsHazard / netting.Days;
        double[] dailyChance = [.. alive.Select(fish => 1 - Math.Exp(-dailyHazard * Selectivity(fish.LengthMm)))];
        agedThisYear = 0;
        for (int day = 0; day < netting.Days; day++)
        {
            var date = new DateOnly(year, netting.Month, 1 + (2 * day));
            LiveFish[] caught = [.. alive.Where((fish, i) => !fish.Dead && random.NextDouble() < dailyChance[i])];
            random.Shuffle(caught);
            foreach (LiveFish fish in caught)
                Handle(fish, date);
        }
    }

    /// <summary>To a balance's three or so digits.</summary>
    private static double AsWeighed(double grams)
    {
        int decimals = grams switch
        {
            < 10 => 2,
            < 100 => 1,
            _ => 0,
        };
        return Math.Max(0.01, Math.Round(grams, decimals));
    }

    private double Selectivity(double lengthMm) =>
        netting.HalfSelectedMm is { } halfMm
            ? SpecialFunctions.Logistic(2 * (lengthMm - halfMm) / netting.SelectionRangeMm)
            : 1;

    private bool Happens(double chance) => random.NextDouble() < chance;

    private void Handle(LiveFish fish, DateOnly date)
    {
        bool hasBatchMark = netting.Marking == Marking.Batch && fish.YearLastCaught == date.Year;
        bool looksNew = fish.Tag is null && !hasBatchMark;
        bool enoughAged = agedThisYear >= netting.MostAged;
        bool isAged = looksNew && !enoughAged && Happens(netting.ShareAged);
        if (isAged)
            agedThisYear++;

        fish.YearLastCaught = date.Year;
        fish.Dead = Happens(netting.ShareKilled);
        if (netting.Marking == Marking.Tags && fish.Tag is null && Happens(netting.ShareTagged))
        {
            tagsUsed++;
            fish.Tag = $"{tagPrefix}{tagsUsed:00000}";
        }

        captures.Add(Record(fish, date) with { Recapture = hasBatchMark, Age = isAged ? fish.Age : null });
    }

    private Capture Record(LiveFish fish, DateOnly date) =>
        new(date.Year)
        {
            Date = date,
            Tag = fish.Tag,
            LengthMm = Math.Max(1, Math.Round(fish.LengthMm)),
            TotalLengthMm = TotalLengthMm(fish),
            WeightG = Happens(netting.ShareWeighed) ? AsWeighed(fish.WeightG) : null,
            Sex = fish.IsMature is null ? Sex.Unknown : fish.Sex,
            Mature = fish.IsMature,
            Eggs = Eggs(fish),
            Dead = fish.Dead,
        };

    private double? TotalLengthMm(LiveFish fish) =>
        lake.TotalOverFork is { } ratio
            ? Math.Round(ratio * fish.LengthMm * Noise.Factor(random, TotalLengthCv))
            : null;

    /// <summary>Eggs can be counted only in a mature female that died.</summary>
    private double? Eggs(LiveFish fish)
    {
        if (fish is not { Dead: true, Sex: Sex.Female, IsMature: true } || lake.EggsA is not { } a)
            return null;
        return Math.Round(a * Math.Pow(fish.LengthMm, lake.EggsB) * Noise.Factor(random, EggsCv));
    }
}
