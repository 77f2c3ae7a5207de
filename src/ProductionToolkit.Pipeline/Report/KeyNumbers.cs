using ProductionToolkit.Pipeline.Stages;
using ProductionToolkit.Production;
using ProductionToolkit.Recovery;
using ProductionToolkit.Surveys;
using static ProductionToolkit.Statistics.Rounded;

namespace ProductionToolkit.Pipeline.Report;

/// <summary>A population's headline results.</summary>
internal static class KeyNumbers
{
    public static KeyNumber[] Of(RunResult run, PopulationResult population)
    {
        KeyNumber?[] numbers =
        [
            Abundance(population),
            Density(population),
            Trend(population),
            .. Production(population.Production),
            .. SampleNumbers.Of(run, population).AsKeyNumbers(),
            .. Targets(population),
            run.HasSurveys ? null : Generation(population.Assessment),
        ];
        return [.. numbers.OfType<KeyNumber>()];
    }

    private static KeyNumber? Abundance(PopulationResult population)
    {
        if (population.Abundance?.LastIfEmpty is { } empty)
            return new(
                Bearing.None,
                $"Fish of the sizes sampled, {empty.Date.Name}",
                Findings.NoneCaught,
                Limits(empty.Fish)
            )
            {
                Remark = "The population may be gone, and the results below are of earlier surveys.",
            };
        if (Findings.LatestAbundance(population) is not { Fish: { } fish } latest)
            return null;
        return KeyNumber.Of(Bearing.Abundance, InYear("Fish of the sizes sampled", latest.Date), fish, "") with
        {
            SurveyYears = [latest.Year],
        };
    }

    private static string InYear(string what, SurveyDate survey) => survey.Year == 0 ? what : $"{what}, {survey.Name}";

    /// <summary>By area, or else along a stream.</summary>
    private static KeyNumber? Density(PopulationResult population)
    {
        if (Findings.LatestAbundance(population) is not { Fish.Value: > 0 } latest)
            return null;
        WaterSize water = population.SizeAt(latest.Date);
        var (density, unit) = water.AreaHa is null
            ? (water.Per100M(latest.Fish), "in 100 m")
            : (water.PerHectare(latest.Fish), "a hectare");
        return density is null
            ? null
            : KeyNumber.Of(Bearing.Abundance, InYear("Density", latest.Date), density, unit) with
            {
                SurveyYears = [latest.Year],
            };
    }

    private static KeyNumber? Trend(PopulationResult population)
    {
        const string NoHarm = "Neither growth nor decline is shown, so it allows no harm.";
        static KeyNumber Lambda(Bearing kind, string what, Estimate lambda, string? remark) =>
            new(
                kind,
                what,
                $"{lambda.Value:0.000}",
                lambda is { Lower: { } lower, Upper: { } upper } ? $"{lower:0.000} to {upper:0.000}" : Missing
            )
            {
                Remark = remark,
            };

        // A lambda that the pipeline gives is the one that harm follows, so it is the one to show.
        StateSettings? states = population.Assessment?.History.States;
        bool isGiven = population.Rates is null || population.Settings.Recovery?.States?.Observed is not null;
        if (isGiven && states?.Observed is { } observed)
        {
            var given = new Estimate(observed, null, states.ObservedLower, states.ObservedUpper);
            return Lambda(
                Bearing.None,
                "Trend (lambda), as given",
                given,
                ObservedTrend.IsInconclusive(states) ? NoHarm : null
            );
        }

        if (population.Rates?.Trend.Value is not { } trend)
            return null;
        string finding = (trend.ShowsGrowth, trend.ShowsDecline) switch
        {
            (true, _) => "The population grew.",
            (_, true) => "The population declined.",
            _ => NoHarm,
        };
        return Lambda(
            Bearing.Abundance,
            $"Trend (lambda), {trend.FirstYear} to {trend.LastYear}",
            trend.Lambda,
            finding
        );
    }

    private static IEnumerable<KeyNumber> Production(ProductionResult production)
    {
        if ((production.Main.LastOrDefault() ?? production.MainRelative.LastOrDefault()) is not { } latest)
            yield break;
        string? assumption =
            production.MainMethod == ProductionMethod.SingleSurvey ? $"It {SingleSurvey.Assumption}." : null;
        string? formula = latest is { Bootstrap: null, Kg.Lower: not null }
            ? "Without the bootstrap, its interval may be too narrow."
            : null;
        KeyNumber Shown(string what, Estimate estimate, string unit, string? remark = null) =>
            KeyNumber.Of(Bearing.Production, InYear(what, new(latest.Year)), estimate, unit) with
            {
                Production = latest,
                SurveyYears = [latest.Estimate.YearFrom, latest.Estimate.YearTo],
                Remark = remark,
            };

        if (latest.Kg is { } kg)
            yield return Shown("Production", kg, "kg", Prose.Paragraph(assumption, formula));
        if (latest.KgPerHa is { } perHectare)
            yield return Shown("Production per hectare", perHectare, "kg/ha");
        if (latest.KgPerEffort is { } index)
            yield return Shown("Production per unit of effort", index, "kg");
        if (latest.PerBiomass is { } turnover)
        {
            const string NoTotal = "Abundance was not estimated, so there is no total for the water.";
            yield return Shown("P/B", turnover, "a year", latest.IsTotal ? null : Prose.Paragraph(NoTotal, assumption));
        }
    }

    /// <summary>The most cautious target, and how the latest abundance stands against it.</summary>
    private static IEnumerable<KeyNumber> Targets(PopulationResult population)
    {
        if (
            population.Assessment?.History is not { Mvp: { } settings } history
            || Findings.Strictest(population) is not var (set, target)
        )
            yield break;
        const string What = "Minimum viable population";
        string aim =
            $"a {Percent(target.Risk)} risk of extinction in {settings.Years} years, "
            + $"with catastrophes in {Percent(set.Catastrophes.PerGeneration)} of generations";
        if (Findings.Mvp(population) is not { } mvp)
        {
            yield return new(Bearing.Recovery, What, "none")
            {
                Remark = $"The model gives no usable target for {aim}.",
            };
            yield break;
        }

        Estimate? withRates = population.Recovery!.MvpRange(set, target.Risk)?.Combined;
        string errors = withRates is null ? "simulation error alone" : "the fitted rates and simulation error";
        yield return KeyNumber.Of(Bearing.Recovery, What, withRates ?? mvp, "adult females") with
        {
            Spread = null,
            Remark =
                $"It is for {aim}. The interval holds {errors}. "
                + Assumptions(population.Assessment.Sensitivity, target),
        };
        if (history.Current is not { } now)
            yield break;
        var females = new Estimate(now.AdultFemales, null, now.Lower, now.Upper);
        string when = now.Year is { } year ? $"{year}" : "at present";
        yield return KeyNumber.Of(Bearing.Recovery, $"Adult females, {when}", females, "") with
        {
            Remark = $"That is {RecoveryTargets.Standing(now, mvp.Value, withRates)}.",
        };
    }

    private static string Assumptions(MvpSensitivity? sensitivity, Target target)
    {
        MvpUnder[] cases = [.. sensitivity?.Cases.Where(one => one.Risk == target.Risk) ?? []];
        if (cases.Length == 0)
            return "Other assumptions can move it far more.";
        string lowest = Digits(cases.Min(one => one.AdultFemales), 2);
        string highest = cases.Any(one => one.AdultFemales is null)
            ? "more than any population"
            : Digits(cases.Max(one => one.AdultFemales), 2);
        return $"Changing one assumption moves it from {lowest} to {highest}.";
    }

    private static KeyNumber? Generation(Assessment? assessment) =>
        assessment is null
            ? null
            : new(Bearing.None, "Generation", $"{Digits(assessment.Model.Stable.GenerationTime, 2)} years")
            {
                Remark = "It follows from the life history.",
            };
}
