using ProductionToolkit.Pipeline.Reading.Issues;

namespace ProductionToolkit.Pipeline.Reading.Files;

/// <summary>Chooses among a workbook's sheets, where the settings name none.</summary>
internal static class SheetChoice
{
    public static int KnownColumns(TextTable sheet, Func<string, bool> isKnown) =>
        sheet.Rows == 0
            ? 0
            : sheet.Columns.Count(column => column.Meaning?.Field is not null || isKnown(column.Header));

    /// <summary>
    /// Several sheets are read together only where they are plainly one a year: "raw" and "checked"
    /// would count each fish twice. The <paramref name="related"/> sheets are read as well.
    /// </summary>
    public static TextTable[] Among(TextTable[] all, TextTable[] related, Func<string, bool> isKnown, DataIssues issues)
    {
        TextTable[] sheets = [.. all.Except(related)];
        if (sheets.Length == 0)
            return all;
        int Known(TextTable sheet) => KnownColumns(sheet, isKnown);
        static int? YearOf(TextTable sheet) => Dates.YearIn(sheet.Sheet!);
        int mostKnown = sheets.Max(Known);
        bool LooksLikeData(TextTable sheet) =>
            2 * Known(sheet) > mostKnown || (Known(sheet) > 1 && YearOf(sheet) is not null);

        TextTable[] chosen = [.. sheets.Where(LooksLikeData)];
        if (chosen.Length == 0)
            chosen = [.. sheets];
        bool areOneAYear = chosen.Select(YearOf).OfType<int>().Distinct().Count() == chosen.Length;
        if (chosen.Length > 1 && !areOneAYear)
            throw Undecided(chosen, [.. related.Select(sheet => sheet.Sheet!)]);

        foreach (TextTable other in sheets.Except(chosen))
            issues.Add(DataIssue.OfFile(other.File, "a sheet does not look like the data", "not read", other.Sheet));
        return [.. chosen, .. related];
    }

    private static InputException Undecided(TextTable[] sheets, string[] related)
    {
        string file = sheets[0].File;
        string[] names = Array.ConvertAll(sheets, sheet => sheet.Sheet!);
        string beside = related.Length == 0 ? "" : $", and list {Prose.List(related)} too";
        var several = DataIssue.OfFile(
            file,
            "several sheets could be the data",
            $"choose with sheet (or --sheet) among {string.Join(", ", names)}{beside}, or give '*' for all"
        );
        Answer[] answers =
        [
            .. names.Select(name => new Answer(name, ["sheet"], name) { Beside = related }),
            new("all", ["sheet"], "*"),
        ];
        return DataIssues.Stop(several with { Question = new($"Which sheet of {file} holds the fish?", answers) });
    }
}
