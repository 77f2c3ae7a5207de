using ProductionToolkit.Statistics;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Abundance;

/// <summary>What a user may give beside the captures, by year.</summary>
internal sealed record AbundanceInputs
{
    public IReadOnlyDictionary<int, Estimate>? Supplied { get; init; }

    public IReadOnlyDictionary<int, Occasion[]>? Counts { get; init; }

    public CaptureHistories? Histories { get; init; }

    public IReadOnlyDictionary<int, double>? Effort { get; init; }

    public double? AreaHa { get; init; }
}

/// <summary>The abundance stage: picks the estimator and gives every sampled year an estimate or a reason.</summary>
internal static class AbundanceEstimation
{
    public static AbundanceSeries Series(
        IReadOnlyList<Sample> samples,
        AbundanceInputs inputs,
        AbundanceSettings settings,
        double level
    )
    {
        var histories = new Lazy<CaptureHistories>(() => inputs.Histories ?? CaptureHistories.Of(samples));
        AbundanceMethod method = settings.Method ?? DefaultMethod(histories.Value);
        AbundanceSeries series = method switch
        {
            AbundanceMethod.Popan or AbundanceMethod.JollySeber => ToAllFish(
                OpenPopulation.Series(histories.Value, method, settings, level),
                samples,
                histories.Value,
                inputs.Histories is null,
                level
            ),
            AbundanceMethod.Supplied => AbundanceSeries.Independent(
                method,
                YearsOf(samples, inputs.Supplied?.Keys).Select(year => Supplied(year, inputs, level))
            ),
            AbundanceMethod.Cpue => AbundanceSeries.Independent(
                method,
                samples.Select(sample => FromCpue(sample, inputs, settings, level))
            ),
            _ => Closed(
                method,
                samples,
                inputs.Counts ?? samples.ToDictionary(sample => sample.Year, sample => sample.Occasions),
                settings,
                level
            ),
        };
        series = series with
        {
            Years =
            [
                .. series.Years.Select(year =>
                    year with
                    {
                        Flag = Flags.Join(
                            year.Flag,
                            samples.FirstOrDefault(sample => sample.Year == year.Year)?.MarkFlag
                        ),
                    }
                ),
            ],
        };
        return series.Years.Any(year => year.Fish is not null)
            ? AbundanceGaps.Fill(series, settings, level)
            : series with
            {
                Problem = series.Problem ?? Flags.Join(series.Years.Select(year => year.Flag).Distinct().Take(3)),
            };
    }

    /// <summary>POPAN where tags recur over three or more years: a first year of marking, and recaptures in two others.</summary>
    public static AbundanceMethod DefaultMethod(CaptureHistories histories) =>
        histories
            .Histories.Where(history => history.Occasions.Length > 1)
            .SelectMany(history => history.Occasions)
            .Distinct()
            .Count() >= 3
            ? AbundanceMethod.Popan
            : AbundanceMethod.Schnabel;

    private static IEnumerable<int> YearsOf(IEnumerable<Sample> samples, IEnumerable<int>? others) =>
        samples.Select(sample => sample.Year).Union(others ?? []).Order();

    /// <summary>The fit uses tagged fish, so each year is multiplied by (fish in the sample) / (tagged fish in the sample).</summary>
    private static AbundanceSeries ToAllFish(
        AbundanceSeries tagged,
        IReadOnlyList<Sample> samples,
        CaptureHistories histories,
        bool scale,
        double level
    )
    {
        (int, string, (int, double)[]) Recipe(int year)
        {
            int i = Array.FindIndex(tagged.Years, entry => entry.Year == year);
            if (i < 0 || tagged.Years[i].Fish is null)
                return (
                    year,
                    i >= 0
                        ? tagged.Years[i].Flag
                        : tagged.Problem ?? (scale ? "no tagged fish were caught" : "no fish were caught"),
                    []
                );
            double factor = scale ? samples.First(sample => sample.Year == year).Size / tagged.Counts!.Caught[i] : 1;
            return (
                year,
                Flags.Join(tagged.Years[i].Flag, factor > 1.05 ? $"scaled by {factor:0.00} for untagged fish" : null),
                [(i, factor)]
            );
        }

        return tagged.Combine([.. YearsOf(samples, histories.Years).Select(Recipe)], level);
    }

    private static AbundanceSeries Closed(
        AbundanceMethod method,
        IReadOnlyList<Sample> samples,
        IReadOnlyDictionary<int, Occasion[]> counts,
        AbundanceSettings settings,
        double level
    )
    {
        AbundanceYear Year(int year)
        {
            if (!counts.TryGetValue(year, out Occasion[]? days))
                return new(year, null, "the counts table lacks this year");
            Outcome<Estimate> fish = method switch
            {
                AbundanceMethod.Schnabel => ClosedPopulation.Schnabel(days, level, settings.PlusOne),
                AbundanceMethod.SchumacherEschmeyer => ClosedPopulation.SchumacherEschmeyer(days, level),
                _ => ClosedPopulation.Chapman(days, level),
            };
            bool twoSample = method == AbundanceMethod.Chapman;
            return new(
                year,
                fish.Value,
                fish.Reason
                    ?? Flags.Join(
                        AssumptionCheck.FewRecaptures(
                            twoSample ? days[^1].Recaptured : days.Sum(day => day.Recaptured)
                        ),
                        twoSample && days.Length > 2 ? "all occasions but the last were pooled as marking" : null,
                        fish.Value?.Upper is null ? "no upper limit" : null
                    )
            );
        }

        var series = AbundanceSeries.Independent(method, YearsOf(samples, counts.Keys).Select(Year));
        AssumptionCheck[] checks =
        [
            .. series
                .Years.Where(year => year.Fish is not null)
                .Select(year => AssumptionCheck.RecaptureShare(year.Year, counts[year.Year])),
        ];

        // One season in twenty fails by chance, so a warning must survive Bonferroni's correction.
        return series with
        {
            Checks = [.. checks.Select(check => check with { Warns = check.P * checks.Length < 0.05 })],
        };
    }

    private static AbundanceYear Supplied(int year, AbundanceInputs inputs, double level) =>
        inputs.Supplied?.GetValueOrDefault(year) is { } given
            ? new(
                year,
                Estimate.LogNormal(given.Value, given.Se, level),
                given.Se is null ? "no standard error was supplied" : ""
            )
            : new(year, null, "no estimate was supplied");

    private static AbundanceYear FromCpue(
        Sample sample,
        AbundanceInputs inputs,
        AbundanceSettings settings,
        double level
    )
    {
        CpueEquation equation = settings.Equation
            ?? throw new InputException(
                "abundance.method cpue needs abundance.equation, such as {form: power, a: 120, b: 0.9}."
            );
        if (inputs.Effort?.GetValueOrDefault(sample.Year) is not (> 0 and var effort))
            return new(sample.Year, null, "the effort table lacks this year");
        double area = !equation.PerHectare
            ? 1
            : inputs.AreaHa ?? throw new InputException("abundance.equation.per_hectare needs area_ha.");
        double fish = area * equation.Abundance(sample.Catch / effort);
        return fish > 0 && double.IsFinite(fish)
            ? new(
                sample.Year,
                Estimate.LogNormal(fish, fish * equation.Cv, level),
                equation.Cv is null ? "predicted from CPUE, with no error (give equation.cv)" : "predicted from CPUE"
            )
            : new(sample.Year, null, "the equation gives no fish at this CPUE");
    }
}
