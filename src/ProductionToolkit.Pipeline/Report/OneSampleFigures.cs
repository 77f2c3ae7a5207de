using ProductionToolkit.Ages;
using ProductionToolkit.Growth;
using ProductionToolkit.Pipeline.Stages;

namespace ProductionToolkit.Pipeline.Report;

/// <summary>
/// The ages and growth of a single survey, which has no years to be drawn over. Each is absent for a series.
/// </summary>
internal sealed class OneSampleFigures(PopulationResult population, string stem)
{
    private (int Age, SizeSums Sums)[] Caught =>
        population.Ages.WithTrueAges is [var only] ? [.. only.ByAge.Index().Where(age => age.Item.Fish > 0)] : [];

    public Figure? Ages()
    {
        if (Caught is not [var youngest, .., var oldest])
            return null;
        var chart = new Chart("Age (years)", Scale.Years, "Fish in the sample", Scale.FromZero) { Height = 320 }.Line(
            null,
            Caught.Select(age => ((double)age.Age, age.Sums.Sampled)),
            Chart.Colour(0),
            marker: 0,
            thickness: 1.6
        );
        return new(
            $"{stem}-ages",
            "The catch at each age. Survival comes from its fall, past the peak.",
            $"The catch of {population.Name} at ages {youngest.Age} to {oldest.Age}.",
            chart
        );
    }

    /// <summary>Where the ages have decimals, each is a point of its own.</summary>
    public Figure? Growth()
    {
        const int Steps = 40;
        if (
            population.Ages.Surveys.Length != 1
            || (population.DecimalGrowth ?? population.Growth)?.Pooled.Curve is not { } curve
        )
            return null;
        IReadOnlyList<LengthsAtAge> seen = curve.Fitted;
        var ages = Enumerable
            .Range(0, Steps + 1)
            .Select(step => double.Lerp(seen[0].Age, seen[^1].Age, (double)step / Steps));
        var means = seen.Select(age =>
            (age.Age, age.LengthMm.Mean, Math.Min(5, 1.5 + (0.4 * Math.Sqrt(age.LengthMm.N))))
        );
        var chart = new Chart("Age (years)", Scale.Linear, "Length (mm)", Scale.FromZero)
            .Points("mean length", means, Chart.Colour(0))
            .Line(
                "von Bertalanffy curve",
                ages.Select(age => (age, curve.LengthMm(age))),
                Chart.Colour(1),
                thickness: 2
            );
        return new(
            $"{stem}-growth",
            "The mean length at each age, and the curve. Larger points hold more fish.",
            $"The growth of {population.Name} from age {seen[0].Age} to {seen[^1].Age}.",
            chart
        );
    }
}
