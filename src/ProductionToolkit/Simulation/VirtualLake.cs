using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using ProductionToolkit.Abundance;
using ProductionToolkit.Production;
using ProductionToolkit.Statistics;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Simulation;

/// <summary>What the nets caught, each year's effort in net-days, and a census of the lake at the start of each survey.</summary>
internal sealed record SimulatedSurveys(
    IReadOnlyList<Capture> Captures,
    IReadOnlyDictionary<int, double> Effort,
    IReadOnlyList<Sample> Census
)
{
    public AbundanceSeries TrueAbundance() =>
        AbundanceSeries.Independent(
            AbundanceMethod.Supplied,
            Census.Select(year => new AbundanceYear(year.Year, new Estimate(year.Size), ""))
        );

    /// <summary>The truth for production is the same formula, applied to the census.</summary>
    public ProductionChain Truth(ChainSettings settings) =>
        ProductionChain.Run(new(Census), TrueAbundance(), settings, default);
}

/// <summary>A population followed fish by fish. Nature and the nets draw from separate streams.</summary>
internal sealed class VirtualLake
{
    private const int MostFish = 3_000_000;

    private readonly LakePopulation lake;
    private readonly Random nature,
        nets;
    private readonly List<LiveFish> alive = [];
    private readonly List<Capture> captures = [];
    private readonly string tagPrefix;
    private int tagsUsed;

    private VirtualLake(LakePopulation lake, Seed seed, string tagPrefix) =>
        (this.lake, nature, nets, this.tagPrefix) = (
            lake,
            seed.For("nature").Generator(),
            seed.For("nets").Generator(),
            tagPrefix
        );

    public static SimulatedSurveys Survey(
        LakePopulation population,
        int firstYear,
        int lastYear,
        Seed seed,
        string tagPrefix = "T",
        CancellationToken cancellation = default
    )
    {
        if (population.FirstAge > population.MaxAge)
            throw new InputException($"{population.Site}/{population.Species}: first_age is above max_age.");
        var lake = new VirtualLake(population, seed, tagPrefix);
        var effort = new SortedDictionary<int, double>();
        var census = new List<Sample>();
        for (int year = firstYear - population.MaxAge; year <= lastYear; year++)
        {
            cancellation.ThrowIfCancellationRequested();
            YearEffect effect = population
                .YearEffects.Where(e => e.From <= year && year <= (e.To ?? e.From))
                .Aggregate(new YearEffect(), (a, b) => new()
                    {
                        Growth = a.Growth * b.Growth,
                        Condition = a.Condition * b.Condition,
                        Recruitment = a.Recruitment * b.Recruitment,
                        Mortality = a.Mortality * b.Mortality,
                        Effort = a.Effort * b.Effort,
                    });
            lake.LiveAYear(effect);
            if (year < firstYear || effect.Effort == 0)
                continue;
            lake.alive.ForEach(fish =>
                fish.WeightG =
                    effect.Condition
                    * population.WeightA
                    * Math.Pow(fish.LengthMm, population.WeightB)
                    * Noise(lake.nature, population.WeightCv)
            );
            census.Add(
                new(
                    year,
                    [.. lake.alive.Select(fish => new Fish(fish.LengthMm, fish.WeightG, fish.Age))],
                    [.. lake.alive.Select(_ => 1.0)]
                )
            );
            effort[year] = effect.Effort * population.Netting.Days;
            lake.Net(year, effect.Effort);
        }

        return new(lake.captures, effort, census);
    }

    /// <summary>Log-normal, with a mean of 1.</summary>
    private static double Noise(Random random, double sigma) =>
        Math.Exp(sigma * (Normal.Sample(random, 0, 1) - (sigma / 2)));

    private void LiveAYear(YearEffect effect)
    {
        double[] survival = [.. lake.Survival.Select(share => Math.Pow(share, effect.Mortality))];
        double approach = 1 - Math.Exp(-lake.K);
        alive.RemoveAll(fish =>
            fish.Dead
            || fish.Age == lake.MaxAge
            || nature.NextDouble() >= survival[Math.Min(fish.Age - lake.FirstAge, survival.Length - 1)]
        );
        foreach (LiveFish fish in alive)
        {
            fish.Age++;
            fish.LengthMm += Math.Max(0, ((effect.Growth * fish.LinfMm) - fish.LengthMm) * approach);
        }

        double recruits = Math.Round(lake.Recruits * effect.Recruitment * Noise(nature, lake.RecruitmentSd));
        if (alive.Count + recruits > MostFish)
            throw new InputException(
                $"{lake.Site}/{lake.Species}: a virtual lake holds at most {MostFish:N0} fish. Lower recruits."
            );
        for (int i = 0; i < recruits; i++)
        {
            double linf = lake.LinfMm * Noise(nature, lake.LinfCv),
                u = nature.NextDouble();
            alive.Add(
                new LiveFish(
                    linf,
                    nature.NextDouble() < 0.5 ? Sex.Female : Sex.Male,
                    lake.AgeAtMaturity + (0.7 * Math.Log(u / (1 - u)))
                )
                {
                    Age = lake.FirstAge,
                    LengthMm = effect.Growth * linf * (1 - Math.Exp(-lake.K * (lake.FirstAge - lake.T0))),
                }
            );
        }
    }

    private void Net(int year, double effort)
    {
        Netting netting = lake.Netting;
        double dailyRate =
            -Math.Log(1 - netting.Catchability) * effort * Noise(nets, netting.CatchabilitySd) / netting.Days;
        double[] chance =
        [
            .. alive.Select(fish =>
                1
                - Math.Exp(
                    -dailyRate
                        * (
                            netting.HalfSelectedMm is { } half
                                ? SpecialFunctions.Logistic(2 * (fish.LengthMm - half) / netting.SelectionRangeMm)
                                : 1
                        )
                )
            ),
        ];
        int aged = 0;
        for (int day = 0; day < netting.Days; day++)
        {
            LiveFish[] caught = [.. alive.Where((fish, i) => !fish.Dead && nets.NextDouble() < chance[i])];
            nets.Shuffle(caught);
            foreach (LiveFish fish in caught)
            {
                bool recapture = netting.Marking == Marking.Batch && fish.LastCaught == year;
                bool isAged =
                    fish.Tag is null
                    && !recapture
                    && !(aged >= netting.MostAged)
                    && nets.NextDouble() < netting.ShareAged;
                aged += isAged ? 1 : 0;
                fish.LastCaught = year;
                fish.Dead = nets.NextDouble() < netting.ShareKilled;
                if (netting.Marking == Marking.Tags && fish.Tag is null && nets.NextDouble() < netting.ShareTagged)
                    fish.Tag = $"{tagPrefix}{++tagsUsed:00000}";
                captures.Add(Record(fish, new DateOnly(year, netting.Month, 1 + (2 * day)), recapture, isAged));
            }
        }
    }

    private Capture Record(LiveFish fish, DateOnly date, bool recapture, bool isAged)
    {
        bool? mature = fish.AgeAtMaturity is { } age ? fish.Age >= age : null;
        return new(date.Year)
        {
            Date = date,
            Tag = fish.Tag,
            Recapture = recapture,
            LengthMm = Math.Max(1, Math.Round(fish.LengthMm)),
            TotalLengthMm = lake.TotalOverFork is { } ratio
                ? Math.Round(ratio * fish.LengthMm * Noise(nets, 0.005))
                : null,
            WeightG =
                nets.NextDouble() < lake.Netting.ShareWeighed
                    ? Math.Max(
                        0.01,
                        Math.Round(
                            fish.WeightG,
                            fish.WeightG < 10 ? 2
                                : fish.WeightG < 100 ? 1
                                : 0
                        )
                    )
                    : null,
            Age = isAged ? fish.Age : null,
            Sex = mature is null ? Sex.Unknown : fish.Sex,
            Mature = mature,
            Eggs =
                fish is { Dead: true, Sex: Sex.Female } && mature == true && lake.EggsA is { } a
                    ? Math.Round(a * Math.Pow(fish.LengthMm, lake.EggsB) * Noise(nets, 0.15))
                    : null,
            Dead = fish.Dead,
        };
    }

    private sealed class LiveFish(double linfMm, Sex sex, double? ageAtMaturity)
    {
        public double LinfMm => linfMm;

        public Sex Sex => sex;

        public double? AgeAtMaturity => ageAtMaturity;

        public int Age { get; set; }

        public double LengthMm { get; set; }

        public double WeightG { get; set; }

        public string? Tag { get; set; }

        public int LastCaught { get; set; }

        public bool Dead { get; set; }
    }
}
