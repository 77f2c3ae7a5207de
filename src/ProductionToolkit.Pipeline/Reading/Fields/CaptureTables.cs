using ProductionToolkit.Pipeline.Reading.Files;

namespace ProductionToolkit.Pipeline.Reading.Fields;

/// <summary>A table that was joined to the fish.</summary>
/// <param name="Keys">As <c>join</c> has them.</param>
/// <param name="KeyHeaders">Its own headers of those.</param>
internal sealed record JoinedTable(TextTable[] Parts, string[] Keys, string[] KeyHeaders);

/// <summary>The tables under <c>data.captures</c>, once they are joined.</summary>
/// <param name="Catches">Those of fish and of tallies, each with its related tables' columns.</param>
internal sealed record CaptureTables(FieldReader[] Catches)
{
    public JoinedTable[] Joined { get; init; } = [];

    /// <summary>Those that stand among the fish's files or sheets.</summary>
    public FieldReader[] Retags { get; init; } = [];

    /// <summary>
    /// The tables of sets, passes and sites, from the finest. Each has the columns of the coarser ones.
    /// </summary>
    public VisitTable[] Visits { get; init; } = [];
}

/// <param name="HasOwnEffort">Its effort is not that of a coarser table, and so may be summed.</param>
internal sealed record VisitTable(TextTable Table, bool HasOwnEffort);
