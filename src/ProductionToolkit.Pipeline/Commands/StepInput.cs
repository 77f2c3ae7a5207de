using ProductionToolkit.Pipeline.Reading;
using ProductionToolkit.Pipeline.Settings;
using ProductionToolkit.Pipeline.Stages;

namespace ProductionToolkit.Pipeline.Commands;

/// <summary>The files of a command that does one step, with its options as a pipeline's settings.</summary>
internal sealed class StepInput(PipelineSettings settings, Execution execution)
{
    public InputFiles Files { get; } = new("");

    public DataIssues Issues { get; } = new();

    public PipelineSettings Settings => settings;

    public CaptureSource Source => settings.Data.Captures!;

    public PopulationSettings Wanted => settings.Defaults!;

    public double Level => settings.Uncertainty.Level;

    public FieldReader[] Open()
    {
        FieldReader[] tables = FieldReader.Open(Source.Files, Source, Files, Issues, execution);
        Issues.ThrowIfErrors();
        return tables;
    }

    /// <summary>Captures go through the pipeline's own stages.</summary>
    public RunResult FromCaptures(FieldReader[] tables, Reach reach, bool needsDates = true) =>
        Runner.Run(new RunInputs(settings, Files, Issues, execution, tables, needsDates), execution, reach: reach);

    /// <summary>The rows of the site and species wanted, by the name of their population.</summary>
    public IGrouping<string, T>[] ByPopulation<T>(IEnumerable<T> rows, Func<T, RowScope> scopeOf)
    {
        bool IsWanted(RowScope scope) =>
            CaptureData.Matches(Wanted.Site, scope.Site) && CaptureData.Matches(Wanted.Species, scope.Species);
        static string Name(RowScope scope) =>
            scope.Population ?? Population.NameOf([scope.Site ?? ""], [scope.Species ?? ""]);

        var wanted = rows.Where(row => IsWanted(scopeOf(row)));
        IGrouping<string, T>[] found = [.. wanted.GroupBy(row => Name(scopeOf(row)), StringComparer.OrdinalIgnoreCase)];
        return found.Length > 0 ? found : throw new InputException("No rows match that site and species.");
    }

    public RunResult Result(IEnumerable<PopulationResult> populations) =>
        new([.. populations]) { Pipeline = settings, Issues = Issues.All };
}
