using System.Text.RegularExpressions;

namespace ProductionToolkit.Tests;

/// <summary>The folders use each other one way, as the architecture page says.</summary>
public sealed partial class ArchitectureTests
{
    private const string Science = "ProductionToolkit";
    private const string Pipeline = "ProductionToolkit.Pipeline";
    private const int LongestLine = 120;
    private const int MostFilesInAFolder = 35;

    /// <summary>The folders that each one stands on. It may use those, and whatever they may use.</summary>
    private static readonly Dictionary<string, Dictionary<string, string[]>> StandsOn = new()
    {
        [Science] = new()
        {
            ["Warnings"] = [],
            ["Statistics"] = ["Warnings"],
            ["Biology"] = [],
            ["Surveys"] = ["Statistics"],
            ["Abundance"] = ["Surveys"],
            ["Ages"] = ["Abundance"],
            ["Growth"] = ["Ages", "Biology"],
            ["Production"] = ["Growth"],
            ["Design"] = ["Production"],
            ["Drivers"] = ["Production"],
            ["VitalRates"] = ["Production"],
            ["Recovery"] = ["Statistics", "Biology"],
            ["HandOff"] = ["VitalRates", "Recovery"],
            ["Uncertainty"] = ["HandOff"],
            ["Simulation"] = ["Uncertainty", "Design"],
            ["Library"] = ["Uncertainty"],
        },
        [Pipeline] = new()
        {
            ["Settings"] = [],
            ["Reading"] = ["Settings"],
            ["Timing"] = [],
            ["Stages"] = ["Reading", "Timing"],
            ["Tables"] = ["Stages"],
            ["Report"] = ["Tables"],
            ["Output"] = ["Report"],
            ["Commands"] = ["Output"],
        },
    };

    /// <summary>
    /// The library's entry points stand above every folder. The other loose files stand below them all.
    /// </summary>
    private static readonly string[] EntryPoints = ["Analysis.cs", "AnalysisResults.cs", "Workspace.cs"];

    private static readonly string[] ReadingOrder =
    [
        "Issues",
        "Files",
        "Fields",
        "Roles",
        "Tags",
        "Layouts",
        "Relations",
        "Audits",
    ];

    [Theory]
    [InlineData(Science)]
    [InlineData(Pipeline)]
    public void A_folder_uses_only_those_below_it(string project)
    {
        var wrongWay = new List<string>();
        foreach (string file in Sources($"src/{project}").Where(file => !EntryPoints.Contains(Path.GetFileName(file))))
        {
            string[] path = Path.GetRelativePath(Repository.At($"src/{project}"), file)
                .Split(Path.DirectorySeparatorChar);
            IEnumerable<string> allowed = path.Length == 1 ? [] : Below(project, path[0]).Append(path[0]);
            string source = File.ReadAllText(file);
            wrongWay.AddRange(
                FoldersUsed(project, source).Except(allowed).Select(used => $"{string.Join('/', path)} uses {used}")
            );

            // A file could otherwise reach a folder by taking its namespace.
            Assert.Contains(
                $"namespace {string.Join('.', path[..^1].Prepend(project))};",
                source,
                StringComparison.Ordinal
            );
            Assert.DoesNotMatch(@"(?<![\w.])(Analysis\.\w+\(|AnalysisResults\b|Workspace\b)", source);
        }

        Assert.Empty(wrongWay);
    }

    [Theory]
    [InlineData("using ProductionToolkit.Pipeline.Output;", "Output")]
    [InlineData("using static ProductionToolkit.Pipeline.Report.Rounded;", "Report")]
    [InlineData("var needs = new Reading.Needs();", "Reading")]
    [InlineData("Pipeline.Tables.Table table;", "Tables")]
    [InlineData("var name = population.Settings.Name;")]
    public void A_use_is_seen_however_it_is_written(string source, params string[] folders) =>
        Assert.Equal(folders, FoldersUsed(Pipeline, source));

    [Fact]
    public void Each_part_of_reading_uses_only_those_before_it()
    {
        foreach (var (i, part) in ReadingOrder.Index())
        {
            string later = $@"\bReading\.({string.Join('|', [.. ReadingOrder[(i + 1)..], "InputReading"])})\b";
            Assert.All(Sources($"src/{Pipeline}/Reading/{part}"), file =>
                Assert.DoesNotMatch(later, File.ReadAllText(file))
            );
        }
    }

    [Fact]
    public void No_folder_holds_over_35_files() =>
        Assert.DoesNotContain(Sources("src").Concat(Sources("tests")).CountBy(Path.GetDirectoryName), folder =>
            folder.Value > MostFilesInAFolder
        );

    [Fact]
    public void The_science_uses_no_files_console_or_log() =>
        Assert.All(Sources($"src/{Science}"), file =>
            Assert.DoesNotMatch(@"(?<![\w.])(File|Directory|Console)\.[A-Z]|Serilog", File.ReadAllText(file))
        );

    /// <summary>
    /// The formatter cannot split a string or a comment, and says nothing of those that stay too long.
    /// </summary>
    [Fact]
    public void No_line_is_over_120_columns() =>
        Assert.DoesNotContain(Sources("src").Concat(Sources("tests")).Concat(Sources("examples")), file =>
            File.ReadLines(file).Any(line => line.Length > LongestLine)
        );

    private static IEnumerable<string> Sources(string folder) =>
        Directory
            .GetFiles(Repository.At(folder), "*.cs", SearchOption.AllDirectories)
            .Where(file => !file.Split(Path.DirectorySeparatorChar).Contains("obj"));

    private static IEnumerable<string> Below(string project, string folder) =>
        StandsOn[project][folder].SelectMany(lower => Below(project, lower).Append(lower));

    /// <summary>By a using directive, or by the name of one of the folder's types after its own.</summary>
    private static IEnumerable<string> FoldersUsed(string project, string source)
    {
        var assembly = System.Reflection.Assembly.Load(project);
        var qualified = QualifiedName()
            .Matches(source)
            .Select(name => (Folder: name.Groups[1].Value, Type: name.Groups[2].Value));
        var named = qualified
            .Where(name => assembly.GetType($"{project}.{name.Folder}.{name.Type}") is not null)
            .Select(name => name.Folder);
        var imported = StandsOn[project]
            .Keys.Where(folder => Regex.IsMatch(source, $@"using .*\b{project}\.{folder}\b"));
        return imported.Union(named);
    }

    [GeneratedRegex(@"(?<![\w.])(?:ProductionToolkit\.)?(?:Pipeline\.)?([A-Z]\w+)\s*\.([A-Z]\w+)")]
    private static partial Regex QualifiedName();
}
