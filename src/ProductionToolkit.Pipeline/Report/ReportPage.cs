using System.Text;
using System.Text.Encodings.Web;
using System.Text.Unicode;
using Fluid;
using ProductionToolkit.Pipeline.Stages;

namespace ProductionToolkit.Pipeline.Report;

/// <summary>The report: findings first, then each population, then the methods and provenance.</summary>
internal sealed record ReportPage(string Title, Section[] Sections)
{
    /// <summary>Up to this many populations, each has its sentences at the top; up to the second, a section with figures.</summary>
    private const int MostInWords = 4,
        MostWithSections = 20;

    private static readonly Lazy<IFluidTemplate> Template = new(() =>
        new FluidParser().Parse(Resources.Text("report.liquid"))
    );

    public IEnumerable<Figure> Figures =>
        Sections.SelectMany(section => section.Blocks).Select(block => block.Figure).OfType<Figure>();

    public static ReportPage Of(RunResult run, Func<string, string> stemOf)
    {
        string[] methods = MethodsText.Paragraphs(run);
        Section[] sections =
        [
            Opening(run, stemOf),
            .. run.Populations.Count <= MostWithSections
                ? run.Populations.Select(population => PopulationSection.Of(run, population, stemOf(population.Name)))
                : [InBrief(run)],
            .. run
                .Communities.Take(MostWithSections)
                .Select(community => SharedSections.Community(run, community, stemOf(community.Name))),
            SharedSections.Periods(run),
            SharedSections.Drivers(run, stemOf),
            SharedSections.Issues(run),
            new(
                "Methods",
                [
                    .. methods.Select(paragraph => new Block(Text: paragraph)),
                    new("References") { Items = MethodsText.References(methods) },
                ]
            ),
            new(
                "Provenance",
                [
                    new(
                        Text: $"Made by fishprod {Resources.Version} with seed {run.Seed}. The same inputs and seed give the same tables. run.json holds every setting."
                    ),
                    new(Table: Grid.Of(run.Inputs, ("Input", input => input.Name), ("SHA-256", input => input.Sha256)))
                    {
                        Folded = run.Inputs.Count > 5 ? $"The {run.Inputs.Count} input files" : null,
                    },
                ]
            ),
        ];
        return new(
            run.Title,
            [
                .. sections
                    .Select(section => section with { Blocks = [.. section.Blocks.Where(block => !block.IsEmpty)] })
                    .Where(section => section.Blocks.Count > 0),
            ]
        );
    }

    public void Write(Stream stream)
    {
        static Dictionary<string, object?> Of(Block block) =>
            new()
            {
                ["heading"] = block.Heading,
                ["text"] = block.Text,
                ["items"] = block.Items,
                ["svg"] = block.Figure?.Svg,
                ["caption"] = block.Figure?.Caption,
                ["folded"] = block.Folded,
                ["headers"] = block.Table?.Headers,
                ["rows"] = block.Table?.Rows,
            };

        var context = new TemplateContext()
            .SetValue("title", Title)
            .SetValue(
                "sections",
                Sections
                    .Select(section => new Dictionary<string, object>
                    {
                        ["title"] = section.Title,
                        ["blocks"] = section.Blocks.Select(Of).ToArray(),
                    })
                    .ToArray()
            );
        stream.Write(
            Encoding.UTF8.GetBytes(Template.Value.Render(context, HtmlEncoder.Create(UnicodeRanges.All), false))
        );
    }

    private static Section Opening(RunResult run, Func<string, string> stemOf)
    {
        PopulationResult first = run.Populations.FirstOrDefault(population => population.Failure is null)
            ?? run.Populations[0];
        var recovery = first.Assessment is { } assessment
            ? new RecoveryFigures(first, assessment, stemOf(first.Name) + "-summary")
            : null;
        bool inWords = run.Populations.Count <= MostInWords;
        Figure? figure = (inWords ? null : SharedSections.Comparison(run))
            ?? new SurveyFigures(run, first, stemOf(first.Name)).Production(mainOnly: true)
            ?? new SurveyFigures(run, first, stemOf(first.Name) + "-summary").Abundance()
            ?? recovery?.Extinction()
            ?? recovery?.Elasticities();
        int failed = run.Populations.Count(population => population.Failure is not null),
            warned = run.Populations.Count(population => population.Warnings.Count > 0);
        var warnings = new Block("Warnings")
        {
            Items =
            [
                .. inWords
                    ? run.Populations.SelectMany(one =>
                        one.Warnings.Select(warning =>
                            run.Populations.Count > 1 ? $"{one.Name}: {warning.Text}" : warning.Text
                        )
                    )
                : warned > 0 ? [$"{warned} of the populations have warnings, which are listed below."]
                : [],
                .. run.Warnings.Select(warning => warning.Text),
            ],
        };
        return new(
            "Findings",
            inWords
                ?
                [
                    .. run.Populations.Select(one => new Block(
                        run.Populations.Count > 1 ? one.Name : null,
                        Findings.Of(run, one)
                    )),
                    new(Figure: figure),
                    warnings,
                ]
                :
                [
                    new(
                        Text: $"{run.Populations.Count} populations were analysed{(failed > 0 ? $", and {failed} failed" : "")}. The table gives each one's latest estimates, with {Rounded.Percent(run.Level)} intervals.",
                        Figure: figure
                    ),
                    warnings,
                    new(Table: SummaryGrid.Of(run.Populations)),
                ]
        );
    }

    private static Section InBrief(RunResult run) =>
        new(
            "Each population",
            [
                new(
                    Text: $"With more than {MostWithSections} populations, figures are left out to keep the report quick. For one population's full report, run with --only and its name, and another --out."
                ),
                new(
                    Table: Grid.Of(
                        run.Populations,
                        ("Population", one => one.Name),
                        ("Findings", one => Findings.Of(run, one)),
                        ("Warnings", one => Prose.Paragraph(one.Warnings.Select(warning => warning.Text)))
                    )
                )
                {
                    Folded = "Findings and warnings",
                },
            ]
        );
}
