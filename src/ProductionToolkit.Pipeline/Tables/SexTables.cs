using ProductionToolkit.Pipeline.Stages;
using ProductionToolkit.VitalRates;
using ProductionToolkit.VitalRates.Sexes;

namespace ProductionToolkit.Pipeline.Tables;

internal static class SexTables
{
    public const string Curves = "growth-by-sex";

    public static Table[] Of(RunResult run) => [GrowthBySex(run), Ratio(run)];

    private static Table GrowthBySex(RunResult run) =>
        run.Each(Curves, "Each sex's von Bertalanffy curve, with unsexed fish shared out. ", one =>
                CurveRows(one, alone: one.LifeHistory is null)
            )
            .With("sex", "female, male or both.", row => row.Sex)
            .WithCurve(row => row.Curve)
            .WithFlag(row => row.Flag);

    /// <summary>In a pipeline, a lone curve of both sexes would only repeat the growth table.</summary>
    private static IEnumerable<SexRow> CurveRows(PopulationResult population, bool alone)
    {
        if (
            population.Rates is not { Growth: var growth } rates
            || (growth is { Females: null, IsByMonth: false } && !alone)
        )
            yield break;
        string? ages = growth.IsByMonth ? "ages are years since the egg, by month of capture" : null;
        SexRow Row(string sex, SexCurve curve, string? finding)
        {
            var row = CurveRow.Of(curve);
            return new(sex, row, Flags.Join(finding, ages, row.Flag));
        }

        if (growth is { Females: { } females, Males: { } males })
        {
            yield return Row("female", females, null);
            yield return Row("male", males, null);
        }

        yield return Row("both", growth.Both, Finding(rates));
    }

    private static string Finding(FittedRates rates)
    {
        SexRecords records = rates.Sexes.Choices.Records;
        if (!records.HasBothSexes)
            return $"the sexes are pooled: only {records.Females:0} females and {records.Males:0} males were sexed";
        return rates.Growth.Differs
            ? "the sexes differ, so use their own curves"
            : "the sexes are pooled: the data do not tell their growth apart";
    }

    private static Table Ratio(RunResult run) =>
        run.Each(
                "sex-ratio",
                "The catch of all surveys by recorded age and sex, with unsexed fish shared out.",
                AgeRows
            )
            .With("age", "The recorded age, or the one that length implies where no fish is aged.", row => row.Age)
            .With("fish", "Fish of that age, once for each survey that caught them.", row => row.Fish)
            .With("sexed", "Those whose sex was known when they were caught.", row => row.Sexed)
            .With("share_female", "The share of all that are female.", row => row.ShareFemale)
            .With("fitted_share_female", "Its smooth fit; 0.5 where the data do not show another.", row => row.Fitted)
            .With("females_mature", "The share of females that are mature.", row => row.FemalesMature)
            .With("males_mature", "The same for males.", row => row.MalesMature);

    private static IEnumerable<AgeRow> AgeRows(PopulationResult population)
    {
        const double FewestFish = 0.5;
        if (population.Rates?.Sexes is not { HasBothSexes: true, Tally: var all } sexes)
            yield break;

        double? Mature(int age, bool isFemale) =>
            all.Maturity(age, isFemale) is { Trials: >= FewestFish } examined
                ? examined.Successes / examined.Trials
                : null;
        foreach (int age in Enumerable.Range(0, all.Ages).Where(age => all.FishAt(age) >= FewestFish))
        {
            double shareFemale = all.FishAt(age, isFemale: true) / all.FishAt(age);
            yield return new(
                age,
                all.FishAt(age),
                all.SexedAt(age),
                shareFemale,
                sexes.Mixture.ShareFemale[age],
                Mature(age, isFemale: true),
                Mature(age, isFemale: false)
            );
        }
    }

    private sealed record SexRow(string Sex, CurveRow Curve, string Flag);

    private sealed record AgeRow(
        int Age,
        double Fish,
        double Sexed,
        double ShareFemale,
        double Fitted,
        double? FemalesMature,
        double? MalesMature
    );
}
