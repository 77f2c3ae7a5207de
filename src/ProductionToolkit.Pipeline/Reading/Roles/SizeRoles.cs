using MathNet.Numerics.Statistics;
using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Reading.Roles;

/// <summary>Tests for the columns that describe a fish's body: its length, weight and sex, and their units.</summary>
internal static class SizeRoles
{
    public static Clue? Length(Cells column, ExaminedRows rows)
    {
        if (!AreSizes(column, Field.Length) || IsCopiedForward(column, rows))
            return null;
        bool isNamed = column.IsNamedLike(Field.Length);
        Cells[] weights = rows[Field.Weight] is { } known
            ? [known]
            : [.. rows.Unclaimed.Where(other => AreSizes(other, Field.Weight))];
        if (
            weights
                .Select(weight => ByShape(column, weight, rows, isNamed))
                .OfType<Clue>()
                .MaxBy(clue => clue.IsProof) is
            { } byShape
        )
            return byShape;
        if (rows.Correlation(column, rows[Field.Age]) is var withAge && withAge > Thresholds.Related)
            return column.IsNamedLike(Field.Weight) ? null : new(isNamed, "it rises with age");
        if (
            rows.Tags.Length > 0
            && SameFish.Of(rows.All, rows.TagAt, rows, column) is { Pairs: >= Thresholds.FewestToConfirm } again
        )
            return again.AreOneFish && !column.IsNamedLike(Field.Weight)
                ? new(isNamed, "it grows with each tagged fish")
                : null;
        bool nothingTells = double.IsNaN(withAge) && rows[Field.Weight] is null && !column.IsNamedLike(Field.Weight);
        return isNamed || (nothingTells && rows.VariesWithinCatches(column))
            ? Clue.Suggestion("it holds a size for each fish, and no other does")
            : null;
    }

    public static Clue? Weight(Cells column, ExaminedRows rows)
    {
        if (!AreSizes(column, Field.Weight) || IsCopiedForward(column, rows))
            return null;
        bool isNamed = column.IsNamedLike(Field.Weight);
        if (rows.Lengths is { } lengths && rows.Together(column, lengths).Length >= Thresholds.FewestRowsToRelate)
            return ByShape(lengths, column, rows, isNamed);
        return isNamed ? Clue.Suggestion("its header says so") : null;
    }

    public static Clue? LengthUnit(Cells column, ExaminedRows rows) => Unit<LengthUnit>(column, rows.Lengths);

    public static Clue? WeightUnit(Cells column, ExaminedRows rows) => Unit<WeightUnit>(column, rows[Field.Weight]);

    public static Clue? Sex(Cells column, ExaminedRows _)
    {
        if (!column.AreCategories || column.AreNumbers)
            return null;
        Sex?[] sexes = column.Parsed(FieldCodes.AsSex);
        bool hasBoth = sexes.Contains(Surveys.Sex.Female) && sexes.Contains(Surveys.Sex.Male);
        return hasBoth && column.ShareOfRows(row => sexes[row] is not null) >= Thresholds.NearlyAll
            ? Clue.Proof("it holds males and females")
            : null;
    }

    /// <summary>Many values that belong to single fish, and not to their net or their row.</summary>
    private static bool AreSizes(Cells column, Field size) =>
        column is { AreNumbers: true, IsOfOtherThings: false }
        && column.ShareOfRows(row => column.Numbers[row] is > 0 and < Limits.WeightG) > 0.5
        && (column.IsNamedLike(size) || (column.Values.Length >= Thresholds.FewestRowsToRelate && !column.IsSerial));

    /// <summary>
    /// Weight goes as the cube of length. It does of a girth too, so a proof takes a fish's usual shape.
    /// </summary>
    private static Clue? ByShape(Cells lengths, Cells weights, ExaminedRows rows, bool isNamed)
    {
        (double Mm, double G)[] fish = [.. rows.Together(lengths, weights).Where(one => one is (> 0, > 0))];
        var logs = PairedMoments.Of(fish.Select(one => (Math.Log(one.Mm), Math.Log(one.G))));
        double power = logs.CrossProducts / logs.X.SumOfSquares;
        double correlation = logs.CrossProducts / Math.Sqrt(logs.X.SumOfSquares * logs.Y.SumOfSquares);
        if (
            fish.Length < Thresholds.FewestRowsToRelate
            || !(Math.Abs(power - 3) < Thresholds.MostFromACube && correlation > Thresholds.CloselyRelated)
        )
            return null;
        bool isUsualShape =
            fish.Select(one => FultonK.Of(one.G, one.Mm)).Median()
            is > Thresholds.LeanestUsualFish
                and < Thresholds.StoutestUsualFish;
        return new(isNamed || isUsualShape, $"'{weights.Header}' goes as the cube of '{lengths.Header}'");
    }

    /// <summary>As the length at marking is, on every later row of a tag.</summary>
    private static bool IsCopiedForward(Cells column, ExaminedRows rows)
    {
        var again = SameFish
            .PairsOf(column.Rows, rows.TagAt, rows)
            .Where(pair => rows.Dates[pair.Later].Year > rows.Dates[pair.Earlier].Year);
        return again.Share(pair => column[pair.Earlier] == column[pair.Later]) >= Thresholds.NearlyAll;
    }

    /// <summary>"IN" alone may be a state, or a direction.</summary>
    private static Clue? Unit<TUnit>(Cells column, Cells? sizes)
        where TUnit : struct, Enum
    {
        if (sizes is null || ColumnNames.Parse(sizes.Header).Unit is { Length: > 0 })
            return null;
        if (!column.Values.All(text => Measures.UnitNamed<TUnit>(text) is not null))
            return null;
        bool isPlain =
            Vocabulary.Mentions(column.Header, "unit") || column.Values.Any(text => ColumnNames.Squeeze(text) != "in");
        return new(isPlain, "it holds units");
    }
}
