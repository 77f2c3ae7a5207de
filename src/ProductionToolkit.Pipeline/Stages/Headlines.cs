using ProductionToolkit.Ages;
using ProductionToolkit.Drivers;

namespace ProductionToolkit.Pipeline.Stages;

/// <summary>Compares the results of two readings of one population.</summary>
internal static class Headlines
{
    /// <summary>
    /// The first that moves by a tenth, as "abundance in 2020 is 968, and not 560". None where none does.
    /// </summary>
    public static string? Difference(PopulationResult now, PopulationResult other) =>
        Of(now).Zip(Of(other), Difference).FirstOrDefault(difference => difference is not null);

    public static double Size(PopulationResult result) =>
        result.Indicators.Years.Sum(year => year.Catch) + (result.Abundance?.Years.Sum(year => year.Fish?.Value) ?? 0);

    private static double? MeanAge(AgeComposition survey) =>
        survey.ByAge.Select((sums, age) => age * sums.Fish).Sum() / survey.Fish;

    private static Series[] Of(PopulationResult result)
    {
        static Series One(string what, double? value) => new(what, [(0, value)]);
        IEnumerable<ProductionRow> production = result.Production.Main.Concat(result.Production.MainRelative);
        YearIndicators[] indicators = result.Indicators.Years;
        return
        [
            new("abundance", [.. result.Abundance?.Years.Select(year => (year.Year, year.Fish?.Value)) ?? []]),
            new("production (kg)", [.. production.Select(row => (row.Year, row.Kg?.Value))]),
            new("P/B", [.. production.Select(row => (row.Year, row.PerBiomass?.Value))]),
            One("yearly survival", result.Rates?.Survival.Rate.Value?.Value),
            One("L-infinity (mm)", result.Growth?.Pooled.Curve?.LinfMm),
            One("the number of adult females", result.LifeHistory?.History.Current?.AdultFemales),
            One("the power of length in fecundity", result.Rates?.Reproduction.Fecundity.Value?.Slope),
            new("the catch", [.. indicators.Select(year => (year.Year, (double?)year.Catch))]),
            new("mean length (mm)", [.. indicators.Select(year => (year.Year, year.MeanLengthMm))]),
            new("mean weight (g)", [.. indicators.Select(year => (year.Year, year.MeanWeightG))]),
            new("mean age", [.. result.Ages.WithTrueAges.Select(survey => (survey.Year, MeanAge(survey)))]),
        ];
    }

    /// <summary>In its latest value or on average, against its usual size, since production may be near 0.</summary>
    private static string? Difference(Series now, Series other)
    {
        string Said(int year, double? before, double? after) =>
            $"{now.What}{YearList.In([year])} "
            + (before, after) switch
            {
                (null, _) => $"is {Rounded.Digits(after)}, where now there is none",
                (_, null) => $"has no estimate, where now it is {Rounded.Digits(before)}",
                _ => $"is {Rounded.Digits(after)}, and not {Rounded.Digits(before)}",
            };

        var (before, after) = (now.Known, other.Known);
        if (before.Length == 0 || after.Length == 0)
            return before.Concat(after).Select(one => (int?)one.Year).LastOrDefault() is { } year
                ? Said(year, before.Length == 0 ? null : before[^1].Value, after.Length == 0 ? null : after[^1].Value)
                : null;

        // Counted from the latest, since the other reading may give the surveys their years.
        var pairs = before
            .Reverse()
            .Zip(after.Reverse(), (one, another) => (another.Year, Before: one.Value, After: another.Value))
            .ToArray();
        double usual = pairs.Average(pair => Math.Max(Math.Abs(pair.Before), Math.Abs(pair.After)));
        double[] changes = Array.ConvertAll(pairs, pair => Math.Abs(pair.After - pair.Before));
        double notable = Warning.NotableShare * usual / (1 + Warning.NotableShare);
        var (when, was, would) = changes[0] > notable ? pairs[0] : pairs[Array.IndexOf(changes, changes.Max())];
        return changes[0] > notable || changes.Average() > notable ? Said(when, was, would) : null;
    }

    private sealed record Series(string What, (int Year, double? Value)[] Values)
    {
        public (int Year, double Value)[] Known =>
            [
                .. Values
                    .Where(one => one.Value is { } value && double.IsFinite(value))
                    .Select(one => (one.Year, one.Value!.Value)),
            ];
    }
}
