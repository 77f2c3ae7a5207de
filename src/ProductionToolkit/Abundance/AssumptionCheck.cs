using MathNet.Numerics.Distributions;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Abundance;

/// <summary>A test of a mark-recapture assumption, and what it means in plain words.</summary>
internal sealed record AssumptionCheck(
    string Test,
    int? Year,
    double? Statistic,
    int? DegreesOfFreedom,
    double? P,
    bool Warns,
    string Finding
)
{
    public const string FewRecapturesFlag = "few recaptures";

    /// <summary>Bias is negligible from seven recaptures (Robson and Regier 1964).</summary>
    public static string? FewRecaptures(double recaptures) =>
        recaptures < 7 ? $"{FewRecapturesFlag} ({recaptures:0})" : null;

    /// <summary>
    /// In a closed population the share of recaptures rises in proportion to the marks at large (Krebs 1999, section 2.2).
    /// This is the score test for a bend in that line.
    /// </summary>
    public static AssumptionCheck RecaptureShare(int year, IReadOnlyList<Occasion> days)
    {
        const string Name = "recapture share";
        var points = days.Zip(Occasion.MarksAtLarge(days), (day, marks) => (day.Caught, day.Recaptured, Marks: marks))
            .Where(point => point.Marks > 0 && point.Caught > 0)
            .ToArray();
        double recaptures = points.Sum(point => point.Recaptured),
            perMark = recaptures / points.Sum(point => point.Caught * point.Marks);
        if (points.Length < 3 || recaptures < 10 || points.Any(point => perMark * point.Marks >= 1))
            return new(Name, year, null, null, null, false, "Too few occasions or recaptures to test.");

        double centre = points.Sum(point => perMark * point.Caught * point.Marks * point.Marks) / recaptures;
        double score = points.Sum(point => (point.Marks - centre) * point.Recaptured);
        double variance = points.Sum(point =>
            Math.Pow(point.Marks - centre, 2) * point.Caught * perMark * point.Marks * (1 - (perMark * point.Marks))
        );
        if (variance <= 1e-9)
            return new(
                Name,
                year,
                null,
                null,
                null,
                false,
                "The marks at large did not change, so there is nothing to test."
            );

        double statistic = score * score / variance,
            p = 1 - ChiSquared.CDF(1, statistic);
        string finding =
            p >= 0.05 ? "The share of recaptures rose in step with the marks at large, as it should."
            : score < 0
                ? "The share of recaptures fell behind the marks at large: fish may have arrived, or marks been lost. The estimate may be too high."
            : "The share of recaptures outran the marks at large: unmarked fish may have left, or newly marked fish avoided the nets for a time.";
        return new(Name, year, statistic, 1, p, p < 0.05, finding);
    }
}
