using CsCheck;
using ProductionToolkit.Tests.Pipeline.Reading;

namespace ProductionToolkit.Tests.Pipeline.Databases;

/// <summary>Simulated lakes, as one flat file and as related tables in any order of rows.</summary>
public sealed class SplitLakeTests : DatabaseFiles
{
    public enum Form
    {
        Files,
        Workbook,
        OwnIds,
        YearFolders,
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData(Form.Files)]
    [InlineData(Form.Workbook)]
    [InlineData(Form.OwnIds)]
    [InlineData(Form.YearFolders)]
    public void Related_tables_give_the_flat_files_results(Form form) =>
        Seeded.Check(
            Gen.Int[1, 1_000_000],
            seed =>
            {
                var random = new Random(seed);
                Caught[] fish = Netting(random, restartsEachYear: form == Form.YearFolders);
                var flat = fish.Select(one => $"{one.Fish.Day},{one.Site},{one.Species},{one.Tag},{one.Fish.Sizes}");
                string[] files = form switch
                {
                    Form.Workbook =>
                    [
                        Write(
                            $"{seed}.xlsx",
                            Xlsx.Of([
                                .. Split(fish, form, random).Select(table => new XlsxSheet(table.Name, table.Lines)),
                            ])
                        ),
                    ],
                    Form.YearFolders =>
                    [
                        .. fish.GroupBy(one => one.Fish.Year)
                            .SelectMany(year => Saved($"{seed}/{year.Key}", Split([.. year], form, random))),
                    ],
                    _ => Saved($"{seed}", Split(fish, form, random)),
                };

                Results related = Drafted(files);

                Assert.Equal(
                    Drafted(Csv($"{seed}-flat.csv", "date,site,species,tag,length,weight,age", flat))
                        .Tables(OfTheFiles),
                    related.Tables(OfTheFiles)
                );
                Assert.DoesNotContain(related["rows"], row => row["reason"] is "orphan" or "doubled-key");
                AssertEveryRowIsAccountedFor(related);
            },
            count: 3
        );

    /// <summary>Two lakes, with two nets a day.</summary>
    private static Caught[] Netting(Random random, bool restartsEachYear)
    {
        var sets = new Dictionary<(string, DateOnly, int), int>();
        var fishInSets = new Dictionary<(int, int), int>();
        var caught = new List<Caught>();
        foreach (
            var (i, (site, species)) in new[] { ("North", "Trout"), ("North", "Sucker"), ("South", "Trout") }.Index()
        )
        {
            foreach (Netted fish in Netted.Of(Made.NettingLines(random.Next(), lastYear: 2004)))
            {
                var net = (site, fish.Date, random.Next(2));
                int series = restartsEachYear ? fish.Year : 0;
                sets.TryAdd(net, 1 + sets.Keys.Count(other => !restartsEachYear || other.Item2.Year == series));
                int number = fishInSets[(series, sets[net])] = 1 + fishInSets.GetValueOrDefault((series, sets[net]));
                caught.Add(
                    new(fish, site, species, sets[net], number, caught.Count + 1, fish.Tag + (10_000 * (i + 1)))
                );
            }
        }

        return [.. caught];
    }

    /// <summary>Sets, fish, ages with some read twice, tags, and each set's total catch.</summary>
    private static (string Name, string[] Lines)[] Split(Caught[] fish, Form form, Random random)
    {
        bool hasOwnIds = form == Form.OwnIds;
        string fishKey = hasOwnIds ? "fish_id" : "set_id,fish_no";
        string KeyOf(Caught one) => hasOwnIds ? $"{one.Id}" : $"{one.Set:000},{one.Number}";
        (string, string[]) Table(string name, string header, IEnumerable<string> lines) =>
            (name, [header, .. lines.OrderBy(_ => random.Next())]);
        var readings = fish.Where(one => one.Fish.Age is not null)
            .SelectMany(one => "AB"[..random.Next(1, 3)], (one, reader) => $"{KeyOf(one)},{reader},{one.Fish.Age}");
        return
        [
            Table(
                "sets",
                $"{(hasOwnIds ? "id" : "set_id")},date,site",
                fish.Select(one => $"{one.Set},{one.Fish.Day},{one.Site}").Distinct()
            ),
            Table(
                "fish",
                $"{(hasOwnIds ? "id" : "fish_no")},set_id,species,length,weight",
                fish.Select(one =>
                    $"{(hasOwnIds ? one.Id : one.Number)},{one.Set},{one.Species},{one.Fish.Mm},{one.Fish.G}"
                )
            ),
            Table("ages", $"{fishKey},reader,age", readings),
            Table(
                "tags",
                $"{fishKey},tag",
                fish.Where(one => one.Tag is not null).Select(one => $"{KeyOf(one)},{one.Tag}")
            ),
            Table(
                "catch",
                "set_id,species,count",
                fish.CountBy(one => $"{one.Set},{one.Species}").Select(net => $"{net.Key},{net.Value}")
            ),
        ];
    }

    private string[] Saved(string folder, (string Name, string[] Lines)[] tables) =>
        Array.ConvertAll(tables, table => Write($"{folder}/{table.Name}.csv", string.Join('\n', table.Lines)));

    private sealed record Caught(Netted Fish, string Site, string Species, int Set, int Number, int Id, int? Tag);
}
