using ProductionToolkit.Pipeline.Settings;

namespace ProductionToolkit.Pipeline.Reading;

/// <summary>Looks for doubtful rows and files. What is only suspicious is reported and kept.</summary>
internal static class FileChecks
{
    /// <summary>Fulton's K, 100,000 g / mm³: about 0.15 in an eel and 3 in a sunfish.</summary>
    private const double LeanestFish = 0.12,
        StoutestFish = 4.5;

    private const int IsolatingYears = 15;

    private static readonly Field[] Compared =
    [
        Field.Site,
        Field.Species,
        Field.Tag,
        Field.Recapture,
        Field.Length,
        Field.Weight,
        Field.Age,
        Field.Sex,
        Field.Maturity,
        Field.Dead,
        Field.Gear,
        Field.Count,
    ];

    public static void Run(CaptureData data, Execution execution)
    {
        HashSet<int>[] yearsByFile = execution.Map("checking", data.Files.Length, i => CheckRows(data.Files[i]));
        int[] years = [.. yearsByFile.SelectMany(file => file).Distinct().Order()];
        HashSet<int> isolated =
        [
            .. years.Where(year =>
                years.Length > 2 && years.All(other => other == year || Math.Abs(other - year) > IsolatingYears)
            ),
        ];
        foreach (var (file, own) in data.Files.Zip(yearsByFile))
        {
            for (int row = 0, rows = own.Overlaps(isolated) ? file.Rows : 0; row < rows; row++)
            {
                if (isolated.Contains(file.Calendar[row].Year))
                    file.Reader.Report(
                        row,
                        When(file),
                        $"a year is more than {IsolatingYears} years from any other",
                        "kept; check it for a typing slip"
                    );
            }

            foreach (Field field in Compared)
            {
                if (file.Rows > 0 && !Holds(file, field) && data.Files.Any(other => Holds(other, field)))
                    file.Reader.Report(
                        null,
                        null,
                        $"a file has no {field.Word()} column, though others do",
                        "its rows have none; if it has another name there, map it under columns"
                    );
            }
        }

        // Fork and total length differ by about a tenth, which would pass for a year's growth.
        if (
            Array.Find(data.Files, file => file.LengthField == Field.ForkLength) is { } fork
            && Array.Find(data.Files, file => file.LengthField == Field.TotalLength) is { } total
        )
        {
            total.Reader.Report(
                null,
                total.LengthColumn,
                "a file has only total length, while others have fork length",
                $"use one kind throughout: convert this file to match {fork.Reader.Table.Name}, or map length to the total length columns",
                isError: true
            );
        }
        else if (
            Array.Find(data.Files, file => file.LengthField == Field.Length && file.LengthColumn is not null)
                is { } plain
            && Array.Find(data.Files, file => file.LengthField != Field.Length) is { } named
        )
        {
            plain.Reader.Report(
                null,
                plain.LengthColumn,
                "a file does not say which length it has, though others do",
                $"taken as the same kind as '{named.LengthColumn?.Header}' in {named.Reader.Table.Name}"
            );
        }
    }

    private static bool Holds(CaptureFile file, Field field) =>
        file.Reader.Has(field == Field.Length ? file.LengthField : field)
        || (field == Field.Age && file.Reader.Has(Field.Cohort));

    private static TextColumn? When(CaptureFile file) => file.Reader.Find(Field.Date) ?? file.Reader.Find(Field.Year);

    private static HashSet<int> CheckRows(CaptureFile file)
    {
        var today = DateOnly.FromDateTime(DateTime.UtcNow).AddDays(1);
        var (years, implausible, lastYear, sized) = (new HashSet<int>(), new List<int>(), 0, 0);
        FieldReader reader = file.Reader;
        for (int row = 0; row < file.Rows; row++)
        {
            PartialDate date = file.Calendar[row];
            if (date.Year != lastYear && date.Year > 0)
                years.Add(lastYear = date.Year);
            if (
                date.Year >= today.Year
                && (date.Year, date.Month, date.Day).CompareTo((today.Year, today.Month, today.Day)) > 0
            )
                reader.Report(row, When(file), "a date is in the future", "kept; check it for a typing slip");
            if (file.Sites.Exists && file.Sites[row] is null)
                reader.Report(row, reader.Find(Field.Site), "a row has no site", "it belongs to no named site");
            if (file.Species.Exists && file.Species[row] is null)
                reader.Report(
                    row,
                    reader.Find(Field.Species),
                    "a row has no species",
                    "it belongs to no named species"
                );
            if (file.LengthsMm[row] is not { } mm || file.WeightsG[row] is not { } grams)
                continue;
            sized++;
            if (1e5 * grams / (mm * mm * mm) is < LeanestFish or > StoutestFish)
                implausible.Add(row);
        }

        if (implausible.Count >= 5 && 2 * implausible.Count > sized)
            reader.Report(
                implausible[0],
                reader.Find(Field.Weight),
                "most weights are implausible for their lengths (condition)",
                "kept, but the units are probably wrong; state them under units"
            );
        else
            implausible.ForEach(row =>
                reader.Report(
                    row,
                    reader.Find(Field.Weight),
                    "a weight is implausible for the length (condition)",
                    $"kept; check it, and its units, against {file.LengthsMm[row]:0.#} mm"
                )
            );
        return years;
    }
}
