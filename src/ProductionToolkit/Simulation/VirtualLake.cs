using ProductionToolkit.Statistics;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Simulation;

/// <summary>A population followed fish by fish. Nature and the nets draw from separate streams.</summary>
internal sealed class VirtualLake(LakePopulation lake, Random nature)
{
    private const int MostFish = 3_000_000;

    /// <summary>The scale, in years, of the logistic spread in age at maturity.</summary>
    private const double MaturitySpread = 0.7;

    private readonly List<LiveFish> alive = [];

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
        if (population.Netting.Selectivity?.Fault() is { } fault)
            throw new InputException($"{population.Site}/{population.Species}: netting.selectivity {fault}.");
        var lake = new VirtualLake(population, seed.For("nature").Generator());
        var crew = new VirtualCrew(population, seed.For("nets").Generator(), tagPrefix);
        var netDays = new SortedDictionary<int, double>();
        var census = new List<Sample>();

        // The years before the first survey fill every age.
        for (int year = firstYear - population.MaxAge; year <= lastYear; year++)
        {
            cancellation.ThrowIfCancellationRequested();
            YearEffect effect = EffectsIn(year, population.YearEffects);
            lake.SurviveAndGrow(effect);
            lake.Recruit(effect);
            if (year < firstYear || effect.Effort == 0)
                continue;

            lake.SetWeights(effect);
            census.Add(lake.Census(year));
            netDays[year] = effect.Effort * population.Netting.Days;
            crew.Net(lake.alive, year, effect.Effort);
        }

        return new(crew.Captures, netDays, census);
    }

    /// <summary>Effects that overlap multiply.</summary>
    private static YearEffect EffectsIn(int year, IEnumerable<YearEffect> effects)
    {
        var combined = new YearEffect();
        foreach (
            YearEffect effect in effects.Where(effect => effect.From <= year && year <= (effect.To ?? effect.From))
        )
        {
            combined = new()
            {
                Growth = combined.Growth * effect.Growth,
                Condition = combined.Condition * effect.Condition,
                Recruitment = combined.Recruitment * effect.Recruitment,
                Mortality = combined.Mortality * effect.Mortality,
                Effort = combined.Effort * effect.Effort,
            };
        }

        return combined;
    }

    private void SurviveAndGrow(YearEffect effect)
    {
        double[] survival = [.. lake.Survival.Select(share => Math.Pow(share, effect.Mortality))];
        bool Dies(LiveFish fish) =>
            nature.NextDouble() >= survival[Math.Min(fish.Age - lake.FirstAge, survival.Length - 1)];
        alive.RemoveAll(fish => fish.Dead || fish.Age == lake.MaxAge || Dies(fish));

        double shareOfGapClosed = 1 - Math.Exp(-lake.K);
        foreach (LiveFish fish in alive)
        {
            double gapMm = (effect.Growth * fish.LinfMm) - fish.LengthMm;
            fish.LengthMm += Math.Max(0, gapMm * shareOfGapClosed);
            fish.Age++;
        }
    }

    private void Recruit(YearEffect effect)
    {
        double recruits = Math.Round(lake.Recruits * effect.Recruitment * Noise.Factor(nature, lake.RecruitmentSd));
        if (alive.Count + recruits > MostFish)
            throw new InputException(
                $"{lake.Site}/{lake.Species}: a virtual lake holds at most {MostFish:N0} fish. Lower recruits."
            );

        double shareOfLinf = 1 - Math.Exp(-lake.K * (lake.FirstAge - lake.T0));
        for (int i = 0; i < recruits; i++)
        {
            double linfMm = lake.LinfMm * Noise.Factor(nature, lake.LinfCv);
            double maturityRank = nature.NextDouble();
            double? ageAtMaturity = lake.AgeAtMaturity + (MaturitySpread * Math.Log(maturityRank / (1 - maturityRank)));
            Sex sex = nature.NextDouble() < 0.5 ? Sex.Female : Sex.Male;
            alive.Add(
                new(linfMm, sex, ageAtMaturity) { Age = lake.FirstAge, LengthMm = effect.Growth * linfMm * shareOfLinf }
            );
        }
    }

    private void SetWeights(YearEffect effect)
    {
        foreach (LiveFish fish in alive)
        {
            double expectedG = effect.Condition * lake.WeightA * Math.Pow(fish.LengthMm, lake.WeightB);
            fish.WeightG = expectedG * Noise.Factor(nature, lake.WeightCv);
        }
    }

    private Sample Census(int year)
    {
        Fish[] everyFish = [.. alive.Select(fish => new Fish(fish.LengthMm, fish.WeightG, fish.Age))];
        return new(new SurveyDate(year), everyFish, Handled: [.. everyFish.Select(_ => 1.0)]);
    }
}
