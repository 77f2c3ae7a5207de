using ProductionToolkit.Pipeline.Reading.Fields;

namespace ProductionToolkit.Pipeline.Reading.Roles;

/// <summary>Tests for the columns of a depletion: its passes, their reaches and their effort.</summary>
internal static class PassRoles
{
    public static Clue? Pass(Cells column, ExaminedRows rows)
    {
        bool isNamed = column.IsNamedLike(Field.Pass);
        if (
            column is not { AreCategories: true, IsNearlyFull: true }
            || (
                !isNamed
                && !column.AreNumbers
                && !column.MostMention("pass")
                && column.Values.Any(text => char.IsLetter(text[0]) && text.Any(char.IsAsciiDigit))
            )
        )
            return null;
        var passes = new Cells("", column.Parsed(text => DesignColumns.PassIn(text) is { } pass ? $"{pass}" : null));
        bool areNumbered =
            passes.Rows.Length == column.Rows.Length
            && passes.Numbers.Min() == 1
            && passes.Values.Length is > 1 and <= Thresholds.MostLikelyPasses;
        if (!areNumbered || Math.Abs(rows.Correlation(passes, rows.Lengths)) > Thresholds.Related)
            return null;
        // Scores and counts are mostly 1 too. But a pass's fish are written down together, unless the file was sorted.
        isNamed |= column.MostMention("pass");
        bool areApart =
            !passes.ComesInRuns && (rows.KeepTheFieldsOrder || rows.Tags.Length > 0 || CountRoles.AreTallies(rows));
        if (Fall(passes, rows) && !areApart)
            return new(isNamed, "it counts from 1, and the catch falls with it");
        return isNamed ? Clue.Suggestion("it counts from 1") : null;
    }

    /// <summary>The fish of the first few numbers are clearly fewer each time.</summary>
    public static bool Fall(Cells numbers, ExaminedRows rows)
    {
        double[] fish =
        [
            .. numbers
                .Rows.GroupBy(row => numbers.Numbers[row])
                .OrderBy(own => own.Key)
                .Select(own => own.Sum(row => rows[Field.Count]?.Numbers[row] ?? 1)),
        ];
        double Errors(double more, double fewer) => (more - fewer) / Math.Sqrt(more + fewer);
        return fish.Length > 1
            && Errors(fish[0], fish[Math.Min(2, fish.Length - 1)]) > Thresholds.FallSes
            && fish[0] > Thresholds.LeastFall * fish[1]
            && fish.Zip(fish.Skip(1), Errors).All(errors => errors > -1);
    }

    /// <summary>Pooling is proven wrong only where the reaches were not given the same passes.</summary>
    public static Clue? Reach(Cells column, ExaminedRows rows)
    {
        bool isNamed = column.IsNamedLike(Field.Reach);
        if (column is not { AreCategories: true, IsNearlyFull: true })
            return null;
        if (rows[Field.Pass] is not { } written)
            return isNamed && (rows.Tags.Length > 0 || rows[Field.Recapture] is not null)
                ? Clue.Suggestion("its header says so")
                : null;

        int?[] passes = written.Parsed(DesignColumns.PassIn);
        int[] sites = rows.Ids(rows[Field.Site]);
        int[][][] surveys =
        [
            .. column
                .Rows.GroupBy(row => (rows.Dates[row].Year, rows.Dates[row].Month, sites[row]))
                .Select(survey => survey.GroupBy(row => column[row], (_, reach) => reach.ToArray()).ToArray())
                .Where(reaches => reaches.Length > 1),
        ];
        int? LastPass(int[] reach) => reach.Max(row => passes[row]);
        int[][] all = [.. surveys.SelectMany(reaches => reaches)];
        bool hasOwnPasses =
            all.Share(reach => reach.Any(row => passes[row] == 1)) >= Thresholds.CloselyRelated
            && all.Any(reach => LastPass(reach) > 1);
        bool isAPlace = isNamed || rows.GoesByDay(column);
        if (!hasOwnPasses || !(isAPlace || column.ComesInRuns))
            return null;
        bool StopsEarly(int[] reach, int[][] survey) =>
            LastPass(reach) is var last
            && last < survey.Max(LastPass)
            && reach.Count(row => passes[row] == last) >= Thresholds.FewestToStopEarly;
        return isAPlace && surveys.Any(survey => survey.Any(reach => StopsEarly(reach, survey)))
            ? Clue.Proof("each of its values has its own passes, and not as many")
            : Clue.Suggestion("each of its values has its own passes");
    }

    /// <summary>One value for each pass. A clock would rise with every one.</summary>
    public static Clue? Effort(Cells column, ExaminedRows rows)
    {
        if (rows[Field.Pass] is not { } passes)
            return null;
        double?[] efforts = column.Parsed(text => column.ParseNumber(text) ?? DesignColumns.Duration(text));
        if (column.ShareOfRows(row => efforts[row] > 0) < Thresholds.NearlyAll || efforts.Min() <= 0)
            return null;
        int[] reaches = rows.Ids(rows[Field.Site], rows[Field.Reach]);
        var byPass = column.Rows.GroupBy(row => (Visit: (rows.Days[row], reaches[row]), Pass: passes[row])).ToArray();
        if (byPass.Share(own => own.All(row => column[row] == column[own.First()])) < Thresholds.NearlyAll)
            return null;
        if (byPass.Share(own => efforts[own.First()] == own.Count()) > 0.5)
            return null;

        double[] steps =
        [
            .. byPass
                .OrderBy(own => own.Key.Pass, StringComparer.Ordinal)
                .GroupBy(own => own.Key.Visit, own => efforts[own.First()] ?? 0)
                .SelectMany(visit => visit.Zip(visit.Skip(1), (earlier, later) => later - earlier)),
        ];
        if (steps.All(step => step == 0) || (steps.All(step => step > 0) && !column.IsNamedLike(Field.Effort)))
            return null;
        return new(Vocabulary.Words(column.Header).Contains("effort"), "it has one value for each pass");
    }
}
