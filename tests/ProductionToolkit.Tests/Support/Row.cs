using System.Globalization;
using CsvHelper;

namespace ProductionToolkit.Tests.Support;

/// <summary>A row of a CSV table, by column name.</summary>
internal sealed class Row(Dictionary<string, string> cells)
{
    public IEnumerable<string> Columns => cells.Keys;

    public string this[string column] => cells[column];

    public static Row[] Of(string csv)
    {
        using var reader = CsvReader.FromText(csv, new() { Separator = ',' });
        var rows = new List<Row>();
        while (reader.Read())
            rows.Add(
                new(
                    Enumerable
                        .Range(0, reader.FieldCount)
                        .ToDictionary(i => reader.Headers[i], i => reader.GetString(i))
                )
            );
        return [.. rows];
    }

    public static Row[] In(string path) => Of(File.ReadAllText(path));

    public double Number(string column) => double.Parse(cells[column], CultureInfo.InvariantCulture);

    public double? Optional(string column) => cells[column] is "" or "NA" ? null : Number(column);
}

internal static class Rows
{
    /// <summary>The rows that hold each of these values, as "year=2003".</summary>
    public static Row[] With(this IEnumerable<Row> rows, params string[] cells) =>
        [.. rows.Where(row => cells.Select(cell => cell.Split('=', 2)).All(cell => row[cell[0]] == cell[1]))];

    public static Row One(this IEnumerable<Row> rows, params string[] cells) => Assert.Single(rows.With(cells));
}
