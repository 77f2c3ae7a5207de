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
        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
        return
            Array.Find(Rows, row => row[0].Split('|').Contains(ColumnNames.Squeeze(species)))
                is [_, var a, var b, var shortest, var source]
            ? (
                new()
                {
                    A = Number(a),
                    B = Number(b),
                    MinLengthMm = Number(shortest),
                },
                source
            )
            : null;
    }
}
