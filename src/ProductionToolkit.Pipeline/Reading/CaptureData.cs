using ProductionToolkit.Pipeline.Settings;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Reading;

internal readonly record struct RowAt(int File, int Row);

/// <summary>The rows of one site and species. A name is empty where the data give none.</summary>
internal sealed record CaptureGroup(string Site, string Species, List<RowAt> Rows)
{
    public bool IsIn(IReadOnlyList<string>? sites, IReadOnlyList<string>? species) =>
        CaptureData.Matches(sites, Site) && CaptureData.Matches(species, Species);
}

/// <summary>All the netting files of a run, indexed by site and species.</summary>
internal sealed class CaptureData
{
    public CaptureData(
        IReadOnlyList<FieldReader> tables,
        CaptureSource source,
        IReadOnlyDictionary<string, string> retags,
        DataIssues issues,
        Execution execution,
        bool needsDates = true
    )
    {
        FieldReader[] readers =
        [
            .. tables.Where(reader =>
                issues.Attempt(reader.Table.Name, () => Tuple.Create(reader.Find(Field.Date))) is not null
            ),
        ];
        DateOrder? usualOrder = readers.Length > 1 ? Calendar.ProvenOrder(readers) : null;
        Files =
        [
            .. execution
                .Map("checking", readers.Length, i =>
                    issues.Attempt(readers[i].Table.Name, () =>
                        new CaptureFile(readers[i], source, usualOrder, needsDates)
                    )
                )
                .OfType<CaptureFile>(),
        ];
        foreach (string?[] tags in retags.Count == 0 ? [] : Files.Select(file => file.Tags.Values ?? []))
        {
            for (int i = 0; i < tags.Length; i++)
                tags[i] = tags[i] is { } tag ? retags.GetValueOrDefault(tag, tag) : null;
        }

        var (sites, species) = (new Spellings(Files, file => file.Sites), new Spellings(Files, file => file.Species));
        var groups = new Dictionary<long, CaptureGroup>();
        foreach (var (f, file) in Files.Index())
        {
            var (siteIds, speciesIds) = (sites.Ids(file.Sites), species.Ids(file.Species));
            var (lastKey, group) = (-1L, (CaptureGroup?)null);
            for (int row = 0; row < file.Rows; row++)
            {
                long key = (siteIds[row] * (long)species.Count) + speciesIds[row];
                if (key != lastKey && !groups.TryGetValue(lastKey = key, out group))
                    groups[key] = group = new(sites[siteIds[row]], species[speciesIds[row]], []);
                group!.Rows.Add(new(f, row));
            }
        }

        Groups =
        [
            .. groups
                .Values.OrderBy(group => group.Site, StringComparer.OrdinalIgnoreCase)
                .ThenBy(group => group.Species, StringComparer.OrdinalIgnoreCase),
        ];
        Array.ForEach(Groups, group => group.Rows.TrimExcess());
        if (Groups.Length == 0 && !issues.HasErrors)
            issues.Add(
                new(
                    Files[0].Reader.Table.Name,
                    null,
                    null,
                    null,
                    "there are no rows below the header",
                    "give a file with captures"
                )
                {
                    IsError = true,
                }
            );
    }

    public CaptureFile[] Files { get; }

    public CaptureGroup[] Groups { get; }

    /// <summary>The headers of columns that hold something and were not read.</summary>
    public string[] UnreadColumns =>
        [
            .. Files
                .SelectMany(file => file.Reader.Unclaimed.Where(column => !column.Texts.All(file.Reader.IsMissing)))
                .Select(column => column.Header)
                .Distinct(),
        ];

    /// <summary>Names match whatever their case and spacing. With no list, every name matches.</summary>
    public static bool Matches(IReadOnlyList<string>? wanted, string? name) =>
        wanted is null || wanted.Any(one => UsersText.AsName(one).Equals(name, StringComparison.OrdinalIgnoreCase));

    public IEnumerable<Capture> Captures(IEnumerable<CaptureGroup> groups) =>
        groups.SelectMany(group => group.Rows).Select(at => Files[at.File][at.Row]);

    /// <summary>Numbers the names that differ by more than case, and shows each in its commonest spelling.</summary>
    private sealed class Spellings
    {
        private readonly Dictionary<string, int> ids = new(StringComparer.OrdinalIgnoreCase) { [""] = 0 };
        private readonly List<string> shown = [""];

        public Spellings(CaptureFile[] files, Func<CaptureFile, Column<string?>> field)
        {
            var uses = new Dictionary<string, long>();
            foreach (CaptureFile file in files.Where(file => field(file).Exists))
            {
                Column<string?> column = field(file);
                int[] rows = new int[column.Values!.Length];
                foreach (int code in column.Codes.AsSpan(0, file.Rows))
                    rows[code]++;
                foreach (var (name, count) in column.Values.Zip(rows).Where(entry => entry.First is not null))
                    uses[name!] = uses.GetValueOrDefault(name!) + count;
            }

            shown.AddRange(
                uses.OrderByDescending(use => use.Value)
                    .ThenBy(use => use.Key, StringComparer.Ordinal)
                    .Select(use => use.Key)
                    .Where(name => ids.TryAdd(name, ids.Count))
            );
        }

        public int Count => shown.Count;

        public string this[int id] => shown[id];

        public Column<int> Ids(Column<string?> column) =>
            new(column.Values is { } names ? Array.ConvertAll(names, name => ids[name ?? ""]) : null, column.Codes);
    }
}
