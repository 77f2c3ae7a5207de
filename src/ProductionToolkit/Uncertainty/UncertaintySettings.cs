namespace ProductionToolkit.Uncertainty;

internal sealed record UncertaintySettings
{
    [Setting("Bootstrap replicates; 0 gives formula intervals only.", Min = 0, Max = Limits.BootstrapReplicates)]
    public int Replicates { get; init; } = 1000;

    [Setting("The level of every confidence interval.", Min = 0.5, Max = 0.9999)]
    public double Level { get; init; } = 0.95;

    [Setting(
        "How many of the replicates are also carried through the MVP simulation.",
        Min = 0,
        Max = Limits.BootstrapReplicates
    )]
    public int MvpReplicates { get; init; } = 200;
}
