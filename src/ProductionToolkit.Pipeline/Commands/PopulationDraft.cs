using ProductionToolkit.Abundance;
using ProductionToolkit.Ages;
using ProductionToolkit.Pipeline.Reading;
using ProductionToolkit.Pipeline.Settings;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Commands;

/// <summary>One population's lines in a drafted pipeline, and why it has no abundance if it has none.</summary>
internal sealed record PopulationDraft(string Name, string[] Lines, string? Problem)
{
    private const int FewestAgedForAnnualKeys = 30;

    public static PopulationDraft Of(RunInputs inputs, Population population)
    {
        Capture[] captures = inputs.CapturesOf(population);
        int[]? months = SeasonFinder.Months(captures);
        Sample[] samples = Sampling.Surveys(captures, new(months)).Samples;
        AbundanceSeries abundance = AbundanceEstimation.Series(samples, new(), new(), level: 0.95);
        string[] lines =
        [
            $"- name: {SettingsWriter.Quote(population.Name)}",
            Summary(samples),
            .. Selection(inputs.Captures.Groups, population.Groups[0], months, captures),
            Line("# area_ha: 10", "for per-hectare results"),
            .. Methods(samples, abundance.Method),
        ];
        return new(population.Name, lines, abundance.Problem);
    }

    private static string Line(string setting, string why) => $"  {setting, -36}  # {why}";

    private static double Share(Sample[] samples, Func<Fish, bool> has)
    {
        double fish = samples
            .SelectMany(sample => sample.Entries)
            .Where(entry => has(entry.Fish))
            .Sum(entry => entry.StandsFor);
        return fish / Math.Max(1, samples.Sum(sample => sample.Size));
    }

    private static string Summary(Sample[] samples)
    {
        double fish = samples.Sum(sample => sample.Size);
        double tagged = Share(samples, one => one.IsTagged);
        double aged = Share(samples, one => one.IsAged);
        double weighed = Share(samples, one => one.HasWeight);
        return $"  # {fish:N0} fish in {samples.Length} years; "
            + $"{tagged:0%} tagged, {aged:0%} aged, {weighed:0%} weighed";
    }

    private static IEnumerable<string> Selection(
        CaptureGroup[] all,
        CaptureGroup own,
        int[]? months,
        Capture[] captures
    )
    {
        if (all.Any(group => group.Site.Length > 0))
            yield return Line($"site: {SettingsWriter.Quote(own.Site)}", "a list pools sites");
        if (all.Any(group => group.Species.Length > 0))
            yield return $"  species: {SettingsWriter.Quote(own.Species)}";
        if (months is null)
            yield break;

        int[] otherMonths = [.. captures.Select(capture => capture.Date?.Month).OfType<int>().Except(months).Order()];
        string why =
            otherMonths.Length > 0
                ? $"the best-sampled season; there are captures in months {string.Join(", ", otherMonths)} too"
                : "every capture is in this season";
        yield return Line($"months: [{string.Join(", ", months)}]", why);
    }

    private static IEnumerable<string> Methods(Sample[] samples, AbundanceMethod abundance)
    {
        bool Any(Func<Fish, bool> has) => samples.Any(sample => sample.Fish.Any(has));

        string why =
            abundance == AbundanceMethod.Popan
                ? "tags recur over three or more years"
                : "from recaptures within each season";
        yield return Line($"abundance: {{method: {abundance.Word()}}}", why);

        if (Any(fish => fish.IsAged))
        {
            bool everyYearHasAKey = samples.All(sample =>
                sample.Fish.Count(fish => fish.IsAged) >= FewestAgedForAnnualKeys
            );
            KeyKind key = everyYearHasAKey ? KeyKind.Annual : KeyKind.Pooled;
            yield return Line(
                $"ages: {{key: {key.Word()}, bin_mm: 10}}",
                $"annual where each year has {FewestAgedForAnnualKeys} aged fish"
            );
        }
        else
        {
            yield return Line(
                "# production: {length_groups_mm: [40, 60, 80]}",
                "no fish is aged: give groups of a year's growth"
            );
        }

        if (Any(fish => fish.Age == 0))
            yield return Line("growth: {t0: free}", "there are fish of age 0, which t0 = 0 cannot fit");
        if (!Any(fish => fish.Eggs > 0))
            yield return Line("# recovery: {fecundity: {a: 0.002, b: 2.2}}", "eggs = a mm^b, from the literature");
    }
}
