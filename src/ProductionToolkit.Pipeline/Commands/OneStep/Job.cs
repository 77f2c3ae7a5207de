using ProductionToolkit.Pipeline.Output;
using ProductionToolkit.Pipeline.Reading.Files;

namespace ProductionToolkit.Pipeline.Commands.OneStep;

/// <summary>
/// A settings file to run, and the folder for its results, which no other run can write to until it ends.
/// </summary>
internal sealed class Job : IDisposable
{
    private readonly IDisposable hold;

    /// <summary><paramref name="ready"/> is called once the folder is held, to check it and write any draft.</summary>
    public Job(string settingsPath, string folder, Action ready)
    {
        (SettingsPath, Folder, Output) = (settingsPath, folder, new(folder));
        hold = Output.Hold();
        try
        {
            Output.CheckIsFree();
            ready();
            IsOfALifeHistory = SettingsFile.IsLifeHistory(SettingsReader.Open(settingsPath).Root);
        }
        catch
        {
            hold.Dispose();
            throw;
        }
    }

    public string SettingsPath { get; }

    public string Folder { get; }

    public OutputFolder Output { get; }

    public bool IsOfALifeHistory { get; }

    /// <summary>Of what getting it ready left unread.</summary>
    public IReadOnlyList<Warning> Warnings { get; init; } = [];

    /// <summary>None where the settings lie in the folder itself.</summary>
    public string? WayToSettings =>
        Path.GetRelativePath(Folder, FolderOf(SettingsPath)).Replace('\\', '/') is not "." and var way ? way : null;

    /// <summary>A settings file, or the pipeline of an earlier results folder. None where these are data.</summary>
    public static string? SettingsAmong(string[] files)
    {
        if (files is [var results] && new KeptPipeline(results) is { OwnsFolder: true } kept)
            return kept.Path;
        string? settings = Array.Find(files, file => Path.GetExtension(file).ToUpperInvariant() is ".YAML" or ".YML");
        if (settings is not null && files.Length > 1)
            throw new InputException($"{settings} names its own data. Give it alone, or give only netting files.");
        return settings is null ? null : SettingsReader.Locate(settings);
    }

    /// <summary>A results folder's own pipeline runs there again. A new year may lie beside its files.</summary>
    public static Job Of(string path, string? chosenFolder, string usualFolder)
    {
        var kept = new KeptPipeline(FolderOf(path));
        bool isKept = Path.GetFileName(path) == KeptPipeline.FileName && kept.OwnsFolder;
        string folder = chosenFolder ?? (isKept ? FolderOf(path) : usualFolder);
        string[] missed = isKept
            ? Array.ConvertAll(GivenFiles.Siblings(kept.Read().Files), file => Path.GetFileName(file))
            : [];
        return new(path, folder, () => RefuseOtherResults(path, folder))
        {
            Warnings = [.. OneStepWarnings.NotInPipeline(missed)],
        };
    }

    public void Dispose() => hold.Dispose();

    private static string FolderOf(string path) => Path.GetDirectoryName(path) is { Length: > 0 } parent ? parent : ".";

    private static void RefuseOtherResults(string path, string folder)
    {
        var kept = new KeptPipeline(folder);
        if (Path.GetFullPath(kept.Path) == Path.GetFullPath(path) && kept.OwnsFolder)
            return;
        var (root, files) = SettingsReader.Open(path);
        PipelineSettings? settings = SettingsFile.IsLifeHistory(root) ? null : SettingsFile.Pipeline(root, path);
        var data = KeptPipeline.Found(settings?.Data.Captures?.Files ?? [Path.GetFileName(path)], files);
        var sites = settings?.Populations?.SelectMany(population => population.Site ?? []) ?? [];
        var earlier = new EarlierResults(folder);
        earlier.RefuseIfOfOtherSheets(settings?.Data.Captures?.Sheet);
        earlier.RefuseUnlessOf(data, sites, FolderOf(path));
    }
}
