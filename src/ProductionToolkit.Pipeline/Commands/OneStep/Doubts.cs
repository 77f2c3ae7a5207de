using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Pipeline.Reading.Issues;
using ProductionToolkit.Pipeline.Reading.Layouts;

namespace ProductionToolkit.Pipeline.Commands.OneStep;

/// <summary>What files that can be read leave open, as questions.</summary>
internal static class Doubts
{
    public static IEnumerable<Question> OfUnitsAndMeanings(RunInputs inputs)
    {
        Units stated = inputs.Settings.Data.Captures!.Units;
        Question?[] questions =
        [
            stated.Length is null
                ? UnitQuestion<LengthUnit>(inputs, Field.LengthUnit, "length", file => file.LengthColumn)
                : null,
            stated.Weight is null ? UnitQuestion<WeightUnit>(inputs, Field.WeightUnit, "weight", WeightColumn) : null,
            .. inputs.Issues.All.Select(issue => issue.Question),
        ];
        return questions.OfType<Question>().Where(question => question.Otherwise is not null);
    }

    private static TextColumn? WeightColumn(CaptureFile file) => file.Reader.Find(Field.Weight);

    /// <summary>Centimetres and kilograms give fish as plausible as millimetres and grams do.</summary>
    private static Question? UnitQuestion<TUnit>(
        RunInputs inputs,
        Field ofUnits,
        string size,
        Func<CaptureFile, TextColumn?> columnOf
    )
    {
        CaptureFile? file = Array.Find(inputs.Captures.Files, one =>
            AssumedUnits.HasNoUnit(one.Reader, columnOf(one), ofUnits)
        );
        if (file is null || columnOf(file) is not { } column)
            return null;
        double[] sizes =
        [
            .. column.Texts.Select(Numbers.ParseAlone).OfType<double>().Where(one => one > 0).DefaultIfEmpty(),
        ];
        string[] units = SettingKey.Words(typeof(TUnit));
        string text = $"'{column.Header}' runs from {sizes.Min()} to {sizes.Max()}. In what unit?";
        return Question.Among(text, ["units", size], units) with { Otherwise = units[0] };
    }
}
