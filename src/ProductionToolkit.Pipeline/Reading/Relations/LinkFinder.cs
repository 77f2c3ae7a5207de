using ProductionToolkit.Pipeline.Reading.Fields;

namespace ProductionToolkit.Pipeline.Reading.Relations;

/// <summary>Finds how each table is related to the fish, in the order in which they can be joined.</summary>
/// <param name="stated">The keys that <c>join</c> gives. Those of other tables are looked for.</param>
internal sealed class LinkFinder(Family captures, IEnumerable<Family> others, IReadOnlyDictionary<Family, Key[]> stated)
{
    private static readonly Field[] OfAVisit =
    [
        Field.Date,
        Field.Year,
        Field.Site,
        Field.Species,
        Field.Gear,
        Field.Reach,
        Field.Pass,
        Field.Event,
        Field.Effort,
        Field.Area,
        Field.ReachLength,
    ];

    // The finest visits come first, since theirs may be the only keys to the coarser.
    private readonly List<Family> waiting =
    [
        .. others.OrderBy(family => family.Kind != RowKind.Visits).ThenByDescending(family => family.Rows),
    ];

    public Link[] Links()
    {
        waiting.RemoveAll(family => !stated.ContainsKey(family) && StandsAlone(family));
        if (waiting.Count == 0)
            return [];

        var links = new List<Link>();
        TableFields fish = captures.Whole;
        while (waiting.Select(family => Lending(family, fish)).FirstOrDefault(link => link is not null) is { } link)
        {
            links.Add(link);
            waiting.Remove(link.Related);
            if (waiting.Count > 0)
                fish = link.Widened(fish);
        }

        return
        [
            .. links,
            .. waiting.Where(family => family.IsTally).Select(tally => Tally(tally, fish, links)).OfType<Link>(),
        ];
    }

    /// <summary>
    /// Once the links are found: the ages or tags that met no fish, and could only be taken for more fish.
    /// </summary>
    public IEnumerable<Family> Stranded =>
        waiting.Where(family =>
            family is { Kind: RowKind.Details, First.IsDated: false }
            && captures.Kind == RowKind.Fish
            && (Calendar.YearInName(family.Parts[0]) is null || SharesANamedKey(family))
        );

    /// <summary>Another year's fish, whose columns differ a little.</summary>
    private bool StandsAlone(Family family) =>
        family is { Kind: RowKind.Fish, First.IsDated: true } && captures.First.IsDated && !SharesANamedKey(family);

    private bool SharesANamedKey(Family family) =>
        Key.Possible(captures.First, family.First).Any(key => key.IsNamed && !key.IsOfACatch(family.First));

    private Link? Lending(Family family, TableFields fish)
    {
        TableFields related = family.Whole;
        bool bringsTheDate = related.IsDated && !fish.IsDated;
        bool isOfSingleFish =
            !family.IsTally
            && !bringsTheDate
            && (
                family.Kind == RowKind.Details
                || related.Has([.. Family.Lifelong, .. Family.OfACapture.Except([Field.Count])])
            );
        bool bringsTheSpecies = related.Has(Field.Species) && !fish.Has(Field.Species);
        if (family.IsTally && !bringsTheDate && !bringsTheSpecies && !LeadsOn(family, fish))
            return null;
        var search = new KeySearch(fish, related, isOfSingleFish);
        bool mayGoByFile = family.Parts.Length > 1 && captures.Parts.Length > 1;
        if (stated.TryGetValue(family, out Key[]? given))
            return HaveAll(given, fish, related)
                ? new(family, mayGoByFile ? search.ByFileIfNeeded(given) : given, isOfSingleFish)
                : null;

        if (search.Best(mayGoByFile) is not { } keys)
            return null;
        var link = new Link(family, keys, isOfSingleFish);
        return IsOfUse(link, fish) ? link : null;
    }

    private bool IsOfUse(Link link, TableFields fish)
    {
        TableFields related = link.Related.Whole;
        Field[] given = [.. link.Given().Select(related.FieldOf).OfType<Field>()];
        if (!link.IsOfSingleFish)
            return given.Intersect(OfAVisit).Any()
                || !fish.IsDated
                || (!related.IsDated && link.Keys.All(key => key.IsNamed))
                || LeadsOn(link.Related, fish)
                || Key.Declared(fish, related).Length > 0;

        // A dated table of fish is more captures, unless it adds something to those that there are.
        bool Adds(Field field) => (field == Field.Age || Family.Lifelong.Contains(field)) && !fish.Has(field);
        return !related.IsDated || given.Any(Adds);
    }

    /// <summary>It has the key to another table, which the fish lack.</summary>
    private bool LeadsOn(Family family, TableFields fish) =>
        waiting
            .Where(other => other != family)
            .SelectMany(other =>
                stated.GetValueOrDefault(other) ?? Key.Possible(family.First, other.First).Where(key => key.IsNamed)
            )
            .Any(key => family.First.Table.Named(key.OfFish) is not null && Key.In(fish, key.OfFish) is null);

    /// <summary>
    /// A dated table of counts with no named key stays other fish, unless its counts show that it is not.
    /// </summary>
    private Link? Tally(Family tally, TableFields fish, List<Link> links)
    {
        TableFields related = tally.Whole;
        Key[] byFile = [.. links.SelectMany(link => link.Keys).Intersect([Key.ByFile])];
        Key[] keys = stated.TryGetValue(tally, out Key[]? given)
            ? [.. given.Union(byFile)]
            : Key.Declared(fish, related);
        if (keys.Length == 0)
        {
            Key[] possible = Key.Possible(fish, related);
            bool IsCertain(Key key) =>
                key.IsOfACatch(related)
                || links.Exists(link => !link.IsOfSingleFish && link.Keys.Any(known => known.OfFish == key.OfFish));
            var search = new KeySearch(fish, related, isOfSingleFish: false);
            keys = [.. possible.Where(IsCertain), .. byFile];
            keys = keys.Length > 0 ? search.Extended(keys, possible) : [.. possible.Where(key => key.IsNamed)];
        }

        if (keys.Length == 0 || !HaveAll(keys, fish, related))
            return null;
        var link = new Link(tally, keys, IsOfSingleFish: false) { Lends = false };
        bool standsAlone =
            !stated.ContainsKey(tally)
            && related.IsDated
            && captures.First.IsDated
            && keys.All(key => key.IsOfACatch(related));
        return standsAlone && new Tallies(link, [fish]).Verdict != new TallyVerdict(TallyKind.Total, IsSure: true)
            ? null
            : link;
    }

    private static bool HaveAll(Key[] keys, TableFields fish, TableFields related) =>
        keys.All(key => Key.In(fish, key.OfFish) is not null && Key.In(related, key.OfRelated) is not null);
}
