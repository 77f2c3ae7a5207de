using System.Numerics;
using ProductionToolkit.Recovery.Lanes;
using ProductionToolkit.Statistics;

namespace ProductionToolkit.Recovery;

/// <summary>The years that runs took to cross a level. <c>ShareByYear[t]</c> is the share that had crossed by year t.</summary>
internal sealed record PassageTimes(CatastropheRate Catastrophes, State State, double[] ShareByYear)
{
    /// <summary>None where that share of the runs had not crossed by the last year.</summary>
    public int? YearsUntil(double share) =>
        Array.FindIndex(ShareByYear, crossed => crossed >= share) is >= 0 and var year ? year : null;

    /// <summary>Until adults first fall below a share of their starting number.</summary>
    public static double[] ToFall(
        Scenario scenario,
        double share,
        int years,
        int runs,
        Seed seed,
        Execution execution
    ) =>
        Follow(
            scenario,
            1,
            adults => Vector.LessThan(adults, Vector.Create((float)share)),
            years,
            runs,
            seed,
            execution,
            "time to extirpation"
        );

    /// <summary>Until adults first reach the target, from a share of it.</summary>
    public static double[] ToRecover(
        Scenario scenario,
        double share,
        int years,
        int runs,
        Seed seed,
        Execution execution
    ) =>
        Follow(
            scenario,
            share,
            adults => Vector.GreaterThanOrEqual(adults, Vector<float>.One),
            years,
            runs,
            seed,
            execution,
            "time to recovery"
        );

    private static double[] Follow(
        Scenario scenario,
        double start,
        Func<Vector<float>, Vector<int>> crossed,
        int years,
        int runs,
        Seed seed,
        Execution execution,
        string task
    )
    {
        float[] times = Projection.Runs(scenario, runs, seed, execution, task, run =>
        {
            run.Scale(Vector.Create((float)start));
            Vector<int> done = crossed(run.Adults);
            Vector<float> time = Vector.ConditionalSelect(done, Vector<float>.Zero, Vector.Create(years + 1f));
            for (int year = 1; year <= years && done != Vector<int>.AllBitsSet; year++)
            {
                run.Step();
                Vector<int> now = crossed(run.Adults);
                time = Vector.ConditionalSelect(Vector.AndNot(now, done), Vector.Create((float)year), time);
                done |= now;
            }

            return time;
        });

        int[] inYear = new int[years + 2];
        foreach (float time in times)
            inYear[(int)time]++;
        int sum = 0;
        return Array.ConvertAll(inYear[..^1], count => (double)(sum += count) / runs);
    }
}
