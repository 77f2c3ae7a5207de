using MathNet.Numerics.RootFinding;
using ProductionToolkit.Statistics;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Abundance.ByLength;

/// <summary>Corrects any other method's series, and its samples, by a curve of selectivity that the user knows.</summary>
internal sealed class GivenCurve(IReadOnlyList<Sample> samples, LikelyLengths lengths, SelectivityShape shape)
{
    // Hazards at which the chance of capture is in proportion to selectivity, and at which it is all but certain.
    private const double LeastLogHazard = -12;
    private const double MostLogHazard = 5;

    private readonly LogSelectivity[] selectivity =
    [
        .. Enumerable.Range(0, lengths.Classes.Count).Select(length => shape.At(length, 0, 0)),
    ];

    /// <param name="fromCaptures">The method's recaptures are those of the samples, not of a table.</param>
    public static AbundanceSeries ApplyTo(
        AbundanceSeries series,
        IReadOnlyList<Sample> samples,
        KnownSelectivity known,
        bool fromCaptures,
        double level
    )
    {
        LengthClasses classes = LengthClasses.Of(samples)
            ?? throw new InputException("abundance.known_selectivity needs captures with lengths.");
        var curve = new GivenCurve(samples, LikelyLengths.Of(samples, classes), SelectivityShape.Given(known, classes));

        // A supplied number, or an equation's, is already of the whole population.
        if (series.Method.UsesRecaptures())
            series = curve.WithFishMissed(series, fromCaptures, level);
        return curve.WithSamplesCorrected(series, level);
    }

    /// <summary>Marks go on the fish that are easy to catch, so they come back too often and the estimate is low.</summary>
    private AbundanceSeries WithFishMissed(AbundanceSeries series, bool fromCaptures, double level)
    {
        FitPair? fits = fromCaptures ? Fits(series.Method) : null;
        double[] factors = fits is null ? FactorsFromCatch() : [.. Totals(fits.Given).Zip(Totals(fits.Flat), (given, flat) => given / flat)];
        AbundanceRecipe Corrected(AbundanceYear year, int index)
        {
            if (year.Fish is null)
                return new(year, []);
            int survey = samples.ToList().FindIndex(sample => sample.Date.Matches(year.Date));
            double factor = survey < 0 ? factors.Average() : factors[survey];
            return new(year.Flagged($"scaled by {factor:0.00} for the given selectivity"), [new(index, factor)]);
        }

        return series.Combine([.. series.Years.Select(Corrected)], level);
    }

    /// <summary>With the method's own recaptures and assumptions, so that the two differ only by the curve.</summary>
    private FitPair? Fits(AbundanceMethod method)
    {
        if (RecaptureEvidence.Of(samples).Value is not { } all)
            return null;
        RecaptureEvidence evidence = method.IsClosed() ? all.WithinAlone : all.BetweenAlone;
        if (evidence.WithinSeasons + evidence.BetweenSeasons == 0)
            return null;
        var options = new ModelOptions(SurvivalBySize: false);
        var flat = RecaptureFit.Of(evidence, SelectivityShape.Flat, options);
        var given = RecaptureFit.Of(evidence, shape, options, from: flat);
        return flat.Succeeded && given.Succeeded ? new(given, flat) : null;
    }

    private double[] Totals(RecaptureFit fit)
    {
        var totals = new HorvitzThompson(samples, new(lengths, new([fit.Curve()]), SetsAbundance: false));
        return [.. samples.Select((_, survey) => totals.Fish(survey))];
    }

    /// <summary>
    /// Petersen's estimate is too low by 1 + CV² of the chance of capture (Seber 1982), which is the catch's mean chance
    /// times its mean inverse.
    /// </summary>
    private double[] FactorsFromCatch()
    {
        SizeCorrection inProportion = Correction([.. samples.Select(_ => LeastLogHazard)]);
        double Factor(Sample sample, int survey)
        {
            double[] fish = inProportion.ByClass(sample, survey);
            double[] caught = [.. fish.Zip(inProportion.Chances.FishPerCatch[survey], (count, perCatch) => count / perCatch)];
            double meanChance = caught.Zip(inProportion.Chances.FishPerCatch[survey], (count, perCatch) => count / perCatch).Sum() / caught.Sum();
            return meanChance * fish.Sum() / caught.Sum();
        }

        return [.. samples.Select(Factor)];
    }

    private AbundanceSeries WithSamplesCorrected(AbundanceSeries series, double level)
    {
        SizeCorrection inProportion = Correction([.. samples.Select(_ => LeastLogHazard)]);
        double LogHazard(Sample sample) => LogHazardGiving(series.At(sample.Date)?.Fish?.Value, sample, inProportion);
        SizeCorrection correction = Correction([.. samples.Select(LogHazard)]);

        var curve = SelectivityCurve.Of(correction, fitted: null, level);
        Sample[] corrected = correction.Applied(samples);
        double[] population = new double[lengths.Classes.Count];
        foreach (var (fish, standsFor) in corrected.SelectMany(sample => sample.Entries))
        {
            if (lengths.ClassOf(fish) is { } length)
                population[length] += standsFor;
        }

        return series with
        {
            Selectivity = curve,
            SizeCorrection = correction,
            Warnings = [.. series.Warnings, .. SizesCovered.Of(curve, correction, population)],
        };
    }

    /// <summary>
    /// The hazard at which the catch stands for so many fish. Where much of the population is caught, the chances of
    /// capture differ less than the catch rates do.
    /// </summary>
    private double LogHazardGiving(double? abundance, Sample sample, SizeCorrection inProportion)
    {
        double[] relative = Array.ConvertAll(inProportion.Chances.ClassUsed, length => Math.Exp(selectivity[length].Value));
        double Excess(double logHazard)
        {
            double[] perCatch = Array.ConvertAll(relative, share => 1 / RecaptureLikelihood.Chance(share * Math.Exp(logHazard)));
            return Math.Log(inProportion.InPopulation(sample, perCatch).Sum() / abundance!.Value);
        }

        double found = 0;
        bool isFound = abundance > 0 && Brent.TryFindRoot(Excess, LeastLogHazard, MostLogHazard, 1e-8, 100, out found);
        return isFound ? found : LeastLogHazard;
    }

    /// <summary>The usual survey has a small hazard, so that the curve is reported as it was given.</summary>
    private SizeCorrection Correction(double[] logHazards)
    {
        var curve = new CaptureCurve([.. logHazards, LeastLogHazard], selectivity, Cholesky.Square(logHazards.Length + 3));
        return new(lengths, new([curve]), SetsAbundance: false);
    }

    private sealed record FitPair(RecaptureFit Given, RecaptureFit Flat);
}
