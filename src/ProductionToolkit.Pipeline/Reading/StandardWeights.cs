using System.Globalization;
using ProductionToolkit.Drivers;

namespace ProductionToolkit.Pipeline.Reading;

/// <summary>The published standard weights that come with the tool.</summary>
internal static class StandardWeights
{
    private static readonly string[][] Rows =
    [
        .. Resources
            .Text("standard-weights.csv")
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Skip(1)
            .Select(line => line.Split(',')),
    ];

    public static (StandardWeight Weight, string Source)? For(string species)
    {
        string name = ColumnNames.Squeeze(species);
        string[]? published = Array.Find(Rows, row => row[0].Split('|').Contains(name));
        if (published is not [_, var a, var b, var shortestMm, var source])
            return null;
        var weight = new StandardWeight
        {
            A = Number(a),
            B = Number(b),
            MinLengthMm = Number(shortestMm),
        };
        return (weight, source);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
