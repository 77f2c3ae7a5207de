namespace ProductionToolkit.Biology;

/// <summary>L(t) = Linf (1 - exp(-k (t - t0))): MacLeod 2024, equation 2.6.</summary>
internal sealed record VonBertalanffy(double LinfMm, double K, double T0)
{
    public double LengthMm(double age) => LinfMm * (1 - Math.Exp(-K * (age - T0)));
}
