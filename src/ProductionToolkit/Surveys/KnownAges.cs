namespace ProductionToolkit.Surveys;

/// <summary>The ages that a series can tell apart.</summary>
/// <param name="Youngest">A fish below this age is known only to be younger.</param>
/// <param name="Open">A fish of this age may be any older, as one recorded as 10+ is.</param>
internal readonly record struct KnownAges(int Youngest = 0, int? Open = null)
{
    public bool Holds(double age) => age >= Youngest && !(age >= Open);

    public KnownAges OpenFrom(int? age) => Open is null || age < Open ? this with { Open = age } : this;
}
