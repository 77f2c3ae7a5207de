using ProductionToolkit.Surveys;

namespace ProductionToolkit.Abundance;

/// <summary>The estimator that a population's captures suit, where the settings name none.</summary>
internal static class MethodChoice
{
    /// <summary>
    /// POPAN needs tags that recur over three or more surveys: one of marking, and two others. A stray tag or two does
    /// not outweigh the recaptures within seasons.
    /// </summary>
    public static AbundanceMethod For(IReadOnlyList<Sample> samples, CaptureHistories histories)
    {
        var recaptured = histories.Histories.Where(history => history.Occasions.Length > 1);
        int surveysLinked = recaptured.SelectMany(history => history.Occasions).Distinct().Count();
        double withinSeasons = samples.Sum(sample => sample.Occasions.Sum(day => day.Recaptured));
        if (surveysLinked >= OpenPopulation.FewestSurveys && !Strays.AreFew(histories.Recaptures, withinSeasons))
            return AbundanceMethod.Popan;
        if (HasRemovalPasses(samples))
            return AbundanceMethod.Removal;

        return AreTwoEvents(samples.Select(sample => sample.Occasions))
            ? AbundanceMethod.Chapman
            : AbundanceMethod.Schnabel;
    }

    /// <summary>Where the choice will be Chapman's, events that lie months apart give the first one's fish.</summary>
    public static SurveySeries AsItsMethodNeeds(SurveySeries surveys)
    {
        Sample[] samples = surveys.Samples;
        bool isPetersen =
            AreTwoEvents(samples.Select(sample => sample.Occasions))
            && For(samples, CaptureHistories.Of(samples)) == AbundanceMethod.Chapman;
        return isPetersen
            ? surveys with
            {
                Samples = Array.ConvertAll(samples, sample => sample.AtMarking()),
            }
            : surveys;
    }

    public static bool AreTwoEvents(IEnumerable<Occasion[]> surveys) =>
        surveys
            .Where(occasions => occasions.Length > 1)
            .DefaultIfEmpty([])
            .All(occasions => occasions is [{ IsEvent: true }, _]);

    /// <summary>Later passes that bring back hardly any marked fish, since the catch was held.</summary>
    public static bool HasRemovalPasses(IReadOnlyList<Sample> samples)
    {
        const double MostEscapees = 0.02;
        double laterCatch = samples
            .SelectMany(sample => sample.Entries)
            .Where(entry => entry.Fish.Pass > 1)
            .Sum(entry => entry.StandsFor);
        var withinSeasons = samples
            .Where(sample => sample.MarkDoubt != MarkDoubt.FromEarlierSeasons)
            .SelectMany(sample => sample.Occasions);
        return withinSeasons.Sum(day => day.Recaptured) < MostEscapees * laterCatch;
    }

    /// <summary>A clause.</summary>
    public static string Why(AbundanceMethod method) =>
        method switch
        {
            AbundanceMethod.Popan => "tags recur over three or more surveys",
            AbundanceMethod.ByLength => "the recaptures show that the gear selects by size",
            AbundanceMethod.Removal => "the fish were caught in depletion passes",
            AbundanceMethod.Chapman => "each survey has a marking event and a recapture event",

            _ => "tags do not recur over three or more surveys",
        };
}
