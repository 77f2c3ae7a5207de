namespace ProductionToolkit.Production;

internal sealed record Period
{
    [Setting("The period's name, such as before or enrichment.", Required = true)]
    public string Name { get; init; } = "";

    [Setting("Its first year.", Min = Limits.FirstYear, Max = Limits.LastYear, Required = true)]
    public int From { get; init; }

    [Setting("Its last year.", Min = Limits.FirstYear, Max = Limits.LastYear, Required = true)]
    public int To { get; init; }

    public bool Holds(int year) => From <= year && year <= To;
}
