namespace ProductionToolkit.Pipeline.Reading.Files;

/// <summary>A date as far as it was given. A part that was not is 0.</summary>
internal readonly record struct PartialDate(int Year, int Month, int Day)
{
    public const int OrdinalsInAYear = 12 * 31;

    private const int LeapYear = 2000;

    /// <summary>A leap year stands in for a missing one.</summary>
    public bool IsValid
    {
        get
        {
            if (Year != 0 && Year is < Limits.FirstYear or > Limits.LastYear)
                return false;
            if (Month == 0)
                return Year > 0 && Day == 0;
            int year = Year == 0 ? LeapYear : Year;
            return Month is >= 1 and <= 12 && Day >= 1 && Day <= DateTime.DaysInMonth(year, Month);
        }
    }

    /// <summary>It rises with time, by <see cref="OrdinalsInAYear"/> a year.</summary>
    public int Ordinal => (OrdinalsInAYear * Year) + (31 * Month) + Day;

    public DateOnly? Date => Year > 0 && Month > 0 ? new(Year, Month, Day) : null;
}
