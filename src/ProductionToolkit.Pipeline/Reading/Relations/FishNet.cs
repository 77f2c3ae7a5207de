using System.Text.RegularExpressions;
using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Pipeline.Reading.Issues;

namespace ProductionToolkit.Pipeline.Reading.Relations;

/// <summary>
/// What Ontario's tables need beyond their dictionary. A project's code is as LOA_IA15_TW2, for 2015.
/// </summary>
internal static partial class FishNet
{
    private const string Project = "PRJ_CD";

    /// <summary>FishNet-2 kept two digits of the year. No project in it is earlier than this.</summary>
    private const int FirstYear = 1940;

    public static TextTable Mended(TextTable table, TableFormat format, DataIssues issues) =>
        table.Named(Project) is null
            ? table
            : WithoutBatchTags(WithWeighedCatches(InItsCentury(new(table, format), issues), format, issues));

    /// <summary>Where no table names the lake, each series of projects is a site: LOA_IA_TW2.</summary>
    public static TextTable WithProjectAsSite(TextTable table, TableFormat format)
    {
        if (
            table.Named(Project) is not { } projects
            || format.Columns?.ContainsKey(Field.Site) == true
            || new TableFields(table, format).Has(Field.Site)
        )
            return table;
        var series = projects.Recoded(code => YearOfProject().Replace(code, "")).Headed($"{Project} without its year");
        return table.With(series with { Meaning = new(Field.Site, "no table names the lake") });
    }

    private static TextTable InItsCentury(TableFields fields, DataIssues issues)
    {
        TextTable table = fields.Table;
        if (fields[Field.Date] is not { } dates)
            return table;
        TextColumn projects = table.Named(Project)!;
        TextColumn days = KeyText.AsDays(dates, fields.Format);

        // A winter's netting may run into the year after its project's.
        int? TrueYear(int row) =>
            days[row] is [_, _, _, _, '-', ..] day
            && Numbers.ParseAlone(day[..4]) is < FirstYear and { } year
            && year % 100 - Numbers.ParseAlone(YearOfProject().Match(projects[row]).Value) is 0 or 1
                ? (int)year + 100
                : null;
        if (table.AllRows.All(row => TrueYear(row) is null))
            return table;
        issues.Note(table.Name, $"dates from before {FirstYear} were read as a century later, as {Project} shows");
        return table.With(
            dates,
            dates.Rewritten(row => TrueYear(row) is { } year ? $"{year}{days[row][4..]}" : dates[row])
        );
    }

    /// <summary>A large catch is weighed, and only a subsample is counted: CATCNT = SUBCNT x CATWT / SUBWT.</summary>
    private static TextTable WithWeighedCatches(TextTable table, TableFormat format, DataIssues issues)
    {
        if (table.Named("CATCNT") is not { } counts)
            return table;
        double? At(string header, int row) =>
            Numbers.ParseAlone(table.Named(header)?[row] ?? "") is > 0 and var value ? value : null;
        double? ByWeight(int row) =>
            MissingValues.IsMissing(counts[row], format)
                ? At("SUBCNT", row) * At("CATWT", row) / At("SUBWT", row)
                : null;
        if (table.AllRows.All(row => ByWeight(row) is null))
            return table;
        issues.Note(table.Name, "a catch that was only weighed was counted by the mean weight of its subsample");
        return table.With(counts, counts.Rewritten(row => ByWeight(row) is { } fish ? $"{fish:0}" : counts[row]));
    }

    /// <summary>A coded wire tag, whose TAGDOC starts with 6, has the number of a whole lot of hatchery fish.</summary>
    private static TextTable WithoutBatchTags(TextTable table) =>
        table.Named("TAGID") is { } tags && table.Named("TAGDOC") is { } kinds
            ? table.With(tags, tags.Rewritten(row => kinds[row].StartsWith('6') ? "" : tags[row]))
            : table;

    [GeneratedRegex("(?<=^..._..)[0-9]{2}(?=_)")]
    private static partial Regex YearOfProject();
}
