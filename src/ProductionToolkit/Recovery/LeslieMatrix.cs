namespace ProductionToolkit.Recovery;

/// <summary>The projection matrix written out, with its stable age distribution. Morphs share their age-1 stage.</summary>
internal sealed record LeslieMatrix(string[] Stages, double[][] Rows, double[] StableShares)
{
    public static LeslieMatrix Of(LifeCycle cycle, Census census)
    {
        AgeClass[] classes = cycle.Classes;
        bool countsEggs = census == Census.PostBreeding;
        static string StageOf(AgeClass age) =>
            age.Age > 1 && age.Morph.Name is { } morph ? $"{morph}_age_{age.Age}" : $"age_{age.Age}";
        List<string> stages =
        [
            .. countsEggs ? ["age_0"] : Array.Empty<string>(),
            .. classes.Select(StageOf).Distinct(),
        ];
        int[] index = Array.ConvertAll(classes, age => stages.IndexOf(StageOf(age)));
        double[][] rows = [.. stages.Select(_ => new double[stages.Count])];
        double[] females = cycle.StablePerAdult(),
            stable = new double[stages.Count];

        if (countsEggs)
            (rows[1][0], stable[0]) = (cycle.YoySurvival, cycle.Eggs(females));
        for (int i = 0; i < classes.Length; i++)
        {
            AgeClass age = classes[i];
            double share = age.Age == 1 ? age.Morph.Share : 1;
            stable[index[i]] += females[i];
            if (age.Survival > 0)
                rows[index[i + 1]][index[i]] = share * age.Survival;

            // Before breeding, the eggs must survive a year to be counted; after it, their mothers must.
            if (!countsEggs)
                rows[0][index[i]] += share * age.Fertility * cycle.YoySurvival;
            else if (age.Age == 1)
                rows[0][0] += cycle.YoySurvival * share * age.Fertility;
            else
                rows[0][index[i - 1]] += rows[index[i]][index[i - 1]] * age.Fertility;
        }

        double total = stable.Sum();
        return new([.. stages], rows, Array.ConvertAll(stable, n => n / total));
    }
}
