namespace ProductionToolkit.Surveys.AgeRecords;

/// <summary>What the user says of the recorded ages. Whatever is left out is told from the ages themselves.</summary>
internal sealed record AgeRules(
    bool? ZeroIsUnaged = null,
    IReadOnlyDictionary<int, int>? AddYears = null,
    bool? OldestIsOpen = null
);

/// <summary>Compares a population's ages between years and with its lengths, and corrects what they prove.</summary>
internal static class RecordedAges
{
    /// <summary>The <paramref name="captures"/> are changed in place.</summary>
    public static (Capture[] Captures, Warning[] Warnings) Checked(Capture[] captures, AgeRules rules)
    {
        if (!Array.Exists(captures, capture => AgeOf(capture) is not null))
            return (captures, []);
        Warning?[] found =
        [
            UnagedZeros.Correct(captures, rules.ZeroIsUnaged),
            ShiftedYears.Correct(captures, rules.AddYears),
            PiledAge.Correct(captures, rules.OldestIsOpen),
        ];
        return (captures, [.. found.OfType<Warning>()]);
    }

    public static int? AgeOf(in Capture capture) => capture.Age ?? (capture.Year - capture.Cohort);
}
