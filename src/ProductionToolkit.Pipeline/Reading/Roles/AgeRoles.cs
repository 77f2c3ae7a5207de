using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Reading.Roles;

/// <summary>Tests for the columns of a fish's age and ripeness, which all go with its length.</summary>
internal static class AgeRoles
{
    public static Clue? Age(Cells column, ExaminedRows rows)
    {
        bool isNamed = column.IsNamedLike(Field.Age);
        if (
            !column.AreWhole(0, Limits.Age)
            || column.Values.Length < (isNamed ? 2 : 3)
            || PlaceRoles.AreSizeClasses(column, rows)
        )
            return null;
        double withLength = rows.Correlation(column, rows.Lengths ?? rows[Field.Weight]);
        if (double.IsNaN(withLength))
            return isNamed || PassRoles.Fall(column, rows) ? Clue.Suggestion("it holds whole numbers like ages") : null;
        if (
            withLength < Thresholds.Related
            || (!isNamed && withLength > Thresholds.ConvertedFrom && column.Values.Length > Thresholds.MostAges)
        )
            return null;

        int YearsBetween((int Earlier, int Later) pair) => rows.Dates[pair.Later].Year - rows.Dates[pair.Earlier].Year;
        var again = SameFish.PairsOf(column.Rows, rows.TagAt, rows).Where(pair => YearsBetween(pair) > 0).ToArray();
        bool keepsPace =
            again.Length >= Thresholds.FewestToConfirm
            && again.Share(pair => column.Numbers[pair.Later] - column.Numbers[pair.Earlier] == YearsBetween(pair))
                >= Thresholds.NearlyAll;
        return keepsPace
            ? Clue.Proof("it rises by one a year in tagged fish")
            : new(isNamed, "it holds whole numbers that rise with size");
    }

    public static Clue? Cohort(Cells column, ExaminedRows rows)
    {
        if (
            !TimeRoles.AreYears(column)
            || column.ShareOfRows(row => column.Numbers[row] <= rows.Dates[row].Year) < Thresholds.NearlyAll
        )
            return null;
        var ages = new Cells(
            "",
            [.. rows.All.Select(row => column[row] is null ? null : $"{rows.Dates[row].Year - column.Numbers[row]}")]
        );

        // The year in which a fish was tagged or stocked looks much the same.
        return rows.Correlation(ages, rows.Lengths) > Thresholds.Related
            ? new(column.IsNamedLike(Field.Cohort), "it holds years that lie further back for larger fish")
            : null;
    }

    public static Clue? OpenAge(Cells column, ExaminedRows rows)
    {
        if (column.Values.Length > 2 || rows[Field.Age] is not { } ages)
            return null;
        bool[] isOpen = column.Parsed(FieldCodes.MarksAnOpenAge);
        var oldest = ages
            .Rows.GroupBy(row => rows.Populations[row])
            .ToDictionary(own => own.Key, own => own.Max(row => ages.Numbers[row]));
        bool IsOldest(int row) => ages.Numbers[row] is { } age && age == oldest[rows.Populations[row]];
        int[] marked = [.. column.Rows.Where(row => isOpen[row])];
        bool marksTheOldest = marked.Length >= Thresholds.FewestTellingRows && marked.All(IsOldest);
        return marksTheOldest && ages.Values.Length > 3
            ? Clue.Proof("it marks fish of the oldest age, and no others")
            : null;
    }

    public static Clue? Maturity(Cells column, ExaminedRows rows)
    {
        if (!column.AreCategories)
            return null;
        if (column.MostMention("maturity") && column.Values.All(text => FieldCodes.AsMaturity(text) is not null))
            return Clue.Proof("it holds stages of maturity");
        if (column.IsNamedLike(Field.Maturity))
            return Clue.Suggestion("its header says so");
        if (rows[Field.Sex] is null || !column.AreYesOrNo)
            return null;
        var isMature = new Cells("", column.Parsed(text => FieldCodes.AsYesOrNo(text) == true ? "1" : "0"));
        bool saysWhatWasDone = column.Rows.All(row => isMature[row] == (rows.TagAt(row) is null ? "0" : "1"));
        return !saysWhatWasDone && rows.Correlation(isMature, rows.Lengths) > Thresholds.Related
            ? Clue.Suggestion("it turns to yes as fish grow")
            : null;
    }

    public static Clue? Eggs(Cells column, ExaminedRows rows)
    {
        if (
            !column.AreNumbers
            || !(rows.Correlation(column, rows.Lengths) > Thresholds.Related)
            || rows[Field.Sex] is not { } sexes
        )
            return null;
        Sex?[] sex = sexes.Parsed(FieldCodes.AsSex);
        bool isOfFemales = sex.Contains(Sex.Male) && column.Rows.All(row => sex[row] != Sex.Male);
        return isOfFemales
            ? new(column.IsNamedLike(Field.Eggs), "only females have it, and it rises with length")
            : null;
    }
}
