using ProductionToolkit.Abundance;
using ProductionToolkit.Ages;
using ProductionToolkit.Drivers;
using ProductionToolkit.HandOff;
using ProductionToolkit.Pipeline.Reading;
using ProductionToolkit.Pipeline.Settings;
using ProductionToolkit.Production;
using ProductionToolkit.Recovery;
using ProductionToolkit.Statistics;
using ProductionToolkit.Surveys;
using ProductionToolkit.Uncertainty;
using ProductionToolkit.VitalRates;

namespace ProductionToolkit.Pipeline.Stages;

/// <summary>How far along the chain a command goes.</summary>
internal enum Reach
{
    Abundance,
    Growth,
    Production,
    Recovery,
}

/// <summary>Calls the stages in order for one population. If one fails, the results before it are kept.</summary>
internal static class PopulationRun
{
    public static PopulationResult Analyse(Population population, RunInputs inputs, Reach reach, Execution execution)
    {
        var result = new PopulationResult(population.Name, population.Settings)
        {
            Sites = population.Sites,
            Species = population.Species,
        };
        try
        {
            foreach (PopulationResult further in Stages(result, population, inputs, reach, execution))
                result = further;
        }
        catch (InputException refusal)
        {
            result = result with { Failure = refusal.Message.TrimEnd('.') };
        }
        catch (Exception bug) when (bug is not (OperationCanceledException or OutOfMemoryException))
        {
            result = result with
            {
                Failure = $"a fault in fishprod, which run.log describes ({bug.Message.TrimEnd('.')})",
                Bug = bug,
            };
        }

        return result.WithMessages(reach);
    }

    private static IEnumerable<PopulationResult> Stages(
        PopulationResult result,
        Population population,
        RunInputs inputs,
        Reach reach,
        Execution execution
    )
    {
        var (settings, uncertainty) = (population.Settings, inputs.Settings.Uncertainty);
        Seed seed = new Seed((ulong)inputs.Settings.Seed).For(population.Name.ToUpperInvariant());
        Sample[] samples = inputs.Samples(population);
        if (samples.Length is 0 or > Limits.YearsInASeries)
            throw new InputException(
                samples.Length == 0
                    ? inputs.WhyEmpty(population)
                    : $"it has more than {Limits.YearsInASeries} years of captures"
            );

        if (
            settings.Production is { LengthGroupsMm: null } byAge
            && byAge.MethodsUsed().Contains(ProductionMethod.SizeFrequency)
        )
            throw new InputException("size-frequency needs production.length_groups_mm");
        if (
            settings.Production.ReferenceYears is [var from, var to]
            && !samples.Any(sample => sample.Year >= from && sample.Year <= to)
        )
            throw new InputException(
                $"production.reference_years holds none of its surveys, which run from {samples[0].Year} to {samples[^1].Year}"
            );

        // After a spring survey, the growing season belongs to the year in which the interval starts.
        bool inSpring =
            samples.All(sample => sample.LastMonth <= 6) && settings.Months?.All(month => month <= 9) != false;
        settings = settings with
        {
            Production = settings.Production with
            {
                YearLabel = settings.Production.YearLabel ?? (inSpring ? YearLabel.Start : YearLabel.End),
            },
        };

        AbundanceInputs given = inputs.AbundanceInputs(population);
        AbundanceSeries abundance =
            reach == Reach.Growth
                ? AbundanceSeries.Independent(AbundanceMethod.Supplied, [])
                : AbundanceEstimation.Series(samples, given, settings.Abundance, uncertainty.Level);
        yield return result = result with
        {
            Settings = settings,
            Abundance = abundance,
            MarkFlags =
            [
                .. samples
                    .Where(sample => sample.MarkFlag is not null)
                    .Select(sample => (sample.Year, sample.MarkFlag!)),
            ],
            MarkInput = abundance.Histories is { } histories ? MarkFile.Write(histories) : null,
            Failure = abundance.Problem is { } problem ? $"no year has an abundance estimate: {problem}" : null,
        };
        if (reach == Reach.Abundance)
            yield break;

        Sample[]? Lender(string? name, string key) =>
            name is null || name.Equals(population.Name, StringComparison.OrdinalIgnoreCase)
                ? null
                : inputs.Samples(Population.Named(inputs.Populations, name, key));
        var data = new ChainSamples(
            samples,
            settings.Ages.Key == KeyKind.Borrowed ? Lender(settings.Ages.From, "ages.from") : null,
            Lender(settings.Weights?.From, "weights.from")
        );
        var chain = ProductionChain.Run(data, abundance, settings.Chain, seed);
        var published = settings.Indicators.StandardWeight is null
            ? population.Species.Select(StandardWeights.For).FirstOrDefault(found => found is not null)
            : null;
        IndicatorSettings indicators = settings.Indicators with
        {
            StandardWeight = settings.Indicators.StandardWeight ?? published?.Weight,
        };
        indicators = indicators with
        {
            TotalLength = indicators.TotalLength
                ?? (indicators.StandardWeight is null ? null : inputs.TotalLengthConversion(population)),
        };
        yield return result = result with
        {
            Abundance = abundance with { Histories = null },
            Ages = chain.Ages,
            Growth = chain.Growth,
            Indicators =
            [
                .. samples
                    .Zip(chain.Samples, (measured, filled) =>
                        Indicators.Of(measured, filled, indicators, given.Effort?.GetValueOrDefault(measured.Year))
                    )
                    .Concat(
                        given
                            .Effort?.Where(year => year.Value > 0 && samples.All(sample => sample.Year != year.Key))
                            .Select(year => Indicators.NoneCaught(year.Key, year.Value))
                            ?? []
                    )
                    .OrderBy(year => year.Year),
            ],
            StandardWeightSource = published?.Source,
        };
        if (reach == Reach.Growth)
            yield break;

        yield return result = result with
        {
            Cutoffs = settings.Production.MethodsUsed().Any(method => method.UsesCurves())
                ? [.. chain.Cutoffs.Used]
                : [],
            Production = ProductionRow.Of(chain, abundance, null, settings, uncertainty.Level),
            Comparisons =
            [
                .. MethodComparison.Of(
                    chain.Production,
                    settings.YearLabel,
                    inputs.Settings.Periods ?? [],
                    uncertainty.Level
                ),
            ],
        };

        LifeHistory stated = (settings.Recovery ?? new()) with
        {
            Version = SettingsFile.Version,
            Name = population.Name,
            Seed = settings.Recovery?.Seed ?? inputs.Settings.Seed,
        };
        FittedRates? fitted =
            reach == Reach.Recovery ? FittedRates.Of(chain, abundance, settings.VitalRates, uncertainty.Level) : null;
        AgeComposition[] ages = chain.Growth is null ? [] : chain.Ages;
        FittedLifeHistory? handOff = fitted is null
            ? null
            : FittedLifeHistory.Of(fitted, stated, ages, abundance, settings.VitalRates);

        PopulationModel?[] models = [];
        bool carries = handOff is { Lacks: null } && handOff.Sources.Any(source => source.Se > 0);
        if (
            uncertainty.Replicates > 0
            && (carries || chain.Production.Any(estimate => estimate.ProductionKg is not null))
        )
        {
            var (intervals, carried) = Bootstrap.Run(
                data,
                abundance,
                settings.Chain,
                chain,
                uncertainty,
                seed,
                execution,
                (again, drawn, random) =>
                    carries
                        ? RecoveryUncertainty.Replicate(
                            again,
                            drawn,
                            fitted!,
                            stated,
                            settings.VitalRates,
                            uncertainty.Level,
                            random
                        )
                        : null
            );
            result = result with
            {
                Production = ProductionRow.Of(chain, abundance, intervals, settings, uncertainty.Level),
            };
            models = carries ? carried : [];
            if (carries && stated.Current is null)
                handOff = handOff! with
                {
                    History = RecoveryUncertainty.WithCurrentInterval(handOff.History, models, uncertainty.Level),
                };
        }

        yield return result = result with { Fitted = fitted, HandOff = handOff };
        if (handOff is not { Lacks: null })
            yield break;

        Assessment? assessment = null;
        try
        {
            assessment = Assessment.Of(handOff.History, execution);
        }
        catch (InputException refusal) when (settings.Recovery is null)
        {
            // Nobody asked for recovery, so fitted rates that make no population are a reason to skip it, not a failure.
            handOff = handOff with { Lacks = refusal.Message.TrimEnd('.') };
        }

        yield return result with
        {
            HandOff = handOff,
            Assessment = assessment,
            RecoveryIntervals =
                assessment is null || models.Length == 0
                    ? []
                    : RecoveryUncertainty.Intervals(assessment, models, uncertainty, execution),
        };
    }
}
