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
        int[] untagged = [.. rows.All.Where(row => rows.TagAt(row) is null)];
        int[] first = OnFirstOccasions(untagged, rows);

        // A crew's own code for a mark is one that the first day lacks, and later days have beside the others.
        bool hasOwnCodes = column.Values.Any(text => FieldCodes.AsRecapture(text) is null);
        bool mixesWithinDays =
            hasOwnCodes && column is { IsNearlyFull: true, AreNumbers: false } && !rows.GoesByDay(column);
        bool couldBeOwnCodes = rows.Tags.Length == 0 && (isNamed || mixesWithinDays);
        if (hasOwnCodes && !couldBeOwnCodes)
            return null;
        var codes = column.Values.ToDictionary(
            text => text,
            text => FieldCodes.AsRecapture(text) ?? !first.Any(row => column[row] == text)
        );
        bool[] isMarked = column.Parsed(text => codes[text]);
        if (!untagged.Any(row => isMarked[row]))
            return null;

        double expected = first.Length * untagged.Share(row => isMarked[row]);
        bool startsWithNone =
            expected >= Thresholds.FewestExpected
            && first.Count(row => isMarked[row]) < Warning.NotableShare * expected;
        bool isPlainlyMarks = isNamed && rows.Tags.Length == 0 && !hasOwnCodes;
        if (startsWithNone)
            return new(isPlainlyMarks, "no fish has it on a survey's first day, and many do later")
            {
                Codes = hasOwnCodes ? codes : null,
            };
        return isPlainlyMarks ? Clue.Suggestion("its header says so") : null;
    }

    public static Clue? Dead(Cells column, ExaminedRows rows)
    {
        if (column.Values.Length > Thresholds.MostStates)
            return null;
        bool?[] isDead = column.Parsed(FieldCodes.AsDeath);
        bool hasUsualCodes = column.Rows.All(row => isDead[row] is not null) && isDead.Contains(true);
        if (hasUsualCodes && column.Values.Any(text => Vocabulary.Mentions(text, "dead")))
            return Clue.Proof("it says which fish died");

        var pairs = SameFish.PairsOf(rows.All, rows.TagAt, rows).ToArray();
        HashSet<int> seenAgain = [.. pairs.Select(pair => pair.Earlier)];
        int[] tagged = [.. rows.All.Where(row => seenAgain.Count > 0 && rows.TagAt(row) is not null)];
        var returnRates = tagged
            .GroupBy(row => (rows.Days[row], rows.Populations[row]))
            .ToDictionary(day => day.Key, day => day.Share(seenAgain.Contains));
        bool NeverReturns(string text) =>
            tagged.Where(row => column[row] == text).ToArray() is var such
            && !such.Any(seenAgain.Contains)
            && such.Sum(row => returnRates[(rows.Days[row], rows.Populations[row])]) >= Thresholds.FewestExpected;
        // A column such as the total of a fish's captures has one value for life.
        bool isForLife =
            pairs.All(pair => column[pair.Earlier] == column[pair.Later]) && !column.IsNamedLike(Field.Dead);
        if (!isForLife && Array.Find(column.Values, NeverReturns) is { } fatal)
        {
            bool isUsual = hasUsualCodes && FieldCodes.AsDeath(fatal) == true;
            return Clue.Suggestion($"no tagged fish with '{UsersText.Shorten(fatal)}' is seen again") with
            {
                Codes = isUsual ? null : column.Values.ToDictionary(text => text, NeverReturns),
            };
        }
        return hasUsualCodes && column.IsNamedLike(Field.Dead) ? Clue.Suggestion("its header says so") : null;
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
            )
            {
                Length = rows.Lengths?.Numbers[row],
            }),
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

    /// <summary>Those of each survey's first day; or, without days, of its first pass or event.</summary>
    private static int[] OnFirstOccasions(int[] among, ExaminedRows rows)
    {
        Cells? numbered = rows[Field.Pass] ?? rows[Field.Event];
        int Occasion(int row) => rows.HaveDays ? rows.Days[row] : (int)(numbered?.Numbers[row] ?? 0);
        var surveys = among.GroupBy(row => (rows.Dates[row].Year, rows.Populations[row]));
        return [.. surveys.SelectMany(survey => survey.GroupBy(Occasion).MinBy(day => day.Key)!)];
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
