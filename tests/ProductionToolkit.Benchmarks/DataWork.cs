using System.Globalization;
using ProductionToolkit.Pipeline.Commands;
using ProductionToolkit.Simulation;
using ProductionToolkit.Statistics;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Benchmarks;

internal static class DataWork
{
    private const int CapturesInALake = 10_000;
    private const string Header = "date,site,species,tag,length,weight,sex,age";

    public static void Reading(Bench bench)
    {
        const int Lakes = 200;
        string pipeline = Pipeline(bench, Lakes, fileAYear: false);
        double seconds = bench.Fishprod(5, "check", pipeline),
            fish = PipelineCheck.Of(pipeline, Execution.Default)!.Populations.Sum(lake => lake.Fish);
        double[] r = bench.R("reading.R", bench.At($"{Lakes}/all.csv"));
        bench.Report(
            $"Reading and checking {Lakes * CapturesInALake:N0} captures in one file, whole process",
            seconds,
            r[0],
            $"{seconds / r[0]:0.0}x the time",
            "at most 3x",
            $"{fish:N0} and {r[1]:N0} rows",
            fish == r[1]
        );
    }

    public static void RelatedTables(Bench bench)
    {
        const int Lakes = 200,
            FishInALake = 1250;
        var fish = Enumerable
            .Range(1, Lakes)
            .SelectMany(lake => Captures(lake).Take(FishInALake).Select(one => (Lake: lake, Fish: one)))
            .Select((one, i) => (Id: i + 1, one.Lake, Set: $"{one.Lake}-{one.Fish.Date:yyMMdd}", one.Fish))
            .ToArray();
        void Table(string name, string header, IEnumerable<string> rows) => bench.Write(name, rows.Prepend(header));
        Table("flat/all.csv", Header, fish.Select(one => Line(one.Lake, one.Fish)));
        Table("db/lakes.csv", "lake_id,site", fish.Select(one => $"{one.Lake},Lake {one.Lake}").Distinct());
        Table(
            "db/sets.csv",
            "set_id,lake_id,date",
            fish.Select(one => $"{one.Set},{one.Lake},{one.Fish.Date:yyyy-MM-dd}").Distinct()
        );
        Table(
            "db/fish.csv",
            "fish_id,set_id,species,tag,length,weight,sex",
            fish.Select(one => $"{one.Id},{one.Set},{Described(one.Fish)}")
        );
        Table(
            "db/ages.csv",
            "fish_id,age",
            fish.Where(one => one.Fish.Age is not null).Select(one => $"{one.Id},{one.Fish.Age}")
        );

        string[] pipelines = [PipelineIn(bench, "db"), PipelineIn(bench, "flat")];
        (double Seconds, long PeakBytes) Median(string pipeline) =>
            Enumerable.Range(0, 5).Select(_ => bench.FishprodWithMemory("check", pipeline)).Order().ElementAt(2);
        var (related, flat) = (Median(pipelines[0]), Median(pipelines[1]));
        var read = Array.ConvertAll(pipelines, one => PipelineCheck.Of(one, Execution.Default)!.Populations);
        bench.Report(
            $"Reading and checking {fish.Length:N0} fish of {Lakes} lakes in four tables, against one, whole process",
            related.Seconds,
            flat.Seconds,
            $"{related.Seconds / flat.Seconds:0.0}x the time; "
                + $"{1.0 * related.PeakBytes / flat.PeakBytes:0.0}x the memory",
            "at most 2x each",
            "the same populations",
            read[0].Sum(lake => lake.Fish) == fish.Length && read[0].SequenceEqual(read[1])
        );
    }

    public static void Scale(Bench bench)
    {
        var (small, large) = (
            bench.FishprodWithMemory("run", Pipeline(bench, 100, true), "--out", bench.At("small")),
            bench.FishprodWithMemory("run", Pipeline(bench, 1000, true), "--out", bench.At("large"))
        );
        IEnumerable<string> FirstLake(string folder) =>
            File.ReadLines(bench.At($"{folder}/tables/production.csv"))
                .Where(line => line.StartsWith("Lake 1/", StringComparison.Ordinal));
        bench.Report(
            "10,000,000 captures in 1,000 populations, against 1,000,000 in 100, no bootstrap",
            large.Seconds,
            small.Seconds,
            $"{large.Seconds / small.Seconds:0.0}x the time; {large.PeakBytes / 1e9:0.00} GB",
            "at most 11x; under 1.5 GB",
            "a lake's rows are the same in both",
            FirstLake("small").Any() && FirstLake("small").SequenceEqual(FirstLake("large"))
        );
    }

    /// <summary>Virtual lakes of 10,000 captures over about 20 years.</summary>
    private static string Pipeline(Bench bench, int lakes, bool fileAYear)
    {
        string pipeline = PipelineIn(bench, $"{lakes}");
        var files = new Dictionary<string, StreamWriter>();
        for (int lake = 1; lake <= lakes; lake++)
        {
            foreach (Capture fish in Captures(lake).Take(CapturesInALake))
            {
                string name = fileAYear ? $"{fish.Year}" : "all";
                if (!files.TryGetValue(name, out StreamWriter? file))
                    (files[name] = file = File.CreateText(bench.At($"{lakes}/{name}.csv"))).WriteLine(Header);
                file.WriteLine(Line(lake, fish));
            }
        }

        files.Values.ToList().ForEach(file => file.Dispose());
        return pipeline;
    }

    private static string PipelineIn(Bench bench, string folder) =>
        bench.Write(
            $"{folder}/pipeline.yaml",
            ["version: 1", "data: {captures: '*.csv'}", "uncertainty: {replicates: 0}"]
        );

    /// <summary>Each fish has a 15-digit PIT tag of its own.</summary>
    private static IEnumerable<Capture> Captures(int lake)
    {
        var population = new LakePopulation
        {
            Site = "",
            Species = "",
            FirstAge = 2,
            MaxAge = 20,
            Recruits = 300,
            Survival = [0.75],
            LinfMm = 465,
            K = 0.3,
            AgeAtMaturity = 5,
            Netting = new() { Catchability = 0.36, ShareAged = 0.7 },
        };
        return VirtualLake.Survey(population, 2001, 2024, new Seed(1).For(lake), $"985121{lake:0000}").Captures;
    }

    private static string Line(int lake, Capture fish) =>
        $"{fish.Date:yyyy-MM-dd},Lake {lake},{Described(fish)},{fish.Age}";

    private static string Described(Capture fish) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"Lake Trout,{fish.Tag},{fish.LengthMm},{fish.WeightG},{(fish.Sex == Sex.Male ? 'M' : 'F')}"
        );
}
