using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Pipeline.Reading.Issues;

namespace ProductionToolkit.Pipeline.Reading.Fields;

/// <summary>Asks which column holds a field, with the first values of each that might.</summary>
internal static class ColumnQuestion
{
    private const int ExamplesShown = 3;

    public static Question Of(Field field, TextTable table, IEnumerable<TextColumn> candidates)
    {
        static bool HoldsYears(TextColumn column) =>
            column.Texts.All(text =>
                text.Length == 0 || Numbers.ParseAlone(text) is >= Limits.FirstYear and <= Limits.LastYear
            );
        Answer AnswerFor(TextColumn column)
        {
            Field meant = field == Field.Date && HoldsYears(column) ? Field.Year : field;
            var examples = column.Texts.Where(text => text.Length > 0).Take(ExamplesShown);
            string label = $"{column.Header}  ({string.Join(", ", examples)})";
            return new(label, ["columns", FieldReader.Key(meant)], column.Header);
        }

        var undated = new Answer("none: the fish are of one survey", ["columns", "date"], "none");
        string wanted = field == Field.Date ? "date or year" : FieldReader.Key(field).Replace('_', ' ');
        return new(
            $"Which column of {table.Name} holds the {wanted}?",
            [.. candidates.Select(AnswerFor), .. field == Field.Date ? [undated] : Array.Empty<Answer>()]
        );
    }
}
