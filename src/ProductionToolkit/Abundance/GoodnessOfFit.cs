using MathNet.Numerics.Distributions;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Abundance;

internal readonly record struct ChiSquare(double Statistic, int DegreesOfFreedom)
{
    public double? P => DegreesOfFreedom > 0 ? 1 - ChiSquared.CDF(DegreesOfFreedom, Statistic) : null;

    public static ChiSquare operator +(ChiSquare a, ChiSquare b) =>
        new(a.Statistic + b.Statistic, a.DegreesOfFreedom + b.DegreesOfFreedom);

    /// <summary>Pearson's test of a 2 x 2 table, left out where a cell expects fewer than two fish.</summary>
    public static ChiSquare Of(double a, double b, double c, double d)
    {
        double total = a + b + c + d;
        return Math.Min(a + b, c + d) * Math.Min(a + c, b + d) < 2 * total || total == 0
            ? default
            : new(total * Math.Pow((a * d) - (b * c), 2) / ((a + b) * (c + d) * (a + c) * (b + d)), 1);
    }
}

/// <summary>TEST 2 and TEST 3 of Burnham et al. 1987, with each year's later recaptures pooled into "next survey" and "after".</summary>
internal sealed record GoodnessOfFit(ChiSquare Test2, ChiSquare Test3Sr, ChiSquare Test3Sm)
{
    public ChiSquare Total => Test2 + Test3Sr + Test3Sm;

    public double? CHat => Total.DegreesOfFreedom > 0 ? Total.Statistic / Total.DegreesOfFreedom : null;

    public static GoodnessOfFit Of(CaptureHistories histories)
    {
        const int New = 0,
            Old = 1,
            Missed = 2,
            Next = 0,
            Later = 1,
            Never = 2;
        double[,,] fish = new double[histories.Years.Length, 3, 3];
        foreach (var (occasions, count, lost) in histories.Histories)
        {
            for (int j = 0; j < occasions.Length - 1; j++)
            {
                for (int i = occasions[j]; i < occasions[j + 1]; i++)
                    fish[
                        i,
                        i > occasions[j] ? Missed
                        : j == 0 ? New
                        : Old,
                        occasions[j + 1] == i + 1 ? Next : Later
                    ] += count;
            }

            fish[occasions[^1], occasions.Length == 1 ? New : Old, Never] += lost ? 0 : count;
        }

        ChiSquare test2 = default,
            sr = default,
            sm = default;
        for (int i = 1; i < histories.Years.Length - 1; i++)
        {
            test2 += ChiSquare.Of(
                fish[i, New, Next] + fish[i, Old, Next],
                fish[i, New, Later] + fish[i, Old, Later],
                fish[i, Missed, Next],
                fish[i, Missed, Later]
            );
            sr += ChiSquare.Of(
                fish[i, New, Next] + fish[i, New, Later],
                fish[i, New, Never],
                fish[i, Old, Next] + fish[i, Old, Later],
                fish[i, Old, Never]
            );
            sm += ChiSquare.Of(fish[i, New, Next], fish[i, New, Later], fish[i, Old, Next], fish[i, Old, Later]);
        }

        return new(test2, sr, sm);
    }

    public AssumptionCheck[] Checks(double cHatUsed) =>
        [
            Check(
                "TEST 2",
                Test2,
                "No sign that being caught in one year changes the chance of capture in the next.",
                "Fish caught in one year and fish missed differ in when they are next caught: some are easier to catch, or they skip years. Abundance may be biased."
            ),
            Check(
                "TEST 3.SR",
                Test3Sr,
                "Newly tagged fish return as often as those tagged earlier.",
                "Newly tagged fish and those tagged earlier differ in how often they return: transients, lost tags, or survival that changes with age. Survival and abundance may be biased."
            ),
            Check(
                "TEST 3.Sm",
                Test3Sm,
                "Newly tagged fish return as soon as those tagged earlier.",
                "Newly tagged fish and those tagged earlier differ in how soon they return: catchability may change with size."
            ),
            Overall(cHatUsed),
        ];

    private static AssumptionCheck Check(string name, ChiSquare test, string passed, string failed) =>
        test.P is { } p
            ? new(name, null, test.Statistic, test.DegreesOfFreedom, p, p < 0.05, p < 0.05 ? failed : passed)
            : new(name, null, null, null, null, false, "Too few recaptures to test.");

    private AssumptionCheck Overall(double cHatUsed)
    {
        bool excess = Total.P < 0.05;
        string finding =
            CHat is null ? "Too few recaptures to estimate."
            : cHatUsed > 1 ? $"Errors were inflated by the square root of {cHatUsed:0.00}, and models ranked by QAICc."
            : excess
                ? $"The data vary {CHat:0.0} times as much as the model allows, so its errors are too small. Set abundance.c_hat to estimated."
            : "The data vary about as much as the model allows.";
        return new("c-hat", null, CHat, Total.DegreesOfFreedom, Total.P, excess && cHatUsed <= 1, finding);
    }
}
