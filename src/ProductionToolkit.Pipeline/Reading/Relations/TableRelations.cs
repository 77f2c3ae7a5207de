using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Pipeline.Reading.Issues;

namespace ProductionToolkit.Pipeline.Reading.Relations;

/// <summary>Which of a database's tables holds the captures, and how the others are related to it.</summary>
/// <param name="Captures">None where there is nothing to relate.</param>
internal sealed record TableRelations(Family? Captures, Link[] Links)
{
    private Dictionary<Family, Key[]> Stated { get; init; } = [];

    private Family[] Stranded { get; init; } = [];

    /// <summary>The links that no join states.</summary>
    public IEnumerable<Link> Found => Links.Where(link => !Stated.ContainsKey(link.Related));

    /// <param name="joins">
    /// Each with its tables, among which the fish's own may be. An empty list joins nothing.
    /// </param>
    public static TableRelations Of(
        TextTable[] sheets,
        TableFormat format,
        (JoinSettings Join, TextTable[] Tables)[]? joins
    )
    {
        if (joins is [] || sheets.Length == 0 || (joins is null && sheets.Length == 1))
            return new(null, []);
        bool fishHavePasses = sheets.Any(table =>
            new TableFields(table, format) is var fish && fish.Has(Field.Pass) && fish.Has(TableFields.Sizes)
        );
        Family[] FamiliesOf(IEnumerable<TextTable> tables) =>
            Family.Of(tables.Select(table => fishHavePasses ? WideTables.AsATally(new(table, format)) : table), format);

        var named = (joins ?? []).SelectMany(join => join.Tables, (_, table) => table.Name);
        Family[] unnamed = FamiliesOf(sheets.ExceptBy(named, table => table.Name));
        bool fishAreNamed = joins is not null && unnamed.All(family => family.Kind == RowKind.Visits);
        Family captures = Family.Finest(fishAreNamed ? FamiliesOf(sheets) : unnamed);

        var stated = new Dictionary<Family, Key[]>();
        foreach (var (join, tables) in joins ?? [])
        {
            var taken = stated.Keys.Append(captures).SelectMany(family => family.Parts, (_, part) => part.Name);
            foreach (Family family in FamiliesOf([.. tables.ExceptBy(taken, table => table.Name)]))
                stated[AsItRelates(family, captures)] = [.. join.Keys.Select(Key.Parse)];
        }

        var others = unnamed
            .Where(family => !captures.Parts.Any(part => part.Name == family.Parts[0].Name))
            .Select(family => AsItRelates(family, captures));
        var finder = new LinkFinder(captures, [.. stated.Keys, .. others], stated);
        return new(captures, finder.Links()) { Stated = stated, Stranded = [.. finder.Stranded.Except(stated.Keys)] };
    }

    /// <param name="toBeRead">A sheet that is passed over does no harm.</param>
    public void ReportUnjoined(IEnumerable<TextTable> toBeRead, DataIssues issues)
    {
        void Refuse(Family family, string problem, string remedy)
        {
            string columns = string.Join(", ", family.Parts[0].Columns.Select(column => column.Header));
            var issue = DataIssue.OfFile(family.Parts[0].Name, problem, $"{remedy}. Its columns are {columns}");
            issues.Add(issue with { IsError = true });
        }

        foreach (Family family in Stated.Keys.Except(Links.Select(link => link.Related)))
            Refuse(
                family,
                "a key under join is not in both tables",
                $"both it and the fish need {Prose.List(Stated[family].Select(key => $"'{key}'"))}"
            );
        foreach (Family family in Stranded.Where(family => toBeRead.Contains(family.Parts[0])))
            Refuse(
                family,
                $"no key joins its rows to the fish of {Captures!.Parts[0].Name}",
                "give the keys the same headers in both, or in a pipeline list them under join, as fish_no=specimen; "
                    + "or if these are other fish, add their year"
            );
    }

    /// <summary>Counts for each fish, as of its prey or its parasites, are no tally of fish.</summary>
    private static Family AsItRelates(Family family, Family captures)
    {
        static bool NameAFish(Key[]? keys) => keys?.Any(key => Headers.NumberAFish(key.OfRelated)) == true;
        bool isOfSingleFish =
            family.IsTally
            && captures.Kind == RowKind.Fish
            && NameAFish(Key.Possible(captures.First, family.First))
            && NameAFish(
                new KeySearch(captures.Whole, family.Whole, isOfSingleFish: true).Best(family.Parts.Length > 1)
            );
        return isOfSingleFish ? family.As(RowKind.Details) : family;
    }
}
