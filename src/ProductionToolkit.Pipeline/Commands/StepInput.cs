using ProductionToolkit.Pipeline.Reading;
using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Issues;
using ProductionToolkit.Pipeline.Reading.Layouts;
using ProductionToolkit.Pipeline.Stages;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Commands;

/// <summary>The files of a command that does one step, with its options as a pipeline's settings.</summary>
internal sealed class StepInput(PipelineSettings settings, TableReading reading)
{
    public TableSet Set { get; } = new(settings.Data.Captures!.Files, settings.Data.Captures, reading);

    public DataIssues Issues => reading.Issues;

    public PipelineSettings Settings => settings;

    public CaptureSource Source => settings.Data.Captures!;

    public PopulationSettings Wanted => settings.Defaults!;

    public double Level => settings.Uncertainty.Level;

    private FieldReader[]? captures;

    /// <summary>The files as captures, with their columns examined.</summary>
    public FieldReader[] Captures => captures ??= InputReading.Examined(Open(), settings);

    /// <summary>The same files, with a column read another way.</summary>
    public StepInput With(ColumnFinding finding) =>
        new(
            settings with
            {
                Data = settings.Data with { Captures = finding.ApplyTo(Source) },
            },
            new(reading.Files.Anew(), reading.Execution)
        );

    public FieldReader[] Open()
    {
        FieldReader[] tables = Set.Tables;
        Issues.ThrowIfErrors();
        return tables;
    }

    /// <summary>The same files, with other settings for the population.</summary>
    public void Change(Func<PopulationSettings, PopulationSettings> change) =>
        settings = settings with { Defaults = change(Wanted) };

    /// <summary>Captures go through the pipeline's own stages.</summary>
    public RunResult FromCaptures(Reach reach, bool needsDates = true)
    {
        var needs = new Needs(needsDates, Sizes: reach != Reach.Abundance);
        return Runner.Run(InputReading.Read(settings, reading, needs, Captures), reading.Execution, reach);
    }

    /// <summary>The rows of the sites and species wanted, by population, and pooled where they can be.</summary>
    public OwnRows[] ByPopulation(TableRow[] rows, bool canPool)
    {
        if (Wanted.Site is not null && rows.Length > 0 && rows.All(row => row.Scope.Site is null))
            throw new InputException($"--site cannot act on {Source.Files[0]}: it names no sites. Leave it out.");

        bool IsWanted(RowScope scope) =>
            CaptureData.Matches(Wanted.Site, scope.Site) && CaptureData.Matches(Wanted.Species, scope.Species);
        IReadOnlyList<string> Named(IReadOnlyList<string>? asked, string? own) =>
            canPool && asked?.Count > 1 ? asked : [own ?? ""];
        string Name(RowScope scope) =>
            scope.Population ?? Population.NameOf(Named(Wanted.Site, scope.Site), Named(Wanted.Species, scope.Species));
        OwnRows Of(IGrouping<string, TableRow> own)
        {
            string[] All(Func<RowScope, string?> name) => [.. own.Select(row => name(row.Scope)).OfType<string>()];
            PopulationSettings selection = Wanted with
            {
                Site = All(scope => scope.Site),
                Species = All(scope => scope.Species),
            };
            return new(new(own.Key, selection, []), [.. own]);
        }

        var wanted = rows.Where(row => IsWanted(row.Scope));
        OwnRows[] found = [.. wanted.GroupBy(row => Name(row.Scope), StringComparer.OrdinalIgnoreCase).Select(Of)];
        return found.Length > 0 ? found : throw new InputException("No rows match that site and species.");
    }

    /// <summary>The populations that have rows in the months wanted, with just those.</summary>
    public OwnRows[] InSeason(OwnRows[] populations, TableLayout layout)
    {
        Season season = Wanted.Filter.Season;
        var kept = populations.Select(own =>
            own with
            {
                Rows = Array.FindAll(own.Rows, row => season.Holds(row.When)),
            }
        );
        return kept.Where(own => own.Rows.Length > 0).ToArray() is [_, ..] some
            ? some
            : throw new InputException($"No {layout.Holds} are in those months.");
    }

    /// <summary>The options that were given, and are not among those that this table takes.</summary>
    public IEnumerable<IdleSetting> NotTaken(TableLayout layout, IEnumerable<string> taken)
    {
        var given = SettingKey.GivenIn(Wanted).Concat(SettingKey.GivenIn(settings));
        var ofFormat = SettingKey.Of(typeof(TableFormat)).Select(key => $"data.captures.{key.Name}");
        string[] byAny = ["site", "species", "uncertainty.level", .. Set.Opened.Length > 0 ? ofFormat : []];
        var options = given.Where(key => settings.NameOf(key) != key).Except([.. byAny, .. taken]);
        return options.Select(key => IdleSettings.OnATable(key, layout));
    }

    public RunResult Result(IEnumerable<PopulationResult> populations, IEnumerable<IdleSetting> idle)
    {
        Issues.AddAll(reading.Files.TextIssues);
        IReadOnlyList<RowCount> rows = reading.Files.Rows.Counts;
        // The drivers' table is all variables, and has no fields to read.
        var unread = settings.Drivers is null ? Set.Opened.SelectMany(table => table.Unread) : [];
        return new([.. populations])
        {
            Pipeline = settings,
            Issues = Issues.All,
            Rows = rows,
            Columns = settings.Drivers is null ? [.. Set.Opened.SelectMany(ColumnUse.In)] : [],
            ReadingNotes =
            [
                .. ReadingWarnings.Notes(unread, rows, Issues),
                .. idle.Select(one => one.AsWarning(settings)),
            ],
        };
    }
}
