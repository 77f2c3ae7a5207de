namespace ProductionToolkit.Surveys;

/// <summary>Marked fish of one length, NaN if it was not known, on one of a sample's occasions.</summary>
internal readonly record struct MarkedFish(int Occasion, float LengthMm, int Fish);

/// <summary>A season's releases and recaptures by length, which show how the gear selects.</summary>
internal sealed record MarkedLengths(MarkedFish[] Released, MarkedFish[] Recaptured)
{
    public static MarkedLengths None { get; } = new([], []);
}
