using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Pipeline.Reading.Issues;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Reading.Audits;

/// <summary>Looks for doubtful rows and files. What is only suspicious is reported and kept.</summary>
internal static class FileChecks
{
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
        Field.Pass,
        Field.Reach,
        Field.Event,
    ];

    private static readonly Field[] ComparedInCounts = [Field.Site, Field.Species, Field.Recapture, Field.Gear];

    public static void Run(CaptureData data, Execution execution)
    {
        HashSet<int>[] yearsByFile = execution.Map(data.Files.Length, i => CheckRows(data.Files[i]));
        HashSet<int> isolated = IsolatedYears([.. yearsByFile.SelectMany(years => years).Distinct()]);
        foreach (var (file, years) in data.Files.Zip(yearsByFile))
        {
            if (years.Overlaps(isolated))
                ReportIsolatedYears(file, isolated);
            if (file.Rows > 0 && !file.Reader.Table.IsTally)
                ReportAbsentColumns(file, Array.FindAll(data.Files, other => !other.Reader.Table.IsTally));
        }

        ReportMixedLengths(data.Files);
        RestatedFish.Report(data);
    }

    private static HashSet<int> IsolatedYears(int[] years)
    {
        bool IsIsolated(int year) =>
            years.All(other => other == year || Math.Abs(other - year) > Thresholds.IsolatingYears);
        return years.Length > 2 ? [.. years.Where(IsIsolated)] : [];
    }

    private static void ReportIsolatedYears(CaptureFile file, HashSet<int> isolated)
    {
        for (int row = 0; row < file.Rows; row++)
        {
            if (isolated.Contains(file.Calendar[row].Year))
                file.Reader.Report(
                    row,
                    When(file),
                    $"a year is more than {Thresholds.IsolatingYears} years from any other",
                    "kept; check it for a typing slip"
                );
        }
    }

    private static void ReportAbsentColumns(CaptureFile file, CaptureFile[] all)
    {
        // An unread column that the others lack is probably the missing one, under another name.
        bool hasOwnColumn = file.Reader.Unread.Any(header => all.Any(other => other.Reader.Named(header) is null));
        foreach (Field field in file.HoldsOnlyCounts ? ComparedInCounts : Compared)
        {
            // Single fish need no count, beside a file of fish that were only counted.
            bool HoldsIt(CaptureFile other) => Holds(other, field) && !(field == Field.Count && other.HoldsOnlyCounts);
            if (Holds(file, field) || !all.Any(HoldsIt))
                continue;
            var absent = DataIssue.OfFile(
                file.Reader.Table.Name,
                $"a file has no {field.Word()} column, though others do",
                "its rows have none; if it has another name there, map it under columns"
            );
            file.Reader.Report(hasOwnColumn ? absent with { Kind = WarningKind.ColumnsDiffer } : absent);
        }
    }

    /// <summary>Fork and total length differ by about a tenth, which would pass for a year's growth.</summary>
    private static void ReportMixedLengths(CaptureFile[] files)
    {
        CaptureFile? fork = Array.Find(files, file => KindOfLength(file) == Field.ForkLength);
        CaptureFile? total = Array.Find(files, file => KindOfLength(file) == Field.TotalLength);
        CaptureFile? plain = Array.Find(files, file =>
            KindOfLength(file) == Field.Length
            && file.LengthColumn!.Meaning is null
            && !file.Reader.HoldsMapped(Field.Length)
        );
        CaptureFile? named = fork ?? total;
        if (fork is not null && total is not null)
        {
            total.Reader.ReportColumn(
                total.LengthColumn,
                "a file has only total length, while others have fork length",
                $"use one kind throughout: convert this file to match {fork.Reader.Table.Name}, "
                    + "or map length to the total length columns",
                isError: !total.Reader.HoldsMapped(Field.Length) || !fork.Reader.HoldsMapped(Field.Length)
            );
        }
        else if (plain is not null && named is not null)
        {
            plain.Reader.ReportColumn(
                plain.LengthColumn,
                "a file does not say which length it has, though others do",
                $"taken as the same kind as '{named.LengthColumn?.Header}' in {named.Reader.Table.Name}"
            );
        }
    }

    /// <summary>By its header, even where that is mapped.</summary>
    private static Field? KindOfLength(CaptureFile file)
    {
        if (file.LengthColumn is not { } column)
            return null;
        string name = ColumnNames.Parse(column.Header).Name;
        if (ColumnNames.Of(Field.ForkLength).Contains(name))
            return Field.ForkLength;
        return ColumnNames.Of(Field.TotalLength).Contains(name) ? Field.TotalLength : file.LengthField;
    }

    private static bool Holds(CaptureFile file, Field field) =>
        field switch
        {
            Field.Tag => file.Tags.Exists,
            Field.Length => file.LengthsMm.Exists,
            Field.Age => file.Reader.Has(Field.Age) || file.Reader.Has(Field.Cohort),
            _ => file.Reader.Has(field),
        };

    private static TextColumn? When(CaptureFile file) => file.Reader.Find(Field.Date) ?? file.Reader.Find(Field.Year);

    /// <summary>Returns the years that the file holds.</summary>
    private static HashSet<int> CheckRows(CaptureFile file)
    {
        // It is already tomorrow in some time zones.
        var latest = DateOnly.FromDateTime(DateTime.UtcNow).AddDays(1);
        FieldReader reader = file.Reader;
        var years = new HashSet<int>();
        int lastYear = 0;
        for (int row = 0; row < file.Rows; row++)
        {
            PartialDate date = file.Calendar[row];
            if (date.Year != lastYear && date.Year > 0)
            {
                years.Add(date.Year);
                lastYear = date.Year;
            }

            if (IsAfter(date, latest))
                reader.Report(row, When(file), "a date is in the future", "kept; check it for a typing slip");
            if (file.Sites.Exists && file.Sites[row] is null)
                reader.Report(row, reader.Find(Field.Site), "a row has no site", "it belongs to no named site");
            if (file.Species.Exists && file.Species[row] is null && file.CountOf(row) > 0)
                reader.Report(
                    row,
                    reader.Find(Field.Species),
                    "a row has no species",
                    "it belongs to no named species"
                );
        }

        CheckCondition(file);
        return years;
    }

    private static bool IsAfter(PartialDate date, DateOnly day)
    {
        if (date.Year != day.Year)
            return date.Year > day.Year;
        return date.Month != day.Month ? date.Month > day.Month : date.Day > day.Day;
    }

    private static void CheckCondition(CaptureFile file)
    {
        var implausibleRows = new List<int>();
        int fishWithBoth = 0;
        for (int row = 0; row < file.Rows; row++)
        {
            if (file.LengthsMm[row] is not { } mm || file.WeightsG[row] is not { } grams)
                continue;
            fishWithBoth++;
            double fultonK = FultonK.Of(grams, mm);
            if (!FultonK.IsPlausible(fultonK))
                implausibleRows.Add(row);
        }

        TextColumn? weightColumn = file.Reader.Find(Field.Weight);
        bool areMost = 2 * implausibleRows.Count > fishWithBoth;
        if (areMost && implausibleRows.Count >= Thresholds.FewestWeightsToDoubtUnits)
        {
            file.Reader.Report(
                implausibleRows[0],
                weightColumn,
                "most weights are implausible for their lengths (condition)",
                "kept, but the units are probably wrong; state them under units"
            );
            return;
        }

        foreach (int row in implausibleRows)
            file.Reader.Report(
                row,
                weightColumn,
                "a weight is implausible for the length (condition)",
                $"kept; check it, and its units, against {file.LengthsMm[row]:0.#} mm"
            );
    }
}
