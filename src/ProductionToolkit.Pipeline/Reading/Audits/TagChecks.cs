using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Tags;
using ProductionToolkit.Surveys;
using ProductionToolkit.Surveys.AgeRecords;

namespace ProductionToolkit.Pipeline.Reading.Audits;

/// <summary>Follows each tag through all the files, and reports what one fish cannot have done.</summary>
internal sealed class TagChecks(
    CaptureData data,
    Func<CaptureGroup, CaptureGroup, bool> pooled,
    Season?[] seasonsByGroup
)
{
    private const int TagsInATask = 50_000;

    private readonly Lazy<int?>[] openAgesByGroup = Array.ConvertAll(data.Groups, group => new Lazy<int?>(() =>
        PlusSigns.OpenAge([.. data.Captures([group])])
    ));

    /// <summary>Sites that one population pools are the same place, and a season across New Year is one year.</summary>
    public static void Run(
        CaptureData data,
        Func<CaptureGroup, CaptureGroup, bool> pooled,
        Func<CaptureGroup, Season?> seasonOf,
        Execution execution
    )
    {
        var sightings = new TagSightings(data);
        var checks = new TagChecks(data, pooled, [.. data.Groups.Select(seasonOf)]);
        int tags = data.TagNumbers.Count;
        execution.Map((tags / TagsInATask) + 1, task =>
        {
            int firstTag = (task * TagsInATask) + 1;
            int lastTag = Math.Min(tags, (task + 1) * TagsInATask);
            for (int tag = firstTag; tag <= lastTag; tag++)
                checks.CheckFish(sightings.Of(tag));
            return task;
        });
    }

    private static double ScatterMm(double lengthMm) => SightingPair.ScatterMm(lengthMm);

    private CaptureFile FileOf(Sighting sighting) => data.Files[sighting.At.File];

    private double? LengthMm(Sighting sighting) => FileOf(sighting).LengthsMm[sighting.At.Row];

    private void CheckFish(Span<Sighting> sightings)
    {
        if (sightings.Length < 2)
            return;
        sightings.Sort();
        for (int i = 1; i < sightings.Length; i++)
            CheckIsSameFish(sightings[i], sightings[i - 1]);
        CheckStaysDead(sightings);
        CheckDoesNotShrink(sightings);
        CheckKeepsItsCohort(sightings);
    }

    private void CheckIsSameFish(Sighting now, Sighting before)
    {
        CaptureGroup here = data.Groups[now.Group];
        CaptureGroup there = data.Groups[before.Group];
        if (now.Group != before.Group && !pooled(here, there))
        {
            string problem = here.Species != there.Species ? "a tag is on two species" : "a tag is at two sites";
            Report(now, Field.Tag, problem, $"kept; it was {there.Species} at {there.Site} in {Place(before, now)}");
        }
        else if (now.IsOnTheDayOf(before))
        {
            CheckSameDay(now, before);
        }
    }

    private void CheckSameDay(Sighting now, Sighting before)
    {
        if (now.At.File != before.At.File)
            Report(
                now,
                Field.Tag,
                "a capture is in two files",
                "counted once, but untagged rows that differ between the files count twice; "
                    + $"it is also in {Place(before, now)}"
            );
        else if (LengthMm(now) is { } mm && LengthMm(before) is { } otherMm && Math.Abs(mm - otherMm) > ScatterMm(mm))
            Report(
                now,
                Field.Tag,
                "a tag is on fish of different lengths on one day",
                "counted as one fish; if it stands for no tag, list it under missing_in. "
                    + $"It is also in {Place(before, now)}"
            );
        else if (FileOf(now).Tags[now.At.Row] is { Length: > 2 } tag && !tag.AsSpan().ContainsAnyExcept('9'))
            Report(
                now,
                Field.Tag,
                "a tag of nines is on two rows of one day",
                "counted as one fish; if it stands for a lost or unread tag, list it under missing_in"
            );
    }

    private void CheckStaysDead(ReadOnlySpan<Sighting> sightings)
    {
        Sighting? firstDeath = null;
        foreach (Sighting now in sightings)
        {
            if (firstDeath is { } death && now.When > death.When)
                Report(
                    now,
                    Field.Tag,
                    "a fish was caught after its death",
                    $"kept, as alive until its last capture; it was recorded dead in {Place(death, now)}. "
                        + "If the tag was put on another fish, set reused_tags: true (--reused-tags)"
                );
            if (FileOf(now).Dead[now.At.Row])
                firstDeath ??= now;
        }
    }

    private void CheckDoesNotShrink(ReadOnlySpan<Sighting> sightings)
    {
        Sighting lastMeasured = default;
        double? lastLengthMm = null;
        foreach (Sighting now in sightings)
        {
            if (LengthMm(now) is not { } mm)
                continue;
            if (lastLengthMm is { } earlierMm && earlierMm - mm > ScatterMm(earlierMm))
                Report(
                    now,
                    FileOf(now).LengthField,
                    "a fish shrank",
                    $"kept; it was {earlierMm:0.#} mm in {Place(lastMeasured, now)}"
                );
            lastMeasured = now;
            lastLengthMm = mm;
        }
    }

    private void CheckKeepsItsCohort(ReadOnlySpan<Sighting> sightings)
    {
        Sighting firstAged = default;
        int? firstCohort = null;
        foreach (Sighting now in sightings)
        {
            CaptureFile file = FileOf(now);
            int row = now.At.Row;

            // An unaged capture is passed over before its survey's year is worked out.
            if (file.CohortOf(row, now.Year) is null)
                continue;
            int surveyYear = seasonsByGroup[now.Group]?.YearOf(file.Calendar.When(row)) ?? now.Year;
            bool isLumped = file.AgeHasPlus(row) && file[row].Age >= openAgesByGroup[now.Group].Value;
            if (isLumped || file.CohortOf(row, surveyYear) is not { } cohort)
                continue;
            if (firstCohort is null)
            {
                firstAged = now;
                firstCohort = cohort;
            }
            else if (cohort != firstCohort)
            {
                Report(
                    now,
                    file.Reader.Has(Field.Age) ? Field.Age : Field.Cohort,
                    "a fish's ages disagree",
                    $"kept; its unaged captures follow the cohort of {firstCohort}, given in {Place(firstAged, now)}"
                );
            }
        }
    }

    private string Place(Sighting other, Sighting reported) => new SightingPair(data, other, reported).PlaceOfEarlier;

    private void Report(Sighting sighting, Field field, string problem, string action)
    {
        CaptureFile file = FileOf(sighting);
        int row = sighting.At.Row;
        file.Reader.Report(
            field == Field.Tag
                ? file.TagIssue(row, problem, action)
                : file.Reader.Issue(row, file.Reader.Find(field), problem, action)
        );
    }
}
