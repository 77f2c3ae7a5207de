using MathNet.Numerics.Distributions;
using ProductionToolkit.Abundance;
using ProductionToolkit.Abundance.ByLength;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Uncertainty;

/// <summary>
/// Draws a curve of selectivity, and takes both abundance and the samples' weights from it. A curve that finds more
/// small fish then raises their share and the total together, and leaves the large fish as they were.
/// </summary>
internal sealed class SelectivityRedraw(
    AbundanceSeries series,
    IReadOnlyList<Sample> samples,
    SizeCorrection correction
)
{
    private readonly double[] estimated =
    [
        .. samples.Select(
            (sample, survey) => correction.InPopulation(sample, correction.Chances.FishPerCatch[survey]).Sum()
        ),
    ];

    public (AbundanceSeries Abundance, Sample[] Samples) Draw(Sample[] resampled, Random random)
    {
        double[][] fishPerCatch = correction.Chances.Draw(random);
        var corrected = new Sample[resampled.Length];
        double[] ratios = new double[resampled.Length];
        foreach (var (survey, sample) in resampled.Index())
        {
            double[] inPopulation = correction.InPopulation(sample, fishPerCatch[survey]);
            corrected[survey] = sample.Representing(inPopulation);
            ratios[survey] = inPopulation.Sum() / estimated[survey] * LuckOfTheCatch(survey, random);
        }

        double RatioOf(AbundanceYear year, int survey)
        {
            if (!year.Filled)
                return ratios[survey];
            double Fish(AbundancePart part) => part.Weight * estimated[part.Index];
            return year.FilledFrom.Sum(part => Fish(part) * ratios[part.Index]) / year.FilledFrom.Sum(Fish);
        }

        double[] factors = [.. series.Years.Select(RatioOf)];
        return (AbundanceRedraw.Scaled(series, factors, survivalNormal: Normal.Sample(random, 0, 1)), corrected);
    }

    /// <summary>Resampling keeps the size of the catch, which is binomial.</summary>
    private double LuckOfTheCatch(int survey, Random random)
    {
        double caught = samples[survey].DifferentFish;
        double shareMissed = Math.Max(0, 1 - (caught / estimated[survey]));
        return Math.Exp(Normal.Sample(random, 0, 1) * Math.Sqrt(shareMissed / caught));
    }
}
