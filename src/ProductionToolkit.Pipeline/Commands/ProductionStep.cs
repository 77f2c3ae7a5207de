using ProductionToolkit.Pipeline.Reading;
using ProductionToolkit.Pipeline.Settings;
using ProductionToolkit.Pipeline.Stages;
using ProductionToolkit.Production;
using ProductionToolkit.Statistics;

namespace ProductionToolkit.Pipeline.Commands;

/// <summary><c>fishprod production</c>, on captures or on a table of summaries.</summary>
internal static class ProductionStep
{
    public static RunResult Run(StepInput input)
    {
        FieldReader[] tables = input.Open();
        bool needsDates = input.Wanted.Production.Methods is not [ProductionMethod.SingleSurvey];
        if (!tables.All(SummaryTable.Is))
            return input.FromCaptures(tables, Reach.Production, needsDates);

        var kind = new TableKind(ByLength: tables[0].Has(Field.LengthGroup), tables.All(SummaryTable.HasVariances));
        IReadOnlyList<ProductionMethod> methods = Methods(input.Wanted.Production, kind);
        bool isUndated =
            tables is [var only]
            && !only.Has(Field.Date)
            && !only.Has(Field.Year)
            && Dates.YearIn(only.Table.Name) is null;
        if (isUndated && needsDates && !kind.ByLength)
            tables[0].Require(Field.Date, " (which all methods but single-survey need) or year");
        var rows = tables
            .SelectMany(table => SummaryTable.Read(table, input.Source.Units.Weight, needsDates))
            .ToArray();
        input.Issues.ThrowIfErrors();
        var populations = input.ByPopulation(rows, row => row.Scope, canPool: false);
        input.Account(tables, populations.Select(own => own.Population));
        return input.Result(
            populations.Select(own =>
                Estimate(input, own.Population.Name, [.. own.Rows.Select(row => row.Summary)], methods, kind)
            )
        );
    }

    private static IReadOnlyList<ProductionMethod> Methods(ProductionSettings wanted, TableKind kind)
    {
        if (wanted.Methods is not { } methods)
            return [kind.ByLength ? ProductionMethod.SizeFrequency : ProductionMethod.Standard];
        if (
            methods.Any(method =>
                method.UsesCurves()
                || method == ProductionMethod.TagIncrements
                || (method == ProductionMethod.SizeFrequency && !kind.ByLength)
            )
        )
        {
            throw new InputException(
                "A summary table has no lengths to fit curves to. Use standard, single-survey, increment-summation, "
                    + "removal-summation or allen-curve; or, with length groups, size-frequency."
            );
        }

        return methods;
    }

    private static PopulationResult Estimate(
        StepInput input,
        string name,
        AgeClassSummary[] classes,
        IReadOnlyList<ProductionMethod> methods,
        TableKind kind
    )
    {
        if (classes.GroupBy(row => (row.Survey, row.Age)).FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            string files = string.Join(", ", input.Source.Files);
            var (survey, age) = repeated.Key;
            throw new InputException(
                $"{files}: class {age} is listed twice for the survey of {survey.Year}. "
                    + "Keep one row, or add a site column."
            );
        }

        ProductionSettings settings = input.Wanted.Production;
        YearLabel label = settings.YearLabel ?? YearLabel.End;
        ProductionRow Row(ProductionEstimate estimate)
        {
            Estimate? interval = kind.HasVariances ? estimate.FormulaInterval(input.Level) : null;
            string flag = SummaryProduction.Flag(estimate, kind.HasVariances);
            return new(estimate.Year(label), estimate, interval, input.Wanted.AreaHa, flag);
        }

        ProductionRow[] rows =
        [
            .. methods.SelectMany(method => Estimates(classes, method, settings, kind)).Select(Row),
        ];
        return new(name, input.Wanted)
        {
            Production = new ProductionResult(rows, settings.MainMethod(), label).With(
                SingleSurvey.Warnings(rows.Select(row => row.Estimate))
            ),
            Failure =
                rows.Length == 0
                    ? "production needs two surveys, and there is one. If recruitment and growth are steady, "
                        + "use --method single-survey"
                    : null,
        };
    }

    private static IEnumerable<ProductionEstimate> Estimates(
        AgeClassSummary[] classes,
        ProductionMethod method,
        ProductionSettings settings,
        TableKind kind
    )
    {
        if (method == ProductionMethod.SingleSurvey)
            return SummaryProduction.WithinSurveys(classes, settings.FirstAge);
        if (method != ProductionMethod.SizeFrequency)
            return SummaryProduction.BetweenSurveys(classes, method, kind.ByLength, settings.FirstAge);
        double years = settings.CohortIntervalYears
            ?? throw new InputException(
                "size-frequency needs --cohort-interval: "
                    + "the years that a cohort takes to pass through all the length groups."
            );
        return SummaryProduction.BySizeFrequency(classes, years);
    }

    private sealed record TableKind(bool ByLength, bool HasVariances);
}
