namespace ProductionToolkit.Biology;

/// <summary>Instantaneous yearly mortality of adults, predicted from life-history correlates.</summary>
internal static class NaturalMortality
{
    /// <summary>Hoenig 1983, as in Fung et al. 2022, equation 5.</summary>
    public static double Hoenig(double maxAge) => 4.31 * Math.Pow(maxAge, -1.01);

    /// <summary>Pauly 1980, with FishBase's revised coefficients.</summary>
    public static double Pauly(double linfMm, double k, double temperatureC)
    {
        double linfCm = linfMm / 10;
        double log10Mortality =
            -0.065 - (0.287 * Math.Log10(linfCm)) + (0.604 * Math.Log10(k)) + (0.513 * Math.Log10(temperatureC));
        return Math.Pow(10, log10Mortality);
    }
}
