namespace ProductionToolkit.Production;

/// <summary>What the production stage has to tell a reader.</summary>
internal static class ProductionWarnings
{
    public static IEnumerable<Warning> Of(ProductionChain chain, YearLabel label)
    {
        ProductionEstimate[] estimates = chain.Production.Estimates;
        ProductionMethod mainMethod = chain.Settings.Production.MainMethod();
        ProductionEstimate[] main = [.. estimates.Where(estimate => estimate.Method == mainMethod)];

        // With no abundance or no ages at all, the earlier stage has given the cause.
        bool hadItsInputs = chain.Abundance.Problem is null && chain.Ages.HasFish;
        if (hadItsInputs && main.Length > 0 && main.All(estimate => estimate.ProductionKg is null))
            yield return NoProduction(chain.Production, main[0]);

        if (estimates.Length > 0 && label == YearLabel.Start)
            yield return Warning.Note(
                WarningCode.YearLabel,
                "Production is labelled by the year in which each interval starts."
            );
        if (chain.Ages.Surveys is [var only])
            yield return Warning.Note(WarningCode.OneSurvey, "Production needs two surveys, and there is one.") with
            {
                Years = [only.Year],
            };
    }

    private static Warning NoProduction(ProductionSeries series, ProductionEstimate firstOfMainMethod)
    {
        if (series.HasAnEstimate)
        {
            return new(
                WarningCode.NoProduction,
                $"No production estimate by {firstOfMainMethod.Method.Word()}: {firstOfMainMethod.Reason}.",
                "Another method has estimates. To make it the main one, list it alone in production.methods."
            );
        }

        return new(
            WarningCode.NoProduction,
            $"No production estimate: {series.Estimates[0].Reason}.",
            "It needs two surveys that each have an abundance, and fish with ages and weights."
        );
    }
}
