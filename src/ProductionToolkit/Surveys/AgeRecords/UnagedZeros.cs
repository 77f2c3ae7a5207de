using MathNet.Numerics.Statistics;

namespace ProductionToolkit.Surveys.AgeRecords;

/// <summary>
/// Databases often hold 0 for a fish that was not aged. It shows in fish of age 0 as long as old ones.
/// </summary>
internal static class UnagedZeros
{
    public static Warning? Correct(Capture[] captures, bool? zeroIsUnaged)
    {
        int[] zeros = [.. Enumerable.Range(0, captures.Length).Where(row => captures[row].Age == 0)];
        int[] unaged = zeroIsUnaged switch
        {
            true => zeros,
            null when zeros.Length > 0 => TooLong(captures, zeros),
            _ => [],
        };
        foreach (int row in unaged)
            captures[row] = captures[row] with { Age = null, AgeHasPlus = false };
        if (unaged.Length == 0 || zeroIsUnaged is not null)
            return null;
        return new(
            WarningKind.AgesCorrected,
            $"Many fish of age 0 are as long as far older ones, so 0 was read as not aged for {unaged.Length:N0} "
                + $"of its {zeros.Length:N0} rows.",
            "Confirm it with ages.zero_is_unaged: true, or undo it with false.",
            [.. unaged.Select(row => captures[row].Year)]
        );
    }

    /// <summary>In the years that have the habit: all of them, but for any mode of true young of the year.</summary>
    private static int[] TooLong(Capture[] captures, int[] zeros)
    {
        var older = captures.Where(fish => fish is { Age: > 0, LengthMm: not null });
        double[][] mmByAge =
        [
            .. older
                .GroupBy(fish => fish.Age, fish => fish.LengthMm!.Value)
                .Where(age => age.Count() >= Thresholds.FewestOfAnAge)
                .OrderBy(age => age.Key)
                .Select(age => age.ToArray()),
        ];
        if (mmByAge.Length < 2)
            return [];
        double impossibleMm = Math.Max(mmByAge[1].Median(), mmByAge[0].Quantile(0.95));
        double shortestOlderMm = mmByAge[0].Quantile(0.05);

        IEnumerable<int> InYear(IEnumerable<int> rows)
        {
            double ShareThatAre(Func<double?, bool> are) => rows.Share(row => are(captures[row].LengthMm));
            double impossible = ShareThatAre(mm => mm > impossibleMm);
            if (impossible < Thresholds.LargestShareOfStrays || impossible * rows.Count() <= Thresholds.MostStrays)
                return [];
            bool hasTrueYoung =
                ShareThatAre(mm => mm < Thresholds.YoungBelow * shortestOlderMm) >= Thresholds.LargestShareOfStrays;
            return rows.Where(row => !hasTrueYoung || !(captures[row].LengthMm < shortestOlderMm));
        }

        return [.. zeros.GroupBy(row => captures[row].Year).SelectMany(InYear)];
    }
}
