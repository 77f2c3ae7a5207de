using ProductionToolkit.VitalRates;

namespace ProductionToolkit.HandOff;

internal static class MaturityHandOff
{
    /// <summary>
    /// From the matrix's age 1 to the first at which all are mature.
    /// Mature fish are caught <paramref name="captureRatio"/> times as often as others.
    /// </summary>
    public static IReadOnlyList<double>? Schedule(
        string key,
        MaturityCurve? fitted,
        FittedRates rates,
        IReadOnlyList<double>? given,
        int? maxAge,
        double captureRatio,
        RateSources sources
    )
    {
        if (given is not null)
        {
            sources.Add(key, null, null, RateSources.Given);
            return given;
        }

        if (fitted is null || maxAge is null)
            return null;
        string source = Describe(fitted, rates);
        var shares = new List<double>();
        for (int age = 1; age <= maxAge; age++)
        {
            int recordedAge = age - rates.AgeShift;
            double inCatch = fitted.At(recordedAge);
            double shareMature = Math.Round(inCatch / (inCatch + (captureRatio * (1 - inCatch))), 4);
            shares.Add(shareMature);
            sources.Add($"{key}.{age}", shareMature, shareMature > 0 ? fitted.Fit.SeAt(recordedAge) : null, source);
            if (shareMature == 1)
                break;
        }

        return shares;
    }

    private static string Describe(MaturityCurve fitted, FittedRates rates)
    {
        string whose = ReferenceEquals(fitted, rates.Reproduction.OfMales) ? "males" : "females";
        if (fitted.IsOfBothSexes)
            whose = "fish of any sex";
        string fit = rates.IsAgeless
            ? $"logistic fit to {fitted.Fit.N:0} {whose}, at the ages that their lengths imply"
            : $"logistic fit to {fitted.Fit.N:0} aged {whose}";
        return fit + RateSources.InMatrixAges(rates);
    }
}
