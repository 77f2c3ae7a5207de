namespace ProductionToolkit.Abundance;

/// <summary>What a failed check may mean, and what to do about it.</summary>
internal sealed record Concern(WarningCode Code, string Cause, string Remedy)
{
    public Severity Severity { get; init; } = Severity.Warning;
}

/// <summary>A test of a mark-recapture assumption, and what it means in plain words.</summary>
internal sealed record AssumptionCheck(string Test, int? Year, string Finding)
{
    public const double Alpha = 0.05;

    public string? Season { get; init; }

    public double? Statistic { get; init; }

    public int? DegreesOfFreedom { get; init; }

    public double? P { get; init; }

    /// <summary>Set where the result calls for a warning.</summary>
    public Concern? Concern { get; init; }

    /// <summary>A chi-square test, whose finding is <paramref name="passed"/> or else the concern's cause.</summary>
    public static AssumptionCheck Of(string test, int? year, ChiSquare result, string passed, Concern ifFailed)
    {
        bool failed = result.P < Alpha;
        return new(test, year, failed ? ifFailed.Cause : passed)
        {
            Statistic = result.Statistic,
            DegreesOfFreedom = result.DegreesOfFreedom,
            P = result.P,
            Concern = failed ? ifFailed : null,
        };
    }

    /// <summary>One test in twenty fails by chance, so a warning must survive Bonferroni's correction.</summary>
    public static AssumptionCheck[] AsFamily(IReadOnlyCollection<AssumptionCheck> checks) =>
        [.. checks.Select(check => check.P * checks.Count < Alpha ? check : check with { Concern = null })];
}
