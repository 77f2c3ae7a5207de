using ProductionToolkit.Pipeline.Reading.Fields;

namespace ProductionToolkit.Pipeline.Reading.Roles;

/// <summary>Tests for the columns that tell one fish from another.</summary>
internal static class TagRoles
{
    public static Clue? Tag(Cells column, ExaminedRows rows)
    {
        if (!NamesFish(column, rows))
            return null;
        if (rows.Tags.Length > 0)
            return InOtherRows(column, rows.Tags, rows)
                ?? (GoesWithLength(column, rows) ? null : SecondTag(column, rows));
        if (GoesWithLength(column, rows))
            return null;
        var partners = rows.Unclaimed.Where(other =>
            other != column && !other.IsNearlyFull && !column.IsNearlyFull && NamesFish(other, rows)
        );
        if (partners.Any(other => InOtherRows(column, [other], rows) is { IsProof: true }))
            return Clue.Proof("its values recur in another column, on fish of matching lengths");
        var pairs = SameFish.PairsOf(column.Rows, row => column[row], rows).ToArray();
        var fish = SameFish.Of(pairs, rows.Lengths);
        if (fish.AreOneFish)
            return Clue.Proof("its values recur on fish of matching lengths");
        if (pairs.Length == 0 || fish.AreDifferentFish || StartsAgain(column, rows))
            return null;
        bool isLikeATag =
            column.ShareOfRows(row => column[row]!.Length > 4 && !column[row]!.Contains(':', StringComparison.Ordinal))
            > 0.5;
        bool isUntested =
            double.IsNaN(fish.Correlation)
            && pairs.Length >= Thresholds.FewestTellingRows
            && (isLikeATag || IsGivenOutInTurn(column));
        return column.IsNamedLike(Field.Tag) || isUntested || (fish.Pairs > 2 && fish.CouldBeOneFish)
            ? Clue.Suggestion("its values recur on later days")
            : null;
    }

    /// <summary>A colour or a batch, where each has its own run of numbers.</summary>
    public static Clue? Prefix(Cells column, ExaminedRows rows)
    {
        if (!column.AreCategories || rows.Tags.Length == 0)
            return null;
        bool isNamed = column.IsNamedLike(Field.TagPrefix);
        if (PartsTags(column, rows) && (isNamed || !rows.GoesByDay(column)))
            return Clue.Proof("one number is on different fish where it differs, and on one where it agrees");
        var crossing = Crossing(column, rows);
        bool isUntested = crossing.Length > 0 && !SameFish.Of(crossing, rows.Lengths).AreOneFish;
        return isNamed && isUntested ? Clue.Suggestion("one number has several of its values") : null;
    }

    public static bool PartsTags(Cells column, ExaminedRows rows)
    {
        string? WholeTag(int row) => rows.TagAt(row) is { } tag ? $"{column[row]} {tag}" : null;
        return SameFish.Of(Crossing(column, rows), rows.Lengths).AreDifferentFish
            && SameFish.Of(column.Rows, WholeTag, rows, rows.Lengths).AreOneFish
            && !PlaceRoles.AreSizeClasses(column, rows);
    }

    /// <summary>As where each annulus, or each reading of an age, has a row.</summary>
    public static Clue? FishNumber(Cells column, ExaminedRows rows)
    {
        Cells? sizes = rows.Lengths ?? rows[Field.Weight];
        if (sizes is null || column.Values.Length < Thresholds.FewestToConfirm)
            return null;
        int[][] fish =
        [
            .. column
                .Rows.Where(row => sizes[row] is not null)
                .GroupBy(row => (rows.Days[row], rows.Populations[row], column[row]), (_, own) => own.ToArray()),
        ];
        int[][] repeated = Array.FindAll(fish, own => own.Length > 1);
        bool matters =
            repeated.Length >= Thresholds.FewestTellingRows
            && repeated.Sum(own => own.Length - 1) >= Warning.NotableShare * fish.Length;
        bool othersDiffer = fish.Zip(fish.Skip(1)).Share(pair => sizes[pair.First[0]] != sizes[pair.Second[0]]) > 0.5;
        bool keepsItsSize = repeated.Share(own => own.All(row => sizes[row] == sizes[own[0]])) >= Thresholds.NearlyAll;

        // A weight that was worked out from the length has one value for each length, and so would pass.
        int[][][] ofOneSize =
        [
            .. fish.GroupBy(own => sizes[own[0]], (_, alike) => alike.ToArray()).Where(alike => alike.Length > 1),
        ];
        bool followsTheSize =
            ofOneSize.Length > 0
                ? ofOneSize.Share(alike => alike.All(own => column[own[0]] == column[alike[0][0]])) > 0.5
                : Math.Abs(rows.Correlation(column, sizes)) > Thresholds.ConvertedFrom;
        return matters && othersDiffer && keepsItsSize && !followsTheSize
            ? Clue.Proof("the rows that share a value on one day have one size")
            : null;
    }

    /// <summary>For a column that is named as the tag.</summary>
    public static Clue? NumbersEachCatch(Cells column, ExaminedRows rows) =>
        column.AreNumbers
        && StartsAgain(column, rows)
        && SameFish.Of(column.Rows, row => column[row], rows, rows.Lengths).AreDifferentFish
        && rows[Field.TagPrefix] is null
            ? Clue.Suggestion("its numbers start again, on fish of other lengths")
            : null;

    /// <summary>Many values, which seldom recur on one day, and are no measurement or date.</summary>
    private static bool NamesFish(Cells column, ExaminedRows rows)
    {
        if (
            column.Values.Length < Math.Max(3, Thresholds.FewestTagsToARow * column.Rows.Length)
            || column.Values.Share(text => text.Any(char.IsAsciiDigit)) < 0.5
        )
            return false;
        static bool HasDecimals(Cells cells) =>
            cells.AreNumbers
            && cells.ShareOfRows(row => cells[row]!.Length < PitTags.Digits - 2 && cells.Numbers[row] % 1 != 0) > 0.5;
        bool isMeasured = HasDecimals(column) && !rows.Tags.Any(HasDecimals);
        bool onceADay =
            column.Rows.DistinctBy(row => (rows.Days[row], column[row])).Count()
            > Thresholds.CloselyRelated * column.Rows.Length;
        return onceADay && !isMeasured && (column.AreNumbers || !TimeRoles.AreDates(column));
    }

    /// <summary>One weight recurs on fish of one length too.</summary>
    private static bool GoesWithLength(Cells column, ExaminedRows rows) =>
        Math.Abs(rows.Correlation(column, rows.Lengths)) > Thresholds.CloselyRelated;

    /// <summary>Tags that are applied in one column, and read again in another.</summary>
    private static Clue? InOtherRows(Cells column, Cells[] others, ExaminedRows rows)
    {
        string? TagAt(int row) => others.Select(tags => tags[row]).FirstOrDefault(tag => tag is not null);
        HashSet<string> known = [.. others.SelectMany(tags => tags.Values)];
        string[] inOwnRows = [.. column.Rows.Where(row => TagAt(row) is null).Select(row => column[row]!).Distinct()];
        int shared = inOwnRows.Count(known.Contains);
        if (shared < Thresholds.FewestTellingRows)
            return null;

        var linked = SameFish.Of(rows.All, row => TagAt(row) ?? column[row], rows, rows.Lengths);
        bool areApart =
            column.ShareOfRows(row => TagAt(row) is null) > 0.5
            && rows.All.Where(row => TagAt(row) is not null).Share(row => column[row] is null) > 0.5;
        bool isWithin = shared >= Thresholds.NearlyAll * Math.Min(inOwnRows.Length, known.Count);
        bool isProven =
            linked.AreOneFish || (rows.Tags.Length > 0 && isWithin && known.Share(tag => tag.Length > 3) > 0.5);
        return areApart && (isWithin || !linked.AreDifferentFish)
            ? new(isProven, "its values are tags that other rows have")
            : null;
    }

    /// <summary>It may outlast the first.</summary>
    private static Clue? SecondTag(Cells column, ExaminedRows rows)
    {
        var pairs = SameFish.PairsOf(column.Rows, row => column[row], rows);
        var newLinks = pairs.Where(pair => rows.TagAt(pair.Earlier) is not { } tag || tag != rows.TagAt(pair.Later));

        // A number that every fish has would make the untagged ones seem tagged.
        return
            SameFish.Of(newLinks, rows.Lengths) is { Pairs: >= Thresholds.FewestTellingRows, CouldBeOneFish: true } fish
            ? new(fish.AreOneFish && column.ShareFilled < 1, "it links fish of matching lengths that the tags do not")
            : null;
    }

    /// <summary>The pairs of rows with one tag and two of the column's values.</summary>
    private static (int Earlier, int Later)[] Crossing(Cells column, ExaminedRows rows) =>
        [.. SameFish.PairsOf(column.Rows, rows.TagAt, rows).Where(pair => column[pair.Earlier] != column[pair.Later])];

    /// <summary>
    /// The lowest numbers all recur, as they do where each day's or year's fish are counted off from 1.
    /// </summary>
    private static bool StartsAgain(Cells column, ExaminedRows rows) =>
        column.AreNumbers
        && column
            .Rows.GroupBy(row => column.Numbers[row])
            .OrderBy(own => own.Key)
            .Take(Thresholds.FewestToConfirm)
            .All(own => own.DistinctBy(row => rows.Days[row]).Count() > 1);

    private static bool IsGivenOutInTurn(Cells column) => new Cells("", column.Values).IsSerial;
}
