namespace ProductionToolkit.Recovery;

/// <summary>
/// The projection matrix written out, with its stable age distribution. Morphs share their age-1 stage.
/// </summary>
internal sealed record LeslieMatrix(string[] Stages, double[][] Rows, double[] StableShares)
{
    public static LeslieMatrix Of(LifeCycle cycle, Census census)
    {
        bool countsEggs = census == Census.PostBreeding;
        List<string> stages = [.. cycle.Classes.Select(StageName).Distinct()];
        if (countsEggs)
            stages.Insert(0, "age_0");
        int[] stageOf = Array.ConvertAll(cycle.Classes, age => stages.IndexOf(StageName(age)));

        double[][] rows = [.. stages.Select(_ => new double[stages.Count])];
        FillSurvival(rows, cycle, stageOf, countsEggs);
        FillFertility(rows, cycle, stageOf, countsEggs);

        double[] females = cycle.StablePerAdult();
        double[] stable = new double[stages.Count];
        if (countsEggs)
            stable[0] = cycle.Eggs(females);
        for (int i = 0; i < females.Length; i++)
            stable[stageOf[i]] += females[i];
        double total = stable.Sum();
        return new([.. stages], rows, Array.ConvertAll(stable, n => n / total));
    }

    private static void FillSurvival(double[][] rows, LifeCycle cycle, int[] stageOf, bool countsEggs)
    {
        if (countsEggs)
            rows[1][0] = cycle.YoySurvival;
        for (int i = 0; i < cycle.Classes.Length; i++)
        {
            AgeClass age = cycle.Classes[i];
            if (age.IsPlusGroup)
                rows[stageOf[i]][stageOf[i]] = age.Survival;
            else if (age.Survival > 0)
                rows[stageOf[i + 1]][stageOf[i]] = ShareOfStage(age) * age.Survival;
        }
    }

    /// <summary>Before breeding, the eggs must survive a year to be counted; after it, their mothers must.</summary>
    private static void FillFertility(double[][] rows, LifeCycle cycle, int[] stageOf, bool countsEggs)
    {
        double[] births = rows[0];
        for (int i = 0; i < cycle.Classes.Length; i++)
        {
            AgeClass age = cycle.Classes[i];
            if (countsEggs && age.IsPlusGroup)
                births[stageOf[i]] += age.Survival * age.Fertility;

            if (!countsEggs)
                births[stageOf[i]] += ShareOfStage(age) * age.Fertility * cycle.YoySurvival;
            else if (age.Age == 1)
                births[0] += cycle.YoySurvival * ShareOfStage(age) * age.Fertility;
            else
            {
                int yearBefore = stageOf[i - 1];
                double mothersSurvival = rows[stageOf[i]][yearBefore];
                births[yearBefore] += mothersSurvival * age.Fertility;
            }
        }
    }

    private static string StageName(AgeClass age) =>
        age.Age > 1 && age.Morph.Name is { } morph ? $"{morph}_age_{age.Age}" : $"age_{age.Age}";

    private static double ShareOfStage(AgeClass age) => age.Age == 1 ? age.Morph.Share : 1;
}
