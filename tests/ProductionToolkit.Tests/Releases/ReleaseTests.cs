using System.CommandLine;
using System.Text.Json.Nodes;
using ProductionToolkit.Cli;
using ProductionToolkit.Pipeline.Commands;
using ProductionToolkit.Pipeline.Reading;
using ProductionToolkit.Pipeline.Settings;
using ProductionToolkit.Pipeline.Tables;

namespace ProductionToolkit.Tests.Releases;

/// <summary>
/// The two promises. Each folder here was written by a release and is never edited: what it stored must still open,
/// and every name that it offered must still be offered. Its numbers are not compared, since a wrong one may be mended.
/// </summary>
public sealed class ReleaseTests : Scratch
{
    private static readonly string Stored = Repository.At("tests/ProductionToolkit.Tests/Releases");

    public static TheoryData<string> Releases => [.. Directory.GetDirectories(Stored).Select(Path.GetFileName)];

    [Theory]
    [MemberData(nameof(Releases))]
    public void Its_pipeline_writes_every_file_and_column_that_it_did(string release)
    {
        Results now = Results("run", In(release, "pipeline.yaml"));
        AssertOffersAllOf(In(release, "output"), now.Folder);
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public void Its_scenario_writes_every_file_and_column_that_it_did(string release)
    {
        Results now = Results("simulate", In(release, "scenario.yaml"));
        AssertOffersAllOf(In(release, "lake"), now.Folder);
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public void Its_life_history_writes_every_file_that_it_did(string release)
    {
        Results now = Results("recovery", In(release, "life-history.yaml"));
        Assert.Empty(Names(release, "recovery-files").Except(FilesIn(now.Folder)));
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public void The_settings_files_that_it_wrote_itself_still_run(string release)
    {
        Assert.NotEmpty(Results("run", In(release, "drafted.yaml"))["production"]);
        Assert.NotEmpty(Results("run", In(release, "lake/pipeline.yaml"))["production"]);
        Assert.NotEmpty(Results("recovery", In(release, "output/life-history/trout.yaml"))["mvp"]);
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public void Its_output_folder_can_be_compared_with_a_new_one_and_its_settings_mean_the_same(string release)
    {
        Results now = Results("run", In(release, "pipeline.yaml"));
        Row[] differences = Fishprod.Table("compare", In(release, "output"), now.Folder);

        Assert.Empty(differences.With("kind=input"));
        Assert.Empty(differences.With("change=removed"));
        Assert.All(differences.With("kind=setting", "change=changed"), row =>
            Assert.Equal("fishprod version", row["subject"])
        );

        // An estimate shows as added only if the stored one could not be read.
        Assert.Empty(differences.With("kind=production: production_kg", "change=added"));
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public void A_rerun_replaces_its_output_folder_and_keeps_only_what_the_user_changed(string release)
    {
        foreach (string file in FilesIn(In(release, "output")))
            Write($"out/{file}", File.ReadAllBytes(In(release, $"output/{file}")));
        File.AppendAllText(At("out/tables/growth.csv"), "my note");

        Fishprod.Run("run", In(release, "pipeline.yaml"), "--out", At("out")).Succeeded();

        Assert.Equal(["1/tables/growth.csv"], FilesIn(At("out/edited")));
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public void Its_commands_and_options_are_still_offered(string release)
    {
        RootCommand root = new Commands(new(TextWriter.Null, TextWriter.Null), CancellationToken.None).Root;
        var offered = new List<string>();
        foreach (Command command in root.Subcommands)
        {
            offered.Add(command.Name);
            foreach (Option option in command.Options.Concat(root.Options.Where(shared => shared.Recursive)))
            {
                offered.AddRange(option.Aliases.Append(option.Name).Select(name => $"{command.Name} {name}"));
                var choices = option.GetCompletions(System.CommandLine.Completions.CompletionContext.Empty);
                offered.AddRange(choices.Select(choice => $"{command.Name} {option.Name} {choice.Label}"));
            }
        }

        Assert.Empty(Names(release, "commands").Except(offered));
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public void Its_keys_and_their_choices_are_still_offered(string release)
    {
        var offered = new List<string>();
        foreach (string kind in SettingsSchema.Kinds.Keys)
        {
            JsonNode schema = JsonNode.Parse(SettingsSchema.Of(kind));
            offered.AddRange(KeysAndChoices(schema, kind, schema["definitions"]));
        }

        Assert.Empty(Names(release, "keys").Except(offered));
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public void Its_tables_and_columns_are_still_offered(string release)
    {
        Table[] tables = [.. ResultTables.All(new([])), DesignStudy.ToTable([])];
        var offered = tables.SelectMany(table => table.Columns.Select(column => (table.Name, column.Name)));
        Assert.Empty(NamesByFirstWord(release, "tables").Except(offered));
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public void The_headers_that_it_knew_are_still_known(string release)
    {
        var known = Enum.GetValues<Field>()
            .SelectMany(field => ColumnNames.Of(field).Select(name => (FieldReader.Key(field), name)));
        Assert.Empty(NamesByFirstWord(release, "headers").Except(known));
    }

    /// <summary>The analyzer holds the code to the shipped lists; this holds the lists to the release.</summary>
    [Theory]
    [MemberData(nameof(Releases))]
    public void Its_public_API_is_still_marked_as_shipped(string release)
    {
        static IEnumerable<string> Listed(string file) =>
            Directory
                .GetDirectories(Repository.At("src"))
                .SelectMany(project => File.ReadLines(Path.Combine(project, file)));

        Assert.Empty(Names(release, "api").Except(Listed("PublicAPI.Shipped.txt")));
        Assert.DoesNotContain(Listed("PublicAPI.Unshipped.txt"), line =>
            line.StartsWith("*REMOVED*", StringComparison.Ordinal)
        );
    }

    private static string In(string release, string path) => Path.Combine(Stored, release, path);

    private static string[] Names(string release, string list)
    {
        string[] names = File.ReadAllLines(In(release, $"names/{list}.txt"));
        Assert.NotEmpty(names);
        return names;
    }

    /// <summary>Each line is an owner, such as a table, and then its names.</summary>
    private static IEnumerable<(string Owner, string Name)> NamesByFirstWord(string release, string list) =>
        Names(release, list)
            .Select(line => line.Split(' '))
            .SelectMany(words => words.Skip(1).Select(name => (words[0], name)));

    private static IEnumerable<string> FilesIn(string folder) =>
        Directory
            .GetFiles(folder, "*", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(folder, file).Replace('\\', '/'));

    private static void AssertOffersAllOf(string stored, string now)
    {
        Assert.Empty(FilesIn(stored).Except(FilesIn(now)));
        foreach (string table in FilesIn(stored).Where(file => Path.GetExtension(file) == ".csv"))
        {
            string[] Header(string folder) => File.ReadLines(Path.Combine(folder, table)).First().Split(',');
            Assert.Empty(Header(stored).Except(Header(now)));
        }

        string[] RecordKeys(string folder) =>
            [.. KeysAndKinds(JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "run.json"))), "")];
        Assert.Empty(RecordKeys(stored).Except(RecordKeys(now)));
    }

    /// <summary>The path to every value, with whether it is text, a number or neither.</summary>
    private static IEnumerable<string> KeysAndKinds(JsonNode node, string path) =>
        node switch
        {
            JsonObject section => section.SelectMany(entry => KeysAndKinds(entry.Value, $"{path}.{entry.Key}")),
            JsonArray list => list.SelectMany(item => KeysAndKinds(item, $"{path}[]")).Append(path),
            _ => [$"{path} {node?.GetValueKind()}"],
        };

    private static List<string> KeysAndChoices(JsonNode schema, string path, JsonNode definitions)
    {
        List<string> found = [path, .. (schema["enum"]?.AsArray() ?? []).Select(choice => $"{path} {choice}")];
        JsonNode referred = schema["$ref"] is { } reference ? definitions[$"{reference}".Split('/')[^1]] : null;
        JsonNode[] otherForms =
        [
            referred,
            schema["items"],
            schema["additionalProperties"],
            .. schema["anyOf"]?.AsArray() ?? [],
        ];
        foreach (JsonObject form in otherForms.OfType<JsonObject>())
            found.AddRange(KeysAndChoices(form, path, definitions));
        foreach (var (key, value) in schema["properties"]?.AsObject() ?? [])
            found.AddRange(KeysAndChoices(value, $"{path}.{key}", definitions));
        return found;
    }
}
