using ProductionToolkit.Pipeline.Output;
using ProductionToolkit.Pipeline.Reading.Files;

namespace ProductionToolkit.Pipeline.Commands.OneStep;

/// <summary>The files that a command's arguments stand for.</summary>
/// <param name="Files">Those named, those that a wildcard matches, and a folder's tables.</param>
/// <param name="Unread">A folder's other spreadsheets, and its subfolders that were not read.</param>
internal sealed record GivenFiles(string[] Files, string[] Unread)
{
    private const int DeepestSearch = 12;

    private static readonly string[] TableEndings = [".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls"];
    private static readonly string[] UnreadableEndings =
    [
        ".ods",
        ".xlsb",
        ".numbers",
        ".mdb",
        ".accdb",
        ".dbf",
        ".zip",
    ];

    public static GivenFiles Of(IReadOnlyList<string> arguments)
    {
        // A shell's * matches the results of the last run too.
        bool IsResults(string argument) => arguments.Count > 1 && new KeptPipeline(argument).OwnsFolder;
        GivenFiles[] each =
        [
            .. arguments
                .Where(argument => !IsResults(argument))
                .Select(one => Directory.Exists(one) ? InFolder(one) : new([.. new InputFiles("").Find(one)], [])),
        ];
        string[] files = [.. each.SelectMany(given => given.Files).DistinctBy(new InputFiles("").FullPath)];
        if (files.Length == 0)
            throw new InputException(
                Prose.Paragraph([
                    $"{arguments[0]} holds no netting file: CSV, TSV, xlsx or xls.",
                    .. OneStepWarnings
                        .Unread([.. each.SelectMany(given => given.Unread)])
                        .Select(warning => warning.Text),
                ])
            );
        return new(files, [.. each.SelectMany(given => given.Unread)]);
    }

    /// <summary>With the tables of the subfolders that were passed over.</summary>
    public GivenFiles WithSubfolders()
    {
        var byKind = Unread.ToLookup(Directory.Exists);
        GivenFiles[] inner = [.. byKind[true].Select(InFolder)];
        return new(
            [.. Files, .. inner.SelectMany(one => one.Files)],
            [.. byKind[false], .. inner.SelectMany(one => one.Unread)]
        );
    }

    /// <summary>
    /// The tables beside these that are named as they are, but for the numbers, as a new year's would be.
    /// </summary>
    public static string[] Siblings(IReadOnlyCollection<string> fullPaths)
    {
        static string WithoutDigits(string path) =>
            string.Concat(Path.GetFileNameWithoutExtension(path).Where(letter => !char.IsDigit(letter)));
        HashSet<string> names = new(fullPaths.Select(WithoutDigits), StringComparer.OrdinalIgnoreCase);
        var folders = fullPaths.Select(Path.GetDirectoryName).OfType<string>().Distinct().Where(Directory.Exists);
        var beside = folders
            .SelectMany(TablesIn)
            .Select(Path.GetFullPath)
            .Except(fullPaths, StringComparer.OrdinalIgnoreCase);
        return [.. beside.Where(file => names.Contains(WithoutDigits(file)))];
    }

    /// <summary>A text file is as likely to be a note as a table.</summary>
    public static bool IsText(string file) => file.EndsWith(".txt", StringComparison.OrdinalIgnoreCase);

    /// <summary>The folder's or the file's name, or what several files' names start with, less any year.</summary>
    public static string NameOf(string[] arguments)
    {
        if (arguments is [var folder] && Directory.Exists(folder))
            return new FileNames()[new DirectoryInfo(folder).Name];

        string[] files = Of(arguments).Files;
        string[] names = [.. files.Select(file => Path.GetFileNameWithoutExtension(file))];

        if (names.Length == 1)
            return new FileNames()[names[0]];

        int shared = names.Min(name => name.AsSpan().CommonPrefixLength(names[0]));
        string stem = names[0][..shared].TrimEnd("0123456789-_. ".ToCharArray());
        string parent = Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(files[0]))) ?? "";
        return new FileNames()[stem.Length > 2 ? stem : parent];
    }

    /// <summary>
    /// Beside tables of its own, a folder's subfolders are often old copies. Without any, they are its years.
    /// </summary>
    private static GivenFiles InFolder(string folder)
    {
        string[] inner = SubfoldersWithData(folder, DeepestSearch);
        bool hasOwn = TablesIn(folder).Any(file => !IsText(file));
        string[] read = hasOwn ? [folder] : [folder, .. inner];
        var unreadFolders = hasOwn ? inner : inner.SelectMany(one => SubfoldersWithData(one, DeepestSearch));
        var unreadable = read.SelectMany(one => FilesIn(one, UnreadableEndings));
        return new([.. read.SelectMany(TablesIn)], [.. unreadable, .. unreadFolders]);
    }

    private static string[] SubfoldersWithData(string folder, int depth)
    {
        bool HoldsData(string inner) =>
            !OwnResults.IsOutputFolder(inner)
            && (
                TablesIn(inner).Length > 0
                || FilesIn(inner, UnreadableEndings).Any()
                || SubfoldersWithData(inner, depth - 1).Length > 0
            );
        return depth == 0 ? [] : [.. Entries(folder, Directory.GetDirectories).Where(HoldsData)];
    }

    private static string[] TablesIn(string folder) =>
        [.. FilesIn(folder, TableEndings).Where(file => !OwnResults.IsWorkbook(Path.GetFullPath(file)))];

    private static IEnumerable<string> FilesIn(string folder, string[] endings) =>
        Entries(folder, Directory.GetFiles)
            .Where(file => endings.Contains(Path.GetExtension(file), StringComparer.OrdinalIgnoreCase));

    private static IEnumerable<string> Entries(
        string folder,
        Func<string, string, EnumerationOptions, string[]> list
    ) =>
        list(folder, "*", new() { IgnoreInaccessible = true })
            .Where(path => !InputFiles.IsLockOrHidden(Path.GetFileName(path)))
            .Select(path => path.Replace('\\', '/'))
            .Order(StringComparer.Ordinal);
}
