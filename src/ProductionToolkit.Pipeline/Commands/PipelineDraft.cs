using System.Text.RegularExpressions;
using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Pipeline.Reading.Layouts;

namespace ProductionToolkit.Pipeline.Commands;

/// <summary>A pipeline for some netting files, which runs as it stands.</summary>
/// <param name="Data">With paths from the folder in which it is to be saved.</param>
internal sealed partial record PipelineDraft(RunInputs Inputs, DataSettings Data, PopulationDraft[] Populations)
{
    public IEnumerable<string> Problems =>
        Populations
            .Where(draft => draft.Problem is not null)
            .Select(draft =>
                $"{draft.Name} has no abundance estimate ({draft.Problem}), so its results are not totals."
            );

    public static PipelineDraft Of(
        RunInputs inputs,
        string folder,
        IReadOnlyDictionary<string, double>? areasHaBySite = null
    )
    {
        inputs.Issues.ThrowIfErrors();
        foreach (CaptureFile file in inputs.Captures.Files.Where(file => !file.Tags.Exists && !file.LengthsMm.Exists))
        {
            if (TableLayout.OfAbundance.Any(layout => layout.Is(file.Reader)))
                throw new InputException(
                    $"{file.Reader.Table.Name} holds counts by occasion, group or pass, not captures. "
                        + "Use fishprod abundance on it, or name it under abundance.file."
                );
        }

        T? Moved<T>(T? source)
            where T : TableSource =>
            source is null ? null : source with { Files = Patterns(source, inputs.Files, folder) };
        DataSettings data = inputs.Settings.Data;
        double? AreaHa(Population population) =>
            areasHaBySite?.TryGetValue(population.Groups[0].Site, out double hectares) == true ? hectares : null;
        return new(
            inputs,
            new()
            {
                Captures = Moved(data.Captures),
                Effort = Moved(data.Effort),
                Retags = Moved(data.Retags),
            },
            Array.ConvertAll(inputs.Populations, population =>
                PopulationDraft.Of(inputs, population, AreaHa(population))
            )
        );
    }

    /// <summary>
    /// Files that differ only in their year become a wildcard, so that next year's file joins in by itself.
    /// </summary>
    private static List<string> Patterns(TableSource source, InputFiles inputs, string folder)
    {
        var named = source.Files.SelectMany(inputs.Find).ToHashSet();
        var paths = inputs
            .Opened.Where(file => named.Contains(file.Name))
            .Select(file => Path.GetRelativePath(Path.GetFullPath(folder), file.FullPath).Replace('\\', '/'));
        var patterns = new List<string>();
        foreach (var alike in paths.GroupBy(path => WithItsOwnYears(path, paths)))
        {
            bool matchesJustThese = new InputFiles(folder).Find(alike.Key).Count() == alike.Count();
            patterns.AddRange(matchesJustThese ? [alike.Key] : alike);
        }

        return patterns;
    }

    /// <summary>A folder's year is open only where the files lie in several such folders.</summary>
    private static string WithItsOwnYears(string path, IEnumerable<string> all)
    {
        // A file that is named by its year alone would otherwise bring in every other file beside it.
        static string Open(string name) =>
            Year().Replace(name, Path.GetFileNameWithoutExtension(name).Length == 4 ? "????" : "*");
        static string[] Parts(string path) => path.Split('/');
        string[] parts = Parts(path);
        bool Varies(int depth) =>
            depth == parts.Length - 1 || all.Any(other => Parts(other).ElementAtOrDefault(depth) != parts[depth]);
        return string.Join(
            '/',
            parts.Select((part, depth) => depth >= parts.Length - 2 && Varies(depth) ? Open(part) : part)
        );
    }

    [GeneratedRegex("(?<![0-9])(19|20)[0-9]{2}")]
    private static partial Regex Year();
}
