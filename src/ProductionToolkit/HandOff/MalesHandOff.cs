using ProductionToolkit.Recovery;
using ProductionToolkit.VitalRates;

namespace ProductionToolkit.HandOff;

/// <summary>
/// What the surveys show to differ in males: their number at each age, their maturity and their growth.
/// </summary>
internal static class MalesHandOff
{
    public static MaleSchedules? Schedules(FittedRates rates, LifeHistory given, int? maxAge, RateSources sources)
    {
        // Where the females' values are given, the males' own would be on another footing.
        MaturityCurve? maturity = given.Maturity is null ? rates.Reproduction.OfMales : null;
        bool fitsGrowth = rates.Growth.Differs && given.Growth is null;
        var males = new MaleSchedules
        {
            Proportion = given.Males?.Proportion ?? Proportion(rates, maxAge, sources),
            Maturity = MaturityHandOff.Schedule(
                "males.maturity",
                maturity,
                rates,
                given.Males?.Maturity,
                maxAge,
                captureRatio: 1,
                sources
            ),
            Growth = given.Males?.Growth
                ?? (fitsGrowth ? GrowthHandOff.Curve("males.growth", rates.Growth.Males!, rates, null, sources) : null),
        };
        return males == new MaleSchedules() ? given.Males : males;
    }

    private static double[]? Proportion(FittedRates rates, int? maxAge, RateSources sources)
    {
        double captureRatio = rates.CaptureRatio;
        if ((!rates.Sexes.Choices.RatioDiffers && captureRatio == 1) || maxAge is null)
            return null;

        double[] femaleInCatch = rates.Sexes.ShareFemaleByAge();

        string source =
            captureRatio == 1
                ? "a smooth fit to the catch, with unsexed fish shared out"
                : "a smooth fit to the catch, corrected for the sexes' chances of capture";
        double ShareMale(int age)
        {
            int recordedAge = Math.Clamp(age - rates.AgeShift, 0, femaleInCatch.Length - 1);
            double mature = rates.Reproduction.Maturity.Value?.At(recordedAge) ?? 1;
            double females = femaleInCatch[recordedAge] * (1 - mature + (mature / captureRatio));
            double males = 1 - femaleInCatch[recordedAge];
            double share = Math.Round(males / (females + males), 4);
            sources.Add($"males.proportion.{age}", share, null, source);
            return share;
        }

        int lastAge = Math.Clamp(femaleInCatch.Length - 1 + rates.AgeShift, 1, maxAge.Value);
        return [.. Enumerable.Range(1, lastAge).Select(ShareMale)];
    }
}
