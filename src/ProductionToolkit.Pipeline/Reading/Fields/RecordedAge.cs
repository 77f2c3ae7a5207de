using ProductionToolkit.Pipeline.Reading.Files;

namespace ProductionToolkit.Pipeline.Reading.Fields;

/// <summary>Reads ages as they are written: 3, 3+, YOY or 3.25.</summary>
internal static class RecordedAge
{
    public static Column<double?> In(FieldReader reader)
    {
        if (reader.Find(Field.Age)?.Recoded(AsNumber) is not { } column)
            return default;
        Cell<double?>? ofDecimals = FaultOfDecimals(column);
        return reader.Number(column, age => double.IsInteger(age) ? Checked(age) : ofDecimals ?? Checked(age));
    }

    /// <summary>What they mean is settled for each population, from all its ages.</summary>
    public static Column<bool> PlusSigns(FieldReader reader)
    {
        if (reader.Has(Field.AgePlus))
            return reader.Read<bool>(reader.Find(Field.AgePlus), text => FieldCodes.MarksAnOpenAge(text));
        return reader.Find(Field.Age) is { } ages
            ? new(Array.ConvertAll(ages.Texts, text => text.EndsWith('+')), ages.Codes)
            : default;
    }

    /// <summary>Without its plus sign, and with the young of the year as 0.</summary>
    private static string AsNumber(string text)
    {
        if (ColumnNames.Squeeze(text) is "yoy" or "youngoftheyear" or "youngofyear" or "jeunedelannee")
            return "0";
        return text is [_, .., '+'] ? text[..^1] : text;
    }

    /// <summary>
    /// None where the decimals are parts of a year: on most fish, and not a salmon's 1.3 for two phases of life.
    /// </summary>
    private static Cell<double?>? FaultOfDecimals(TextColumn column)
    {
        double?[] ages = Array.ConvertAll(column.Texts, Numbers.ParseAlone);
        double[] tenths =
        [
            .. ages.OfType<double>().Select(age => Math.Round(10 * (age % 1), 6)).Where(part => part > 0).Distinct(),
        ];
        if (tenths.Length == 0)
            return null;
        var ofRows = Enumerable.Range(0, column.Codes.Rows).Select(row => ages[column.Codes[row]]).OfType<double>();
        if (ofRows.Share(double.IsInteger) >= Thresholds.NearlyAll)
            return FieldReader.Error<double?>("an age is not a whole number", "give completed years");
        bool couldBeYearsAtSea =
            tenths.Length > 1
            && tenths.All(part => double.IsInteger(part) && part <= Thresholds.MostYearsAtSea)
            && ages.Max() < Thresholds.MostYearsAtSea;
        return couldBeYearsAtSea
            ? FieldReader.Error<double?>("ages such as 1.3 may be years in fresh water and at sea", "give total ages")
            : (Cell<double?>?)null;
    }

    private static Cell<double?> Checked(double age)
    {
        if (age is < 0 or > Limits.Age)
            return Measures.Impossible("age");
        if (age == 99)
            return new(
                age,
                "an age of 99 may be a code for unaged",
                "kept; if it is a code, add missing_in: {age: [99]}"
            );
        return age;
    }
}
