using ProductionToolkit.Pipeline.Reading.Fields;

namespace ProductionToolkit.Pipeline.Reading.Roles;

/// <summary>Tests for the columns that say what state a fish was in, or on what kind of occasion it was seen.</summary>
internal static class MarkRoles
{
    /// <summary>No fish bears this season's mark on the season's first day.</summary>
    public static Clue? Recapture(Cells column, ExaminedRows rows)
    {
        if (
            column.Values.Length > Thresholds.MostStates
            || rows.All.Share(row => rows.TagAt(row) is not null) >= Thresholds.NearlyAll
        )
            return null;
        bool isNamed =
            column.IsNamedLike(Field.Recapture) || column.Values.Any(text => Vocabulary.Mentions(text, "recapture"));
        // Under such a header, an unknown code is the name of a clip.
        bool?[] isMarked = column.Parsed(text => FieldCodes.AsRecapture(text) ?? (isNamed ? true : null));
        int[] untagged = [.. rows.All.Where(row => rows.TagAt(row) is null)];
        if (column.Rows.Any(row => isMarked[row] is null) || !untagged.Any(row => isMarked[row] == true))
            return null;
        int Occasion(int row) =>
            rows.HaveDays ? rows.Days[row] : (int)((rows[Field.Pass] ?? rows[Field.Event])?.Numbers[row] ?? 0);
        int[] first =
        [
            .. untagged
                .GroupBy(row => (rows.Dates[row].Year, rows.Populations[row]))
                .SelectMany(survey => survey.GroupBy(Occasion).MinBy(day => day.Key)!),
        ];
        double expected = first.Length * untagged.Share(row => isMarked[row] == true);
        bool startsWithNone =
            expected >= Thresholds.FewestExpected
            && first.Count(row => isMarked[row] == true) < Warning.NotableShare * expected;
        if (startsWithNone)
            return new(isNamed && rows.Tags.Length == 0, "no fish has it on a survey's first day, and many do later");
        return isNamed && rows.Tags.Length == 0 ? Clue.Suggestion("its header says so") : null;
    }

    public static Clue? Dead(Cells column, ExaminedRows rows)
    {
        if (column.Values.Length > Thresholds.MostStates)
            return null;
        bool?[] isDead = column.Parsed(FieldCodes.AsDeath);
        if (column.Rows.Any(row => isDead[row] is null) || !isDead.Contains(true))
            return null;
        if (column.Values.Any(text => Vocabulary.Mentions(text, "dead")))
            return Clue.Proof("it says which fish died");
        HashSet<int> seenAgain = [.. SameFish.PairsOf(rows.All, rows.TagAt, rows).Select(pair => pair.Earlier)];
        int[] tagged = [.. rows.All.Where(row => rows.TagAt(row) is not null)];
        int[] dead = [.. tagged.Where(row => isDead[row] == true)];
        bool neverReturn =
            dead.Length * tagged.Share(seenAgain.Contains) >= Thresholds.FewestExpected
            && !dead.Any(seenAgain.Contains);
        if (neverReturn)
            return Clue.Suggestion("no tagged fish that has it is seen again");
        return column.IsNamedLike(Field.Dead) ? Clue.Suggestion("its header says so") : null;
    }

    public static Clue? EventType(Cells column, ExaminedRows rows)
    {
        if (column is { AreNumbers: true } or { AreCategories: false, IsNearlyFull: true })
            return null;
        int[] tags = rows.Ids(new Cells("", [.. rows.All.Select(rows.TagAt)]));
        Encounter[] encounters =
        [
            .. rows.All.Select(row => new Encounter(
                column[row] ?? "",
                rows.TagAt(row) is null ? 0 : 1 + tags[row],
                rows.Days[row],
                rows.Populations[row],
                rows.IsMeasured(row)
            )),
        ];
        NonSample[] found = NonSamples.Among(encounters, areGears: false);
        return found.MaxBy(kind => kind.IsCertain) is { } likeliest
            ? new(likeliest.IsCertain, $"its '{likeliest.Kind}' rows {likeliest.Why}")
            : null;
    }

    /// <summary>A marking and then a recapture, where the first has no marked fish.</summary>
    public static Clue? Event(Cells column, ExaminedRows rows)
    {
        if (column is { AreCategories: true, IsNearlyFull: true, ComesInRuns: true } && PartsADaysTags(column, rows))
            return Clue.Suggestion("tags recur between its values on one day");
        if (
            !column.AreCategories
            || rows[Field.Recapture] is not { } marks
            || (rows.HaveDays && !rows.GoesByDay(column))
        )
            return null;
        bool?[] isMarked = marks.Parsed(FieldCodes.AsRecapture);
        bool HasTwoEvents(IGrouping<int, int> year)
        {
            int[] recaptures =
            [
                .. year.GroupBy(row => column[row], (_, own) => own.Count(row => isMarked[row] == true)).Order(),
            ];
            return recaptures is [0, >= Thresholds.FewestTellingRows];
        }

        return column.Rows.GroupBy(row => rows.Dates[row].Year).Share(HasTwoEvents) > 0.5
            ? Clue.Suggestion("it parts each survey in two, with all the recaptures in one")
            : null;
    }

    /// <summary>More tags come back on their own day, under another value, than on all later days.</summary>
    private static bool PartsADaysTags(Cells column, ExaminedRows rows)
    {
        var byDay = column
            .Rows.Where(row => rows.TagAt(row) is not null)
            .GroupBy(row => (rows.TagAt(row), rows.Days[row]));
        int onOneDay = byDay.Count(own => own.DistinctBy(row => column[row]).Count() > 1);
        bool eachHasNewFish =
            column.Rows.DistinctBy(row => (object?)rows.TagAt(row) ?? row).DistinctBy(row => column[row]).Count()
            == column.Values.Length;
        return rows[Field.Pass] is null
            && eachHasNewFish
            && onOneDay
                >= Math.Max(Thresholds.FewestToConfirm, SameFish.PairsOf(column.Rows, rows.TagAt, rows).Count());
    }
}
