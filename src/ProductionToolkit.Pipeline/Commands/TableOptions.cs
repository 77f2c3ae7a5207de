using ProductionToolkit.Abundance;
using ProductionToolkit.Pipeline.Reading;

namespace ProductionToolkit.Pipeline.Commands;

/// <summary>
/// Refuses the options that would do nothing to this kind of table, lest the user think that they had.
/// </summary>
internal static class TableOptions
{
    public static void ForCounts(StepInput input, CountsTable[] tables)
    {
        AbundanceSettings wanted = input.Wanted.Abundance;
        CountRow[] rows = [.. tables.SelectMany(table => table.Rows)];
        Refuse(input, input.Wanted.MinLengthMm, "--min-length-mm", "counts have no lengths");
        Refuse(input, wanted.Years, "--years", "it is for capture histories; give counts a year column");
        Refuse(input, wanted.Groups, "--groups", "it is for MARK's .inp files");
        if (rows.Any(row => row.When.Year > 0))
            Refuse(input, wanted.FirstYear, "--first-year", "the counts have their own years");
        if (rows.All(row => row.When.Date is null))
        {
            Refuse(input, input.Wanted.Months, "--months", "the counts have no dates");
            Refuse(input, wanted.TagLoss, "--tag-loss", "the counts have no dates");
        }
    }

    /// <summary>For catches by pass, and for marked, caught and recaptured by group.</summary>
    public static void ForSums(StepInput input)
    {
        AbundanceSettings wanted = input.Wanted.Abundance;
        Refuse(input, input.Wanted.MinLengthMm, "--min-length-mm", "counts have no lengths");
        Refuse(
            input,
            wanted.SizeClassesMm,
            "--size-classes-mm",
            "counts have no lengths; give them a size_class column"
        );
        Refuse(input, wanted.Years, "--years", "it is for capture histories; give counts a year column");
        Refuse(input, wanted.FirstYear, "--first-year", "give these counts a year column");
        Refuse(input, wanted.Groups, "--groups", "it is for MARK's .inp files");
        Refuse(input, wanted.TagLoss, "--tag-loss", "the counts follow no tags");
    }

    public static void ForHistories(StepInput input, FieldReader? table)
    {
        Refuse(input, input.Wanted.MinLengthMm, "--min-length-mm", "capture histories have no lengths");
        Refuse(input, input.Wanted.Months, "--months", "capture histories have no dates");
        if (input.Wanted.Abundance.Years is [var first, ..] && input.Wanted.Abundance.FirstYear != first)
            Refuse(input, input.Wanted.Abundance.FirstYear, "--first-year", "--years starts in another year");
        if (table is not null)
        {
            Refuse(input, input.Wanted.Abundance.Groups, "--groups", "it is for MARK's .inp files");
            return;
        }

        Refuse(input, input.Wanted.Site, "--site", "an .inp file names no sites");
        Refuse(input, input.Wanted.Species, "--species", "an .inp file names no species");
        Refuse(input, input.Source.Columns, "--column", "an .inp file has no headers");
    }

    public static void ForMethod(StepInput input, AbundanceMethod method)
    {
        AbundanceSettings wanted = input.Wanted.Abundance;
        string why = $"the method is {method.Word()}";
        Refuse(
            input,
            input.Wanted.Seasons,
            "--season",
            "it needs the captures themselves; choose one season with --months"
        );
        if (wanted.Estimator != RemovalEstimator.CarleStrub && method != AbundanceMethod.Removal)
            throw Refusal(input, "--estimator", why);
        if (wanted.TagLoss?.Rule is not null)
            throw Refusal(input, "--tag-loss estimated", "it needs the captures themselves");
        if (method != AbundanceMethod.Popan)
        {
            Refuse(input, wanted.Model, "--model", why);
            if (wanted.ModelAveraging)
                throw Refusal(input, "--model-averaging", why);
        }

        if (method is not (AbundanceMethod.Popan or AbundanceMethod.JollySeber))
            Refuse(input, wanted.CHat, "--c-hat", why);

        // Schumacher and Eschmeyer add nothing to the recaptures, so the option holds there too.
        if (!wanted.PlusOne && method is not (AbundanceMethod.Schnabel or AbundanceMethod.SchumacherEschmeyer))
            throw Refusal(input, "--no-plus-one", why);
    }

    private static void Refuse(StepInput input, object? given, string option, string why)
    {
        if (given is not null)
            throw Refusal(input, option, why);
    }

    private static InputException Refusal(StepInput input, string option, string why) =>
        new($"{option} cannot act on {input.Source.Files[0]}: {why}. Leave it out.");
}
