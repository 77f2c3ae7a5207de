using ProductionToolkit.Abundance;
using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Issues;

namespace ProductionToolkit.Pipeline.Reading.Layouts;

/// <summary>Capture histories in an .inp file, whose groups stand for populations.</summary>
internal sealed class MarkLayout : HistoryLayout
{
    public override bool Is(FieldReader reader) => false;

    public override bool CouldBe(TableSet set, Evidence? asked) => set.Patterns.Any(MarkFile.Is);

    protected override TableRow[] RowsOf(TableSet set, AbundanceSettings settings)
    {
        if (set.Patterns is not [var pattern])
            throw new InputException("An .inp file is analysed alone. Give one at a time.");
        string file = set.Files.FindOne(pattern);
        string text = set.Files.OpenText(file);
        if (settings.Years is null && MarkFile.UnevenIntervalsInAComment(text) is { } intervals)
            set.Issues.Add(
                DataIssue.OfFile(
                    file,
                    "a comment gives uneven time intervals",
                    "the occasions were read as a year apart; give each one's year under years (--years)",
                    intervals
                ) with
                {
                    Kind = WarningKind.ColumnUnsettled,
                }
            );
        MarkGroup[] all = MarkFile.Read(text, file, settings.Groups, settings.Years, settings.FirstYear);
        if (settings.Group > all.Length)
            throw DataIssues.Stop(
                file,
                "there is no such group",
                $"abundance.group must be from 1 to {all.Length}",
                value: $"{settings.Group}"
            );
        return [.. all.Select((_, place) => new GroupRows(file, all, place))];
    }

    public override IEnumerable<string> Options(TableRow[] rows, AbundanceSettings settings) =>
        [.. base.Options(rows, settings), "abundance.groups", "abundance.group"];

    public override bool IsOf(TableRow row, Population population) =>
        population.Settings.Abundance.Group is not { } number || number == ((GroupRows)row).Place + 1;

    /// <summary>A row may hold fish of several groups.</summary>
    public override void Account(TableSet set, OwnRows[] users)
    {
        var (file, all, _) = (GroupRows)users[0].Rows[0];
        set.Files.Rows.Add(file, new(RowOutcome.Read), all[0].RowHasFish.Length);
        for (int row = 0; row < all[0].RowHasFish.Length; row++)
        {
            RowFate unused = Array.Find(all, group => group.RowHasFish[row]) is { } other
                ? RowFate.Out(LeftOut.Population, other.Group)
                : RowFate.Out(LeftOut.NoFish);
            var owners = users.Where(own =>
                own.Rows.Cast<GroupRows>().Any(group => group.All[group.Place].RowHasFish[row])
            );
            var fates = owners.Select((own, i) => RowFate.In(own.Population.Name, isFirst: i == 0));
            foreach (RowFate fate in fates.DefaultIfEmpty(unused))
                set.Files.Rows.Add(file, fate, 1);
        }
    }

    private sealed record GroupRows(string File, MarkGroup[] All, int Place)
        : HistoryRows(new(All.Length > 1 ? All[Place].Group : null, null, null, null), All[Place].Histories);
}
