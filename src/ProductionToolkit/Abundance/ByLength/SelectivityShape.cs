using MathNet.Numerics;

namespace ProductionToolkit.Abundance.ByLength;

/// <summary>ln s at one length, with its slopes by the shape's two parameters.</summary>
internal readonly record struct LogSelectivity(double Value, double ByFirst, double BySecond);

/// <summary>A family of curves s(L). Below, x is length in standard deviations from the mean of the catch.</summary>
/// <param name="Bounds">Of the two parameters; none for a shape that has nothing to fit.</param>
internal sealed record SelectivityShape(
    string Name,
    Func<int, double, double, LogSelectivity> At,
    SelectivityShape.Box? Bounds = null
)
{
    public const string GivenName = "given";

    /// <summary>Where a given curve reaches 0, a fish was caught all the same.</summary>
    private const double LeastGiven = 1e-3;

    public int Parameters => Bounds is null ? 0 : 2;

    public static SelectivityShape Flat { get; } = new(SelectivityForm.Flat.Word(), (_, _, _) => default);

    public static SelectivityShape Of(SelectivityForm form, LengthClasses classes) =>
        form switch
        {
            SelectivityForm.Logistic => Logistic(classes),
            SelectivityForm.Dome => Dome(classes),
            _ => Flat,
        };

    public static SelectivityShape Given(KnownSelectivity curve, LengthClasses classes)
    {
        double[] relative = classes.Map(length => curve.At(classes.MiddleMm(length)));
        double best = relative.Max();
        if (best < LeastGiven)
        {
            throw new InputException(
                "abundance.known_selectivity is nil at the lengths that were caught, "
                    + $"{classes.ShortestMm} to {classes.LongestMm} mm. Check that its lengths are in mm."
            );
        }

        double[] logs = Array.ConvertAll(relative, value => Math.Log(Math.Max(value / best, LeastGiven)));
        return new(GivenName, (length, _, _) => new(logs[length], 0, 0));
    }

    /// <summary>s = logistic(a + b x) / logistic(a), where b is the first parameter.</summary>
    private static SelectivityShape Logistic(LengthClasses classes)
    {
        LogSelectivity At(int length, double slope, double logitAtMean)
        {
            double x = classes.Standardised(length);
            double here = SpecialFunctions.Logistic(logitAtMean + (slope * x));
            double atMean = SpecialFunctions.Logistic(logitAtMean);
            return new(Math.Log(here / atMean), ByFirst: x * (1 - here), BySecond: atMean - here);
        }

        return new(SelectivityForm.Logistic.Word(), At, new(Lowest: [-20, -20], Highest: [20, 20]));
    }

    /// <summary>ln s = b x + c x², with c at most 0.</summary>
    private static SelectivityShape Dome(LengthClasses classes)
    {
        LogSelectivity At(int length, double slope, double curvature)
        {
            double x = classes.Standardised(length);
            return new((slope * x) + (curvature * x * x), ByFirst: x, BySecond: x * x);
        }

        return new(SelectivityForm.Dome.Word(), At, new(Lowest: [-10, -5], Highest: [10, 0]));
    }

    internal sealed record Box(double[] Lowest, double[] Highest);
}
