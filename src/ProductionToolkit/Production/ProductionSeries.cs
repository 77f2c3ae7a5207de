namespace ProductionToolkit.Production;

/// <summary>
/// The result of the production stage: every method over every interval, and the cutoffs that were needed.
/// </summary>
internal sealed record ProductionSeries(ProductionEstimate[] Estimates, AgeCutoff[] Cutoffs)
{
    public bool HasAnEstimate => Estimates.Any(estimate => estimate.ProductionKg is not null);
}
