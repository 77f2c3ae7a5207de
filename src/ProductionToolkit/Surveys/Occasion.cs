namespace ProductionToolkit.Surveys;

/// <summary>
/// A day's netting, or an event's. <c>Released</c> counts every marked fish put back alive, recaptures included.
/// </summary>
internal readonly record struct Occasion(double Caught, double Recaptured, double Released)
{
    /// <summary>Its first day.</summary>
    public DateOnly? Date { get; init; }

    /// <summary>The user named it, or numbered it as a pass.</summary>
    public bool IsEvent { get; init; }

    /// <summary>Each counted once, where every fish that is put back is marked.</summary>
    public static double DifferentFish(IEnumerable<Occasion> days) => days.Sum(day => day.Caught - day.Recaptured);

    /// <summary>Each survey that has more than one occasion is a marking event and a recapture event.</summary>
    public static bool AreTwoEvents(IEnumerable<Occasion[]> surveys) =>
        AreTwoSamples(surveys) && surveys.All(occasions => occasions is [] or [_] or [{ IsEvent: true }, ..]);

    /// <summary>
    /// Each such survey has just two, whether or not they are named. A stray fish or two make no third.
    /// </summary>
    public static bool AreTwoSamples(IEnumerable<Occasion[]> surveys)
    {
        static int Samples(Occasion[] days) =>
            days.Count(day => !Strays.AreFew(day.Caught, beside: days.Max(other => other.Caught)));
        return surveys.Select(Samples).Where(samples => samples > 1).DefaultIfEmpty().All(samples => samples == 2);
    }

    /// <summary>M: marked fish at large just before each occasion.</summary>
    public static double[] MarksAtLarge(IReadOnlyList<Occasion> days)
    {
        double[] marks = new double[days.Count];
        for (int t = 1; t < days.Count; t++)
            marks[t] = marks[t - 1] + days[t - 1].Released - days[t - 1].Recaptured;
        return marks;
    }
}
