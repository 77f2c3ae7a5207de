namespace ProductionToolkit.Recovery;

/// <summary>What the recovery analyses have to tell a reader.</summary>
internal static class AssessmentWarnings
{
    public static IEnumerable<Warning> Of(Assessment assessment)
    {
        LifeHistory history = assessment.History;
        bool simulates =
            history.Mvp is not null
            || history.Harm is not null
            || history.Extirpation is not null
            || history.RecoveryTime is not null;
        if (simulates && !assessment.Varies)
        {
            yield return new(
                WarningCode.NoYearlyVariation,
                "The life history has no environment section, "
                    + "so its simulations have no yearly variation and understate the risk.",
                "Add one, with at least mortality_cv or recruitment_sd."
            );
        }

        if (assessment.Targets.SelectMany(set => set.Targets).Any(target => target.AdultFemales is null))
        {
            yield return new(
                WarningCode.NoMvp,
                "There is no MVP at some risks: the simulated population dies out whatever its size.",
                "Check the environment section, and the rate and severity of catastrophes."
            );
        }

        foreach (Warning note in assessment.Model.Notes)
            yield return note;
    }
}
