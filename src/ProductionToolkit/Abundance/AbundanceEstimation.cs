using ProductionToolkit.Abundance.ByLength;
using ProductionToolkit.Statistics;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Abundance;

/// <summary>The abundance stage: picks the estimator, and gives every survey an estimate or a reason.</summary>
internal static class AbundanceEstimation
{
    private const int MostReasonsGiven = 3;

    public static AbundanceSeries Series(
        IReadOnlyList<Sample> samples,
        AbundanceInputs inputs,
        AbundanceSettings settings,
        double level
    )
    {
        if (settings.TagLoss is null)
            return Estimates(samples, inputs, settings, level);

        Outcome<TagLoss> tagLoss = TagLoss.Of(settings.TagLoss, samples);
        if (tagLoss.Value is { } loss)
        {
            samples = [.. samples.Select(sample => TagLossCorrection.WithFewerMarks(sample, loss))];
            inputs = inputs with
            {
                Counts = inputs.Counts?.ToDictionary(
                    year => year.Key,
                    year => TagLossCorrection.WithFewerMarks(year.Value, loss)
                ),
            };
        }

        return TagLossCorrection.ApplyTo(Estimates(samples, inputs, settings, level), tagLoss);
    }

    private static AbundanceSeries Estimates(
        IReadOnlyList<Sample> samples,
        AbundanceInputs inputs,
        AbundanceSettings settings,
        double level
    )
    {
        var histories = new Lazy<CaptureHistories>(() => inputs.Histories ?? CaptureHistories.Of(samples));
        AbundanceMethod method = settings.Method ?? DefaultMethod(histories.Value, samples);
        AbundanceSeries series = method switch
        {
            AbundanceMethod.Popan or AbundanceMethod.JollySeber => Open(
                method,
                histories.Value,
                samples,
                inputs,
                settings,
                level
            ),
            AbundanceMethod.ByLength => ByLengthSeries.Of(samples, settings, level),
            AbundanceMethod.Supplied => Supplied(samples, inputs, level),
            AbundanceMethod.Cpue => CatchPerEffort.Series(samples, inputs, settings, level),
            _ => ClosedSeasons.Series(method, samples, inputs.Counts, settings, level),
        };

        if (method != AbundanceMethod.ByLength)
            series = AllowingForSelectivity(series, samples, inputs, settings, level);
        series = WithMarkFlags(series, samples);
        bool hasAnEstimate = series.Years.Any(year => year.Fish is not null);
        series = hasAnEstimate ? AbundanceGaps.Fill(series, settings, level) : AsFailed(series);
        series = FishHandled.AsFloor(series, samples, inputs);
        return series with
        {
            Warnings =
            [
                .. AbundanceWarnings.Of(series, settings),
                .. series.Warnings,
                .. LongSeasons(series, samples, inputs),
            ],
        };
    }

    /// <summary>
    /// A method that takes all fish to be caught alike is corrected by a given curve, or else tested.
    /// </summary>
    private static AbundanceSeries AllowingForSelectivity(
        AbundanceSeries series,
        IReadOnlyList<Sample> samples,
        AbundanceInputs inputs,
        AbundanceSettings settings,
        double level
    )
    {
        if (series.Years.All(year => year.Fish is null))
            return series;
        bool fromCaptures = inputs.Counts is null && inputs.Histories is null;
        return settings.KnownSelectivity is { } known
            ? GivenCurve.ApplyTo(series, samples, known, fromCaptures, level)
            : SelectivityTest.AddTo(series, samples, level);
    }

    /// <summary>
    /// POPAN where tags recur over three or more years: one of marking, and two others. A stray tag or two does not
    /// outweigh the recaptures within seasons.
    /// </summary>
    private static AbundanceMethod DefaultMethod(CaptureHistories histories, IReadOnlyList<Sample> samples)
    {
        var recaptured = histories.Histories.Where(history => history.Occasions.Length > 1);
        int surveysLinked = recaptured.SelectMany(history => history.Occasions).Distinct().Count();
        double withinSeasons = samples.Sum(sample => sample.Occasions.Sum(day => day.Recaptured));
        bool tagsRecur =
            surveysLinked >= OpenPopulation.FewestSurveys && !Strays.AreFew(histories.Recaptures, withinSeasons);
        return tagsRecur ? AbundanceMethod.Popan : AbundanceMethod.Schnabel;
    }

    private static IEnumerable<Warning> LongSeasons(
        AbundanceSeries series,
        IReadOnlyList<Sample> samples,
        AbundanceInputs inputs
    )
    {
        bool hasOnlySeasons = series.Method == AbundanceMethod.ByLength && series.ApparentSurvival is null;
        var seasons = inputs.Counts?.Select(year => SurveyDate.Of(year.Key, year.Value))
            ?? samples.Select(sample => sample.Date);
        return SurveyTiming.LongSeasons(seasons, series.Method.IsClosed() || hasOnlySeasons);
    }

    private static AbundanceSeries Open(
        AbundanceMethod method,
        CaptureHistories histories,
        IReadOnlyList<Sample> samples,
        AbundanceInputs inputs,
        AbundanceSettings settings,
        double level
    )
    {
        AbundanceSeries tagged = OpenPopulation.Series(histories, method, settings, level);

        // Histories from a table of their own hold every fish, so there are no untagged fish to add.
        return inputs.Histories is null
            ? UntaggedFish.ScaleUp(tagged, samples, level)
            : UntaggedFish.NoneToAdd(tagged, SurveysToEstimate.Of(samples, histories.Years), level);
    }

    private static AbundanceSeries Supplied(IReadOnlyList<Sample> samples, AbundanceInputs inputs, double level)
    {
        AbundanceYear At(SurveyDate survey)
        {
            if (inputs.Supplied?.GetValueOrDefault(survey.Year) is not { } given)
                return new(survey, null, "no estimate was supplied");
            string flag = given.Se is null ? "no standard error was supplied" : "";
            return new(survey, Estimate.LogNormal(given.Value, given.Se, level), flag);
        }

        SurveyDate[] surveys = SurveysToEstimate.Of(samples, inputs.Supplied?.Keys);
        return AbundanceSeries.Independent(AbundanceMethod.Supplied, surveys.Select(At));
    }

    private static AbundanceSeries WithMarkFlags(AbundanceSeries series, IReadOnlyList<Sample> samples)
    {
        AbundanceYear Flagged(AbundanceYear year)
        {
            MarkDoubt? doubt = samples.FirstOrDefault(sample => sample.Date.Matches(year.Date))?.MarkDoubt;
            return year with { Flag = Flags.Join(year.Flag, doubt?.Flag) };
        }

        return series with
        {
            Years = Array.ConvertAll(series.Years, Flagged),
        };
    }

    private static AbundanceSeries AsFailed(AbundanceSeries series)
    {
        var reasons = series.Years.Select(year => year.Flag).Distinct().Take(MostReasonsGiven);
        return series with { Problem = series.Problem ?? Flags.Join(reasons) };
    }
}
