using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Reading.Fields;

internal readonly record struct RowAt(int File, int Row);

/// <summary>The rows of one site and species. A name is empty where the data give none.</summary>
internal sealed record CaptureGroup(string Site, string Species, List<RowAt> Rows)
{
    public bool IsIn(IReadOnlyList<string>? sites, IReadOnlyList<string>? species) =>
        CaptureData.Matches(sites, Site) && CaptureData.Matches(species, Species);
}

/// <summary>All the netting files of a run, indexed by site and species.</summary>
internal sealed class CaptureData(CaptureFile[] files)
{
    public CaptureFile[] Files { get; } = files;

    public CaptureGroup[] Groups { get; } = GroupBySiteAndSpecies(files);

    /// <summary>Set once each fish has one name.</summary>
    public TagNumbers TagNumbers { get; set; } = new([], 0);

    /// <summary>The rows that another file holds too, each with that file. They are in no group.</summary>
    public IReadOnlyDictionary<RowAt, int> Copies { get; set; } = new Dictionary<RowAt, int>();

    /// <summary>The later rows of fish that have several. They are in no group.</summary>
    public IReadOnlyCollection<RowAt> Repeats { get; set; } = [];

    /// <summary>As they were joined.</summary>
    public CaptureTables Tables { get; init; } = new([]);

    public FieldReader[] RetagTables { get; init; } = [];

    /// <summary>Of the gears and events that are no sample.</summary>
    public Warning[] Notes { get; set; } = [];

    /// <summary>The groups that hold more than empty catches and detections.</summary>
    public CaptureGroup[] Sampled => Array.FindAll(Groups, IsSampled);

    public IEnumerable<string> Gears => Files.SelectMany(file => file.Gears.Values ?? []).OfType<string>();

    public Capture this[RowAt at] => Files[at.File][at.Row];

    /// <summary>That place, and those in related tables from which the row has its cells.</summary>
    public IEnumerable<(string File, int? Row)> PlacesOf(RowAt at) =>
        Files[at.File]
            .Origins.Select(origin => origin(at.Row))
            .OfType<Place>()
            .Select(place => (place.File, (int?)place.Line))
            .Prepend(PlaceOf(at));

    public bool IsSampled(CaptureGroup group) =>
        group.Rows.Exists(at => Outline(at) is { Count: > 0, IsNoSample: false });

    /// <inheritdoc cref="CaptureFile.Outline"/>
    public Capture Outline(RowAt at) => Files[at.File].Outline(at.Row);

    /// <summary>The row's table and line, as an issue names them.</summary>
    public (string File, int? Row) PlaceOf(RowAt at) =>
        (Files[at.File].Reader.Table.Name, Files[at.File].Reader.Table.Lines[at.Row]);

    /// <summary>Names match whatever their case and spacing. With no list, every name matches.</summary>
    public static bool Matches(IReadOnlyList<string>? wanted, string? name) =>
        wanted is null || wanted.Any(one => UsersText.AsName(one).Equals(name, StringComparison.OrdinalIgnoreCase));

    public IEnumerable<Capture> Captures(IEnumerable<CaptureGroup> groups) =>
        groups.SelectMany(group => group.Rows).Select(at => this[at]);

    private static CaptureGroup[] GroupBySiteAndSpecies(CaptureFile[] files)
    {
        var sites = new Spellings(files, file => file.Sites);
        var species = new Spellings(files, file => file.Species);
        var groups = new Dictionary<long, CaptureGroup>();
        foreach (var (fileIndex, file) in files.Index())
        {
            Column<int> siteIds = sites.Ids(file.Sites);
            Column<int> speciesIds = species.Ids(file.Species);
            long lastKey = -1;
            CaptureGroup? group = null;
            for (int row = 0; row < file.Rows; row++)
            {
                // Neighbouring rows are usually of one group, which saves looking it up.
                long key = (siteIds[row] * (long)species.Count) + speciesIds[row];
                if (key != lastKey && !groups.TryGetValue(key, out group))
                {
                    group = new(sites[siteIds[row]], species[speciesIds[row]], []);
                    groups[key] = group;
                }

                lastKey = key;
                group!.Rows.Add(new(fileIndex, row));
            }
        }

        foreach (CaptureGroup group in groups.Values)
            group.Rows.TrimExcess();
        StringComparer byName = StringComparer.OrdinalIgnoreCase;
        return [.. groups.Values.OrderBy(group => group.Site, byName).ThenBy(group => group.Species, byName)];
    }
}
