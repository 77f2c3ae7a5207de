using System.Globalization;

namespace ProductionToolkit.Surveys;

/// <summary>The occasion of a capture. Keys rise with time.</summary>
internal readonly record struct OccasionKey(int Key, DateOnly? Date, bool IsEvent = false)
{
    public static OccasionKey? OfDay(DateOnly? date) => date is { } day ? new(day.DayNumber, day) : null;
}

/// <summary>
/// Finds a survey's occasions where they are not just its days: events, passes of marking, or nights.
/// </summary>
internal static class OccasionOrder
{
    private const int MinutesInADay = 24 * 60;
    private const int Noon = 12 * 60;

    public static readonly string[] Ordinals = "first second third fourth fifth sixth seventh eighth".Split(' ');

    /// <summary>For each of a survey's captures, which are in order of time. None where each day is one.</summary>
    public static OccasionKey?[]? Of(IReadOnlyList<Capture> captures)
    {
        if (EventColumn.NamesOccasions(captures))
            return ByEvent(captures, EventOrDay(captures));
        if (MarksBetweenPasses(captures))
            return ByEvent(captures, capture => $"{capture.Pass}");
        return captures.Any(capture => capture.MinuteOfDay > 0) ? ByNight(captures) : null;
    }

    /// <summary>
    /// A day outside the events is an occasion if it has marks. Without any, it is a sample for ages.
    /// </summary>
    private static Func<Capture, string?> EventOrDay(IReadOnlyList<Capture> captures)
    {
        var withMarks = captures.Where(capture =>
            capture.Event is null && (capture.Tag is not null || capture.Recapture)
        );
        var inEvents = captures.Where(capture => capture.Event is not null);
        HashSet<DateOnly?> days = [.. withMarks.Concat(inEvents).Select(capture => capture.Date)];
        return capture =>
            capture.Event
            ?? (days.Contains(capture.Date) ? capture.Date?.ToString("O", CultureInfo.InvariantCulture) : null);
    }

    /// <summary>Fish that are put back between passes come back marked, and never on the first.</summary>
    private static bool MarksBetweenPasses(IReadOnlyList<Capture> captures)
    {
        if (captures.Any(capture => capture.Pass is null || capture is { Pass: 1, Recapture: true, Tag: null }))
            return false;
        var ofFirstPass = captures.Where(capture => capture.Pass == 1).Select(capture => capture.Tag).ToHashSet();
        bool IsMarked(Capture capture) => capture.Tag is null ? capture.Recapture : ofFirstPass.Contains(capture.Tag);
        return captures.Where(capture => capture.Pass > 1 && IsMarked(capture)).Sum(capture => (long)capture.Count)
            >= Thresholds.FewestRecapturesBetweenPasses;
    }

    /// <summary>
    /// Events follow their dates. Failing those, the one with no recaptures is first, and names decide.
    /// </summary>
    private static OccasionKey?[] ByEvent(IReadOnlyList<Capture> captures, Func<Capture, string?> nameOf)
    {
        var inOrder = captures
            .Where(capture => nameOf(capture) is not null)
            .GroupBy(capture => nameOf(capture)!, StringComparer.OrdinalIgnoreCase)
            .OrderBy(own => (own.First().Date, own.First().MinuteOfDay))
            .ThenBy(own => own.Any(capture => capture is { Recapture: true, Tag: null }))
            .ThenBy(own => NumberIn(own.Key))
            .ThenBy(own => own.Key, StringComparer.OrdinalIgnoreCase);
        var keys = inOrder
            .Index()
            .ToDictionary(
                own => own.Item.Key,
                own => new OccasionKey(own.Index, own.Item.First().Date, IsEvent: true),
                StringComparer.OrdinalIgnoreCase
            );
        return [.. captures.Select(capture => nameOf(capture) is { } name ? keys[name] : (OccasionKey?)null)];
    }

    /// <summary>So that "run 10" follows "run 9", and "fourth" follows "third".</summary>
    private static double NumberIn(string name)
    {
        int ordinal = Array.FindIndex(Ordinals, word => name.Contains(word, StringComparison.OrdinalIgnoreCase));
        var digits = name.Where(char.IsAsciiDigit);
        return ordinal >= 0 ? ordinal + 1 : digits.Aggregate(0.0, (number, digit) => (10 * number) + (digit - '0'));
    }

    /// <summary>Work that runs on past midnight keeps the evening's date, until a pause or noon.</summary>
    private static OccasionKey?[] ByNight(IReadOnlyList<Capture> captures)
    {
        var keys = new OccasionKey?[captures.Count];
        long? lastMinute = null;
        DateOnly? night = null;
        foreach (var (i, capture) in captures.Index())
        {
            long? minute = ((long?)capture.Date?.DayNumber * MinutesInADay) + capture.MinuteOfDay;
            bool runsOn = minute - lastMinute <= Thresholds.LongestPauseMinutes && capture.MinuteOfDay < Noon;
            night = runsOn ? night : capture.Date;
            keys[i] = OccasionKey.OfDay(night);
            lastMinute = minute;
        }

        return keys;
    }
}
