using System.Globalization;

namespace ProductionToolkit.Tests.Pipeline.Reading;

/// <summary>A simulated capture, to be written down in one way or another. Tags are numbered from 1.</summary>
internal sealed record Netted(DateOnly Date, int? Tag, double Mm, double G, int? Age, bool IsRecapture)
{
    public int Year => Date.Year;

    public string Day => $"{Date:yyyy-MM-dd}";

    public string Sizes => $"{Mm},{G},{Age}";

    public string Line => $"{Day},{Tag},{Sizes}";

    public static Netted[] Of(string[] nettingLines)
    {
        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

        var numbers = new Dictionary<string, int>();
        var fish = new List<Netted>();
        foreach (string[] cells in nettingLines.Skip(1).Select(line => line.Split(',')))
        {
            bool isRecapture = cells[1] != "" && !numbers.TryAdd(cells[1], numbers.Count + 1);
            int? tag = cells[1] == "" ? null : numbers[cells[1]];
            int? age = cells[4] == "" ? null : (int)Number(cells[4]);
            var date = DateOnly.Parse(cells[0], CultureInfo.InvariantCulture);
            fish.Add(new(date, tag, Number(cells[2]), Number(cells[3]), age, isRecapture));
        }

        return [.. fish];
    }
}

/// <summary>A base for tests that write one lake's captures untidily, and compare them with the tidy file.</summary>
public abstract class FieldFiles : Scratch
{
    protected const string Header = "date,tag,length,weight,age";

    protected FieldFiles() => Tidy = Csv("tidy.csv", Header, Lake.Select(fish => fish.Line));

    protected string Tidy { get; }

    private protected static Netted[] Lake { get; } = Netted.Of(Made.NettingLines());

    protected static double[] Abundance(params string[] args) =>
        Column("estimate", Fishprod.Table(["abundance", .. args]));

    protected static double[] Production(params string[] args) =>
        Column("production_kg", Fishprod.Table(["production", .. args]));

    protected static void AssertSame(double[] expected, double[] actual)
    {
        Assert.NotEmpty(expected);
        Assert.Equal(expected.Length, actual.Length);
        foreach (var (one, other) in expected.Zip(actual))
            Expect.Relative(one, other, 1e-6);
    }

    private protected static Row[] Warnings(params string[] args) => Fishprod.Table([.. args, "--table", "warnings"]);

    private protected static double[] Column(string name, IEnumerable<Row> rows) =>
        [.. rows.Select(row => row.Optional(name)).OfType<double>()];

    private protected static void AssertSays(Row warning, params string[] words) =>
        Assert.All(words, word =>
            Assert.Contains(word, $"{warning["message"]} {warning["remedy"]}", StringComparison.OrdinalIgnoreCase)
        );

    protected string Csv(string name, string header, IEnumerable<string> lines) =>
        Write(name, string.Join('\n', lines.Prepend(header)));

    /// <summary>What one step gives, but with no bootstrap.</summary>
    private protected Results Drafted(params string[] files)
    {
        File.Delete(At("drafted.yaml"));
        Fishprod.Run(["init", .. files, "--out", At("drafted.yaml")]).Succeeded();
        return RunPipeline(
            File.ReadAllText(At("drafted.yaml")).Replace("replicates: 1000", "replicates: 0", StringComparison.Ordinal)
        );
    }

    /// <summary>A run with no bootstrap, of these keys under data.</summary>
    private protected Results RunOn(string data, string more = "") =>
        RunPipeline($"version: 1\nuncertainty: {{replicates: 0}}\ndata: {{{data}}}\n{more}");
}
