using ProductionToolkit.Biology;

namespace ProductionToolkit.Recovery;

/// <summary>
/// One morph's yearly survival from age 1: listed by age, dependent on size, or the adults' constant rate.
/// </summary>
internal sealed class MorphSurvival
{
    private readonly SurvivalSchedule schedule;
    private readonly VonBertalanffy? growth;
    private readonly int maxAge;
    private readonly double? adultMortality;
    private readonly bool hasPlusGroup;
    private readonly int adultFromAge;

    public MorphSurvival(LifeHistory history, MorphSchedules morph, VonBertalanffy? growth, double? solvedM0)
    {
        this.growth = growth;
        schedule = morph.Rates.Survival!;
        maxAge = morph.Rates.MaxAge!.Value;
        hasPlusGroup = morph.Rates.PlusGroup == true;
        adultFromAge = schedule.AdultFromAge ?? Schedules.FirstAgeHalfMature(morph.Rates.Maturity!);
        RefuseConflicts(history, morph);
        RefuseEndlessPlusGroup(morph);

        adultMortality = AdultMortality();
        M0 = solvedM0;
        if (LastSizeDependentAge(schedule) > 0)
            M0 ??= schedule.M0 ?? (ReferenceMortality() * ReferenceLengthMm());
        if (M0 <= 0)
            throw new InputException("survival.reference_age: the growth curve has no length at that age.");
    }

    /// <summary>Instantaneous mortality at a length of 1 mm.</summary>
    public double? M0 { get; }

    /// <summary>0 where no age's survival depends on size.</summary>
    public static int LastSizeDependentAge(SurvivalSchedule schedule)
    {
        if (schedule.AtAge is not null)
            return 0;
        if (schedule.SizeDependentToAge is { } stated)
            return stated;
        bool hasReference = schedule.ReferenceAge is not null || schedule.ReferenceLengthMm is not null;
        return UsesM0(schedule) || hasReference ? Limits.Age : 0;
    }

    public bool DependsOnSize(int age) => age <= LastSizeDependentAge(schedule);

    public double ToNextAge(int age)
    {
        if (age == maxAge && !hasPlusGroup)
            return 0;
        if (schedule.AtAge is { } listed)
            return Schedules.AtAge(listed, age);
        if (DependsOnSize(age))
            return AgeClasses.SizeDependentSurvival(growth!, M0!.Value, age);
        if (age < adultFromAge && schedule.Juvenile is { } juvenile)
            return juvenile;
        if (adultMortality is { } mortality)
            return Math.Exp(-mortality);
        throw new InputException(
            "survival.size_dependent_to_age needs survival.adult or adult_mortality for the older ages."
        );
    }

    public double? Sd(int age) => schedule.Sd is { } listed ? Schedules.AtAge(listed, age) : null;

    private static bool UsesM0(SurvivalSchedule schedule) => schedule.M0 is not null || schedule.Solve == Unknown.M0;

    private void RefuseConflicts(LifeHistory history, MorphSchedules morph)
    {
        bool hasAdultRate = schedule.Adult is not null || schedule.AdultMortality is not null;
        bool hasTwoAdultRates = schedule.Adult is not null && schedule.AdultMortality is not null;
        bool hasListAndRule = schedule.AtAge is not null && (hasAdultRate || UsesM0(schedule));
        if (hasTwoAdultRates || hasListAndRule)
            throw new InputException(
                "survival is given in two ways. Keep one of at_age, adult and adult_mortality; "
                    + "m0 cannot go with at_age."
            );

        if (schedule.Juvenile is not null && !hasAdultRate)
            throw new InputException("survival.juvenile needs survival.adult or adult_mortality for the older ages.");

        bool m0SetsEveryAge = UsesM0(schedule) && schedule.SizeDependentToAge is null;
        if (m0SetsEveryAge && hasAdultRate)
            throw new InputException(
                "survival: m0 sets every age, so adult survival would go unused. "
                    + "Remove it, or add survival.size_dependent_to_age."
            );

        bool hasOwnFirstYear =
            schedule.Solve == Unknown.M0 || (schedule.Yoy is not null && schedule != history.Survival);
        if (morph.Name is not null && hasOwnFirstYear)
            throw new InputException(
                "Morphs share their first year, so survival.solve must be yoy, "
                    + "and survival.yoy belongs at the top level."
            );
    }

    private void RefuseEndlessPlusGroup(MorphSchedules morph)
    {
        if (!hasPlusGroup)
            return;
        if (schedule.AtAge is { } listed && Schedules.AtAge(listed, maxAge) >= 1)
            throw new InputException("plus_group needs a survival below 1 at max_age, or its fish would never die.");
        if (schedule.AdultMortality?.Rule == MortalityRule.Hoenig)
            throw new InputException(
                "hoenig takes max_age as the lifespan, which it is not with plus_group. Give "
                    + "adult_mortality as a number."
            );
        if (maxAge == 1 && morph.Name is not null)
            throw new InputException("Morphs share age 1, so a morph's plus_group needs a max_age of 2 or more.");
    }

    private double? ReferenceMortality() => schedule.Juvenile is { } juvenile ? -Math.Log(juvenile) : adultMortality;

    /// <summary>Instantaneous, per year.</summary>
    private double? AdultMortality()
    {
        if (schedule.Adult is { } survival)
            return -Math.Log(survival);
        switch (schedule.AdultMortality?.Rule)
        {
            case MortalityRule.Hoenig:
                return NaturalMortality.Hoenig(maxAge);
            case MortalityRule.Pauly:
                double temperatureC = schedule.TemperatureC
                    ?? throw new InputException("pauly needs survival.temperature_c.");
                return NaturalMortality.Pauly(growth!.LinfMm, growth.K, temperatureC);
            default:
                return schedule.AdultMortality?.Number;
        }
    }

    /// <summary>The length at which the reference mortality holds.</summary>
    private double ReferenceLengthMm()
    {
        if (schedule.ReferenceLengthMm is { } stated)
            return stated;
        return schedule.ReferenceAge is { } age ? growth!.LengthMm(age) : growth!.LinfMm;
    }
}
