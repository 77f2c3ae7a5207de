using ProductionToolkit.Statistics;

namespace ProductionToolkit.Pipeline.Report;

/// <summary>Numbers for people: to the digits that their errors support.</summary>
internal static class Rounded
{
    public const string Missing = "–";

    public static string Digits(double? value, int significant = 3) =>
        value is { } number && double.IsFinite(number)
            ? To(number, number == 0 ? 0 : significant - 1 - Magnitude(number))
            : Missing;

    /// <summary>To the first digit of the error, or the second where the first is 1 or 2.</summary>
    public static string Value(Estimate? estimate) =>
        Places(estimate) is { } places ? To(estimate!.Value, places) : Digits(estimate?.Value);

    public static string Limits(Estimate? estimate)
    {
        // A limit far from the estimate needs only two digits, and one near zero needs them still.
        string Limit(double limit) =>
            Places(estimate) is not { } places || limit == 0
                ? Digits(limit)
                : To(
                    limit,
                    limit > 0 && limit < Math.Pow(10, -places) && estimate!.Value > 10 * limit
                        ? -Magnitude(limit)
                        : places
                );
        return estimate?.Lower is not { } lower ? Missing
            : estimate.Upper is { } upper ? $"{Limit(lower)} to {Limit(upper)}"
            : $"{Limit(lower)} or more";
    }

    public static string WithLimits(Estimate? estimate) =>
        estimate?.Lower is null ? Value(estimate) : $"{Value(estimate)} ({Limits(estimate)})";

    public static string Percent(double? share) => share is { } value ? $"{100 * value:0.#}%" : Missing;

    /// <summary>A simulation never shows that something is certain.</summary>
    public static string Chance(double? share) =>
        share switch
        {
            null => Missing,
            < 0.01 => "under 1%",
            > 0.99 => "over 99%",
            var value => $"{100 * value:0}%",
        };

    public static string P(double? p) => p < 0.001 ? "< 0.001" : Digits(p, 2);

    private static int Magnitude(double number) => (int)Math.Floor(Math.Log10(Math.Abs(number)));

    private static int? Places(Estimate? estimate)
    {
        if (
            (estimate?.Se ?? (estimate?.Upper - estimate?.Lower) / 4)
            is not (> 0 and < double.PositiveInfinity and var error)
        )
            return null;
        int places = -Magnitude(error) + (error < 3 * Math.Pow(10, Magnitude(error)) ? 1 : 0);
        return estimate!.Value == 0
            ? places
            : Math.Clamp(
                places,
                Math.Min(-Magnitude(estimate.Value), places + 1),
                Math.Max(places - 6, 5 - Magnitude(estimate.Value))
            );
    }

    private static string To(double number, int places)
    {
        if (places > 7 || Math.Abs(number) >= 1e12)
            return number.ToString("0.0#e0", System.Globalization.CultureInfo.InvariantCulture);
        double rounded =
            (Math.Round(number * Math.Pow(10, places), MidpointRounding.AwayFromZero) / Math.Pow(10, places)) + 0.0;
        return rounded.ToString($"N{Math.Max(0, places)}", System.Globalization.CultureInfo.InvariantCulture);
    }
}
