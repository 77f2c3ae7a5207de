using ProductionToolkit.Pipeline.Commands.Drafts;
using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Pipeline.Reading.Issues;

namespace ProductionToolkit.Pipeline.Commands.OneStep;

/// <summary>What files leave open, as questions.</summary>
internal static class Doubts
{
    /// <summary>Rows that no answer can mend may be left out.</summary>
    public static IEnumerable<Question> OfErrors(IReadOnlyList<DataIssue> issues)
    {
        DataIssue[] errors = [.. issues.Where(issue => issue.IsError)];
        foreach (Question question in errors.Select(error => error.Question).OfType<Question>())
            yield return question;
        if (BadRows.Entries(errors) is [_, ..] entries)
            yield return new(
                $"{DataIssues.Summary(errors)}\nLeave such rows out, and say so in the report?",
                [new("yes", ["exclude"], $"[{string.Join(", ", entries)}]")]
            );
    }

    public static IEnumerable<Question> OfUnitsAndMeanings(FirstReading read)
    {
        CaptureFile[] files = read.Captures?.Captures.Files ?? [];
        Units stated = read.Input.Source.Units;
        Question?[] questions =
        [
            stated.Length is null
                ? UnitQuestion<LengthUnit>(files, Field.LengthUnit, "length", file => file.LengthColumn)
                : null,
            stated.Weight is null ? UnitQuestion<WeightUnit>(files, Field.WeightUnit, "weight", WeightColumn) : null,
            .. read.Issues.All.Select(issue => issue.Question),
        ];
        return questions.OfType<Question>().Where(question => question.Otherwise is not null);
    }

    private static TextColumn? WeightColumn(CaptureFile file) => file.Reader.Find(Field.Weight);

    /// <summary>Centimetres and kilograms give fish as plausible as millimetres and grams do.</summary>
    private static Question? UnitQuestion<TUnit>(
        CaptureFile[] files,
        Field ofUnits,
        string size,
        Func<CaptureFile, TextColumn?> columnOf
    )
    {
        CaptureFile? file = Array.Find(files, one => AssumedUnits.HasNoUnit(one.Reader, columnOf(one), ofUnits));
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
