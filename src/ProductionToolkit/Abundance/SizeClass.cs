using ProductionToolkit.Surveys;

namespace ProductionToolkit.Abundance;

/// <summary>The lengths above one limit and up to another.</summary>
internal sealed record SizeClass(double AboveMm, double UpToMm)
{
    public static SizeClass All { get; } = new(0, double.PositiveInfinity);

    /// <summary>The fish that were not measured count in it.</summary>
    public bool HoldsUnmeasured { get; init; } = true;

    /// <summary>A table's own name for a group, whose lengths are not known.</summary>
    public string? Label { get; init; }

    public string Name
    {
        get
        {
            if (Label is not null)
                return Label;
            if (double.IsInfinity(UpToMm))
                return AboveMm > 0 ? $"over {AboveMm} mm" : "";
            return AboveMm > 0 ? $"over {AboveMm} to {UpToMm} mm" : $"up to {UpToMm} mm";
        }
    }

    public bool Holds(in Fish fish) =>
        Label is null && (fish.HasLength ? fish.LengthMm > AboveMm && fish.LengthMm <= UpToMm : HoldsUnmeasured);
}
