using MathNet.Numerics;
using MathNet.Numerics.Distributions;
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
    private int yearLastNetted;

    public IReadOnlyList<Capture> Captures => captures;

    public void Net(List<LiveFish> alive, int year, double effort)
    {
        ShedTags(alive, year);
        double seasonsHazard =
            -Math.Log(1 - netting.Catchability) * effort * Noise.Factor(random, netting.CatchabilitySd);
        double dailyHazard = seasonsHazard / netting.Days;
        double[] dailyChance = [.. alive.Select(fish => 1 - Math.Exp(-dailyHazard * Selectivity(fish.LengthMm)))];
        var usualStart = new DateOnly(year, netting.Month, 1);
        int daysLate = DaysLate(usualStart);
        var bench = new VirtualBench(netting, year, random);
        for (int day = 0; day < netting.Days; day++)
        {
            DateOnly date = usualStart.AddDays(daysLate + (2 * day));
            LiveFish[] caught = [.. alive.Where((fish, i) => !fish.Dead && random.NextDouble() < dailyChance[i])];
            random.Shuffle(caught);
            foreach (LiveFish fish in caught)
                Handle(fish, date, SizeAfter(fish, daysLate), bench);
        }

        captures.AddRange(VirtualStrays.Of(lake, usualStart.AddDays(daysLate), random));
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

    private double Selectivity(double lengthMm)
    {
        if (netting.Selectivity is { } curve)
            return curve.At(lengthMm);
        return netting.HalfSelectedMm is { } halfMm
            ? SpecialFunctions.Logistic(2 * (lengthMm - halfMm) / netting.SelectionRangeMm)
            : 1;
    }

    private void ShedTags(List<LiveFish> alive, int year)
    {
        double lostSinceLastSurvey = 1 - Math.Pow(1 - netting.TagLoss, year - yearLastNetted);
        yearLastNetted = year;
        if (netting.TagLoss == 0)
            return;
        foreach (LiveFish fish in alive.Where(fish => fish.Tag is not null && Happens(lostSinceLastSurvey)))
        {
            fish.Tag = null;
            fish.HasLostATag = true;
        }
    }

    private bool Happens(double chance) => random.NextDouble() < chance;

    /// <summary>The netting stays inside its calendar year.</summary>
    private int DaysLate(DateOnly usualStart)
    {
        if (netting.DateSdDays == 0)
            return 0;
        int days = (int)Math.Round(Normal.Sample(random, 0, netting.DateSdDays));
        return Math.Clamp(days, 1 - usualStart.DayOfYear, 365 - (2 * netting.Days) - usualStart.DayOfYear);
    }

    /// <summary>Along its own curve, as if it grew evenly through the year.</summary>
    private Size SizeAfter(LiveFish fish, int days)
    {
        double shareOfGapClosed = 1 - Math.Exp(-lake.K * days / SurveyInterval.DaysInAYear);
        double lengthMm = Math.Max(1, fish.LengthMm + (Math.Max(0, fish.LinfMm - fish.LengthMm) * shareOfGapClosed));
        return new(lengthMm, fish.WeightG * Math.Pow(lengthMm / fish.LengthMm, lake.WeightB));
    }

    private void Handle(LiveFish fish, DateOnly date, Size size, VirtualBench bench)
    {
        double lengthMm = Math.Round(size.LengthMm);
        bool hasBatchMark = netting.Marking == Marking.Batch && fish.YearLastCaught == date.Year;
        bool showsLostTag = netting.ClipTagged && fish is { HasLostATag: true, Tag: null };
        bool looksNew = fish.Tag is null && !hasBatchMark;
        int? age = looksNew ? bench.ReadAge(fish.Age, lengthMm) : null;

        fish.YearLastCaught = date.Year;
        fish.Dead = Happens(netting.ShareKilled);
        bool canBeTagged = netting.Marking == Marking.Tags && fish.Tag is null && !(lengthMm < netting.MinTaggedMm);
        if (canBeTagged && Happens(netting.ShareTagged))
        {
            tagsUsed++;
            fish.Tag = $"{tagPrefix}{tagsUsed:00000}";
        }

        bool isMeasured = bench.Measures(lengthMm);
        captures.Add(
            new(date.Year)
            {
                Date = date,
                Tag = fish.Tag,
                Recapture = hasBatchMark || showsLostTag,
                Age = age,
                AgeHasPlus = age >= netting.OpenAge,
                LengthMm = isMeasured ? lengthMm : null,
                TotalLengthMm = isMeasured ? TotalLengthMm(size) : null,
                WeightG = bench.Weighs(lengthMm) ? bench.AsWritten(AsWeighed(size.WeightG)) : null,
                Sex = fish.IsMature is null ? Sex.Unknown : fish.Sex,
                Mature = fish.IsMature,
                Eggs = Eggs(fish),
                Dead = fish.Dead,
            }
        );
    }

    private double? TotalLengthMm(Size size) =>
        lake.TotalOverFork is { } ratio
            ? Math.Round(ratio * size.LengthMm * Noise.Factor(random, TotalLengthCv))
            : null;

    /// <summary>Eggs can be counted only in a mature female that died.</summary>
    private double? Eggs(LiveFish fish)
    {
        if (fish is not { Dead: true, Sex: Sex.Female, IsMature: true } || lake.EggsA is not { } a)
            return null;
        return Math.Round(a * Math.Pow(fish.LengthMm, lake.EggsB) * Noise.Factor(random, EggsCv));
    }

    private readonly record struct Size(double LengthMm, double WeightG);
}
