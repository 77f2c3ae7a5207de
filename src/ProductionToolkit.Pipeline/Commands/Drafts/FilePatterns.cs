using System.Text.RegularExpressions;
using ProductionToolkit.Pipeline.Reading.Files;

namespace ProductionToolkit.Pipeline.Commands.Drafts;

/// <summary>Names a draft's files from the folder in which it is to be saved.</summary>
internal sealed partial class FilePatterns(InputFiles inputs, string folder)
{
    /// <summary>
    /// With more, the numbers that follow a year are open too, such as a month or a time of download.
    /// </summary>
    private const int MostListed = 3;

    /// <summary>
    /// Files that differ only in their year become a wildcard, so that next year's file joins in by itself.
    /// </summary>
    public string[] Of(IEnumerable<string> patterns)
    {
        var named = patterns.SelectMany(inputs.Find).ToHashSet();
        string[] paths =
        [
            .. inputs
                .Opened.Where(file => named.Contains(file.Name))
                .Select(file => Path.GetRelativePath(Path.GetFullPath(folder), file.FullPath).Replace('\\', '/')),
        ];
        string[] byYear = Opened(paths, Year());
        return byYear.Length > MostListed && Opened(paths, Date()) is var fewer && fewer.Length < byYear.Length
            ? fewer
            : byYear;
    }

    private string[] Opened(string[] paths, Regex varying) =>
        [
            .. paths
                .GroupBy(path => WithWildcards(path, paths, varying))
                .SelectMany(alike =>
                    new InputFiles(folder).Find(alike.Key).Count() == alike.Count() ? [alike.Key] : alike.ToArray()
                ),
        ];

    /// <summary>A folder's year is open only where the files lie in several such folders.</summary>
    private static string WithWildcards(string path, string[] all, Regex varying)
    {
        // A file that is named by its year alone would otherwise bring in every other file beside it.
        string Open(string name) =>
            varying.Replace(name, Path.GetFileNameWithoutExtension(name).Length == 4 ? "????" : "*");
        string[] parts = path.Split('/');
        bool Varies(int depth) =>
            depth == parts.Length - 1 || all.Any(other => other.Split('/').ElementAtOrDefault(depth) != parts[depth]);
        return string.Join(
            '/',
            parts.Select((part, depth) => depth >= parts.Length - 2 && Varies(depth) ? Open(part) : part)
        );
    }

    [GeneratedRegex("(?<![0-9])(19|20)[0-9]{2}")]
    private static partial Regex Year();

    [GeneratedRegex("(?<![0-9])(19|20)[0-9]{2}([0-9]{4}(T[0-9]+Z?)?|(-[0-9]{2})*)(?![0-9])")]
    private static partial Regex Date();
}
