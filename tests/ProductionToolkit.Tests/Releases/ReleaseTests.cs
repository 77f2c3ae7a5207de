using System.CommandLine;
using System.Text.Json.Nodes;
using ProductionToolkit.Cli;
using ProductionToolkit.Pipeline.Commands;
using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Pipeline.Settings;
using ProductionToolkit.Pipeline.Tables;

namespace ProductionToolkit.Tests.Releases;

/// <summary>
/// The two promises. Each folder here was written by a release and is never edited: what it stored must still open,
/// and every name that it offered must still be offered.
/// </summary>
public sealed class ReleaseTests : Scratch
{
    private static readonly string Stored = Repository.At("tests/ProductionToolkit.Tests/Releases");

    public static TheoryData<string> Releases => [.. Directory.GetDirectories(Stored).Select(Path.GetFileName)];

    /// <summary>The first release had no one step, and its warnings had no codes.</summary>
    public static TheoryData<string> SinceOneStep => [.. Releases.Select(row => row.Data).Except(["0.1.0"])];

    [Theory]
    [MemberData(nameof(Releases))]
    public void Its_pipeline_writes_every_file_and_column_that_it_did(string release)
    {
        Results now = Results("run", In(release, "pipeline.yaml"));
        AssertOffersAllOf(In(release, "output"), now.Folder);
    }

    /// <summary>A number leaves this list only when it was wrong, and then the upgrading page says why.</summary>
    [Theory]
    [InlineData("0.1.0", "abundance estimate se")]
    [InlineData(
        "0.2.0",
        "abundance estimate se",
        "growth linf_mm k",
        "production production_kg biomass_kg",
        "vital-rates value",
        "matrix-summary generation_time",
        "elasticities elasticity"
    )]
    public void Its_pipeline_gives_the_numbers_that_it_did(string release, params string[] guarded)
    {
        Results now = Results("run", In(release, "pipeline.yaml"));
        foreach (string[] names in guarded.Select(line => line.Split(' ')))
        {
            Row[] stored = Row.In(In(release, $"output/tables/{names[0]}.csv"));
            Assert.Equal(stored.Length, now[names[0]].Length);
            foreach (var (old, current) in stored.Zip(now[names[0]]))
                Assert.All(names[1..], column =>
                    Expect.Relative(old.Optional(column) ?? 0, current.Optional(column) ?? 0, 1e-5, column)
                );
        }
    }

    [Theory]
    [MemberData(nameof(SinceOneStep))]
    public void Its_one_step_draft_is_still_known_as_unedited_and_gives_the_same_abundance(string release)
    {
        CopyOf(release, "lake", "one-step");

        Fishprod again = Fishprod.Run(At("lake"), "--out", At("one-step")).Succeeded();

        Assert.Contains("Earlier answers and options are kept", again.Error, StringComparison.Ordinal);
        Assert.False(Directory.Exists(At("one-step/edited")));
        // A new draft has months only where there is another season to keep out.
        AssertOffersAllOf(In(release, "one-step"), At("one-step"), unsetKey: ".months");
        Assert.Empty(
            Fishprod.Table("compare", In(release, "one-step"), At("one-step")).With("kind=abundance: estimate")
        );
    }

    [Theory]
    [MemberData(nameof(SinceOneStep))]
    public void Its_one_step_draft_is_run_as_it_is_once_edited(string release)
    {
        CopyOf(release, "lake", "one-step");
        string draft = File.ReadAllText(At("one-step/pipeline.yaml"));
        string edited = draft.Replace("replicates: 1000", "replicates: 0", StringComparison.Ordinal);
        Write("one-step/pipeline.yaml", edited);

        Fishprod.Run(At("one-step")).Succeeded();

        Assert.Equal(edited, File.ReadAllText(At("one-step/pipeline.yaml")));
        Assert.Contains(Fishprod.Table("compare", In(release, "one-step"), At("one-step")), row =>
            row["subject"] == "uncertainty.replicates" && row["new"] == "0"
        );
    }

    [Theory]
    [MemberData(nameof(SinceOneStep))]
    public void Its_warning_codes_are_still_offered(string release) =>
        Assert.Empty(
            Names(release, "warning-codes")
                .Except(typeof(WarningKind).GetFields().Select(kind => $"{kind.GetValue(null)}"))
        );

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
        CopyOf(release, "output");
        File.AppendAllText(At("output/tables/growth.csv"), "my note");

        Fishprod.Run("run", In(release, "pipeline.yaml"), "--out", At("output")).Succeeded();

        Assert.Equal(["1/tables/growth.csv"], FilesIn(At("output/edited")));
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

    private void CopyOf(string release, params string[] folders)
    {
        foreach (string folder in folders)
        {
            foreach (string file in FilesIn(In(release, folder)))
                Write($"{folder}/{file}", File.ReadAllBytes(In(release, $"{folder}/{file}")));
        }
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

    private static void AssertOffersAllOf(string stored, string now, string unsetKey = null)
    {
        Assert.Empty(FilesIn(stored).Except(FilesIn(now)));
        foreach (string table in FilesIn(stored).Where(file => Path.GetExtension(file) == ".csv"))
        {
            string[] Header(string folder) => File.ReadLines(Path.Combine(folder, table)).First().Split(',');
            Assert.Empty(Header(stored).Except(Header(now)));
        }

        string[] RecordKeys(string folder) =>
            [.. KeysAndKinds(JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "run.json"))), "")];
        Assert.All(RecordKeys(stored).Except(RecordKeys(now)), key =>
            Assert.True(unsetKey is not null && key.Contains(unsetKey, StringComparison.Ordinal), key)
        );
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
