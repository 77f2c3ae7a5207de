using MathNet.Numerics.Distributions;
using ProductionToolkit.Simulation;

namespace ProductionToolkit.Tests.Pipeline.Reading;

/// <summary>A simulated survey as a crew would type it, under the usual headers.</summary>
internal sealed record FieldSheet(string[] Headers, string[][] Rows)
{
    public static Dictionary<string, Func<Random, FieldSheet>> Designs { get; } =
        new()
        {
            ["tagged lakes"] = TaggedLakes,
            ["stream"] = Stream,
            ["batch marks"] = BatchMarks,
            ["tallies"] = Tallies,
            ["antenna"] = Antenna,
        };

    public string Text => string.Join('\n', Rows.Prepend(Headers).Select(cells => string.Join(',', cells)));

    public FieldSheet Renamed(string header, string to) =>
        this with
        {
            Headers = Array.ConvertAll(Headers, one => one == header ? to : one),
        };

    public FieldSheet With(string header, Func<int, string> cellAt) =>
        new([.. Headers, header], [.. Rows.Select((cells, row) => (string[])[.. cells, cellAt(row)])]);

    private static FieldSheet Of(string header, IEnumerable<string> lines) =>
        new(header.Split(','), [.. lines.Select(line => line.Split(','))]);

    private static Netted[] Netting(Random random, double linfMm, double recruits)
    {
        LakePopulation lake = Made.Lake with
        {
            LinfMm = linfMm,
            Recruits = recruits,
            Netting = new() { Catchability = 0.5, ShareAged = 0.6 },
        };
        return Netted.Of(Made.NettingLines(random.Next(), lake, lastYear: 2004));
    }

    private static FieldSheet TaggedLakes(Random random)
    {
        (string Site, string Species, double LinfMm)[] populations =
        [
            ("L223", "LT", 520),
            ("L223", "WS", 330),
            ("L224", "LT", 430),
        ];
        var lines = populations.SelectMany(
            (one, i) =>
                Netting(random, one.LinfMm, recruits: 40)
                    .Select(fish => $"{fish.Day},{one.Site},{one.Species},{(1000 * (i + 1)) + fish.Tag},{fish.Sizes}")
        );
        return Of("date,site,species,tag,length,weight,age", lines);
    }

    /// <summary>Lengths are in cm, and the later passes are shorter. One reach has just two.</summary>
    private static FieldSheet Stream(Random random)
    {
        var lines = new List<string>();
        foreach (var (day, (reach, fish, passes)) in new[] { ("A", 300, 3), ("B", 420, 2), ("C", 200, 3) }.Index())
        {
            int left = fish;
            for (int pass = 1; pass <= passes; pass++)
            {
                int seconds = (1500 / pass) + random.Next(100);
                int caught = Binomial.Sample(random, 1 - Math.Exp(-0.0005 * seconds), left);
                left -= caught;
                var lengthsCm = Enumerable.Range(0, caught).Select(_ => LogNormal.Sample(random, 2.5, 0.2));
                lines.AddRange(lengthsCm.Select(cm => $"2021-08-1{day},{reach},{pass},{seconds},{cm:0.0},cm"));
            }
        }
        return Of("date,reach,pass,effort,length,length_unit", lines);
    }

    private static FieldSheet BatchMarks(Random random)
    {
        double[] lengthsMm = [.. Enumerable.Range(0, 600).Select(_ => LogNormal.Sample(random, 5.5, 0.2))];
        var marked = new HashSet<int>();
        var lines =
            from day in Enumerable.Range(1, 5)
            from fish in Enumerable.Range(0, lengthsMm.Length)
            where random.NextDouble() < 0.15
            select $"2021-05-0{day},{lengthsMm[fish]:0},{(marked.Add(fish) ? "N" : "Y")}";
        return Of("date,length,recapture", lines);
    }

    private static FieldSheet Tallies(Random random)
    {
        var lines =
            from year in Enumerable.Range(2018, 3)
            from age in Enumerable.Range(1, 8)
            let fish = 1 + Poisson.Sample(random, 300 * Math.Pow(0.6, age))
            select $"{year},{age},{500 * (1 - Math.Exp(-0.3 * age)) + random.Next(9):0},{fish}";
        return Of("year,age,length,count", lines);
    }

    /// <summary>Each summer an antenna hears the fish that were tagged the autumn before.</summary>
    private static FieldSheet Antenna(Random random)
    {
        Netted[] netted = Netting(random, linfMm: 450, recruits: 80);
        var heard = netted
            .Where(fish => fish.Year < 2004 && random.NextDouble() < 0.6)
            .Select(fish => $"{fish.Year + 1}-09-2{random.Next(9)},{fish.Tag + 5000},,,,Fixed reader");
        var caught = netted.Select(fish => $"{fish.Day},{fish.Tag + 5000},{fish.Sizes},Trap");
        return Of("date,tag,length,weight,age,gear", caught.Concat(heard));
    }
}
