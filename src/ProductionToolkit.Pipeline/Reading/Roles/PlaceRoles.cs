using ProductionToolkit.Pipeline.Reading.Fields;

namespace ProductionToolkit.Pipeline.Reading.Roles;

/// <summary>Tests for the columns that part one population from another.</summary>
internal static class PlaceRoles
{
    /// <summary>A column that holds a name which the settings ask for is the one that they mean.</summary>
    public static Role Named(Field field, IEnumerable<string> names) =>
        new(field, (column, _) =>
            column.Values.Any(text => CaptureData.Matches([.. names], UsersText.AsName(text))) && !column.AreNumbers
                ? Clue.Proof($"it holds the {field.Word()} that was asked for")
                : null
        )
        {
            OutweighsAName = true,
        };

    public static Clue? Species(Cells column, ExaminedRows rows)
    {
        if (column.Values.Length < 2 || !column.IsNearlyFull || column.AreYesOrNo || column.MostMention("site"))
            return null;
        if (column.MostMention("fish") && column.Values.Share(text => text.Any(char.IsAsciiDigit)) < 0.5)
            return Clue.Proof("it holds the names of fish");
        if (!column.AreCategories)
            return null;
        if (column.IsNamedLike(Field.Species) || (Vocabulary.Words(column.Header) is ["fish"] && !column.AreNumbers))
            return Clue.Suggestion("its header says so");
        bool isOfAnotherKind =
            column.MostMention("not-a-species")
            || column.IsNamedLike(Field.Gear)
            || column.IsNamedLike(Field.Age)
            || column.IsNamedLike(Field.Sex)
            || (column.AreNumbers && column.Values.Length > Thresholds.MostAges)
            || TimeRoles.AreTimes(column)
            || column.AreWhole(0, Thresholds.MostAges)
            || rows.Correlation(column, rows.Lengths) > Thresholds.CloselyRelated
            || AreSizeClasses(column, rows);
        // Without days, numbers may as well be stations.
        bool areCaughtTogether = rows.HaveDays ? !rows.GoesByDay(column) : !column.AreNumbers;
        return
            !isOfAnotherKind
            && areCaughtTogether
            && ShareOfSizeExplained(column, rows) > Thresholds.LeastShareOfSizeExplained
            ? Clue.Suggestion("its fish are caught together, and differ in size or shape")
            : null;
    }

    /// <summary>Two waters may be pooled on purpose, so this is never proven.</summary>
    public static Clue? Site(Cells column, ExaminedRows rows)
    {
        if (column is not { AreCategories: true, IsNearlyFull: true, AreYesOrNo: false } || TimeRoles.AreTimes(column))
            return null;
        if (column.MostMention("site") || (column.IsNamedLike(Field.Site) && !column.IsNamedLike(Field.Reach)))
            return Clue.Suggestion("it names waters");
        if (
            !(rows.GoesByDay(column) || column.ComesInRuns)
            || column.MostMention("not-a-species")
            || (rows[Field.Pass] is not null && rows[Field.Reach] is null)
        )
            return null;
        var again = SameFish.PairsOf(column.Rows, rows.TagAt, rows).ToArray();
        bool sharesYears =
            column
                .Rows.GroupBy(row => rows.Dates[row].Year)
                .Share(year => year.DistinctBy(row => column[row]).Count() > 1) > 0.5;
        bool tagsStay =
            again.Length >= Thresholds.FewestToRefute
            && again.Share(pair => column[pair.Earlier] == column[pair.Later]) >= Thresholds.TagsThatStay;
        if (
            sharesYears
            && (tagsStay || TagRoles.PartsTags(column, rows))
            && ShareOfSizeExplained(column, rows) < Thresholds.Related
        )
            return Clue.Suggestion("tagged fish keep to its values");
        return
            rows.GoesByDay(column)
            && again.Length == 0
            && ShareOfSizeExplained(column, rows) > Thresholds.LeastShareOfSizeExplained
            ? Clue.Suggestion("its values are fished on different days, and their fish differ")
            : null;
    }

    /// <summary>Each value takes over from the last at some length.</summary>
    public static bool AreSizeClasses(Cells column, ExaminedRows rows)
    {
        if (rows.Lengths is not { } lengths)
            return false;
        var ranges = column
            .Rows.Where(row => lengths.Numbers[row] is not null)
            .GroupBy(
                row => column[row],
                row => lengths.Numbers[row]!.Value,
                (_, own) => (Min: own.Min(), Max: own.Max())
            )
            .Order()
            .ToArray();
        (double Gap, double Width)[] steps =
        [
            .. ranges.Zip(ranges.Skip(1), (lower, upper) =>
                (upper.Min - lower.Max, Math.Max(lower.Max - lower.Min, upper.Max - upper.Min))
            ),
        ];
        // Ages with their mean lengths do not overlap either, but they leave wide and shrinking gaps.
        bool areEven = steps.Length > 1 && steps.CountBy(step => step.Gap).Max(gap => gap.Value) > steps.Length / 2;
        return steps.All(step => step.Gap >= 0) && (areEven || steps.Share(step => step.Gap <= step.Width) >= 0.5);
    }

    /// <summary>
    /// Of the variance in ln length, or in condition, among fish of one month, population and age. Less chance.
    /// </summary>
    public static double ShareOfSizeExplained(Cells column, ExaminedRows rows)
    {
        double? LogLength(int row) => rows.Lengths?.Numbers[row] is > 0 and var length ? Math.Log(length) : null;
        double? LogCondition(int row) =>
            rows[Field.Weight]?.Numbers[row] is > 0 and var weight ? Math.Log(weight) - (3 * LogLength(row)) : null;
        double Explained(Func<int, double?> measure)
        {
            var alike = column
                .Rows.Where(row => measure(row) is not null)
                .GroupBy(row =>
                    (rows.Dates[row].Year, rows.Dates[row].Month, rows.Populations[row], rows[Field.Age]?[row])
                )
                .ToArray();
            Moments Summed(IEnumerable<int> own) => Moments.Of(own.Select(row => measure(row)!.Value));
            Moments[] wholes = Array.ConvertAll(alike, Summed);
            Moments[] parts = [.. alike.SelectMany(own => own.GroupBy(row => column[row]).Select(Summed))];
            double Variance(Moments[] groups) =>
                groups.Sum(group => group.SumOfSquares) / groups.Sum(group => group.N - 1);
            bool canTell =
                parts.Sum(part => part.N - 1) >= Thresholds.FewestToRefute
                && Variance(wholes) > Thresholds.LeastVarianceOfSize;
            return canTell ? 1 - (Variance(parts) / Variance(wholes)) : 0;
        }

        return Math.Max(Explained(LogLength), Explained(LogCondition));
    }
}
