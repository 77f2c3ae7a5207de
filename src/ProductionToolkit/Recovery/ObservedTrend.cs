namespace ProductionToolkit.Recovery;

/// <summary>What the interval of the observed lambda shows.</summary>
internal static class ObservedTrend
{
    /// <summary>A lambda that is given with no interval is taken as exact.</summary>
    public static bool IsInconclusive(StateSettings? states)
    {
        if (states?.Observed is not { } lambda || states is { ObservedLower: null, ObservedUpper: null })
            return false;
        return (states.ObservedLower ?? lambda) <= 1 && 1 <= (states.ObservedUpper ?? lambda);
    }

    /// <summary>Growth that the surveys do not show is no surplus to spend, so harm is simulated without it.</summary>
    public static State StateToHarm(State asked, StateSettings? states) =>
        asked == State.Observed && states?.Observed > 1 && IsInconclusive(states) ? State.Stable : asked;

    public static void RequireOrderedLimits(StateSettings? states)
    {
        bool hasLimit = states?.ObservedLower is not null || states?.ObservedUpper is not null;
        if (!hasLimit)
            return;
        if (
            states!.Observed is null
            || states.ObservedLower > states.Observed
            || states.ObservedUpper < states.Observed
        )
            throw new InputException(
                "states.observed must be given, and lie between observed_lower and observed_upper."
            );
    }
}
