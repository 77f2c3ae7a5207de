using ProductionToolkit.Pipeline.Reading.Fields;

namespace ProductionToolkit.Pipeline.Reading.Roles;

/// <summary>Tests for a column that says how many fish a row stands for.</summary>
internal static class CountRoles
{
    public static Clue? Count(Cells column, ExaminedRows rows)
    {
        bool isASize = column.IsNamedLike(Field.Length) || column.IsNamedLike(Field.Weight);
        if (isASize || !column.AreWhole(0, Limits.FishInARow) || TimeRoles.AreYears(column))
            return null;
        int[] several = [.. column.Rows.Where(row => column.Numbers[row] != 1)];
        bool isOnTaggedFish = several.Share(row => rows.TagAt(row) is not null) > 1 - Thresholds.NearlyAll;
        if (
            several.Length == 0
            || isOnTaggedFish
            || (column.IsSerial && column.Values.Length > 2 * Thresholds.MostStates)
        )
            return null;

        bool isNamed = IsNamed(column);
        bool countsMany = several.Any(row => column.Numbers[row] > 1);
        // Another kind of length also fills the usual one's gaps, but has no 1 for each measured fish.
        bool isOneForTheMeasured = column.Rows.Count(rows.IsMeasured) >= Thresholds.FewestToConfirm;
        if (rows.All.Any(rows.IsMeasured) && !several.Any(rows.IsMeasured))
            return new(
                isNamed || (countsMany && isOneForTheMeasured),
                "it differs from 1 only where no fish was measured"
            );
        if (!countsMany || (!isNamed && rows.Correlation(column, rows.Lengths) > Thresholds.CloselyRelated))
            return null;
        if (TalliesTheRest(column, rows))
            return Clue.Suggestion("one row of each catch has it, as for the fish that were not measured");
        if (AreTallies(rows))
            return column.ComesInRuns && !isNamed ? null : new(isNamed, "each size or age has just one row");
        if (RepeatsAlongRows(column, rows))
            return null;

        bool isMostlyOnes =
            column.Rows.CountBy(row => column.Numbers[row] ?? 0).MaxBy(value => value.Value).Key == 1
            && several.Length < 0.7 * column.Rows.Length;
        bool areWeighedSingly = several.Share(row => rows[Field.Weight]?[row] is not null) >= Thresholds.NearlyAll;
        bool hasALongTail =
            column.Numbers.Max() > Thresholds.MostStates
            && !(Math.Abs(rows.Correlation(column, rows.Lengths)) > Thresholds.Related);
        if (isNamed)
            return new(isMostlyOnes, "it holds whole numbers of fish");
        bool describesNoFish = !rows.All.Any(row => rows.IsMeasured(row) || rows[Field.Age]?[row] is not null);
        return hasALongTail && (isMostlyOnes || describesNoFish) && !areWeighedSingly
            ? Clue.Suggestion("it holds whole numbers, mostly small")
            : null;
    }

    /// <summary>
    /// For a column that is named as the count. A join copies a net's whole catch to each of its fish.
    /// </summary>
    public static Clue? RepeatsATotal(Cells column, ExaminedRows rows)
    {
        var nets = column
            .Rows.Where(row => rows.IsMeasured(row) && column.Numbers[row] > 1)
            .GroupBy(row => (rows.Days[row], rows.Populations[row], column.Numbers[row]))
            .ToArray();
        bool isTheRowsOfItsNet =
            nets.Length > 0
            && nets.Share(net =>
                net.Count() % net.Key.Item3 == 0
                || (net.Count() > Thresholds.FewestToConfirm && net.Count() < net.Key.Item3)
            ) >= Thresholds.NearlyAll;
        return isTheRowsOfItsNet && RepeatsAlongRows(column, rows) && !AreTallies(rows)
            ? Clue.Suggestion("one catch's fish all have that catch's total")
            : null;
    }

    public static bool IsNamed(Cells column) => Headers.NameACount(column.Header);

    /// <summary>What describes a whole catch is written on its first row, and what is left of it on its last.</summary>
    private static bool TalliesTheRest(Cells column, ExaminedRows rows)
    {
        int[] catches = rows.Ids(rows[Field.Site], rows[Field.Species], rows[Field.Reach], rows[Field.Pass]);
        HashSet<int> lastRows = [.. rows.All.GroupBy(row => (rows.Days[row], catches[row]), (_, own) => own.Last())];
        bool areLast = column.Rows.Length > 1 && column.Rows.All(lastRows.Contains);
        return column.ShareFilled < 0.5 && (areLast || Vocabulary.Mentions(column.Header, "extra"));
    }

    private static bool RepeatsAlongRows(Cells column, ExaminedRows rows) =>
        new Cells("", [.. rows.All.Select(row => column.Numbers[row] > 1 ? column[row] : null)]) is var many
        && many.Rows.Length >= Thresholds.FewestToConfirm
        && (many.Values.Length == 1 ? column.Values.Length == 1 : many.ComesInRuns);

    /// <summary>No size or age has two rows in a catch, though so many single fish would hardly all differ.</summary>
    public static bool AreTallies(ExaminedRows rows)
    {
        Field[] ofACatch = [Field.Site, Field.Species, Field.Reach, Field.Pass, Field.Gear, Field.Sex, Field.Recapture];
        int[] catches = rows.Ids([.. ofACatch.Select(field => rows[field])]);
        int[][] rowsByCatch = [.. rows.All.GroupBy(row => (rows.Days[row], catches[row]), (_, own) => own.ToArray())];
        bool hasAgesAlone = rows.Tags.Length == 0 && !rows.All.Any(rows.IsMeasured);
        bool AreOneToARow(Cells classes)
        {
            double[] values = [.. classes.Numbers.OfType<double>().Distinct().Order()];
            double step = values.Zip(values.Skip(1), (lower, upper) => upper - lower).DefaultIfEmpty(1).Min();
            double possible = 1 + ((values.LastOrDefault() - values.FirstOrDefault()) / step);
            double logChance = rowsByCatch.Sum(own =>
                own.Select((_, earlier) => Math.Log(Math.Max(0, 1 - (earlier / possible)))).Sum()
            );
            return rowsByCatch.All(own => own.DistinctBy(row => classes[row]).Count() == own.Length)
                && (logChance < Math.Log(Thresholds.UnlikelyByChance) || hasAgesAlone);
        }

        Cells[] sizesAndAges = [.. new[] { rows[Field.Age], rows.Lengths }.OfType<Cells>()];
        return sizesAndAges.Length > 0
            ? sizesAndAges.Any(AreOneToARow)
            : rows.Tags.Length == 0 && rowsByCatch.All(own => own.Length == 1);
    }
}
