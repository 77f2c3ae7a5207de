using ProductionToolkit.Ages;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Growth;

/// <summary>
/// One curve through ages that have parts of a year. Cohorts, keys and production count completed years.
/// </summary>
internal static class DecimalAges
{
    /// <summary>None where every age is whole.</summary>
    public static GrowthCurves? Curve(IReadOnlyList<Sample> samples, GrowthSettings settings)
    {
        if (!samples.Any(sample => Array.Exists(sample.Fish, fish => fish.AgeFraction > 0)))
            return null;

        var lengthsByAge = new SortedDictionary<double, Moments>();
        PairedMoments logSizes = default;
        foreach (Sample sample in samples)
        {
            logSizes.Add(SizeSums.Of(sample).LogSizes);
            foreach (
                var (fish, standsFor) in sample.Entries.Where(entry =>
                    entry.Fish is { IsAged: true, HasLength: true, AgeIsCarried: false }
                )
            )
            {
                double ageYears = Math.Round(fish.Age + (double)fish.AgeFraction, 6);
                Moments lengthsMm = lengthsByAge.GetValueOrDefault(ageYears);
                lengthsMm.Add(fish.LengthMm, standsFor);
                lengthsByAge[ageYears] = lengthsMm;
            }
        }

        LengthsAtAge[] lengths = [.. lengthsByAge.Select(age => new LengthsAtAge(age.Key, age.Value))];
        CohortGrowth pooled = GrowthFitting.FitAll(lengths, LineFit.Of(logSizes).Value, settings);
        return new(pooled, new Dictionary<int, CohortGrowth>()) { Misfit = CurveMisfit.Of(pooled, lengths, settings) };
    }
}
