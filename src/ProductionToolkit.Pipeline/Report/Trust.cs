using ProductionToolkit.Pipeline.Stages;

namespace ProductionToolkit.Pipeline.Report;

/// <summary>
/// How far a population's key numbers can be trusted: by the warnings that bear on them, and their width.
/// </summary>
internal static class Trust
{
    /// <summary>An interval that reaches further than this share of its estimate gives only a rough idea.</summary>
    private const double RoughSpread = 0.5;

    public static Block Table(RunResult run, PopulationResult population, ListedWarnings warnings, string? heading)
    {
        Grid? numbers = Grid.Of(
            KeyNumbers.Of(run, population),
            ("Result", number => number.What),
            ("Estimate", number => number.Value),
            ($"{Rounded.Percent(run.Level)} interval", number => number.Interval),
            ("How far to trust it", number => Of(number, warnings.About(population, number)))
        );
        string? failure = population.Failure is { } why ? $"This population failed: {why}." : null;
        string? none = numbers is null ? "There is no estimate of abundance or production." : null;
        return new(heading, failure ?? none, Table: numbers)
        {
            IsKey = true,
            After = Findings.Remarks(run, population),
        };
    }

    /// <summary>A few words on the least trustworthy of its numbers.</summary>
    public static string InBrief(RunResult run, PopulationResult population)
    {
        if (population.Failure is not null)
            return "failed";
        if (population.Abundance?.LastIfEmpty is not null)
            return "may be gone";
        var warnings = new ListedWarnings(run, population);
        KeyNumber[] numbers = KeyNumbers.Of(run, population);
        if (numbers.Length == 0)
            return "no estimate";
        var doubts = numbers.SelectMany(number => warnings.About(population, number), (_, warning) => warning.Doubt);
        if (Verdict(doubts.DefaultIfEmpty(Doubt.Informative).Min()) is { } verdict)
            return verdict.ToLowerInvariant();
        return numbers.Max(number => number.Spread) switch
        {
            null => "",
            > RoughSpread => "rough",
            var spread => $"within {Math.Max(spread.Value, 0.01):0%}",
        };
    }

    private static string Of(KeyNumber number, (int Number, Doubt Doubt)[] warnings)
    {
        string? verdict = null;
        if (warnings is [var worst, ..])
        {
            string numbers = Prose.List(warnings.Select(warning => $"{warning.Number}"));
            verdict = $"{Verdict(worst.Doubt)}: see {(warnings.Length == 1 ? "warning" : "warnings")} {numbers}.";
        }
        else if (number.Spread is { } spread)
        {
            verdict =
                spread > RoughSpread
                    ? "Rough: the interval is wide."
                    : $"Within about {Math.Max(spread, 0.01):0%}, with no warning.";
        }

        bool lacksInterval = number.Interval == Rounded.Missing && string.IsNullOrEmpty(number.Remark);
        return Prose.Paragraph(verdict, number.Remark, lacksInterval ? "It has no interval." : null).Trim();
    }

    private static string? Verdict(Doubt doubt) =>
        doubt switch
        {
            Doubt.NothingToQuote or Doubt.WrongNumber => "May be wrong",
            Doubt.MissingOrPartial => "Incomplete",
            Doubt.MayBeBiased => "May be biased",
            Doubt.OverlyPrecise => "Less sure than its interval",
            _ => null,
        };
}
