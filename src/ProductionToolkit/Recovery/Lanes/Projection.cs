using System.Numerics;
using System.Runtime.CompilerServices;
using ProductionToolkit.Biology;
using ProductionToolkit.Statistics;

namespace ProductionToolkit.Recovery.Lanes;

/// <summary>
/// What a set of runs simulates. <c>Killed</c> is a catastrophe's fixed severity; without it, Reed's.
/// </summary>
internal sealed record Scenario(
    LifeCycle Cycle,
    YearlyVariation Noise,
    Compensation? Compensation = null,
    double CatastrophesPerYear = 0,
    double? Killed = null
);

/// <summary>
/// Projects as many runs as a vector has lanes, side by side, with no allocation from year to year. Numbers are
/// relative to the adult females at capacity, since the models scale with population size.
/// </summary>
internal sealed class Projection
{
    /// <summary>Numbers are held between this and its reciprocal, clear of single precision's limits.</summary>
    public const float Smallest = 1e-25f;

    private const int RunsInATask = 512;

    private readonly RateLanes rates;
    private readonly Vector<float>[] females;
    private readonly float[] start,
        maturity,
        entry,
        struck = new float[Vector<float>.Count];
    private readonly float compensation,
        betaPerEgg,
        catastropheChance;
    private readonly float? survivors;
    private readonly RecruitmentForm? form;
    private readonly bool[] isPlusGroup;

    public Projection(Scenario scenario)
    {
        LifeCycle cycle = scenario.Cycle;
        double[] stable = cycle.StablePerAdult();
        rates = new RateLanes(cycle, scenario.Noise, scenario.Compensation is not null);
        females = new Vector<float>[stable.Length];
        start = Array.ConvertAll(stable, n => (float)n);
        maturity = Array.ConvertAll(cycle.Classes, age => (float)age.Maturity);
        entry = Array.ConvertAll(cycle.Classes, age => age.Age == 1 ? (float)age.Morph.Share : 0);
        isPlusGroup = Array.ConvertAll(cycle.Classes, age => age.IsPlusGroup);
        catastropheChance = (float)scenario.CatastrophesPerYear;
        survivors = (float?)(1 - scenario.Killed);
        if (scenario.Compensation is { } density)
        {
            double eggsAtCapacity = cycle.Eggs(stable);
            form = density.Form;
            compensation = (float)density.C;
            betaPerEgg = (float)(density.Beta / eggsAtCapacity);
        }
    }

    /// <summary>Mature females after the last step.</summary>
    public Vector<float> Adults { get; private set; }

    /// <summary>
    /// One value from each run, in the order of the runs. <paramref name="follow"/> steps a block of runs through its
    /// years.
    /// </summary>
    public static float[] Runs(
        Scenario scenario,
        int runs,
        Seed seed,
        Execution execution,
        string task,
        Func<Projection, Vector<float>> follow,
        bool antithetic = false
    )
    {
        int chunks = (runs + RunsInATask - 1) / RunsInATask;
        float[] values = new float[chunks * RunsInATask];
        execution.Map(task, chunks, chunk =>
        {
            var projection = new Projection(scenario);
            int firstRun = chunk * RunsInATask;
            int end = Math.Min(runs, firstRun + RunsInATask);
            for (int run = firstRun; run < end; run += Vector<float>.Count)
            {
                projection.Start(seed, run, antithetic);
                follow(projection).CopyTo(values, run);
            }

            return chunk;
        });
        return values[..runs];
    }

    public void Start(Seed seed, int firstRun, bool antithetic = false)
    {
        rates.Start(seed, firstRun, antithetic);
        for (int i = 0; i < females.Length; i++)
            females[i] = Vector.Create(start[i]);
        Adults = Vector<float>.One;
    }

    public void Scale(Vector<float> factor)
    {
        for (int i = 0; i < females.Length; i++)
            females[i] *= factor;
        Adults *= factor;
    }

    /// <summary>Mature females of the first morph.</summary>
    public Vector<float> FirstMorphAdults()
    {
        Vector<float> adults = default;
        for (int i = 0; i < females.Length && (i == 0 || entry[i] == 0); i++)
            adults += females[i] * maturity[i];
        return adults;
    }

    /// <summary>
    /// One year: spawning, survival (less any removal of the harmed stage), and then any catastrophe.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(RateGroup? harmed = null, double removal = 0)
    {
        rates.Draw();
        Vector<float>[] n = females,
            fertility = rates.Fertility,
            survival = rates.Survival;
        Vector<float> yoy = rates.YoySurvival;
        Vector<float> leftByCatastrophe = Catastrophe();

        Vector<float> eggs = default;
        for (int i = 0; i < n.Length; i++)
            eggs = LaneMath.Line(n[i], eggs, fertility[i]);

        if (form == RecruitmentForm.BevertonHolt)
            yoy = yoy * compensation / LaneMath.Line(eggs, 1, betaPerEgg);
        else if (form == RecruitmentForm.Ricker)
            yoy = yoy * compensation * LaneMath.Exp(eggs * -betaPerEgg);
        float yoySpared = (float)(1 - (removal * (harmed?.Yoy ?? 0)));
        Vector<float> recruits = eggs * Vector.MinNative(yoy, Vector<float>.One) * yoySpared;
        recruits = Vector.MinNative(Vector.MaxNative(recruits, Vector.Create(Smallest)), Vector.Create(1 / Smallest));

        Vector<float> adults = default;
        Vector<float> fromYounger = default;
        for (int i = 0; i < n.Length; i++)
        {
            Vector<float> arriving = (entry[i] > 0 ? recruits * entry[i] : fromYounger) * leftByCatastrophe;
            fromYounger = n[i] * survival[i];
            if (harmed is not null)
                fromYounger *= (float)(1 - (removal * harmed.Survival[i]));
            if (isPlusGroup[i])
                arriving += fromYounger * leftByCatastrophe;
            n[i] = arriving;
            adults = LaneMath.Line(arriving, adults, maturity[i]);
        }

        Adults = adults;
    }

    /// <summary>The share of each run's fish that this year's catastrophe leaves: 1 where there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> Catastrophe()
    {
        // Drawn even at a rate of zero, so that scenarios differ in their catastrophes alone.
        Vector<float> u = rates.Random.Uniform();
        Vector<int> hit = Vector.LessThanOrEqual(u, Vector.Create(catastropheChance));
        if (survivors is { } share)
            return Vector.ConditionalSelect(hit, Vector.Create(share), Vector<float>.One);
        if (hit == Vector<int>.Zero)
            return Vector<float>.One;

        // Given that it fell below the chance, u over the chance is uniform again.
        u.CopyTo(struck);
        for (int lane = 0; lane < struck.Length; lane++)
            struck[lane] =
                struck[lane] <= catastropheChance ? ReedSeverity.ShareSurviving(struck[lane] / catastropheChance) : 1;
        return new(struck);
    }
}
