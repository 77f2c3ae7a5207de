using ProductionToolkit.Abundance;
using ProductionToolkit.Ages;
using ProductionToolkit.Growth;
using ProductionToolkit.Pipeline.Reading;
using ProductionToolkit.Pipeline.Settings;
using ProductionToolkit.Production;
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
            .. Methods(samples, abundance),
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

    private static IEnumerable<string> Methods(Sample[] samples, AbundanceSeries abundance)
    {
        bool Any(Func<Fish, bool> has) => samples.Any(sample => sample.Fish.Any(has));

        bool gearSelects = abundance.Warnings.Any(warning =>
            warning is { Code: WarningCode.SizeSelective, Severity: Severity.Warning }
        );
        AbundanceMethod method = gearSelects ? AbundanceMethod.ByLength : abundance.Method;
        string why = method switch
        {
            AbundanceMethod.ByLength => "the recaptures show that the gear selects by size",
            AbundanceMethod.Popan => "tags recur over three or more years",
            _ => "from recaptures within each season",
        };
        yield return Line($"abundance: {{method: {method.Word()}}}", why);

        foreach (string line in Any(fish => fish.IsAged) ? ByAge(samples) : ByLength(samples))
            yield return line;
        if (!Any(fish => fish.Eggs > 0))
            yield return Line("# recovery: {fecundity: {a: 0.002, b: 2.2}}", "eggs = a mm^b, from the literature");
    }

    private static IEnumerable<string> ByAge(Sample[] samples)
    {
        static double AgedFish(Sample sample) =>
            sample
                .Entries.Where(entry => entry.Fish.IsAged && AgeLengthKey.IsNew(entry.Fish))
                .Sum(entry => entry.StandsFor);

        // A year with no key of its own borrows the pooled one anyway, and says so.
        int yearsWithAKey = samples.Count(sample => AgedFish(sample) >= FewestAgedForAnnualKeys);
        KeyKind key = 2 * yearsWithAKey > samples.Length ? KeyKind.Annual : KeyKind.Pooled;
        yield return Line(
            $"ages: {{key: {key.Word()}, bin_mm: 10}}",
            $"annual where most years have {FewestAgedForAnnualKeys} aged fish"
        );

        if (WhyFreeT0(samples, new() { Key = key }) is { } why)
            yield return Line("growth: {t0: free}", why);
        yield return Line("production: {methods: [adjusted, modified, standard]}", "the first is the main one");
    }

    /// <summary>Fits the curves with t0 at 0 and free, and says why the second is needed, if it is.</summary>
    private static string? WhyFreeT0(Sample[] samples, AgeSettings ages)
    {
        ProductionChain Fitted(GrowthSettings growth) =>
            ProductionChain.Run(new(samples), AbundanceSeries.None, new(ages, growth, new()), seed: default);

        ProductionChain held = Fitted(new());
        if (held.FirstAge == 0)
            return "there are fish of age 0, which t0 = 0 cannot fit";
        if (held.Growth?.Misfit is not { } misfit)
            return null;
        bool freeFits = Fitted(new() { T0 = T0Rule.Free }).Growth?.Pooled.Parameters is not null;
        return freeFits ? $"with t0 = 0, {misfit.Finding}" : null;
    }

    private static IEnumerable<string> ByLength(Sample[] samples)
    {
        var limits = LengthGroupLimits.Of(samples);
        if (limits.UpperMm.Length == 0)
            yield break;
        string setting = $"production: {{length_groups_mm: [{string.Join(", ", limits.UpperMm)}]}}";
        yield return limits.Source switch
        {
            LimitsFrom.TagGrowth => Line(setting, "no fish is aged; each group is a year's growth of the tagged fish"),
            LimitsFrom.LengthModes => Line(setting, "no fish is aged; the limits part the length modes, so check them"),
            _ => Line($"# {setting}", "no fish is aged, and these are only quartiles: give groups of a year's growth"),
        };
    }
}
