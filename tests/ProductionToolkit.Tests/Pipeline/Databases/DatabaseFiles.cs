using ProductionToolkit.Tests.Pipeline.Reading;

namespace ProductionToolkit.Tests.Pipeline.Databases;

/// <summary>A base for tests that give one step a folder of tables.</summary>
public abstract class DatabaseFiles : FieldFiles
{
    /// <summary>
    /// The tables that say where the rows came from, and so differ between two forms of one database.
    /// </summary>
    protected static readonly string[] OfTheFiles = ["columns", "rows", "data-issues", "warnings"];

    private int steps;

    private protected Results OneStep(params string[] args)
    {
        string folder = At($"step-{++steps}");
        return new(folder, Fishprod.Run([.. args, "--out", folder]).Succeeded());
    }

    /// <summary>Each is a name and its lines, with spaces between. Returns their folder.</summary>
    protected string Tables(params string[] tables)
    {
        foreach (string[] words in tables.Select(table => table.Split(' ')))
            Write($"db/{words[0]}", string.Join('\n', words[1..]).Replace('~', ' '));
        return At("db");
    }

    private protected static double Catch(Results results, params string[] cells) =>
        results["indicators"].With(cells).Sum(year => year.Number("catch"));

    private protected static void AssertEveryRowIsAccountedFor(Results results) =>
        Assert.All(results["rows"].GroupBy(row => row["file"]), file =>
            Assert.Equal(
                file.One("outcome=read").Number("rows"),
                file.Where(row => row["outcome"] is "used" or "left-out").Sum(row => row.Number("rows"))
            )
        );
}
