using System.Numerics;
using System.Runtime.CompilerServices;
using ProductionToolkit.Statistics;

namespace ProductionToolkit.Recovery.Lanes;

/// <summary>
/// Draws a year's vital rates for as many runs as a vector has lanes. Every stochastic analysis takes its rates from
/// here.
/// </summary>
internal sealed class RateLanes
{
    private readonly AgeClass[] classes;
    private readonly Transition[] transitions;
    private readonly Reproduction[] reproduction;
    private readonly Vector<float>[] normals,
        lengths;
    private readonly float yoyMean,
        yoyMortalitySd,
        recruitmentSd,
        fecunditySd,
        growthSd,
        growthRho,
        morphLink;

    // Where each source of variation starts among the year's normals; -1 where it is not used.
    private readonly int yoyMortalityAt,
        recruitmentAt,
        fecundityAt,
        growthAt,
        eggsAt,
        secondMorphAt;

    public RateLanes(LifeCycle cycle, YearlyVariation noise, bool densityDependent)
    {
        classes = cycle.Classes;
        Survival = Array.ConvertAll(classes, age => Vector.Create((float)age.Survival));
        Fertility = Array.ConvertAll(classes, age => Vector.Create((float)age.Fertility));
        lengths = new Vector<float>[classes.Length];
        recruitmentSd = (float)noise.RecruitmentSd;
        fecunditySd = (float)noise.FecunditySd;
        growthSd = (float)noise.GrowthSd;
        growthRho = (float)noise.GrowthRho;
        yoyMortalitySd = (float)(-Math.Log(cycle.YoySurvival) * noise.YoyMortalityCv);

        // With density dependence the noise is scaled to a mean of 1, or it would raise the capacity.
        double meanNoise = densityDependent ? MeanYoyNoise(noise.RecruitmentSd, yoyMortalitySd) : 1;
        yoyMean = (float)(cycle.YoySurvival / meanNoise);

        (transitions, secondMorphAt, morphLink) = SurvivalVariation.Of(cycle, noise);
        reproduction = [.. classes.Select(Reproduction.Of)];
        if (growthSd > 0 && classes.Any(age => age.Morph.FecundityExponent is null || age.LengthMm is null))
            throw new InputException(
                "environment.growth_sd needs fecundity as a and b, and a growth curve with a length at age 1."
            );

        int needed = transitions.Length;
        int Reserve(bool used, int count)
        {
            if (!used)
                return -1;
            int first = needed;
            needed += count;
            return first;
        }

        yoyMortalityAt = Reserve(yoyMortalitySd > 0, 1);
        recruitmentAt = Reserve(recruitmentSd > 0, 1);
        fecundityAt = Reserve(fecunditySd > 0, 1);
        growthAt = Reserve(growthSd > 0, classes.Length);
        eggsAt = Reserve(classes.Any(age => age.EggsSd > 0), classes.Length);
        normals = new Vector<float>[needed + (needed % 2)];
    }

    public RandomLanes Random { get; } = new();

    public Vector<float> YoySurvival { get; private set; }

    public Vector<float>[] Survival { get; }

    public Vector<float>[] Fertility { get; }

    public static bool Varies(LifeCycle cycle, YearlyVariation noise)
    {
        double environmental =
            noise.MortalityCv + noise.YoyMortalityCv + noise.RecruitmentSd + noise.FecunditySd + noise.GrowthSd;
        double statedByAge = cycle.Classes.Sum(age => (age.SurvivalSd ?? 0) + age.EggsSd);
        return environmental + statedByAge > 0;
    }

    public void Start(Seed seed, int firstRun, bool antithetic = false)
    {
        Random.Start(seed, firstRun, antithetic);
        if (growthAt < 0)
            return;
        for (int i = 0; i < lengths.Length; i++)
            lengths[i] = Vector.Create(reproduction[i].LengthMm);

        // Lengths carry over between years, so every cohort is first grown from hatch.
        for (int year = 0; year < lengths.Length; year++)
            Draw();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw()
    {
        Vector<float>[] z = normals,
            survival = Survival;
        Random.FillNormals(z);
        if (morphLink > 0)
            LinkMorphs();

        // AR1 across ages; then M (1 + CV x), or a stated SD on survival itself.
        Vector<float> correlated = yoyMortalityAt >= 0 ? z[yoyMortalityAt] : default;
        Transition[] steps = transitions;
        for (int j = 0; j < steps.Length; j++)
        {
            ref readonly Transition step = ref steps[j];
            correlated = LaneMath.Line(correlated, z[j] * step.Fresh, step.Carried);
            z[j] = LaneMath.Line(StretchedBeta.FromNormal(correlated), step.Mean, step.Sd);
        }

        // Two short loops let the processor overlap more ages than one long one.
        for (int j = 0; j < steps.Length; j++)
            survival[steps[j].Class] = steps[j].OnSurvival
                ? Vector.MinNative(Vector.MaxNative(z[j], Vector<float>.Zero), Vector<float>.One)
                : LaneMath.Exp(z[j]);

        Vector<float> logNoise = recruitmentAt >= 0 ? z[recruitmentAt] * recruitmentSd : default;
        if (yoyMortalityAt >= 0)
            logNoise -= StretchedBeta.FromNormal(z[yoyMortalityAt]) * yoyMortalitySd;
        YoySurvival = Vector.MinNative(LaneMath.Exp(logNoise) * yoyMean, Vector<float>.One);

        if (growthAt >= 0)
            Grow();
        if (fecundityAt >= 0 || growthAt >= 0 || eggsAt >= 0)
            DrawFertility();
    }

    /// <summary>Copies one lane's year into a matrix of its own.</summary>
    public void CopyTo(YearRates rates, int lane)
    {
        rates.YoySurvival = YoySurvival[lane];
        for (int i = 0; i < classes.Length; i++)
        {
            rates.Survival[i] = Survival[i][lane];
            rates.Fertility[i] = Fertility[i][lane];
        }
    }

    /// <summary>
    /// The mean of the two factors on first-year survival: the log-normal, and that of varying mortality.
    /// </summary>
    private static double MeanYoyNoise(double recruitmentSd, double mortalitySd) =>
        Math.Exp(recruitmentSd * recruitmentSd / 2) * StretchedBeta.MeanOfExp(mortalitySd);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LinkMorphs()
    {
        Vector<float> first = default,
            second = default;
        for (int j = 0; j < secondMorphAt; j++)
            first += normals[j] * transitions[j].Direction;
        for (int j = secondMorphAt; j < transitions.Length; j++)
            second += normals[j] * transitions[j].Direction;
        Vector<float> change = (first * morphLink) + (second * (MathF.Sqrt(1 - (morphLink * morphLink)) - 1));
        for (int j = secondMorphAt; j < transitions.Length; j++)
            normals[j] += change * transitions[j].Direction;
    }

    /// <summary>
    /// Each age adds a log-normal increment to last year's length of the age before (van der Lee and Koops 2020).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow()
    {
        Vector<float> correlated = default,
            younger = default;
        float fresh = MathF.Sqrt(1 - (growthRho * growthRho));
        for (int i = 0; i < lengths.Length; i++)
        {
            ref readonly Reproduction age = ref reproduction[i];
            correlated = age.IsFirst
                ? normals[growthAt + i]
                : (correlated * growthRho) + (normals[growthAt + i] * fresh);
            Vector<float> before = age.IsFirst ? Vector.Create(age.LengthMm - age.IncrementMm) : younger;
            younger = lengths[i];
            lengths[i] = before + (LaneMath.Exp(correlated * growthSd) * age.IncrementMm);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawFertility()
    {
        Vector<float>[] fertility = Fertility;
        Vector<float> shared = fecundityAt >= 0 ? LaneMath.Exp(normals[fecundityAt] * fecunditySd) : Vector<float>.One;
        for (int i = 0; i < fertility.Length; i++)
        {
            ref readonly Reproduction age = ref reproduction[i];
            Vector<float> eggs = shared * age.Fertility;
            if (growthAt >= 0)
                eggs *= LaneMath.Exp(LaneMath.Log(lengths[i] / age.LengthMm) * age.Exponent);
            if (eggsAt >= 0)
            {
                float logMean = -age.EggsSigma * age.EggsSigma / 2;
                eggs *= LaneMath.Exp(LaneMath.Line(normals[eggsAt + i], logMean, age.EggsSigma));
            }

            fertility[i] = eggs;
        }
    }

    private readonly record struct Reproduction(
        bool IsFirst,
        float Fertility,
        float LengthMm,
        float IncrementMm,
        float Exponent,
        float EggsSigma
    )
    {
        public static Reproduction Of(AgeClass age)
        {
            double yearBeforeMm = Math.Max(0, age.Morph.Growth?.LengthMm(age.Age - 1) ?? 0);
            double? incrementMm = age.LengthMm - yearBeforeMm;
            double eggsCv = age.Eggs > 0 ? age.EggsSd / age.Eggs : 0;
            double eggsSigma = Math.Sqrt(Math.Log(1 + Math.Pow(eggsCv, 2)));
            return new(
                IsFirst: age.Age == 1,
                (float)age.Fertility,
                (float)(age.LengthMm ?? 1),
                (float)(incrementMm ?? 0),
                (float)(age.Morph.FecundityExponent ?? 0),
                (float)eggsSigma
            );
        }
    }
}
