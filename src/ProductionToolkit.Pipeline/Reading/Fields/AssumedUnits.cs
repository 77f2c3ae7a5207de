using System.Diagnostics.CodeAnalysis;
using System.IO.Enumeration;
using System.Text.RegularExpressions;
using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Pipeline.Reading.Issues;

namespace ProductionToolkit.Pipeline.Reading.Fields;

/// <summary>Finds the units that the settings give a file, and says aloud those that nothing gives.</summary>
internal static partial class AssumedUnits
{
    public const string Remedy = "state them under units, or for one file under units.by_file";

    public static SizeUnits Stated(Units units, TextTable table)
    {
        SizeUnits? own = units.ByFile?.FirstOrDefault(entry => Names(entry.Key, table)).Value;
        return new() { Length = own?.Length ?? units.Length, Weight = own?.Weight ?? units.Weight };
    }

    /// <summary>By its path, its file name, or its sheet.</summary>
    public static bool Names(string pattern, TextTable table)
    {
        string path = table.File.Replace('\\', '/');
        string?[] names = [path, Path.GetFileName(path), table.Sheet];
        return names
            .OfType<string>()
            .Any(name => FileSystemName.MatchesSimpleExpression(pattern.Replace('\\', '/'), name));
    }

    public static bool HasNoUnit(FieldReader reader, [NotNullWhen(true)] TextColumn? column, Field ofUnits) =>
        column is not null && !reader.Has(ofUnits) && !reader.IsEmpty(column) && column.Unit is null;

    /// <summary>Returns which units are only assumed.</summary>
    public static (bool OfLength, bool OfWeight) Report(
        FieldReader reader,
        TextColumn? lengths,
        TextColumn? weights,
        SizeUnits stated
    )
    {
        bool ofLength = stated.Length is null && HasNoUnit(reader, lengths, Field.LengthUnit);
        bool ofWeight = stated.Weight is null && HasNoUnit(reader, weights, Field.WeightUnit);
        string? reading = (ofLength, ofWeight) switch
        {
            (true, true) => "lengths were read as mm and weights as g",
            (true, false) => "lengths were read as mm",
            (false, true) => "weights were read as g",
            _ => null,
        };
        if (reading is null)
            return default;
        reader.Note($"{reading}, since no header gives a unit", $"if they are not, {Remedy}");

        bool NamesAnotherUnit(string remark) =>
            (ofLength && OtherLengthUnit().IsMatch(remark)) || (ofWeight && OtherWeightUnit().IsMatch(remark));
        if (reader.Table.Remarks.FirstOrDefault(NamesAnotherUnit) is { } remark)
        {
            const string Problem = "a title or footnote names a unit that the headers do not";
            var issue = DataIssue.OfFile(reader.Table.Name, Problem, $"{reading}; {Remedy}", remark);
            reader.Report(issue with { Kind = WarningKind.UnitsDiffer });
        }

        return (ofLength, ofWeight);
    }

    [GeneratedRegex(
        @"\b(length|longueur|unit|fl\b|tl\b).{0,40}\b(cm|centim\w+|inch(es)?|pouces)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex OtherLengthUnit();

    [GeneratedRegex(
        @"\b(weigh|poids|mass|unit).{0,40}\b(kg|kilo\w*|lbs?|pounds|oz|ounces)\b(?!/)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex OtherWeightUnit();
}
