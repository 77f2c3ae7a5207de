namespace ProductionToolkit.Drivers;

/// <summary>
/// One survey's size, condition and catch rate. <c>Catch</c> includes repeat captures of its <c>Fish</c>.
/// </summary>
internal sealed record YearIndicators(int Year, double Fish, double Catch, double? Effort, string Flag)
{
    public string? Season { get; init; }

    public double? MeanLengthMm { get; init; }

    public double? Length95Mm { get; init; }

    public double? MeanWeightG { get; init; }

    public double? Weight95G { get; init; }

    public double? RelativeWeight { get; init; }

    public double RelativeWeightFish { get; init; }

    public double? BiomassCaughtKg => Catch == 0 ? 0 : Catch * MeanWeightG / 1000;

    public double? Cpue => Catch / Effort;

    public double? BiomassPerEffortKg => BiomassCaughtKg / Effort;
}

/// <summary>The result of the indicators stage.</summary>
/// <param name="StandardWeightSource">The paper that the standard weight is from, unless the user gave it.</param>
internal sealed record IndicatorSeries(YearIndicators[] Years, string? StandardWeightSource = null)
{
    public static IndicatorSeries None { get; } = new([]);

    /// <summary>Where a year has several surveys, the one that stands for it.</summary>
    public string? MainSeason { get; init; }

    public IndicatorSeries Yearly =>
        this with
        {
            Years = [.. Years.Where(year => year.Season is null || year.Season == MainSeason)],
        };
}
