using ProductionToolkit.Pipeline.Reading.Fields;

namespace ProductionToolkit.Pipeline.Reading.Relations;

/// <summary>Whether a tally holds the measured fish, as far as its header and its counts show.</summary>
internal sealed record TallyVerdict(TallyKind Kind, bool IsSure)
{
    /// <param name="excess">For each catch that both tables have: the fish tallied, less those measured.</param>
    /// <param name="untallied">The catches that have measured fish and no tally.</param>
    public static TallyVerdict Of(string header, double[] excess, int untallied)
    {
        int equal = excess.Count(fish => fish == 0);
        bool AreEqualIn(double share) => equal >= Math.Max(Thresholds.FewestTellingRows, share * excess.Length);

        // A total is never less than the fish measured, and every catch has one.
        bool isNeverFewer = excess.Share(fish => fish >= 0) >= Thresholds.NearlyAll;
        bool coversTheCatches = excess.Length >= Thresholds.NearlyAll * (excess.Length + untallied);
        if (AreEqualIn(Thresholds.LeastShareJoined))
            return new(TallyKind.Total, IsSure: isNeverFewer);
        if (Headers.CountTheUnmeasured(header) || Vocabulary.Mentions(header, "extra"))
            return new(TallyKind.Extra, IsSure: true);
        if (!isNeverFewer)
            return new(TallyKind.Extra, IsSure: !AreEqualIn(2 * Thresholds.ShareOfEqualCatches));
        if (AreEqualIn(Thresholds.ShareOfEqualCatches))
            return new(TallyKind.Total, IsSure: true);

        bool isNamedTotal = Vocabulary.Mentions(header, "total");
        bool isOftenEqual = equal > 1 && equal >= Thresholds.ShareOfEqualCatches * excess.Length;
        if (coversTheCatches)
            return new(TallyKind.Total, IsSure: isNamedTotal || isOftenEqual);
        // Only some catches have one. Extra fish would soon be fewer than those measured, as a total cannot be.
        return isNamedTotal || isOftenEqual || excess.Length >= Thresholds.FewestTellingRows
            ? new(TallyKind.Total, IsSure: false)
            : new(TallyKind.Extra, IsSure: true);
    }
}
